package report

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/schedbench/schedbench/internal/page/pagetest"
	"github.com/schedbench/schedbench/results"
)

// A figure gives a task's metrics on instance i of cell c, or none for a failure.
type figure func(c, i int) []results.Metric

// invented writes a run of two cells of ten instances, with the given figures.
func invented(t *testing.T, problem string, tasks map[string]figure) string {
	t.Helper()
	sweep := results.Sweep{Name: "s", Problem: problem, Family: "nested", Axes: []string{"n"}, Laws: []string{"uniform"}, Scenarios: 1, Baseline: "midpoint"}
	var lines bytes.Buffer
	for c := range 2 {
		cell := results.Cell{Values: []string{strconv.Itoa(10 + c)}, Instances: 10}
		for _, name := range slices.Sorted(maps.Keys(tasks)) {
			cell.Tasks = append(cell.Tasks, results.Task{Name: name, Key: fmt.Sprint(name, c)})
			for i := range 10 {
				r := results.Record{Format: 1, Task: fmt.Sprint(name, c), Instance: strconv.Itoa(i), Metrics: tasks[name](c, i), Error: "gave up"}
				if r.Metrics != nil {
					r.Error = ""
				}
				if err := json.NewEncoder(&lines).Encode(r); err != nil {
					t.Fatal(err)
				}
			}
		}
		sweep.Cells = append(sweep.Cells, cell)
	}
	folder := t.TempDir()
	plan, err := json.Marshal(results.Manifest{Format: 1, Sweeps: []results.Sweep{sweep}})
	if err := errors.Join(err, os.WriteFile(filepath.Join(folder, results.ManifestFile), plan, 0o666), os.WriteFile(filepath.Join(folder, results.RecordsFile), lines.Bytes(), 0o666)); err != nil {
		t.Fatal(err)
	}
	return folder
}

func scored(excess float64, others ...results.Metric) []results.Metric {
	return append(others, results.Metric{Name: "error", Law: "uniform", Value: excess}, results.Metric{Name: "seconds", Value: 1e-6})
}

func is(name string, value float64) results.Metric { return results.Metric{Name: name, Value: value} }

func TestFailuresAreUnsolvedAndBlankNothingElse(t *testing.T) {
	files := pagetest.Texts(t, load(t, invented(t, "single", map[string]figure{
		"midpoint": func(c, _ int) []results.Metric { return scored(float64(2 + c)) },
		"upper":    func(int, int) []results.Metric { return scored(5) },
		"broken":   func(int, int) []results.Metric { return nil },
		"half": func(c, i int) []results.Metric {
			if c == 1 && i > 0 || c == 0 && i == 0 {
				return nil
			}
			return scored(1)
		},
	})))
	pagetest.Expect(t, files, "plots/s-error-uniform-profile.csv", `\nbroken,0,0\nhalf,0,50\n$`)
	pagetest.Expect(t, files, "plots/s-error-uniform-profile.svg", `unsolved`)
	pagetest.Expect(t, files, "tables/s-error-uniform.csv", `\n10,10,2,best,5,1,instances=9\n11,10,3,best,5,1,instances=1\n`)
	pagetest.Expect(t, files, "plots/s-error-uniform-by-n.csv", `midpoint,11,3,,,\n(.*\n)*half,11,1,,,‡`)
	pagetest.Expect(t, files, "plots/s-error-uniform-by-n.svg", `(?s)Left.*out.*10.*for.*half`)
	pagetest.Expect(t, files, "plots/s-error-uniform-critical-difference.svg", `(?s)left.*out`)
	pagetest.Expect(t, files, "tables/s-comparison-uniform.md", `10 of 20 instances are left out.*broken finished no instance`)
	pagetest.Expect(t, files, "tables/s-comparison-uniform-finished.csv", `\nmidpoint,2.5,.*\nupper,5,[^\n]*\n$`)
}

func TestAStallMovesNoRuntimeAndIsNamed(t *testing.T) {
	timed := func(usual float64) figure {
		return func(c, i int) []results.Metric {
			if usual == 1e-6 && c == 1 && i == 3 {
				return []results.Metric{is("seconds", 0.017)}
			}
			return []results.Metric{is("seconds", usual)}
		}
	}
	files := pagetest.Texts(t, load(t, invented(t, "flowshop", map[string]figure{"midpoint": timed(1e-6), "minmax-regret": timed(2e-5)})))
	pagetest.Expect(t, files, "tables/s-runtime.csv", `\n11,10,0.001,best,0.02\n`)
	pagetest.Expect(t, files, "tables/s-comparison-runtime.md", `minmax-regret .*\| 1 \| 0 \| 19 \|`)
	pagetest.Expect(t, files, "warnings", `midpoint has 1 outlier .* 17000 times .* n=11:3`)
}

// 14.3 − 13 and 2.3 − 1 differ in their last bits, and 0.1 + 0.2 is not 0.3.
func TestRoundingMakesAndBreaksNoTie(t *testing.T) {
	tenth := 0.1
	pairs := [][2]float64{{14.3, 13}, {2.3, 1}, {1, 2.3}, {tenth + 0.2, 0.3}}
	d := newDuel(byRegret, func(yield func(meeting) bool) {
		for _, p := range pairs {
			yield(meeting{own: standing{value: p[0]}, other: standing{value: p[1]}})
		}
	})
	if d.wins != 1 || d.ties != 1 || d.losses != 2 || d.p != 1 || math.Abs(d.difference.Centre-1.3/4) > 1e-12 {
		t.Errorf("%+v", d)
	}
}

func TestRegretsAreComparedAndSetAgainstTheOptimum(t *testing.T) {
	files := pagetest.Texts(t, load(t, invented(t, "flowshop", map[string]figure{
		"midpoint": func(_, i int) []results.Metric { return scored(1, is("max_regret", float64(12+i))) },
		"mine":     func(_, i int) []results.Metric { return scored(2, is("max_regret", float64(10+i))) },
		"minmax-regret": func(c, i int) []results.Metric {
			return scored(3, is("max_regret", float64(10+i)), is("regret_bound", float64(10+i-c)), is("proved", float64(1-c)))
		},
	})))
	pagetest.Expect(t, files, "tables/s-comparison-max-regret.md", `midpoint .* ≤2.50 \| ≥0.0 \|\n.*\n\| mine .* \| 20 \| 0 \| 0 \| \\< 0.0001 \| -2.00 \| ≤0.500 \| ≥50.0 \|`)
	pagetest.Expect(t, files, "findings.md", `By maximum regret, mine is better than midpoint on 20 instances`)
	pagetest.Expect(t, files, "plots/s-max-regret-scatter.csv", `\nn=11:9,21,19\n$`)
	pagetest.Expect(t, files, "plots/s-max-regret-critical-difference.csv", `\nmine,1.5,0.741.*\nmidpoint,3,`)
}

func TestVolumesRankByDimensionFirst(t *testing.T) {
	box := func(dimension, volume float64) figure {
		return func(int, int) []results.Metric {
			return scored(1, is("empty_box", 0), is("dimension", dimension), is("log10_volume", volume))
		}
	}
	files := pagetest.Texts(t, load(t, invented(t, "single", map[string]figure{
		"midpoint": box(2, 5), "upper": box(3, -4),
		"random": func(int, int) []results.Metric { return scored(1, is("empty_box", 1), is("dimension", 0)) },
	})))
	pagetest.Expect(t, files, "tables/s-comparison-box-volume.md", `upper \| -4.00 \| \*\*1.00\*\* \| 20 \| 0 \| 0 \|.*\n\| random \| – \| 3.00 \| 0 \| 0 \| 20 `)
}
