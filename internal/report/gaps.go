package report

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/results"
)

// A bound is a standing that no order of an instance beats. It is reached if some order has it.
type bound struct {
	standing
	reached bool
}

// boundsOf returns the exact searches' tightest bound on each instance that has one, or nil if none has.
func (v *view) boundsOf(c comparison) (bounds map[position]bound) {
	if c.bound == nil {
		return nil
	}
	for i, at := range c.positions {
		// A search that was not chosen for this report still knows the optimum.
		for k, t := range v.sweep.Cells[at.cell].Tasks {
			series := v.series(at.cell, task{t, k})
			found, ok := c.bound(t.Name, func(name string) (float64, bool) {
				m, ok := series.Metric(at.instance, name, "")
				return m.Value, ok
			})
			if known, has := bounds[at]; !ok || has && (known.reached || c.order(found, known.standing) <= 0) {
				continue
			}
			own, _ := c.standingIn(series, at.instance)
			reached := c.reaches(own, found) || slices.ContainsFunc(c.standings, func(s []standing) bool { return c.reaches(s[i], found) })
			if bounds == nil {
				bounds = map[position]bound{}
			}
			bounds[at] = bound{found, reached}
		}
	}
	return bounds
}

// reaches allows for the rounding within which a search calls a box proved.
func (c criterion) reaches(s, bound standing) bool {
	return c.order(s, bound) <= 0 || s.tier == bound.tier && math.Abs(s.value-bound.value) <= 1e-9
}

func (v *view) againstBounds(c comparison, k int, bounds map[position]bound, figure func(standing, bound) (results.Metric, bool)) sample {
	return v.gather(slices.Values(c.positions), func(at position) (results.Metric, bool) {
		b, ok := bounds[at]
		if !ok {
			return results.Metric{}, false
		}
		own, _ := c.standingIn(v.series(at.cell, c.rivals[k].task), at.instance)
		return figure(own, b)
	})
}

// gaps returns a rival's distances from the optima. That from a bound may be too great.
func (v *view) gaps(c comparison, k int, bounds map[position]bound) sample {
	return v.againstBounds(c, k, bounds, func(own standing, b bound) (gap results.Metric, ok bool) {
		if !c.reaches(own, b.standing) {
			gap.Value = c.excess(own, b.standing)
		}
		if !b.reached {
			gap.Kind = results.AtMost
		}
		return gap, own.tier == b.tier
	})
}

// optimal returns whether a rival's orders are known to be best.
func (v *view) optimal(c comparison, k int, bounds map[position]bound) sample {
	return v.againstBounds(c, k, bounds, func(own standing, b bound) (is results.Metric, ok bool) {
		if c.reaches(own, b.standing) {
			is.Value = 1
		} else if !b.reached {
			is.Kind = results.AtLeast
		}
		return is, true
	})
}
