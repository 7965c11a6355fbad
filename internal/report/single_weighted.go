package report

import (
	"fmt"
	"strings"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/table"
)

var (
	byStability = criterion{
		metric: metric.StabilityDimension, name: "stability-dimension", title: "stability box dimension", label: "dimension", greatest: true, quiet: true,
		meaning: "The number of jobs with a segment in the stability box.",
	}
	byStabilityPerimeter = criterion{
		metric: metric.StabilityPerimeter, name: "stability-perimeter", title: "stability box perimeter", label: "perimeter", greatest: true, quiet: true,
		meaning: "The sum of the stability segments' lengths, each relative to its job's interval.",
	}
)

// addStability has the columns of Sotskov, Egorova, Lai and Werner (2011), with mid-point order beside them.
func (v *view) addStability() {
	own := v.columnsOf("max-stability",
		showing("dimension", metric.StabilityDimension, sample.meanCell), showing("log10 relative volume", metric.StabilityLog10RelativeVolume, sample.meanCell))
	if own == nil {
		return
	}
	columns := append(v.columnsOf("dominance", showing("arcs (%)", metric.Ordered, sample.percentCell)), own...)
	caption := "Means over instances; arcs are the share of pairs that dominance orders."
	for _, law := range v.sweep.Laws[:min(len(v.sweep.Laws), 1)] {
		caption += " Errors are under the " + law + " law, and exactly solved is the share of scenarios without any."
		var greatest []string
		for _, name := range [...]string{"max-stability", "midpoint"} {
			prefix := strings.TrimPrefix(name+": ", "max-stability: ")
			errors := v.columnsOf(name,
				column{prefix + "solved exactly (%)", measure{metric: metric.Optimal, law: law}, sample.percentCell},
				column{prefix + "mean error (%)", measure{metric: metric.Error, law: law}, sample.meanCell},
				column{prefix + "greatest error (%)", measure{metric: metric.WorstError, law: law}, sample.worstCell})
			if columns = append(columns, errors...); errors != nil && len(v.sample(errors[1].measure, v.all).values) > 0 {
				greatest = append(greatest, v.greatestErrors(errors[1].measure, errors[2].measure))
			}
		}
		if v.sweep.Published != "" && greatest != nil {
			v.AddFinding("Over all cells, %s.", strings.Join(greatest, "; "))
		}
	}
	t := v.cellTable("stability", "The largest stability box", caption,
		append(columns, v.columnsOf("max-stability", showing("median time (ms)", metric.Seconds, sample.millisecondCell))...))
	if v.sweep.Published != "" {
		t.Notes = append(t.Notes, v.sweep.Published)
	}
	v.AddHeadline(t)
}

func (v *view) greatestErrors(mean, worst measure) string {
	greatest := 0.0
	for _, c := range v.all {
		if s := v.sample(mean, []int{c}); len(s.values) > 0 {
			greatest = max(greatest, s.mean())
		}
	}
	return fmt.Sprintf("%s has a mean error of at most %s %% and a greatest of %s %%", mean.task.Name, table.Rounded(greatest), table.Rounded(v.sample(worst, v.all).greatestValue))
}

// addRegretBounds shows the regrets that are known only within bounds, which no comparison takes.
func (v *view) addRegretBounds() {
	var columns []column
	var marks table.Marks
	for _, lower := range v.measures(metric.MaxRegretLower, "", false) {
		name := lower.task.Name
		marks |= v.sample(lower, v.all).marks
		columns = append(columns, v.columnsOf(name, showing(name+": at least", metric.MaxRegretLower, sample.meanCell), showing(name+": at most", metric.MaxRegretUpper, sample.meanCell))...)
	}
	if marks != 0 {
		v.AddTable(v.cellTable("max-regret-bounds", "Bounds on the maximum regret", "Means over instances. With weights, the regret is exact only where few jobs overlap.", columns))
		v.AddFinding("Some maximum regrets are known only within bounds. They have a table of their own, and are left out of the comparison.")
	}
}
