// Package corner finds the scenario in which an order of one machine loses most.
//
// The regret is convex in the durations, so some corner is worst: a scenario with each job
// low or high, at its lower or its upper bound. Of equal jobs the earlier ones are high, so
// only their number matters. There are three methods, none of which needs a table of pairs.
//
//   - Without weights, a flow is exact.
//   - With weights, a table is exact. Its cost doubles with each job that overlaps, and is known beforehand.
//   - At any size, a [Split] gives two bounds.
package corner

import (
	"slices"

	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/single/internal/line"
	"github.com/schedbench/schedbench/algorithms/single/internal/ratio"
)

// Bounds enclose a maximum regret, in grains.
type Bounds struct{ Lower, Upper ratio.Wide }

// Worst is what is known of the maximum regret of a part's order.
type Worst struct {
	line.Part
	Bounds
	// High is the corner that gives the lower bound, and nil until there are bounds.
	High []bool
}

// Known reports whether the bounds meet.
func (w *Worst) Known() bool { return w.High != nil && w.Lower == w.Upper }

// close reports whether more work on the bounds would be wasted. With very many jobs a step is dear, so less will do.
func (w *Worst) close() bool {
	share := max(1e-5, 1e-10*float64(len(w.Order)))
	return w.Upper.Minus(w.Lower).Float() <= share*w.Lower.Float()
}

// Solve makes the bounds meet, if the meter allows.
func (w *Worst) Solve(meter *budget.Meter) {
	exact := NewExact(w.Line, meter)
	if exact == nil {
		return
	}
	if regret, ok := exact.Regret(w.Order, meter); ok {
		w.Bounds = Bounds{regret, regret}
		w.High = exact.High
	}
}

// Enclose gives close bounds. It gives both however soon the meter stops it.
func (w *Worst) Enclose(meter *budget.Meter) {
	const rounds, steps = 25, 16
	s := NewSplit(w.Line)
	s.Follow(w.Order)
	s.Climb(steps, meter)
	w.High = make([]bool, len(w.Order))
	w.Bounds = s.Bounds(w.High, meter)

	// Keep the best of each bound.
	latest := make([]bool, len(w.Order))
	for round := 1; round < rounds && !w.close() && !meter.Stopped(); round++ {
		s.Climb(steps, meter)
		b := s.Bounds(latest, meter)
		if b.Upper.Less(w.Upper) {
			w.Upper = b.Upper
		}
		w.offer(latest, b.Lower)
	}

	// Where single jobs weigh much, rounding loses more than it need. Flip from the shares, and from its best corner.
	rounded := slices.Clone(w.High)
	for range 2 {
		if w.close() || meter.Stopped() {
			return
		}
		s.flip(latest, meter)
		w.offer(latest, s.regret(latest))
		s.moveTo(rounded)
	}
}

func (w *Worst) offer(high []bool, regret ratio.Wide) {
	if w.Lower.Less(regret) {
		w.Lower = regret
		copy(w.High, high)
	}
}
