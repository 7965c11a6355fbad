package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/results"
)

func (v *view) addRuntimes() {
	timed := v.measures(metric.Seconds, "", true)
	if len(timed) == 0 {
		return
	}
	var columns []column
	analyses := 0
	for _, m := range timed {
		if columns = append(columns, column{m.task.Name, m, sample.millisecondCell}); m.task.Analysis {
			analyses++
		}
	}
	t := v.cellTable("runtime", "Runtime (ms)", "Median wall-clock time of the task alone. "+v.timingNote(timed), columns)
	for r, row := range t.Rows {
		for k, m := range timed {
			row[t.Keys+k].Marks |= v.stoppedMark(m, v.all[r:r+1])
		}
	}
	if places := v.places(timed); len(places) > 1 {
		v.report.Warnings = append(v.report.Warnings, fmt.Sprintf("Sweep %s: its runtimes are from different machines or numbers of workers (%s), so they do not compare; "+
			"for times to publish, run it in a new folder on one machine.", v.Name, strings.Join(places, "; ")))
	} else {
		markBestInRows(t, t.Keys+analyses, false)
	}
	t.Notes = append(t.Notes, v.outliers(timed)...)
	v.AddTable(t)
	v.pooledLines(quantity{
		name: "runtime", title: "Runtime", label: "seconds", log: true, median: true,
		note: "A search that a limit stops counts with its time so far. " + v.timingNote(timed),
	}, v.taskLines(timed))
	v.addExponents(timed)
}

// places returns where the tasks were timed.
func (v *view) places(timed []measure) (places []string) {
	for _, m := range timed {
		for _, c := range v.all {
			places = append(places, v.series(c, m.task).TimedOn...)
		}
	}
	slices.Sort(places)
	return slices.Compact(places)
}

func (v *view) timingNote(timed []measure) string {
	switch places := v.places(timed); {
	case len(places) == 0:
		return "Where it was timed is not recorded."
	case len(places) > 1:
		return "These times mix different machines or numbers of workers, and do not compare: " + strings.Join(places, "; ") + "."
	case strings.HasSuffix(places[0], " workers"):
		return "Timed on " + places[0] + ", which slow each other."
	default:
		return "Timed on " + places[0] + "."
	}
}

// outliers names the times that stand far from the rest of their cell. A search can
// take that long of itself; for any other task it is a sign of a busy machine, and a warning.
func (v *view) outliers(timed []measure) (notes []string) {
	const factor, deviations, shortest = 10, 7, 1e-3
	var stalls []string
	for _, m := range timed {
		count, worst, at := 0, 0.0, position{}
		for _, c := range v.all {
			s := v.sample(m, []int{c})
			median, spreads := s.medianInterval().Centre, make([]float64, len(s.values))
			for i, x := range s.values {
				spreads[i] = math.Abs(math.Log(x / median))
			}
			limit := max(shortest, median*max(factor, math.Exp(deviations*results.MedianInterval(spreads).Centre)))
			for _, x := range s.values {
				if x > limit {
					count++
				}
			}
			if s.greatestValue > limit && s.greatestValue/median > worst {
				worst, at = s.greatestValue/median, s.greatest
			}
		}
		if count == 0 {
			continue
		}
		note := fmt.Sprintf("%s has %s in its runtimes, of up to %.0f times the cell's median (at %s).",
			m.task.Name, words.Plural(count, "outlier"), worst, v.nameOf(at, true))
		if notes = append(notes, note); !isSearch(m.task.Name) && len(v.sample(measure{task: m.task, metric: metric.Nodes}, v.all).values) == 0 {
			stalls = append(stalls, note)
		}
	}
	if len(stalls) > 1 {
		stalls[0] += fmt.Sprintf(" The table of runtimes names %s with outliers.", words.Plural(len(stalls)-1, "more task"))
	}
	if stalls != nil {
		v.report.Warnings = append(v.report.Warnings, "Sweep "+v.Name+": "+stalls[0]+" The machine may have been busy; medians are shown, which outliers hardly move.")
	}
	return notes
}

// isSearch knows the built-in tasks whose work varies widely, but that count no nodes.
func isSearch(name string) bool {
	return slices.Contains([]string{"dominant-set", "extensions", "dominant", "online", "regret-search"}, name)
}

// stoppedMark marks a time that includes searches which did not run to their end.
func (v *view) stoppedMark(m measure, cells []int) table.Marks {
	if slices.Contains(v.sample(measure{task: m.task, metric: metric.Proved}, cells).values, 0) {
		return table.Unproved
	}
	return 0
}

// addExponents fits time = c·n^e over the sizes from 1000 on, where fixed costs no longer count.
func (v *view) addExponents(timed []measure) {
	const smallest = 1000
	axis := slices.Index(v.sweep.Axes, "n")
	if axis < 0 {
		return
	}
	large := slices.DeleteFunc(slices.Clone(v.all), func(c int) bool { return !(v.coordinate(c, axis) >= smallest) })
	if len(v.groups(large, axis)) < 3 {
		return
	}
	t := table.Table{
		Name: "exponents", Title: "Growth of the runtime", Keys: 1,
		Caption: v.setting() + " The least-squares slope of log(median time) on log(n), from n = 1000 on: 1 is linear. It describes these sizes, caches included. " + v.timingNote(timed),
		Columns: []string{"task", "exponent", "sizes", "instances", "largest n", "time there (ms)"},
	}
	var exponents []string
	for _, m := range timed {
		var logN, logTime []float64
		var largest, there float64
		for _, cells := range v.groups(large, axis) {
			if median := v.sample(m, cells).medianInterval().Centre; median > 0 {
				largest, there = v.coordinate(cells[0], axis), median
				logN, logTime = append(logN, math.Log(largest)), append(logTime, math.Log(median))
			}
		}
		row := make([]table.Cell, len(t.Columns))
		row[0], row[2], row[3] = table.Text(m.task.Name), table.Count(len(logN)), table.Count(len(v.sample(m, large).values))
		if len(logN) >= 3 {
			_, slope := stat.LinearRegression(logN, logTime, nil, false)
			row[1], row[4], row[5] = table.Number(slope), table.Count(int(largest)), table.Number(1000*there)
			if row[1].Marks = v.stoppedMark(m, large); row[1].Marks == 0 {
				exponents = append(exponents, row[1].Text+" for "+m.task.Name)
			}
		}
		t.Rows = append(t.Rows, row)
	}
	v.AddHeadline(t)
	if len(exponents) > 0 {
		v.AddFinding("Runtime grows as n to the fitted power %s.", strings.Join(exponents, ", "))
	}
}
