package flowshop

import (
	"context"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
	"github.com/schedbench/schedbench/internal/base/index"
)

// Dominant returns an order of S*, chosen as paper B proposes.
//
// The digraph orders what it can. If only the first two jobs conflict and a
// lemma certifies one of their orders, that is the result. Otherwise, starting
// from mid-point order, two neighbours that conflict change places whenever that
// stays within S* and lowers the worse of their two losses in the exact test.
// So a conflict that involves only two jobs, at any position, is settled best; a
// larger one is settled to a local optimum, or as far as the limits allow.
func Dominant(ctx context.Context, in Instance, limits algorithms.Limits) algorithms.Order {
	d := NewDigraph(in)
	if d.conflicts == 0 {
		return d.sorted
	}
	if candidates, ok := d.firstPair(); ok {
		for _, c := range candidates {
			if len(c.Lemmas.Certifying()) > 0 {
				return c.Order
			}
		}
	}
	line := newKeyLine(d)
	units := line.nearMidpoints(d)
	tree, meter := newLossTree(in.Jobs), budget.New(ctx, limits)
	for line.swapNeighbours(units, tree, meter) {
		tree.reset(nil)
	}
	return line.order(units)
}

// nearMidpoints returns the units in Johnson's order for the mid-points, with
// ties broken so that the order is in S*.
func (l keyLine) nearMidpoints(d *Digraph) []int {
	keys, cells := make([]algorithms.Time, len(l.units)), make([]int64, len(l.units))
	for unit, jobs := range l.units {
		job, at := d.jobs[jobs[0]], d.spans[jobs[0]]
		a, b := job.A.Lower+job.A.Upper, job.B.Lower+job.B.Upper
		from := 0
		switch {
		case !job.twoSided():
			keys[unit] = at.start + at.end
		case a <= b:
			keys[unit] = a
		default:
			keys[unit], from = 2*d.far-b, len(l.pieces)
		}
		cells[unit] = int64(l.earliest(unit, from))
	}
	byCell := radix.Order(cells)
	return index.Pick(byCell, radix.Order(index.Pick(keys, byCell)))
}

// swapNeighbours makes one pass over the units, and reports whether another may help.
func (l keyLine) swapNeighbours(units []int, tree *lossTree, meter *budget.Meter) bool {
	deadline := slices.Repeat([]int{pastLine - 1}, len(units)+1)
	for p := len(units) - 1; p >= 0; p-- {
		deadline[p] = l.latest(units[p], deadline[p+1])
	}
	worseLoss := func(first, second int) algorithms.Time {
		a, _ := tree.passAll(l.units[first])
		b, _ := tree.passAll(l.units[second])
		tree.assignAll(l.units[first], after)
		tree.assignAll(l.units[second], after)
		return max(a, b)
	}
	swapped, cell := false, 0
	for p := 0; p+1 < len(units); p++ {
		u, v := units[p], units[p+1]
		if !meter.Spend(3 * tree.passWork() * (len(l.units[u]) + len(l.units[v]))) {
			return false
		}
		if l.earliest(u, l.earliest(v, cell)) <= deadline[p+2] && worseLoss(v, u) < worseLoss(u, v) {
			units[p], units[p+1], swapped = v, u, true
		}
		tree.assignAll(l.units[units[p]], before)
		cell = l.earliest(units[p], cell)
	}
	return swapped
}
