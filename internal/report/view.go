package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/page"
	"github.com/schedbench/schedbench/plots"
	"github.com/schedbench/schedbench/results"
)

// A view reads one sweep's records into its section. Each of its add methods does
// nothing unless the sweep has what it needs.
type view struct {
	*page.Section
	report  *page.Report
	sweep   results.Sweep
	chapter chapter
	data    *results.Dataset
	index   int
	styles  map[string]plots.Style
	// tasks are in a fixed sequence, whatever that of the experiment file.
	tasks []task
	// varying lists the axes on which cells differ, and all the numbers of the cells.
	varying, all []int
	// pair is the two algorithms chosen for scatter plots, if any are.
	pair []string
}

type task struct {
	results.Task
	index int
}

func newView(d *results.Dataset, index int, styles map[string]plots.Style, choice Choice) *view {
	v := &view{sweep: d.Manifest.Sweeps[index], data: d, index: index, styles: styles}
	v.chapter = chapterOf(v.sweep.Problem)
	for k, t := range v.sweep.Cells[0].Tasks {
		if t.Analysis || choice.takes(v.sweep, t.Name) {
			v.tasks = append(v.tasks, task{t, k})
		}
	}
	slices.SortStableFunc(v.tasks, func(a, b task) int { return cmp.Or(rankOf(a.Name)-rankOf(b.Name), compareNames(a.Name, b.Name)) })
	v.choose(choice)
	for c := range v.sweep.Cells {
		v.all = append(v.all, c)
	}
	for axis := range v.sweep.Axes {
		if len(v.groups(v.all, axis)) > 1 {
			v.varying = append(v.varying, axis)
		}
	}
	return v
}

func (v *view) series(cell int, t task) *results.Series { return v.data.Series(v.index, cell, t.index) }

func (v *view) task(name string) (task, bool) {
	if k := slices.IndexFunc(v.tasks, func(t task) bool { return t.Name == name }); k >= 0 {
		return v.tasks[k], true
	}
	return task{}, false
}

// A measure is one metric of one task.
type measure struct {
	task        task
	metric, law string
}

// measures returns those of the tasks that have the metric on some instance.
func (v *view) measures(metric, law string, analyses bool) (found []measure) {
	for _, t := range v.tasks {
		if m := (measure{t, metric, law}); (analyses || !t.Analysis) && len(v.sample(m, v.all).values) > 0 {
			found = append(found, m)
		}
	}
	return found
}

func (v *view) instances(cells []int) (count int) {
	for _, c := range cells {
		count += v.sweep.Cells[c].Instances
	}
	return count
}

// nameOf names an instance within its cell, or with the axes that tell its cell apart.
func (v *view) nameOf(at position, withCell bool) string {
	cell := v.sweep.Cells[at.cell]
	name := cell.Instance(at.instance)
	if cell.Files != nil {
		return name[:max(strings.LastIndex(name, "@"), 0)]
	}
	if !withCell || len(v.varying) == 0 {
		return name
	}
	var parts []string
	for _, axis := range v.varying {
		parts = append(parts, v.sweep.Axes[axis]+"="+cell.Values[axis])
	}
	return strings.Join(parts, ",") + ":" + name
}

// groups splits cells by their values on some axes, in the sequence in which those first come.
func (v *view) groups(cells []int, axes ...int) (groups [][]int) {
	place := map[string]int{}
	for _, c := range cells {
		key := v.label(c, axes)
		if _, known := place[key]; !known {
			place[key], groups = len(groups), append(groups, nil)
		}
		groups[place[key]] = append(groups[place[key]], c)
	}
	return groups
}

// label names a cell by some of its axes, as "n = 50, δ = 10 %".
func (v *view) label(cell int, axes []int) string {
	var parts []string
	for _, axis := range axes {
		switch name, value := v.sweep.Axes[axis], v.sweep.Cells[cell].Values[axis]; name {
		case "delta":
			parts = append(parts, "δ = "+value+" %")
		case "shared":
			parts = append(parts, value+" % shared")
		case "weights":
			if parts = append(parts, "weights up to "+value); value == "0" {
				parts[len(parts)-1] = "no weights"
			}
		case "mix":
			parts = append(parts, value+" % on route 12")
		case "centres":
			parts = append(parts, value+" centres")
		default:
			parts = append(parts, name+" = "+value)
		}
	}
	return strings.Join(parts, ", ")
}

func (v *view) axisTitle(axis int) string {
	switch name := v.sweep.Axes[axis]; name {
	case "delta":
		return "δ (%)"
	case "mix":
		return "route 12 (%)"
	case "shared":
		return "shared (%)"
	default:
		return name
	}
}

// coordinate returns a cell's value on an axis, or NaN if that is no number.
func (v *view) coordinate(cell, axis int) float64 {
	x, err := strconv.ParseFloat(v.sweep.Cells[cell].Values[axis], 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

func (v *view) numericAxes() []int {
	return slices.DeleteFunc(slices.Clone(v.varying), func(axis int) bool {
		return slices.ContainsFunc(v.all, func(c int) bool { return math.IsNaN(v.coordinate(c, axis)) })
	})
}

func (v *view) otherAxes(axes ...int) []int {
	return slices.DeleteFunc(slices.Clone(v.varying), func(axis int) bool { return slices.Contains(axes, axis) })
}

// setting names the problem and all that the cells have in common.
func (v *view) setting() string {
	text := v.chapter.title
	if v.sweep.Family == "files" {
		text += ", instances from files"
	} else {
		text += ", family " + v.sweep.Family
	}
	for axis := range v.sweep.Axes {
		if !slices.Contains(v.varying, axis) {
			text += ", " + v.label(0, []int{axis})
		}
	}
	return text + "."
}

func (v *view) describe() string {
	text := fmt.Sprintf("%s %s in %s", v.setting(), words.Plural(v.instances(v.all), "instance"), words.Plural(len(v.all), "cell"))
	if v.sweep.Scenarios > 0 {
		text += fmt.Sprintf(", with %s for each instance and law", words.Plural(v.sweep.Scenarios, "scenario"))
	}
	if v.sweep.Description != "" {
		text = strings.TrimSuffix(v.sweep.Description, ".") + ". " + text
	}
	return text + "."
}
