package report

import (
	"strings"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/table"
)

var singleChapter = chapter{
	problem: algorithms.Single, title: "Single machine",
	criteria: []criterion{byRegret, byDimension, byPerimeter, byVolume(metric.Log10Volume, "volume"), byVolume(metric.Log10RelativeVolume, "relative volume"), byStability, byStabilityPerimeter},
	before: func(v *view) {
		v.addBlocks()
		first := true
		v.addSearches(func(proved measure) {
			if len(v.sample(measure{task: proved.task, metric: metric.RegretBound}, v.all).values) > 0 {
				v.addRegretSearch(proved)
				return
			}
			v.addBoxSearch(proved, first)
			first = false
		})
	},
	after: func(v *view, comparisons []comparison) {
		v.addBoxAndError(comparisons)
		v.addStability()
		v.addRegretBounds()
	},
}

var byDimension = criterion{
	metric: metric.Dimension, name: "box-dimension", title: "box dimension", label: "dimension", greatest: true, quiet: true,
	meaning: "The number of jobs with a segment in the optimality box; an empty box counts as 0.",
	bound: func(_ string, figure func(string) (float64, bool)) (standing, bool) {
		bound, ok := figure(metric.DimensionBound)
		return standing{value: bound}, ok
	},
}

var byPerimeter = criterion{
	metric: metric.Perimeter, name: "box-perimeter", title: "box perimeter", label: "perimeter", greatest: true, quiet: true,
	meaning: "The sum of the segments' lengths, each relative to its job's interval.",
	bound: func(_ string, figure func(string) (float64, bool)) (standing, bool) {
		bound, ok := figure(metric.ValueBound)
		_, ofVolume := figure(metric.DimensionBound)
		return standing{value: bound}, ok && !ofVolume
	},
}

func byVolume(name, words string) criterion {
	hyphenated := strings.ReplaceAll(words, " ", "-")
	return criterion{
		metric: name, name: "box-" + hyphenated, title: "box " + words, label: "log10 " + words, greatest: true, afterDimension: true, quiet: true,
		meaning: "Boxes rank by dimension, and then by " + words + ".",
		bound: func(search string, figure func(string) (float64, bool)) (standing, bool) {
			dimension, _ := figure(metric.DimensionBound)
			value, ok := figure(metric.ValueBound)
			return standing{dimension, value}, ok && search == "max-"+hyphenated
		},
	}
}

func (v *view) addBlocks() {
	columns := v.columnsOf("blocks", showing("blocks", metric.Blocks, sample.intervalCell),
		showing("components", metric.Components, sample.intervalCell), showing("shared jobs (%)", metric.Shared, sample.percentCell))
	if columns != nil {
		v.AddTable(v.cellTable("blocks", "Blocks and components", "Means over instances. A shared job lies in more than one block.", columns))
	}
}

// addBoxSearch gives a search for boxes its table, and the first one its figures too.
func (v *view) addBoxSearch(proved measure, first bool) {
	name, mean := proved.task.Name, sample.meanCell
	found := []column{
		showing("dimension", metric.Dimension, mean), showing("log10 volume", metric.Log10Volume, mean),
		showing("log10 relative volume", metric.Log10RelativeVolume, mean), showing("perimeter", metric.Perimeter, mean),
	}
	t := v.cellTable(name, "The optimality box of "+name, "Means over instances.", v.columnsOf(name, append(found, searchEffort...)...))
	if !first {
		v.AddTable(t)
		return
	}
	v.AddHeadline(t)
	note := "Algorithm: " + name + "."
	dimension := quantity{name: "dimension", title: "Box dimension", label: "dimension", note: note}
	v.linesByAxes(dimension, measure{task: proved.task, metric: metric.Dimension})
	v.heatMaps(dimension, measure{task: proved.task, metric: metric.Dimension})
	v.linesByAxes(quantity{name: "volume", title: "Box volume", label: "log10 volume", note: note}, measure{task: proved.task, metric: metric.Log10Volume})
	v.heatMaps(quantity{name: "proved", title: "Searches that proved their box", share: true, note: note}, proved)
}

// addBoxAndError sets each algorithm's box beside its errors, if there is a search for boxes.
func (v *view) addBoxAndError(comparisons []comparison) {
	searches := v.measures(metric.ValueBound, "", false)
	if len(searches) == 0 || len(comparisons) == 0 {
		return
	}
	first := comparisons[0]
	t := table.Table{
		Name: "box-and-error", Title: "Does a larger box buy a smaller error?", Keys: 1,
		Caption: v.setting() + " Means over " + words.Plural(first.instances(), "instance") + ". An empty box counts as dimension 0.",
		Columns: []string{"algorithm", "dimension", "perimeter"}, Notes: v.leftOut(first.instances()),
	}
	for _, c := range comparisons {
		t.Columns = append(t.Columns, "error, "+c.law+" (%)")
	}
	for _, r := range first.rivals {
		row := []table.Cell{table.Text(r.task.Name)}
		for _, name := range []string{metric.Dimension, metric.Perimeter} {
			row = append(row, v.shared(first, measure{task: r.task, metric: name}).meanCell())
		}
		for _, c := range comparisons {
			row = append(row, v.shared(first, measure{r.task, metric.Error, c.law}).meanCell())
		}
		t.Rows = append(t.Rows, row)
	}
	for column := 1; column < len(t.Columns); column++ {
		t.MarkBestIn(column, 0, column <= 2)
	}
	if k, base := first.find(searches[0].task.Name), first.baseline; k >= 0 && base >= 0 && k != base {
		v.AddFinding("Does a larger box buy a smaller error? The boxes of %s have a mean dimension of %s, and those of %s %s. Under the %s law, its mean error is %s %% against %s %%: %s.",
			first.rivals[k].task.Name, t.Rows[k][1].Shown(), v.sweep.Baseline, t.Rows[base][1].Shown(), first.law, t.Rows[k][3].Shown(), t.Rows[base][3].Shown(), first.verdict(k))
	}
	if k := first.find("max-perimeter"); k >= 0 && v.sweep.Published != "" {
		v.AddFinding("The mean error of max-perimeter is %s %% under the %s law.", t.Rows[k][3].Shown(), first.law)
	}
	v.AddTable(t)
}
