package standing

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/results"
)

// Warnings has a sentence or two for each maker of a refuted claim, whatever the metric.
func Warnings(d *results.Dataset, sweep int) (warnings []string) {
	named := map[int]bool{}
	for _, t := range claimedTables(d, sweep) {
		warnings = append(warnings, t.warnings(named)...)
	}
	return warnings
}

// Distrusted returns the tasks that some metric's table does not trust.
func Distrusted(d *results.Dataset, sweep int) map[int]bool {
	tasks := map[int]bool{}
	for _, t := range claimedTables(d, sweep) {
		for _, r := range t.Refuted {
			if !t.Trusts(r.Task) {
				tasks[r.Task] = true
			}
		}
	}
	return tasks
}

// claimedTables returns a table for the objective, and for each goal on which a search has stated a bound.
func claimedTables(d *results.Dataset, sweep int) (tables []*Table) {
	s := d.Manifest.Sweeps[sweep]
	objective, named := Objective(s)
	if named {
		tables = append(tables, New(d, sweep, objective))
	}
	stored := StoredMetrics(d, sweep)
	for _, b := range searchBounds {
		g := GoalOf(s, b.of, "")
		g.AfterDimension = b.search != ""
		if stored[b.metric] && g != objective {
			tables = append(tables, New(d, sweep, g))
		}
	}
	return tables
}

// StoredMetrics returns the names of the figures that any record of a sweep has.
func StoredMetrics(d *results.Dataset, sweep int) map[string]bool {
	stored := map[string]bool{}
	for c, cell := range d.Manifest.Sweeps[sweep].Cells {
		for task := range cell.Tasks {
			for _, series := range d.Runs(sweep, c, task) {
				for _, name := range series.MetricNames() {
					stored[name] = true
				}
			}
		}
	}
	return stored
}

// Warnings has a sentence or two for each maker of a refuted claim.
func (t *Table) Warnings() []string { return t.warnings(map[int]bool{}) }

// warnings passes over the makers that are named already, and adds to them.
func (t *Table) warnings(named map[int]bool) (warnings []string) {
	for _, r := range t.Refuted {
		// The example is one that shows why a task is not trusted.
		if named[r.Task] || r.By == KnownFile && !t.Trusts(r.Task) {
			continue
		}
		named[r.Task] = true
		warnings = append(warnings, t.warning(r))
	}
	return warnings
}

func (t *Table) warning(example Refutation) string {
	instances := map[Position]bool{}
	for _, r := range t.Refuted {
		if r.Task == example.Task {
			instances[r.At] = true
		}
	}
	upshot := "Those claims are not used."
	if !t.Trusts(example.Task) {
		upshot = "None of its claims on that metric is used."
	}
	return fmt.Sprintf("Sweep %s: a bound or proof that %s gives for %s is contradicted on %s: "+
		"at instance %s it allows nothing better than %s, but %s has %s. %s",
		t.sweep.Name, t.NameOf(example.Task), t.Metric, words.Plural(len(instances), "instance"),
		Name(t.sweep, example.At), t.show(example.Claimed), t.NameOf(example.By), t.show(example.Value), upshot)
}

// NameOf names a task, or the [KnownFile].
func (t *Table) NameOf(task int) string {
	switch {
	case task != KnownFile:
		return t.sweep.Cells[0].Tasks[task].Name
	case t.sweep.Known != nil:
		return t.sweep.Known.File
	}
	return "the file of known values"
}

func (t *Table) show(v Value) string {
	text := strconv.FormatFloat(v.Sure, 'g', 15, 64)
	if t.AfterDimension {
		text += fmt.Sprintf(" in dimension %d", v.Tier)
	}
	if !v.Exact() {
		text += " or better"
	}
	return text
}

// Name names an instance as replay takes it: with the axes on which cells differ,
// unless it is a file that is in one cell alone.
func Name(sweep results.Sweep, at Position) string {
	cell := sweep.Cells[at.Cell]
	label := cell.Label(at.Instance)
	var parts []string
	for axis, name := range sweep.Axes {
		differs := func(other results.Cell) bool {
			return other.Values[axis] != cell.Values[axis] && (cell.Files == nil || hasLabel(other, label))
		}
		if slices.ContainsFunc(sweep.Cells, differs) {
			parts = append(parts, name+"="+cell.Values[axis])
		}
	}
	if parts == nil {
		return label
	}
	return strings.Join(parts, ",") + ":" + label
}

func hasLabel(cell results.Cell, label string) bool {
	for i := range cell.Instances {
		if cell.Label(i) == label {
			return true
		}
	}
	return false
}
