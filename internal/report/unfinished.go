package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/report/internal/comparison"
	"github.com/schedbench/schedbench/internal/report/internal/layout"
	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/internal/table"
)

// A shortfall is the runs of a task that failed, are missing or were cut short by the clock.
type shortfall struct {
	failed, missing, timedOut int
	firstCause                string
	// details names the instances, for one cell.
	details []string
}

// addUnfinished names every task that failed, is missing, was cut short by the clock or overran it.
func addUnfinished(s *layout.Sheet) {
	v := s.Sweep
	h := layout.Heading{Name: "unfinished", Title: "Failed and missing work"}
	if v.Cells[0].Files == nil {
		h.Caption = "Instances count from 0. "
	}
	if haveRuns(v.Tasks) {
		h.Caption += "The counts are of runs. One such run takes its instance out of the algorithm's means and tests."
	}
	t := s.KeyedTable(h, "task")
	t.Columns = append(t.Columns, "failed", "missing", "instances and first cause")
	for _, task := range v.Tasks {
		var total shortfall
		for _, c := range v.All {
			own := shortfallOf(v, task, c)
			total.failed += own.failed
			total.missing += own.missing
			total.timedOut += own.timedOut
			total.firstCause = cmp.Or(total.firstCause, own.firstCause)
			if own.details != nil {
				row := append(s.Keys(c), table.Text(task.Name), table.Count(own.failed), table.Count(own.missing))
				t.Rows = append(t.Rows, append(row, table.Text(strings.Join(own.details, "; "))))
			}
		}
		warn := func(count int, what, sequel string) {
			if count > 0 {
				s.Warn("%s %s %s%s.", task.Name, what, outOfAll(v, task, count), sequel)
			}
		}
		warn(total.failed, "failed", "; the first cause is: "+total.firstCause)
		warn(total.missing, "is missing", "")
		late := comparison.OverrunsOf(v, task)
		if total.timedOut > late.Runs {
			warn(total.timedOut, "met its time limit", ", so another machine may give other figures")
		}
		warn(late.Runs, "overran its time limit of "+table.Rounded(v.TimeLimit)+" s", overrunSequel(late))
	}
	if len(t.Rows) > 0 {
		s.AddHeadline(t)
	}
}

func outOfAll(s *view.Sweep, t view.Task, runs int) string {
	if t.RunCount() > 1 {
		return fmt.Sprintf("in %d of %d runs", runs, s.Size()*t.RunCount())
	}
	return fmt.Sprintf("on %d of %s", runs, s.Count(s.Size()))
}

func overrunSequel(late comparison.Overruns) string {
	text := ", taking up to " + table.Rounded(late.Longest) + " s"
	if late.AtLimit > 0 {
		text += fmt.Sprintf("; in %d of them the score is of the order that the trace held at the limit", late.AtLimit)
	}
	if late.AtLimit < late.Runs {
		const format = "; in %d of them the score is of the late answer, and is marked %s in the tables"
		text += fmt.Sprintf(format, late.Runs-late.AtLimit, table.Overran.Symbols())
	}
	return text
}

func shortfallOf(s *view.Sweep, t view.Task, cell int) (own shortfall) {
	causes := map[int]string{}
	var absent []int
	for _, series := range slices.Backward(s.Runs(cell, t)) {
		missing := series.Missing()
		own.failed += len(series.Failures)
		own.missing += len(missing)
		own.timedOut += series.TimedOut
		maps.Copy(causes, series.Failures)
		absent = append(absent, missing...)
	}
	if len(absent) > 0 {
		slices.Sort(absent)
		own.details = append(own.details, nameInstances(s, cell, slices.Compact(absent))+": no record")
	}
	if len(causes) > 0 {
		failures := slices.Sorted(maps.Keys(causes))
		own.firstCause = fmt.Sprintf("%.200s", causes[failures[0]])
		own.details = append(own.details, nameInstances(s, cell, failures)+": "+own.firstCause)
	}
	return own
}

func nameInstances(s *view.Sweep, cell int, instances []int) string {
	if s.Cells[cell].Files == nil {
		return words.Ranges(instances)
	}
	var names []string
	for _, i := range instances {
		names = append(names, s.Cells[cell].Label(i))
	}
	return words.ShortList(names)
}
