package standing

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/results"
)

// Course is the orders that a run held, by rising time. The last is its answer.
type Course []results.TracePoint

// Course returns the trace of an instance's record and then its answer, or nil if it has
// no value. The goal must be the sweep's objective, since traces are of that.
func (g Goal) Course(s *results.Series, instance int) Course {
	v, ok := g.Value(s, instance)
	if !ok {
		return nil
	}
	trace := s.Trace(instance)
	if s.AtLimit(instance) {
		return trace // which ends in the late answer
	}
	seconds, _ := s.Metric(instance, metric.Seconds, "")
	answer := results.TracePoint{Seconds: seconds.Value, Value: v.Sure}
	switch {
	case v.Exact():
	case g.Maximize:
		answer.Kind = results.AtLeast
	default:
		answer.Kind = results.AtMost
	}
	return append(slices.Clip(trace), answer)
}

// TimeToTarget returns when a run first held an order within some gap of the best
// known value, or +Inf if it never did.
func (t *Table) TimeToTarget(at Position, c Course, gapPercent float64) float64 {
	const rounding = 1 + 1e-12 // so that 1.01 is within 1 % of 1
	for _, p := range c {
		if gap, ok := t.Gap(at, Exactly(p.Value)); ok && gap <= gapPercent*rounding {
			return p.Seconds
		}
	}
	return math.Inf(1)
}
