package comparison

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/internal/standing"
	"github.com/schedbench/schedbench/internal/table"
)

// Optima sets the rivals of a comparison against the bounds that can be trusted.
type Optima struct {
	*Comparison
	Known *standing.Table
}

// Optima returns nil if no instance compared has a bound. A search that was not
// chosen for this report still knows the optimum.
func (c *Comparison) Optima() *Optima {
	known := c.sweep.Standing(c.Goal)
	if !slices.ContainsFunc(c.Positions, func(at view.Position) bool { return known.At(at).HasBound }) {
		return nil
	}
	return &Optima{c, known}
}

// against derives a figure of each of a rival's runs from its value and the instance's bound.
// The figure is told whether it would be the same with the true value and the true optimum.
func (o *Optima) against(k int, figure func(own, bound standing.Value, isSure bool) (view.Figure, bool)) view.Sample {
	t := o.Rivals[k]
	return o.Beside(view.Measure{Task: t, Derive: func(at view.Position, run int) (view.Figure, bool) {
		in := o.Known.At(at)
		own, _ := o.runValue(o.sweep, t, at, run)
		f, ok := figure(own, in.Bound, in.Proved && own.Exact())
		f.Marks |= o.lateness(o.sweep, t, at, run)
		return f, ok && in.HasBound
	}})
}

// lateness returns the mark of a value that took longer than the time limit.
func (c Criterion) lateness(s *view.Sweep, t view.Task, at view.Position, run int) table.Marks {
	if !s.IsLate(t, at, run) {
		return 0
	}
	f, _ := s.RunFigure(c.Of(t), at, run)
	return f.Marks & table.Overran
}

// Distances returns a rival's distances from the optima. That from a bound may be too great.
func (o *Optima) Distances(k int) view.Sample {
	return o.against(k, func(own, bound standing.Value, isSure bool) (distance view.Figure, ok bool) {
		if !o.Reaches(own, bound) {
			distance.Value = math.Abs(o.difference(scoreOf(own), scoreOf(bound)))
			if !isSure {
				distance.Marks = table.AtMost
			}
		}
		return distance, own.Tier == bound.Tier
	})
}

// Optimal returns whether a rival's orders are known to be best.
func (o *Optima) Optimal(k int) view.Sample {
	return o.against(k, func(own, bound standing.Value, isSure bool) (is view.Figure, ok bool) {
		if o.Reaches(own, bound) {
			is.Value = 1
		} else if !isSure {
			is.Marks = table.AtLeast
		}
		return is, true
	})
}
