package report

import (
	"testing"

	"github.com/schedbench/schedbench/internal/page/pagetest"
	"github.com/schedbench/schedbench/internal/report/internal/invent"
	"github.com/schedbench/schedbench/results"
)

var (
	is     = invent.Is
	scored = invent.Scored
	expect = pagetest.Expect
)

type tasks = map[string]invent.Task

// reported returns the files of an invented experiment's report.
func reported(t *testing.T, e invent.Experiment) map[string]string {
	t.Helper()
	return pagetest.Texts(t, FromRun(e.Load(t), Choice{}))
}

func TestFailuresAreUnsolvedAndBlankNothingElse(t *testing.T) {
	files := reported(t, invent.Experiment{Tasks: tasks{
		"midpoint": func(c, _, _ int) results.Record { return scored(float64(2 + c)) },
		"upper":    invent.Always(scored(5)),
		"broken":   invent.Always(invent.Failure()),
		"half": func(c, i, _ int) results.Record {
			if c == 1 && i > 0 || c == 0 && i == 0 {
				return invent.Failure()
			}
			return scored(1)
		},
	}})
	expect(t, files, "plots/s-error-uniform-profile.csv", `\nbroken,0,0\nhalf,0,50\n$`)
	expect(t, files, "plots/s-error-uniform-profile.svg", `unsolved`)
	expect(t, files, "tables/s-error-uniform.csv", `\n10,10,2,best,5,1,instances=9\n11,10,3,best,5,1,instances=1\n`)
	expect(t, files, "plots/s-error-uniform-by-n.csv", `midpoint,11,3,,,\n(.*\n)*half,11,1,,,‡`)
	expect(t, files, "plots/s-error-uniform-by-n.svg", `(?s)Left.*out.*10.*for.*half`)
	expect(t, files, "plots/s-error-uniform-critical-difference.svg", `(?s)left.*out`)
	expect(t, files, "tables/s-comparison-uniform.md", `10 of 20 instances are left out.*broken finished no instance`)
	expect(t, files, "tables/s-comparison-uniform-finished.csv", `\nmidpoint,2.5,.*\nupper,5,[^\n]*\n$`)
}

func TestAStallMovesNoRuntimeAndIsNamed(t *testing.T) {
	files := reported(t, invent.Experiment{Tasks: tasks{
		"midpoint": func(c, i, _ int) results.Record {
			if c == 1 && i == 3 {
				return invent.Record(is("seconds", 0.017))
			}
			return invent.Record(is("seconds", 1e-6))
		},
		"minmax-regret": invent.Always(invent.Record(is("seconds", 2e-5))),
	}})
	expect(t, files, "tables/s-runtime.csv", `\n11,10,0.001,best,0.02\n`)
	expect(t, files, "tables/s-comparison-runtime.md", `minmax-regret .*\| 1 \| 0 \| 19 \|`)
	expect(t, files, "warnings", `midpoint has 1 outlier .* 17000 times .* n=11:3`)
}

func TestRegretsAreComparedAndSetAgainstTheOptimum(t *testing.T) {
	files := reported(t, invent.Experiment{Tasks: tasks{
		"midpoint": func(_, i, _ int) results.Record { return scored(1, is("max_regret", float64(12+i))) },
		"mine":     func(_, i, _ int) results.Record { return scored(2, is("max_regret", float64(10+i))) },
		"minmax-regret": func(c, i, _ int) results.Record {
			regret := float64(10 + i)
			return scored(3, is("max_regret", regret), is("regret_bound", regret-float64(c)), is("proved", float64(1-c)))
		},
	}})
	expect(t, files, "tables/s-comparison-max-regret.md", `midpoint .* ≤2.50 \| ≥0.0 \|\n`)
	expect(t, files, "tables/s-comparison-max-regret.md",
		`mine .* \| 20 \| 0 \| 0 \| \\< 0.0001 \| -2.00 \| ≤0.500 \| ≥50.0 \|`)
	expect(t, files, "findings.md", `By maximum regret, mine is better than midpoint on 20 instances`)
	expect(t, files, "plots/s-max-regret-scatter.csv", `\nn=11:9,21,19\n$`)
	expect(t, files, "plots/s-max-regret-critical-difference.csv", `\nmine,1.5,0.741.*\nmidpoint,3,`)
}

func TestVolumesRankByDimensionFirst(t *testing.T) {
	box := func(dimension, volume float64) invent.Task {
		return invent.Always(scored(1, is("empty_box", 0), is("dimension", dimension), is("log10_volume", volume)))
	}
	files := reported(t, invent.Experiment{Sweep: results.Sweep{Problem: "single"}, Tasks: tasks{
		"midpoint": box(2, 5),
		"upper":    box(3, -4),
		"random":   invent.Always(scored(1, is("empty_box", 1), is("dimension", 0))),
	}})
	expect(t, files, "tables/s-comparison-box-volume.md",
		`upper \| -4.00 \| \*\*1.00\*\* \| 20 \| 0 \| 0 \|.*\n\| random \| – \| 3.00 \| 0 \| 0 \| 20 `)
}
