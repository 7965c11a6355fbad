package comparison

import (
	"cmp"
	"math"
	"strconv"

	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/internal/standing"
	"github.com/schedbench/schedbench/results"
)

// A Criterion is a figure by which algorithms are compared.
type Criterion struct {
	standing.Goal
	// Name is for the files of tables, Title for a sentence, and Label for a column or an axis.
	Name, Title, Label string
	// Meaning is a sentence for captions.
	Meaning string
	// Caveats are notes for its gaps.
	Caveats []string
	// Timed says that it is summed up by the median, and compared by ratio.
	Timed bool
	// FollowsSize says that the instance sets it far more than the order does, so that
	// only paired figures show a difference.
	FollowsSize bool
	// Quiet says that its winner is not worth a finding.
	Quiet bool
	// Own says that it is a user's figure, and Neutral that it is no measure of quality.
	Own, Neutral bool
	// IsObjective says that the experiment names it as such.
	IsObjective bool
}

// A score is how an algorithm does on an instance: a [standing.Value], averaged over its runs.
type score struct{ tier, sure, hope float64 }

func scoreOf(v standing.Value) score { return score{float64(v.Tier), v.Sure, v.Hope} }

func exactly(x float64) score { return score{sure: x, hope: x} }

func (s score) value() standing.Value { return standing.Value{Sure: s.sure, Hope: s.hope} }

func meanScore(scores []score) score {
	if len(scores) == 1 {
		return scores[0]
	}
	part := make([]float64, len(scores))
	mean := func(of func(score) float64) float64 {
		for k, s := range scores {
			part[k] = of(s)
		}
		return view.Mean(part)
	}
	return score{
		tier: mean(func(s score) float64 { return s.tier }),
		sure: mean(func(s score) float64 { return s.sure }),
		hope: mean(func(s score) float64 { return s.hope }),
	}
}

// Of returns the criterion's measure of a task.
func (c Criterion) Of(t view.Task) view.Measure { return t.Under(c.Metric, c.Law) }

// compare returns −1, 0 or +1 as a is better than b, as good, or worse. Bounds that overlap decide nothing.
func (c Criterion) compare(a, b score) (order int, decided bool) {
	if a.tier != b.tier {
		return cmp.Compare(b.tier, a.tier), true
	}
	return c.Compare(a.value(), b.value())
}

// order is compare, with what is undecided as a tie.
func (c Criterion) order(a, b score) int {
	order, _ := c.compare(a, b)
	return order
}

// difference returns a less b, or for times the logarithm of their ratio. Differences that
// only rounding parts come out equal, so that a test sees their ties.
func (c Criterion) difference(a, b score) float64 {
	d := a.sure - b.sure
	switch {
	case c.order(exactly(a.sure), exactly(b.sure)) == 0:
		return 0
	case c.Timed:
		// A command may report no time at all.
		d = math.Log(max(a.sure, 1e-9) / max(b.sure, 1e-9))
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(d, 'e', 9, 64), 64)
	return rounded
}

// runValue returns how one run did, if its record says.
func (c Criterion) runValue(s *view.Sweep, t view.Task, at view.Position, run int) (standing.Value, bool) {
	return c.Value(s.Runs(at.Cell, t)[run], at.Instance)
}

// score returns how a task did on an instance, if all its runs say.
func (c Criterion) score(s *view.Sweep, t view.Task, at view.Position) (score, bool) {
	scores := make([]score, 0, 16) // which stays off the heap
	for run := range t.RunCount() {
		v, ok := c.runValue(s, t, at, run)
		if !ok {
			return score{}, false
		}
		scores = append(scores, scoreOf(v))
	}
	return meanScore(scores), true
}

// Rivals returns the algorithms that have a score on some instance.
func (c Criterion) Rivals(s *view.Sweep) (rivals []view.Task) {
	for _, t := range s.Algorithms() {
		for at := range s.Positions(s.All) {
			if _, ok := c.score(s, t, at); ok {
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
