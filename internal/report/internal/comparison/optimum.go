package comparison

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/internal/table"
)

// A bound is a standing that no order of an instance beats. It is reached if some order has it.
type bound struct {
	Standing
	reached bool
}

// Optima sets the rivals of a comparison against what exact searches have shown.
type Optima struct {
	*Comparison
	bounds map[view.Position]bound
}

// Optima finds the tightest bound on each instance that has one. It returns nil if none has.
func (c *Comparison) Optima() *Optima {
	if c.Bound == nil {
		return nil
	}
	bounds := map[view.Position]bound{}
	// A search that was not chosen for this report still knows the optimum.
	for _, t := range c.sweep.EveryTask() {
		for i, at := range c.Positions {
			found, ok := c.Bound(t.Name, func(name string) (float64, bool) {
				f, ok := c.sweep.Figure(t.Of(name), at)
				return f.Value, ok
			})
			known, has := bounds[at]
			if !ok || has && (known.reached || c.Order(found, known.Standing) <= 0) {
				continue
			}
			own, _ := c.StandingOf(c.sweep, t, at)
			byRival := slices.ContainsFunc(c.standings, func(s []Standing) bool { return c.reaches(s[i], found) })
			bounds[at] = bound{found, byRival || c.reaches(own, found)}
		}
	}
	if len(bounds) == 0 {
		return nil
	}
	return &Optima{c, bounds}
}

// reaches allows for the rounding within which a search calls a box proved.
func (c Criterion) reaches(s, bound Standing) bool {
	return c.Order(s, bound) <= 0 || s.Tier == bound.Tier && math.Abs(s.Value-bound.Value) <= 1e-9
}

func (o *Optima) gather(k int, figure func(Standing, bound) (view.Figure, bool)) view.Sample {
	return o.sweep.Gather(slices.Values(o.Positions), func(at view.Position) (view.Figure, bool) {
		b, ok := o.bounds[at]
		if !ok {
			return view.Figure{}, false
		}
		own, _ := o.StandingOf(o.sweep, o.Rivals[k], at)
		return figure(own, b)
	})
}

// Distances returns a rival's distances from the optima. That from a bound may be too great.
func (o *Optima) Distances(k int) view.Sample {
	return o.gather(k, func(own Standing, b bound) (distance view.Figure, ok bool) {
		if !o.reaches(own, b.Standing) {
			distance.Value = o.excess(own, b.Standing)
		}
		if !b.reached {
			distance.Marks = table.AtMost
		}
		return distance, own.Tier == b.Tier
	})
}

// Optimal returns whether a rival's orders are known to be best.
func (o *Optima) Optimal(k int) view.Sample {
	return o.gather(k, func(own Standing, b bound) (is view.Figure, ok bool) {
		if o.reaches(own, b.Standing) {
			is.Value = 1
		} else if !b.reached {
			is.Marks = table.AtLeast
		}
		return is, true
	})
}
