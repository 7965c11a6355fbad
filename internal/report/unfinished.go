package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/report/internal/layout"
	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/internal/table"
)

// addUnfinished names every task that failed, is missing or was cut short by the clock.
func addUnfinished(s *layout.Sheet) {
	h := layout.Heading{Name: "unfinished", Title: "Failed and missing work", Caption: "Instances count from 0."}
	t := s.KeyedTable(h, "task")
	t.Columns = append(t.Columns, "failed", "missing", "instances and first cause")
	for _, task := range s.Sweep.Tasks {
		var failed, missing, timedOut int
		var firstCause string
		for _, c := range s.Sweep.All {
			series := s.Sweep.Series(c, task)
			failures := slices.Sorted(maps.Keys(series.Failures))
			absent := series.Missing()
			failed += len(failures)
			missing += len(absent)
			timedOut += series.TimedOut

			var details []string
			if len(absent) > 0 {
				details = append(details, nameInstances(s.Sweep, c, absent)+": no record")
			}
			if len(failures) > 0 {
				cause := fmt.Sprintf("%.200s", series.Failures[failures[0]])
				details = append(details, nameInstances(s.Sweep, c, failures)+": "+cause)
				firstCause = cmp.Or(firstCause, cause)
			}
			if details != nil {
				row := append(s.Keys(c), table.Text(task.Name), table.Count(len(failures)), table.Count(len(absent)))
				t.Rows = append(t.Rows, append(row, table.Text(strings.Join(details, "; "))))
			}
		}

		warn := func(count int, what, sequel string) {
			if count > 0 {
				s.Warn("%s %s on %d of %s%s.", task.Name, what, count, words.Plural(s.Sweep.Size(), "instance"), sequel)
			}
		}
		warn(failed, "failed", "; the first cause is: "+firstCause)
		warn(missing, "is missing", "")
		warn(timedOut, "met its time limit", ", so another machine may give other figures")
	}
	if len(t.Rows) > 0 {
		s.AddHeadline(t)
	}
}

func nameInstances(s *view.Sweep, cell int, instances []int) string {
	if s.Cells[cell].Files == nil {
		return words.Ranges(instances)
	}
	var names []string
	for _, i := range instances {
		names = append(names, s.InstanceName(view.Position{Cell: cell, Instance: i}))
	}
	return words.ShortList(names)
}
