package single

import (
	"math"

	"github.com/schedbench/schedbench/algorithms/internal/budget"
)

// prove searches until the component's score meets its bound, or a limit stops it.
// It settles the dimension first, and then the value. It returns the nodes opened.
func (c *component) prove(meter *budget.Meter) (nodes int64) {
	if c.score.Dimension < c.bound.Dimension {
		nodes += c.relax(true, meter).closeGap()
	}
	if c.proved() || c.score.Dimension < c.bound.Dimension {
		return nodes
	}
	if c.measure != Perimeter {
		nodes += c.polish(longWindow, meter)
	}
	return nodes + c.relax(false, meter).closeGap()
}

// closeGap works from both sides, in rounds: tune the prices, drop what cannot
// beat the best skeleton, look for a better one, and then build into the graph
// the rules that the longest paths break most. Each round enforces more classes,
// and with all of them enforced the longest path is the best skeleton.
func (r *relaxation) closeGap() (nodes int64) {
	gap := math.Inf(1)
	for tuning := firstTuning; r.graph != nil; tuning = laterTuning {
		nodes += int64(len(r.graph.nodes))
		bound := r.tunePrices(tuning)
		if r.record(bound) || r.meter.Stopped() || !r.backward() || !r.prune() {
			break
		}
		dimension := r.score.Dimension
		if r.beam(); r.score.Dimension > dimension {
			nodes += r.polish(shortWindow, r.meter)
		}
		if r.record(bound) {
			break
		}
		// While the gap keeps halving, more tuning is cheaper than a larger graph.
		earlier := gap
		if gap = bound - r.aim(); !r.forDimension && gap < earlier/2 {
			continue
		}
		if !r.backward() || !r.enforce(r.mostBlamed()) {
			break
		}
	}
	return nodes
}

// enforce refines the graph by the chosen classes, unless a limit stops it.
func (r *relaxation) enforce(chosen []bool) bool {
	f := r.newRefiner(func(i int) bool { return chosen[i] }, math.Inf(1))
	// The other half of the memory is for garbage, and for the beam.
	if f == nil || !f.refine(r.meter.Memory()/2-r.graph.bytes()) {
		return false
	}
	for _, i := range f.crossings.starts {
		r.price[i], r.duty[i], r.enforced[i] = 0, 0, true
	}
	return true
}

// record notes a bound on the goal, and reports whether the best skeleton meets it.
// The graph has lost only paths that are no better than that skeleton.
func (r *relaxation) record(bound float64) (met bool) {
	met = bound <= r.target()
	switch {
	case r.forDimension && met:
		r.limitDimension(r.score.Dimension)
	case r.forDimension && !math.IsInf(bound, 1):
		r.limitDimension(int(bound + slack))
	case met:
		r.bound = r.score
	case !r.forDimension:
		r.bound.Value = min(r.bound.Value, bound)
	}
	return met
}
