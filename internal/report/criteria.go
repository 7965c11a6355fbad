package report

import (
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/report/internal/comparison"
	"github.com/schedbench/schedbench/internal/report/internal/layout"
	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/internal/table"
)

// criteriaOf returns all by which a sweep's algorithms could be compared.
func criteriaOf(s *view.Sweep) (all []comparison.Criterion) {
	for _, law := range s.Laws {
		all = append(all, byError(law, s.Scenarios))
	}
	all = append(all, entryOf(s.Problem).criteria...)
	for _, name := range s.OwnMetrics() {
		all = append(all, byOwnMetric(name, slices.Contains(s.Maximize, name)))
	}
	return append(all, byRuntime)
}

func byError(law string, scenarios int) comparison.Criterion {
	return comparison.Criterion{
		Metric: metric.Error, Law: law,
		Name: law, Title: "mean error under the " + law + " law", Label: "error (%)",
		Meaning: "An instance's error is the mean, over " + words.Plural(scenarios, "scenario") +
			", of the cost above that scenario's optimum.",
	}
}

func byOwnMetric(name string, greatest bool) comparison.Criterion {
	c := comparison.Criterion{Metric: name, Name: name, Title: name, Label: name, Greatest: greatest}
	c.Meaning = "A metric of your own; less is taken as better."
	if greatest {
		c.Meaning = "A metric of your own; more is better."
	}
	return c
}

var byRuntime = comparison.Criterion{
	Metric: metric.Seconds, Timed: true, Quiet: true,
	Name: "runtime", Title: "runtime", Label: "time (ms)",
	Meaning: "Wall-clock time of the algorithm alone.",
}

var byWorstMakespan = comparison.Criterion{
	Metric: metric.WorstMakespan, Quiet: true, FollowsSize: true,
	Name: "worst-makespan", Title: "worst makespan", Label: "worst makespan",
	Meaning: "The makespan with every duration at its upper bound.",
}

var byRegret = comparison.Criterion{
	Metric: metric.MaxRegret,
	Name:   "max-regret", Title: "maximum regret", Label: "maximum regret",
	Meaning: "The most that an order can lose over all scenarios, in units of time.",
	Bound: func(_ string, figure func(string) (float64, bool)) (comparison.Standing, bool) {
		bound, ok := figure(metric.RegretBound)
		return comparison.Standing{Value: bound}, ok
	},
}

// heading returns a criterion's title with a capital, but leaves the name of a user's metric as it is.
func heading(c comparison.Criterion) string {
	if !metric.IsBuiltIn(c.Metric) {
		return c.Title
	}
	return strings.ToUpper(c.Title[:1]) + c.Title[1:]
}

func centreLabel(c comparison.Criterion) string {
	if c.Timed {
		return "median " + c.Label
	}
	return "mean " + c.Label
}

func differenceLabel(c comparison.Criterion) string {
	if c.Timed {
		return "ratio"
	}
	return "difference"
}

// centreCell shows a sample's mean or median, without its interval.
func centreCell(c comparison.Criterion, s view.Sample) table.Cell {
	return layout.Annotate(table.Number(c.Centre(s).Centre), s)
}

// figureName starts the names of the files of a criterion's figures.
func figureName(c comparison.Criterion) string {
	if c.Metric == metric.Error {
		return "error " + c.Law
	}
	return c.Name
}

func isLogarithmic(c comparison.Criterion) bool {
	return c.Timed || c.Metric == metric.Error || c.Metric == metric.MaxRegret
}
