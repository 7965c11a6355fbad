package report

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/table"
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
	t := v.cellTable("runtime", "Runtime (ms)", "Mean wall-clock time of the task alone, while the run's other workers were busy too.", columns, nil)
	for r, row := range t.Rows {
		for k, m := range timed {
			row[t.Keys+k].Marks |= v.stoppedMark(m, v.all[r:r+1])
		}
	}
	markBestInRows(t, t.Keys+analyses)
	v.addTable(t)
	v.pooledLines(quantity{name: "runtime", title: "Runtime", label: "seconds", log: true, note: "A search that a limit stops counts with its time so far."}, v.taskLines(timed), nil)
	v.addExponents(timed)
}

// stoppedMark marks a time that includes searches which did not run to their end.
func (v *view) stoppedMark(m measure, cells []int) table.Marks {
	if slices.Contains(v.sample(measure{task: m.task, metric: metric.Proved}, cells, nil).values, 0) {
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
	large := slices.DeleteFunc(slices.Clone(v.all), func(c int) bool { return !(v.position(c, axis) >= smallest) })
	if len(v.groups(large, axis)) < 3 {
		return
	}
	t := table.Table{
		Name: "exponents", Title: "Growth of the runtime", Keys: 1,
		Caption: v.setting() + " The least-squares slope of log(mean time) on log(n), from n = 1000 on: 1 is linear. It describes these sizes on this machine, caches included.",
		Columns: []string{"task", "exponent", "sizes", "instances", "largest n", "time there (ms)"},
	}
	var exponents []string
	for _, m := range timed {
		var logN, logTime []float64
		var largest, there float64
		for _, cells := range v.groups(large, axis) {
			if mean := v.sample(m, cells, nil).mean(); mean > 0 {
				largest, there = v.position(cells[0], axis), mean
				logN, logTime = append(logN, math.Log(largest)), append(logTime, math.Log(mean))
			}
		}
		row := make([]table.Cell, len(t.Columns))
		row[0], row[2], row[3] = table.Text(m.task.Name), table.Count(len(logN)), table.Count(len(v.sample(m, large, nil).values))
		if len(logN) >= 3 {
			_, slope := stat.LinearRegression(logN, logTime, nil, false)
			row[1], row[4], row[5] = table.Number(slope), table.Count(int(largest)), table.Number(1000*there)
			if row[1].Marks = v.stoppedMark(m, large); row[1].Marks == 0 {
				exponents = append(exponents, row[1].Text+" for "+m.task.Name)
			}
		}
		t.Rows = append(t.Rows, row)
	}
	v.addHeadline(t)
	if len(exponents) > 0 {
		v.addFinding("Runtime grows as n to the fitted power %s.", strings.Join(exponents, ", "))
	}
}
