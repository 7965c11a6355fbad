package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/plots"
	"github.com/schedbench/schedbench/results"
)

// A view reads one sweep's records into its section. Each of its add methods does
// nothing unless the sweep has what it needs.
type view struct {
	*Section
	sweep   results.Sweep
	chapter chapter
	data    *results.Dataset
	index   int
	styles  map[string]plots.Style
	// tasks are in a fixed sequence, whatever that of the experiment file.
	tasks []task
	// varying lists the axes on which cells differ, and all the numbers of the cells.
	varying, all []int
}

type task struct {
	results.Task
	index int
}

func newView(d *results.Dataset, index int, styles map[string]plots.Style) *view {
	v := &view{sweep: d.Manifest.Sweeps[index], data: d, index: index, styles: styles}
	v.chapter = chapterOf(v.sweep.Problem)
	for k, t := range v.sweep.Cells[0].Tasks {
		v.tasks = append(v.tasks, task{t, k})
	}
	slices.SortStableFunc(v.tasks, func(a, b task) int { return cmp.Or(rankOf(a.Name)-rankOf(b.Name), cmp.Compare(a.Name, b.Name)) })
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
		if m := (measure{t, metric, law}); (analyses || !t.Analysis) && len(v.sample(m, v.all, nil).values) > 0 {
			found = append(found, m)
		}
	}
	return found
}

// A sample is a measure's values on the instances of some cells.
type sample struct {
	values []float64
	marks  table.Marks
	// eligible is the number of instances that could have had a value.
	eligible    int
	worstStdErr float64
}

var marksByKind = map[results.Kind]table.Marks{
	results.AtMost: table.AtMost, results.AtLeast: table.AtLeast, results.Estimate: table.Estimate, results.Unproved: table.Unproved,
}

// sample takes only the instances on which all the rivals have their figure too.
func (v *view) sample(m measure, cells []int, rivals []measure) (s sample) {
	for _, c := range cells {
		series := v.series(c, m.task)
		for i := range v.sweep.Cells[c].Instances {
			if !v.allHave(rivals, c, i) {
				continue
			}
			s.eligible++
			if value, ok := series.Metric(i, m.metric, m.law); ok {
				s.values, s.worstStdErr = append(s.values, value.Value), max(s.worstStdErr, value.StdErr)
				s.marks |= marksByKind[value.Kind]
			}
		}
	}
	return s
}

func (v *view) allHave(rivals []measure, cell, instance int) bool {
	for _, r := range rivals {
		if _, ok := v.series(cell, r.task).Metric(instance, r.metric, r.law); !ok {
			return false
		}
	}
	return true
}

func (v *view) instances(cells []int) (count int) {
	for _, c := range cells {
		count += v.sweep.Cells[c].Instances
	}
	return count
}

func (s sample) mean() float64 { return results.Summarize(s.values).Mean }

func (s sample) scaled(factor float64) sample {
	s.values = slices.Clone(s.values)
	for i := range s.values {
		s.values[i] *= factor
	}
	return s
}

// The ways of showing a sample in a cell.

func (s sample) meanCell() table.Cell    { return s.annotate(table.Number(s.mean())) }
func (s sample) percentCell() table.Cell { return s.annotate(table.Percent(s.mean())) }
func (s sample) maxCell() table.Cell {
	return s.annotate(table.Number(results.Summarize(s.values).Max))
}
func (s sample) millisecondCell() table.Cell { return s.scaled(1000).meanCell() }

func (s sample) intervalCell() table.Cell {
	summary := results.Summarize(s.values)
	return s.annotate(table.Interval(summary.Mean, summary.HalfWidth))
}

func (s sample) annotate(c table.Cell) table.Cell {
	if c.Marks = s.marks; len(s.values) < s.eligible {
		c.Over = len(s.values)
	}
	return c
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
	case "shared":
		return "shared (%)"
	default:
		return name
	}
}

// position returns a cell's value on an axis, or NaN if that is no number.
func (v *view) position(cell, axis int) float64 {
	x, err := strconv.ParseFloat(v.sweep.Cells[cell].Values[axis], 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

func (v *view) numericAxes() []int {
	return slices.DeleteFunc(slices.Clone(v.varying), func(axis int) bool { return math.IsNaN(v.position(0, axis)) })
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
	text := fmt.Sprintf("%s %s in %s", v.setting(), plural(v.instances(v.all), "instance"), plural(len(v.all), "cell"))
	if v.sweep.Scenarios > 0 {
		text += fmt.Sprintf(", with %s for each instance and law", plural(v.sweep.Scenarios, "scenario"))
	}
	if v.sweep.Description != "" {
		text = strings.TrimSuffix(v.sweep.Description, ".") + ". " + text
	}
	return text + "."
}
