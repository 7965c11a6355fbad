package schedbench_test

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/schedbench/schedbench"
	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/bench"
	"github.com/schedbench/schedbench/internal/testkit/cases"
	"github.com/schedbench/schedbench/results"
)

// TestMain puts the program on the PATH of all tests.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"schedbench": func() { schedbench.Main() }})
}

func ExampleRun() {
	widestLast := bench.Algorithm{
		Name: "widest-last",
		Single: func(_ context.Context, in single.Instance, _ bench.Options) (bench.Solution, error) {
			var widths single.Scenario
			for _, job := range in.Jobs {
				widths = append(widths, job.Width())
			}
			return bench.Solution{Order: single.ShortestFirst(widths)}, nil
		},
	}
	jobs := strings.NewReader("job,lower,upper\nwide,5,9\nnarrow,1,2\n")
	args := []string{"solve", "-", "--algorithm", "widest-last"}
	schedbench.Run(context.Background(), args, jobs, os.Stdout, os.Stderr, widestLast)
	// Output:
	// Jobs:               2, for a single machine
	// Order:              narrow, wide
	// Algorithm:          widest-last
	// Maximum regret:     0: this order is optimal whatever happens
	// Optimality box:     dimension 2, log10 volume 0.602, log10 relative volume 0.000, perimeter 2.000
	//
	// A job's segment is where its duration can move alone with the order staying optimal
	//
	//  job     interval  segment
	// ───────────────────────────
	//  narrow  [1, 2]    [1, 2]
	//  wide    [5, 9]    [5, 9]
}

func TestScripts(t *testing.T) {
	// "status N ARGS..." runs the program, and expects that exit status.
	status := func(ts *testscript.TestScript, _ bool, args []string) {
		got := 0
		exit, failed := ts.Exec("schedbench", args[1:]...).(*exec.ExitError) //nolint:errorlint // It is not wrapped.
		if failed {
			got = exit.ExitCode()
		}
		if strconv.Itoa(got) != args[0] {
			ts.Fatalf("exit status %d, want %s", got, args[0])
		}
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script", Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": status},
		Setup: func(env *testscript.Env) error {
			examples, err := filepath.Abs("examples")
			env.Setenv("EXAMPLES", examples)
			return err
		},
	})
}

func TestYing(t *testing.T) {
	for _, want := range cases.YingCases(t) {
		var got struct {
			Conflicts   int64
			DominantSet struct {
				Kind  string
				Count *string
			} `json:"dominant_set"`
			Proved        bool
			MaxRegret     algorithms.Time `json:"max_regret"`
			WorstMakespan algorithms.Time `json:"worst_makespan"`
		}
		ask := func(args ...string) {
			var out, warnings strings.Builder
			args = append(args, want.File, "--json", "--columns", cases.YingColumns)
			if schedbench.Run(t.Context(), args, nil, &out, &warnings) != 0 || warnings.Len() > 0 {
				t.Fatal(&warnings)
			}
			if err := json.Unmarshal([]byte(out.String()), &got); err != nil {
				t.Fatal(err)
			}
		}
		// Where no count is known, a short limit keeps the test quick.
		if want.DominantSet == nil {
			ask("analyze", "--time-limit=50ms")
		} else if ask("analyze"); got.DominantSet.Kind != "exact" || *got.DominantSet.Count != *want.DominantSet {
			t.Errorf("%s: |S*| is %+v, want %s", want.File, got.DominantSet, *want.DominantSet)
		}
		ask("solve", "--algorithm=upper")
		if got.Conflicts != want.Conflicts || got.WorstMakespan != want.LeastWorstMakespan {
			t.Errorf("%+v, want %+v", got, want)
		}
		if ask("solve"); !got.Proved || want.LeastMaxRegret != nil && got.MaxRegret != *want.LeastMaxRegret {
			t.Errorf("%s: regret %v, proved %v, want %v", want.File, got.MaxRegret, got.Proved, want.LeastMaxRegret)
		}
	}
}

func TestGoExampleWorksOutsideThisModule(t *testing.T) {
	here, _ := os.Getwd()
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("examples/go-heuristic")); err != nil {
		t.Fatal(err)
	}
	// With our requirements and sums, the build needs no network.
	for _, name := range []string{"go.mod", "go.sum"} {
		contents, err := os.ReadFile(name)
		if err == nil {
			err = os.WriteFile(filepath.Join(folder, name), contents, 0o666)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	const module = "github.com/schedbench/schedbench"
	for _, args := range [][]string{
		{"mod", "edit", "-module=example.com/mine", "-require=" + module + "@v0.0.0", "-replace=" + module + "=" + here},
		{"run", ".", "run", "experiment.toml", "--out", "result"},
	} {
		command := exec.CommandContext(t.Context(), "go", args...)
		command.Dir = folder
		if out, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
	}
	d, err := results.Load(filepath.Join(folder, "result"))
	if err != nil || d.Manifest.Sweeps[0].Cells[1].Tasks[1].Name != "cautious" || !d.Series(0, 1, 1).Finished(19) {
		t.Errorf("cautious has no records: %v", err)
	}
}

func TestTheExampleOfExtensionsRuns(t *testing.T) {
	folder := t.TempDir()
	args := []string{"run", "./examples/go-extensions", "run", "examples/go-extensions/experiment.toml", "--out", folder}
	out, err := exec.CommandContext(t.Context(), "go", args...).CombinedOutput()
	_, figureErr := os.Stat(filepath.Join(folder, "plots", "flowshop-spread-by-blend-alpha.svg"))
	if err != nil || figureErr != nil || !strings.Contains(string(out), " 0 failed") {
		t.Errorf("%v, %v\n%s", err, figureErr, out)
	}
}

func ExampleReadInstance() {
	file, err := schedbench.ReadInstance("examples/single.csv", schedbench.ReadOptions{})
	if err != nil {
		panic(err)
	}
	in, _ := file.Single()
	_, err = file.FlowShop()
	fmt.Println(file.Names[0], in.Jobs[0])
	fmt.Println(err)
	// Output:
	// audit [1, 4]
	// examples/single.csv is for problem single, not flowshop
}

func TestAJobShopFileIsOnlyThat(t *testing.T) {
	f, err := schedbench.ReadInstance("examples/jobshop.csv", schedbench.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if in, err := f.JobShop(); err != nil || len(in.Jobs) != 7 || in.Validate() != nil {
		t.Errorf("%v, %v", in, err)
	}
	if _, err := f.FlowShop(); err == nil {
		t.Error("it was taken as a flow shop")
	}
}

func TestSolveSaysWhenItCouldNotKeepItsLimit(t *testing.T) {
	t.Parallel()
	slowInput, writer := io.Pipe()
	time.AfterFunc(1500*time.Millisecond, func() {
		_, err := io.WriteString(writer, "lower,upper\n1,2\n")
		writer.CloseWithError(err)
	})
	var warnings strings.Builder
	status := schedbench.Run(t.Context(), []string{"solve", "-", "--time-limit", "1ms"}, slowInput, io.Discard, &warnings)
	if status != 0 || !strings.Contains(warnings.String(), "for a time limit of 1ms") {
		t.Errorf("status %d, and the warnings %q", status, &warnings)
	}
}
