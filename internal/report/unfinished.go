package report

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/table"
)

// addUnfinished names every task that failed, is missing or was cut short by the clock.
func (v *view) addUnfinished() {
	t := v.keyedTable("unfinished", "Failed and missing work", "Instances count from 0.")
	t.Columns, t.Keys = append(t.Columns, "task", "failed", "missing", "instances and first cause"), t.Keys+1
	for _, task := range v.tasks {
		failed, missing, timedOut, firstCause := 0, 0, 0, ""
		for _, c := range v.all {
			s := v.series(c, task)
			failures, absent := slices.Sorted(maps.Keys(s.Failures)), s.Missing()
			failed, missing, timedOut = failed+len(failures), missing+len(absent), timedOut+s.TimedOut
			var details []string
			if len(absent) > 0 {
				details = append(details, v.nameInstances(c, absent)+": no record")
			}
			if len(failures) > 0 {
				cause := []rune(s.Failures[failures[0]])
				cause = cause[:min(len(cause), 200)]
				if details = append(details, v.nameInstances(c, failures)+": "+string(cause)); firstCause == "" {
					firstCause = string(cause)
				}
			}
			if details != nil {
				t.Rows = append(t.Rows, append(v.keys(c),
					table.Text(task.Name), table.Count(len(failures)), table.Count(len(absent)), table.Text(strings.Join(details, "; "))))
			}
		}
		warn := func(count int, what, sequel string) {
			if count > 0 {
				v.report.Warnings = append(v.report.Warnings,
					fmt.Sprintf("Sweep %s: %s %s on %d of %s%s.", v.Name, task.Name, what, count, words.Plural(v.instances(v.all), "instance"), sequel))
			}
		}
		warn(failed, "failed", "; the first cause is: "+firstCause)
		warn(missing, "is missing", "")
		warn(timedOut, "met its time limit", ", so another machine may give other figures")
	}
	if len(t.Rows) > 0 {
		v.AddHeadline(t)
	}
}

func (v *view) nameInstances(cell int, instances []int) string {
	if v.sweep.Cells[cell].Files == nil {
		return words.Ranges(instances)
	}
	var names []string
	for _, i := range instances {
		names = append(names, v.nameOf(position{cell, i}, false))
	}
	return words.ShortList(names)
}
