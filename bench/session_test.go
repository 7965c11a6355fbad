//go:build unix

package bench_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/schedbench/schedbench/bench"
	"github.com/schedbench/schedbench/results"
)

// identity is a shell function that answers the request in $line with the jobs as given.
const identity = `answer() { echo "{$1\"order\":[0,1]}"; }
echoed() { answer "\"id\":$(echo "$line" | sed 's/.*"id"://; s/[^0-9].*//'),"; }
`

func runScript(t *testing.T, limit, script string) (progress bench.Progress, stored []results.Record, warnings string) {
	t.Helper()
	var stderr strings.Builder
	options := bench.RunOptions{Folder: t.TempDir(), Workers: 1, Stderr: &stderr}
	write(t, filepath.Join(options.Folder, "mine.sh"), identity+script)
	progress = run(t, strings.Replace(commandExperiment(limit), "replicates = 3", "replicates = 6", 1), options)
	return progress, records(t, options.Folder), stderr.String()
}

func TestSurplusAnswersAreNeverScored(t *testing.T) {
	for name, script := range map[string]string{
		"twice":       `while read -r line; do answer; answer; done`,
		"twice, late": `while read -r line; do answer; sleep 0.05; answer; done`,
		"once, when working": `k=0; while read -r line; do sleep 0.03; answer; k=$((k+1))
			if [ $k = 2 ]; then sleep 0.03; answer; fi; done`,
		"before any request": `answer; while read -r line; do sleep 0.01; answer; done`,
		"at the end":         `while read -r line; do answer; done; answer`,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			got, stored, _ := runScript(t, "1m", script)
			if got.Failed != 6 || !strings.Contains(stored[0].Error, "more answers than") {
				t.Errorf("%+v, %+v", got, stored)
			}
		})
	}
}

func TestWellBehavedCommandsFailNothing(t *testing.T) {
	for name, c := range map[string]struct{ script, limit, warning string }{
		"echoed twice":    {`while read -r line; do echoed; echoed; done`, "1m", "more than once"},
		"a farewell":      {`while read -r line; do answer; echo; done; echo done`, "1m", ""},
		"one request":     {`read -r line; answer`, "1m", ""},
		"the whole limit": {`while read -r line; do sleep 0.1; echoed; done`, "100ms", ""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			got, stored, warnings := runScript(t, c.limit, c.script)
			warnedRightly := strings.Contains(warnings, c.warning) && (warnings == "") == (c.warning == "")
			if got.New != 6 || got.Failed != 0 || !warnedRightly {
				t.Errorf("%+v, %+v, %q", got, stored, warnings)
			}
		})
	}
}

func TestAWrongIDFailsItsRecord(t *testing.T) {
	t.Parallel()
	got, stored, _ := runScript(t, "1m", `while read -r line; do answer '"id":77,'; done`)
	if got.Failed != 6 || !strings.Contains(stored[0].Error, "id 77") {
		t.Errorf("%+v, %+v", got, stored)
	}
}

// The first process falls out of step and then dies, so its answers are never counted.
func TestUncountedAnswersAreAskedForAgain(t *testing.T) {
	t.Parallel()
	got, stored, _ := runScript(t, "1m", `if [ ! -e died ]; then
  touch died; for k in 1 2 3; do read -r line; echo '{"error":"out of step"}'; done; read -r line; exit 1
fi
while read -r line; do answer; done`)
	if got.New != 6 || got.Failed != 1 ||
		slices.ContainsFunc(stored, func(r results.Record) bool { return r.Error == "out of step" }) {
		t.Errorf("%+v, %+v", got, stored)
	}
}

func TestStartingUpIsNotTimed(t *testing.T) {
	for name, script := range map[string]string{
		"before reading": `sleep 1.5; while read -r line; do echoed; done`,
		"on first use":   `read -r line; sleep 1.5; echoed; while read -r line; do echoed; done`,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			got, stored, _ := runScript(t, "1m", script)
			if got.Failed > 0 || slices.ContainsFunc(stored, func(r results.Record) bool { return r.Metrics[0].Value >= 1.5 }) {
				t.Errorf("%+v", stored)
			}
		})
	}
}

func TestWhateverACommandNamesIsPartOfItsKey(t *testing.T) {
	folder, bin := t.TempDir(), t.TempDir()
	t.Setenv("PATH", bin+":"+os.Getenv("PATH"))
	program, script := filepath.Join(bin, "solver"), "#!/bin/sh\n"+identity+"while read -r line; do echoed; done\n"
	if err := os.WriteFile(program, []byte(script), 0o777); err != nil {
		t.Fatal(err)
	}
	for k, c := range []struct {
		args, file string
		new        int
	}{
		{`["solver"]`, program, 3},
		{`["env", "A=1", "solver"]`, program, 3},
		{`["solver", "--config=a b.ini"]`, "a b.ini", 3},
		{`["solver", "-ca.ini"]`, "a.ini", 3},
		{`["solver", "-cp", "x.jar:y.jar"]`, "y.jar", 3},
		{`["sh", "-c", "solver @flags"]`, "flags", 3},
		{`["solver", "-m", "mine"]`, "mine.py", 3},
		{`["solver"]` + "\ndepends = 'lib*.py'", "lib1.py", 3},
		{`["solver", "--log=log"]` + "\nignore = 'log'", "log", 0},
	} {
		text, _, _ := strings.Cut(commandExperiment("1m"), "args")
		path, options := filepath.Join(folder, c.file), bench.RunOptions{Folder: folder}
		if c.file == program {
			path = program
		}
		for step, want := range []int{3, c.new} {
			write(t, path, script+fmt.Sprint("# ", k, step))
			if got := run(t, text+"args = "+c.args, options); got.New != want || got.Failed != 0 {
				t.Errorf("%s, run %d: %+v, want %d new", c.args, step+1, got, want)
			}
		}
	}
}

func TestAScriptThatChangesInMidRunStopsIt(t *testing.T) {
	folder := t.TempDir()
	write(t, filepath.Join(folder, "mine.sh"), "read -r line; echo '# edited' >> mine.sh; exit 1\n")
	e, err := parseAt(filepath.Join(folder, "e.toml"), commandExperiment("1m"))
	if err == nil {
		_, err = bench.Run(t.Context(), e, bench.RunOptions{Folder: folder, Workers: 1})
	}
	if err == nil || !strings.Contains(err.Error(), "mine.sh has changed since the run began") {
		t.Error(err)
	}
}
