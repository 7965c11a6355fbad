package report

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/results"
)

// A criterion is a figure by which algorithms are compared.
type criterion struct {
	metric, law string
	// name is for files, title for a heading, and label for a column or an axis.
	name, title, label string
	// meaning is a sentence for captions.
	meaning string
	// greatest says that more is better.
	greatest bool
	// timed says that it is summed up by the median, and compared by ratio.
	timed bool
	// afterDimension says that the value only breaks ties of the box's dimension.
	afterDimension bool
	// followsSize says that the instance sets it far more than the order does, so that only paired figures show a difference.
	followsSize bool
	// quiet says that its winner is not worth a finding.
	quiet bool
	// bound reads from a search's figures a standing that no order beats.
	bound func(search string, figure func(metric string) (float64, bool)) (standing, bool)
}

// A standing is how an order does by a criterion: first by tier, then by value.
// The value is NaN where the tier alone counts.
type standing struct{ tier, value float64 }

// order returns −1, 0 or +1 as a is better than b, as good, or worse.
func (c criterion) order(a, b standing) int { return cmp.Compare(c.roughExcess(a, b), 0) }

// excess is how much worse a is than b. Differences that only rounding parts come
// out equal, so that a test sees their ties.
func (c criterion) excess(a, b standing) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(c.roughExcess(a, b), 'e', 9, 64), 64)
	return rounded
}

func (c criterion) roughExcess(a, b standing) float64 {
	const beyondAnyValue = 1e15
	d := a.value - b.value
	switch size := max(math.Abs(a.value), math.Abs(b.value)); {
	case a.tier != b.tier:
		d = (a.tier - b.tier) * beyondAnyValue
	case math.IsNaN(d) || d == 0:
		return 0
	case c.timed:
		// A command may report no time at all.
		d = math.Log(max(a.value, 1e-9) / max(b.value, 1e-9))
	case math.Abs(d) <= 1e-13*size || c.afterDimension && math.Abs(d) <= 1e-9:
		return 0
	}
	if c.greatest {
		return -d
	}
	return d
}

// standingIn reads an instance's standing, if its record has one.
func (c criterion) standingIn(s *results.Series, instance int) (standing, bool) {
	m, ok := s.Metric(instance, c.metric, c.law)
	if !c.afterDimension {
		return standing{value: m.Value}, ok
	}
	if empty, _ := s.Metric(instance, metric.EmptyBox, ""); empty.Value == 1 {
		return standing{-1, math.NaN()}, true
	}
	dimension, _ := s.Metric(instance, metric.Dimension, "")
	return standing{dimension.Value, m.Value}, ok
}

func (c criterion) centre(s sample) results.Interval {
	if c.timed {
		return scaled(s.medianInterval(), 1000)
	}
	return s.meanInterval()
}

func (c criterion) centreLabel() string {
	if c.timed {
		return "median " + c.label
	}
	return "mean " + c.label
}

func (c criterion) differenceLabel() string {
	if c.timed {
		return "ratio"
	}
	return "difference"
}

func (c criterion) bestWord() string {
	if c.greatest {
		return "greatest"
	}
	return "least"
}

func errorUnder(law string, scenarios int) criterion {
	return criterion{
		metric: metric.Error, law: law, name: law, title: "mean error under the " + law + " law", label: "error (%)",
		meaning: "An instance's error is the mean, over " + words.Plural(scenarios, "scenario") + ", of the cost above that scenario's optimum.",
	}
}

var (
	byRuntime       = criterion{metric: metric.Seconds, name: "runtime", title: "runtime", label: "time (ms)", meaning: "Wall-clock time of the algorithm alone.", timed: true, quiet: true}
	byWorstMakespan = criterion{
		metric: metric.WorstMakespan, name: "worst-makespan", title: "worst makespan", label: "worst makespan", quiet: true, followsSize: true,
		meaning: "The makespan with every duration at its upper bound.",
	}
	byRegret = criterion{
		metric: metric.MaxRegret, name: "max-regret", title: "maximum regret", label: "maximum regret",
		meaning: "The most that an order can lose over all scenarios, in units of time.",
		bound: func(_ string, figure func(string) (float64, bool)) (standing, bool) {
			bound, ok := figure(metric.RegretBound)
			return standing{value: bound}, ok
		},
	}
)

// criteria returns all by which the sweep's algorithms could be compared.
func (v *view) criteria() (all []criterion) {
	for _, law := range v.sweep.Laws {
		all = append(all, errorUnder(law, v.sweep.Scenarios))
	}
	var own []string
	for _, t := range v.tasks {
		for _, c := range v.all {
			own = append(own, slices.DeleteFunc(v.series(c, t).MetricNames(), metric.IsBuiltIn)...)
		}
	}
	all = append(all, v.chapter.criteria...)
	for _, name := range slices.Compact(slices.Sorted(slices.Values(own))) {
		c := criterion{metric: name, name: name, title: name, label: name, meaning: "A metric of your own; less is taken as better."}
		if c.greatest = slices.Contains(v.sweep.Maximize, name); c.greatest {
			c.meaning = "A metric of your own; more is better."
		}
		all = append(all, c)
	}
	return append(all, byRuntime)
}
