package ying_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/schedbench/schedbench"
	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/internal/jobfile"
	"github.com/schedbench/schedbench/internal/testkit/cases"
)

// pages are those that cite the benchmark, by their paths in the project.
var pages = []string{"docs/budgets.md", "README.md"}

// says reports whether a text has a phrase, however its lines are broken.
func says(text, phrase string) bool {
	return strings.Contains(strings.Join(strings.Fields(text), " "), phrase)
}

func checkPages(t *testing.T, pages []string, phrase string) {
	t.Helper()
	for _, page := range pages {
		text, err := os.ReadFile(filepath.Join("..", "..", page))
		if err != nil || !says(string(text), phrase) {
			t.Errorf("%s does not say %q (%v)", page, phrase, err)
		}
	}
}

// A run is a file at a pair of budgets.
type run struct {
	file     string
	percents [2]float64
}

// solveAll proves a file at all 25 budgets. It returns at how many of them Johnson's order on the lower bounds is best.
func solveAll(t *testing.T, path string, least map[run]algorithms.Time) (johnsonBest int) {
	t.Helper()
	file, err := jobfile.Open(path, jobfile.Options{Columns: cases.YingColumns})
	if err != nil {
		t.Fatal(err)
	}
	in := file.FlowShop()
	n := len(in.Jobs)
	for first := 20.0; first <= 100; first += 20 {
		for second := 20.0; second <= 100; second += 20 {
			budget := flowshop.Budget{flowshop.BudgetShare(n, first), flowshop.BudgetShare(n, second)}
			got := flowshop.MinMaxBudget(t.Context(), in, budget, algorithms.Limits{Work: 1e8})
			if !got.Proved {
				t.Errorf("%s at %v: from %v to %v", path, budget, got.LowerBound, got.Makespan)
			}
			least[run{path, [2]float64{first, second}}] = got.Makespan
			if flowshop.BudgetMakespan(in, flowshop.Johnson(in.Lower()), budget).Makespan == got.Makespan {
				johnsonBest++
			}
		}
	}
	return johnsonBest
}

// The expected values come from a separate program.
func TestTheCitedFiguresHold(t *testing.T) {
	expected := cases.YingBudgets(t)
	published := cases.ReadYingBudgets(t, "published.csv")
	least := map[run]algorithms.Time{}
	var files, johnsonBest int
	for _, row := range slices.Concat(expected, published) {
		if _, solved := least[run{row.File, row.Percents}]; !solved {
			files++
			johnsonBest += solveAll(t, row.File, least)
		}
	}
	for _, want := range expected {
		if got := least[run{want.File, want.Percents}]; got != want.Best {
			t.Errorf("%v, want %+v", got, want)
		}
	}
	var equalled, improved int
	for _, row := range published {
		switch got := least[run{row.File, row.Percents}]; {
		case got > row.Best || got < row.Bound:
			t.Errorf("%v is outside the published %+v", got, row)
		case got == row.Best:
			equalled++
		default:
			improved++
		}
	}
	runs := len(least)
	checkPages(t, pages, fmt.Sprintf("proves all %d,%03d runs on %d of Ying's 300 files", runs/1000, runs%1000, files))
	checkPages(t, pages, fmt.Sprintf("Of the %d published values it equals %d and improves %d",
		len(published), equalled, improved))
	checkPages(t, pages[:1], fmt.Sprintf("is already best in %.1f %%", 100*float64(johnsonBest)/float64(runs)))
}

// To be quick, this runs the experiment on only the files that have published values.
func TestTheExperimentPrintsItsFindings(t *testing.T) {
	folder := t.TempDir()
	copies := map[string]string{"experiment.toml": "experiment.toml", "published.csv": "published.csv"}
	for _, row := range cases.ReadYingBudgets(t, "published.csv") {
		copies[filepath.Join("instances", filepath.Base(row.File))] = row.File
	}
	if err := os.Mkdir(filepath.Join(folder, "instances"), 0o777); err != nil {
		t.Fatal(err)
	}
	for to, from := range copies {
		text, err := os.ReadFile(from)
		if err == nil {
			err = os.WriteFile(filepath.Join(folder, to), text, 0o666)
		}
		if err != nil {
			t.Fatal(err)
		}
	}

	var out, messages strings.Builder
	args := []string{"run", filepath.Join(folder, "experiment.toml"), "--out", filepath.Join(folder, "out")}
	if schedbench.Run(t.Context(), args, nil, &out, &messages) != 0 {
		t.Fatal(&messages)
	}
	for _, phrase := range []string{"equals 54, improves 11 and misses 0", "best on 100.0 %", "another machine"} {
		if !says(out.String(), phrase) {
			t.Errorf("the run does not say %q:\n%s", phrase, &out)
		}
	}
}
