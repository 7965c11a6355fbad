package comparison

import (
	"cmp"
	"math"
	"strconv"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/results"
)

// A Criterion is a figure by which algorithms are compared.
type Criterion struct {
	Metric, Law string
	// Name is for the files of tables, Title for a sentence, and Label for a column or an axis.
	Name, Title, Label string
	// Meaning is a sentence for captions.
	Meaning string
	// Greatest says that more is better.
	Greatest bool
	// Timed says that it is summed up by the median, and compared by ratio.
	Timed bool
	// AfterDimension says that the value only breaks ties of the box's dimension.
	AfterDimension bool
	// FollowsSize says that the instance sets it far more than the order does, so that
	// only paired figures show a difference.
	FollowsSize bool
	// Quiet says that its winner is not worth a finding.
	Quiet bool
	// Bound reads from a search's figures a standing that no order beats.
	Bound func(search string, figure func(metric string) (float64, bool)) (Standing, bool)
}

// A Standing is how an order does by a criterion: first by tier, then by value.
// The value is NaN where the tier alone counts.
type Standing struct{ Tier, Value float64 }

// Of returns the criterion's measure of a task.
func (c Criterion) Of(t view.Task) view.Measure { return t.Under(c.Metric, c.Law) }

// Order returns −1, 0 or +1 as a is better than b, as good, or worse.
func (c Criterion) Order(a, b Standing) int { return cmp.Compare(c.roughExcess(a, b), 0) }

// excess is how much worse a is than b. Differences that only rounding parts come
// out equal, so that a test sees their ties.
func (c Criterion) excess(a, b Standing) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(c.roughExcess(a, b), 'e', 9, 64), 64)
	return rounded
}

func (c Criterion) roughExcess(a, b Standing) float64 {
	const beyondAnyValue = 1e15
	d := a.Value - b.Value
	size := max(math.Abs(a.Value), math.Abs(b.Value))
	switch {
	case a.Tier != b.Tier:
		d = (a.Tier - b.Tier) * beyondAnyValue
	case math.IsNaN(d) || d == 0:
		return 0
	case c.Timed:
		// A command may report no time at all.
		d = math.Log(max(a.Value, 1e-9) / max(b.Value, 1e-9))
	case math.Abs(d) <= 1e-13*size || c.AfterDimension && math.Abs(d) <= 1e-9:
		return 0
	}
	if c.Greatest {
		return -d
	}
	return d
}

// StandingOf returns how a task did on an instance, if its record says.
func (c Criterion) StandingOf(s *view.Sweep, t view.Task, at view.Position) (Standing, bool) {
	f, ok := s.Figure(c.Of(t), at)
	if !c.AfterDimension {
		return Standing{Value: f.Value}, ok
	}
	if empty, _ := s.Figure(t.Of(metric.EmptyBox), at); empty.Value == 1 {
		return Standing{-1, math.NaN()}, true
	}
	dimension, _ := s.Figure(t.Of(metric.Dimension), at)
	return Standing{dimension.Value, f.Value}, ok
}

// Rivals returns the algorithms that have a standing on some instance.
func (c Criterion) Rivals(s *view.Sweep) (rivals []view.Task) {
	for _, t := range s.Algorithms() {
		for at := range s.Positions(s.All) {
			if _, ok := c.StandingOf(s, t, at); ok {
				rivals = append(rivals, t)
				break
			}
		}
	}
	return rivals
}

// Centre sums a sample up, in the unit of the label.
func (c Criterion) Centre(s view.Sample) results.Interval {
	if c.Timed {
		return view.Scaled(s.MedianInterval(), 1000)
	}
	return s.MeanInterval()
}

// InLabelUnit returns a value of the metric in the unit of the label.
func (c Criterion) InLabelUnit(value float64) float64 {
	if c.Timed {
		return 1000 * value
	}
	return value
}

// Worst returns the first instance of some cells on which a task does worst, if it has a standing on any.
func (c Criterion) Worst(s *view.Sweep, t view.Task, cells []int) (worst view.Position, found bool) {
	var lowest Standing
	for at := range s.Positions(cells) {
		if own, ok := c.StandingOf(s, t, at); ok && (!found || c.Order(own, lowest) > 0) {
			worst = at
			lowest = own
			found = true
		}
	}
	return worst, found
}
