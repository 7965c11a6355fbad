package bench_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/bench"
	"github.com/schedbench/schedbench/results"
)

const oneOfMine = `problem = "single"
grid = { n = 3, delta = 50 }
replicates = 2
analyses = []
algorithms = "mine"
`

// mine is a single machine's algorithm, which keeps the jobs' sequence unless it is told otherwise.
func mine(change func(*bench.Solution, single.Instance, bench.Options)) bench.Algorithm {
	solve := func(_ context.Context, in single.Instance, o bench.Options) (bench.Solution, error) {
		var s bench.Solution
		for j := range in.Jobs {
			s.Order = append(s.Order, j)
		}
		change(&s, in, o)
		return s, nil
	}
	return bench.Algorithm{Name: "mine", Version: "1", Single: solve}
}

func figure(r results.Record, name string) (value float64, found bool) {
	k := slices.IndexFunc(r.Metrics, func(m results.Metric) bool { return m.Name == name })
	if k < 0 {
		return 0, false
	}
	return r.Metrics[k].Value, true
}

func TestAPanicsRecordGivesFileAndLine(t *testing.T) {
	folder := t.TempDir()
	run(t, oneOfMine, bench.RunOptions{Folder: folder}, mine(func(_ *bench.Solution, in single.Instance, _ bench.Options) {
		single.OptimalityBox(in, algorithms.Order{0, 1, 9})
	}))
	place := regexp.MustCompile(`^panic: .*\(at \w+/\w+\.go:\d+, under bench/faults_test\.go:\d+\)$`)
	if got := records(t, folder)[0].Error; !place.MatchString(got) {
		t.Error(got)
	}
}

func TestASingleMachinesSearchKeepsTheBoundThatItGave(t *testing.T) {
	for _, c := range []struct {
		search bench.Search
		want   string
	}{
		{bench.Search{RegretBound: algorithms.Unit / 1000}, "regret_bound=0.001 "},
		{bench.Search{BoxBound: single.Score{Dimension: 3, Value: 9}}, "dimension_bound=3 value_bound=9 "},
		{bench.Search{Proved: true}, ""},
	} {
		folder := t.TempDir()
		run(t, oneOfMine, bench.RunOptions{Folder: folder}, mine(func(s *bench.Solution, _ single.Instance, _ bench.Options) {
			s.Search = &c.search
		}))
		got := ""
		for _, name := range []string{"regret_bound", "dimension_bound", "value_bound"} {
			if value, found := figure(records(t, folder)[0], name); found {
				got += fmt.Sprintf("%s=%v ", name, value)
			}
		}
		if got != c.want {
			t.Errorf("%+v: got %q, want %q", c.search, got, c.want)
		}
	}
}

func TestRecordsOfAnotherBuildAreNamed(t *testing.T) {
	var warnings strings.Builder
	options := bench.RunOptions{Folder: t.TempDir(), Stderr: &warnings}
	plain := mine(func(*bench.Solution, single.Instance, bench.Options) {})
	run(t, oneOfMine, options, plain)
	run(t, oneOfMine, options, plain)
	if warnings.Len() > 0 {
		t.Fatalf("with one build: %s", &warnings)
	}

	path := filepath.Join(options.Folder, results.RecordsFile)
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	write(t, path, strings.ReplaceAll(string(text), records(t, options.Folder)[0].Build, "older"))
	run(t, strings.Replace(oneOfMine, "replicates = 2", "replicates = 3", 1), options, plain)
	if !strings.Contains(warnings.String(), "mine: 2 reused records are from another build") {
		t.Errorf("the run warns %q", &warnings)
	}
	d, err := results.Load(options.Folder)
	if err != nil || !strings.Contains(fmt.Sprint(d.Warnings), "mine are from 2 builds") {
		t.Errorf("a reader gets %+v, %v", d, err)
	}
}

func TestAnEntryThatNoSweepUsesIsNamed(t *testing.T) {
	e, err := parseAt("e.toml", small+"[[command]]\nname = 'sa'\nargs = ['sh']")
	want := []string{`e.toml:10: no sweep runs "sa"; add it to algorithms`}
	if err != nil || !slices.Equal(e.Warnings, want) {
		t.Errorf("%+v, %v", e, err)
	}
}

func TestKeysWithoutEffectAreNamed(t *testing.T) {
	e, err := parseAt("e.toml", edited(`"random", `, "")+"runs = 5\nholdout = 0.5")
	if err != nil || len(e.Warnings) != 2 || !strings.HasPrefix(e.Warnings[1], "e.toml:11: holdout has no effect") {
		t.Errorf("%+v, %v", e, err)
	}
}

func TestFilesOfOneNameOrWithTheSameJobsAreToldApart(t *testing.T) {
	folder := t.TempDir()
	err := os.CopyFS(folder, fstest.MapFS{
		"easy/p1.csv": {Data: []byte("lower,upper\n1,2\n3,4\n")},
		"easy/p2.csv": {Data: []byte("lower,upper\n3,4\n1,2\n")},
		"hard/p1.csv": {Data: []byte("lower,upper\n1,9\n")},
	})
	if err != nil {
		t.Fatal(err)
	}
	const text = "problem = 'single'\nfiles = '*/*.csv'"
	e, err := parseAt(filepath.Join(folder, "e.toml"), text)
	if err != nil || len(e.Warnings) != 1 || !strings.Contains(e.Warnings[0], "p2.csv: the same jobs as in") {
		t.Fatalf("%+v, %v", e, err)
	}
	run(t, text, bench.RunOptions{Folder: folder})
	m, err := results.ReadManifest(folder)
	if err != nil {
		t.Fatal(err)
	}
	one, two := m.Sweeps[0].Cells[0], m.Sweeps[0].Cells[1]
	got := []string{one.Label(0), two.Label(0), two.Label(1)}
	if want := []string{"hard/p1.csv", "easy/p1.csv", "p2.csv"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
