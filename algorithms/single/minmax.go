package single

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
	"github.com/schedbench/schedbench/algorithms/single/internal/corner"
	"github.com/schedbench/schedbench/algorithms/single/internal/minmax"
	"github.com/schedbench/schedbench/algorithms/single/internal/ratio"
	"github.com/schedbench/schedbench/internal/base/index"
)

// RegretSolution is the result of [MinMaxRegret].
type RegretSolution struct {
	Order algorithms.Order
	// LowerBound is a maximum regret below which no order gets. It is the order's own if
	// that is proved best, except that a proof by the pair rule alone computes no regret above 200 jobs.
	LowerBound algorithms.Total
	// Proved says that no order's maximum regret is smaller, up to 10⁻¹¹ of it.
	Proved bool
	Nodes  int64
}

// MinMaxRegret searches for the order of least maximum regret. The problem is NP-hard,
// and the search is anytime: stopped by ctx or the limits, it returns its best order
// with a lower bound. It starts as [RegretSearch] does, so it is never worse.
//
// Without weights, some best order has u before v whenever neither bound of u is
// greater (the pair rule). So unless an interval lies strictly within another, mid-point
// order is best, and that takes one sort. With weights the rule does not hold.
func MinMaxRegret(ctx context.Context, in Instance, limits algorithms.Limits) RegretSolution {
	const mostToScore = 200
	meter, solution := budget.New(ctx, limits), RegretSolution{Order: MidpointOrder(in), Proved: true}
	if in.Weights == nil && !nests(in, solution.Order) {
		if len(in.Jobs) <= mostToScore {
			worst, _ := MaxRegret(ctx, in, solution.Order) // after a failure the bound is 0
			solution.LowerBound = worst.Regret
		}
		return solution
	}
	swapWhileBetter(in, solution.Order, meter)
	for _, jobs := range smallFirst(componentsIn(in, solution.Order)) {
		part := in.Pick(jobs)
		found := part.leastRegret(meter)
		copy(jobs, index.Pick(jobs, found.Order))
		solution.Proved, solution.Nodes = solution.Proved && found.Proved, solution.Nodes+found.Nodes
		solution.LowerBound = solution.LowerBound.Plus(part.exactly(found))
	}
	return solution
}

// exactly returns a search's bound without its rounding.
func (in Instance) exactly(found minmax.Result) algorithms.Total {
	switch {
	case !found.Proved && in.Weights == nil:
		return totalOf(max(found.Bound, 0), math.Round) // every regret is a whole number of millionths
	case !found.Proved:
		return totalOf(max(found.Bound, 0), math.Floor)
	}
	s := in.corner(found.High)
	return in.Cost(s, found.Order).Sub(new(Scorer).LeastCost(in, s))
}

// nests takes mid-point order, along which both bounds rise unless some interval lies within another.
func nests(in Instance, order algorithms.Order) bool {
	var last algorithms.Interval
	for _, j := range order {
		if in.Jobs[j].Lower < last.Lower || in.Jobs[j].Upper < last.Upper {
			return true
		}
		last = in.Jobs[j]
	}
	return false
}

// componentsIn brings the components into sequence, which never raises a regret, and
// returns each one's stretch of the order. Their regrets add up.
func componentsIn(in Instance, order algorithms.Order) (stretches [][]int) {
	blocks := NewBlocks(in)
	componentOf, keys := make([]int64, len(blocks.Cores)), make([]int64, len(order))
	for k, c := range blocks.Components {
		for b := c.First; b <= c.Last; b++ {
			componentOf[b] = int64(k)
		}
	}
	sizes := make([]int, len(blocks.Components))
	for p, j := range order {
		keys[p] = componentOf[blocks.Jobs[j].First]
		sizes[keys[p]]++
	}
	copy(order, index.Pick(order, radix.Order(keys)))
	for _, size := range sizes {
		if size > 1 {
			stretches = append(stretches, order[:size])
		}
		order = order[size:]
	}
	return stretches
}

// smallFirst keeps a hard component from starving the others.
func smallFirst(stretches [][]int) [][]int {
	slices.SortStableFunc(stretches, func(a, b []int) int { return len(a) - len(b) })
	return stretches
}

// leastRegret improves on the sequence in which a component's jobs stand.
func (in Instance) leastRegret(meter *budget.Meter) minmax.Result {
	n := len(in.Jobs)
	p, given := minmax.Problem{Uniform: in.Weights == nil}, make([]int, n)
	for j, job := range in.Jobs {
		given[j], p.Jobs = j, append(p.Jobs, minmax.Job{Lower: job.Lower.Float(), Upper: job.Upper.Float(), Weight: in.Weight(j).Float()})
	}
	switch {
	case meter.Stopped():
	case in.Weights != nil:
		p.Precedes, p.Rival = in.equalInSequence, in.rivalByCorners(meter)
	case 16*int64(n)*int64(n) <= meter.Memory():
		p.Precedes, p.Rival, p.Grain = in.pairRule, minmax.RivalByAssignment(p.Jobs, meter), in.grain().Float()
	}
	found := minmax.Result{Order: given}
	if p.Rival != nil {
		found = minmax.Search(p, given, meter)
	}
	if !found.Proved {
		found.Bound = max(found.Bound, in.expectedRegret())
	}
	return found
}

func (in Instance) pairRule(u, v int) bool {
	a, b := in.Jobs[u], in.Jobs[v]
	return a.Lower <= b.Lower && a.Upper <= b.Upper && (a != b || u < v)
}

// equalInSequence is all that is known beforehand with weights. Even a job that is surely
// the more urgent may do best behind another, to balance what a third can lose.
func (in Instance) equalInSequence(u, v int) bool {
	return u < v && in.Jobs[u] == in.Jobs[v] && in.Weights[u] == in.Weights[v]
}

// grain returns the greatest common divisor of the bounds.
func (in Instance) grain() (grain algorithms.Time) {
	for _, job := range in.Jobs {
		for _, bound := range [...]algorithms.Time{job.Lower, job.Upper} {
			for bound != 0 {
				grain, bound = bound, grain%bound
			}
		}
	}
	return grain
}

// rivalByCorners returns nil if the limits allow no exact regret.
func (in Instance) rivalByCorners(meter *budget.Meter) func(places, rival []float64) bool {
	line, scorer := corner.New(in.Jobs, in.Weights), new(Scorer)
	if !line.Affordable(meter) {
		return nil
	}
	order := MidpointOrder(in)
	return func(places, rival []float64) bool {
		slices.SortFunc(order, func(i, j int) int { return cmp.Compare(places[i], places[j]) })
		high := line.Worst(order, meter)
		var place algorithms.Time
		for _, j := range scorer.bestOrder(in, in.corner(high)) {
			rival[j], place = place.Float(), place+in.Weights[j]
		}
		return high != nil
	}
}

// expectedRegret bounds every order's maximum regret by mid-point order's mean regret, where
// each job takes either bound by the toss of a coin. No order has a smaller mean.
func (in Instance) expectedRegret() (regret float64) {
	// Up the line, half of each job's weight passes at each bound, and all of it at its mid-point.
	// At a cut with x of the weight above it, the jobs above cost x²/2 for each unit of length.
	var points []ratio.Ratio
	for j, job := range in.Jobs {
		w := 2 * in.Weight(j)
		points = append(points, ratio.Ratio{P: 2 * job.Lower, W: w}, ratio.Ratio{P: job.Lower + job.Upper, W: w}, ratio.Ratio{P: 2 * job.Upper, W: w})
	}
	var tossed, atMidpoints algorithms.Time // twice the weight above the cut
	var variance, size float64
	sorted := new(ratio.Sorter).Order(points)
	for k := len(sorted) - 1; k > 0; k-- {
		switch w := in.Weight(sorted[k] / 3); sorted[k] % 3 {
		case 0:
			tossed, variance = tossed+w, variance-float64(w.Float()*w.Float())
		case 1:
			atMidpoints += 2 * w
		default:
			tossed, variance = tossed+w, variance+float64(w.Float()*w.Float())
		}
		term := float64(ratio.Gap(points[sorted[k-1]], points[sorted[k]]) * (float64((atMidpoints-tossed).Float()*(atMidpoints+tossed).Float()) - variance) / 8)
		regret, size = regret+term, size+math.Abs(term)
	}
	return regret - float64(1e-11*size) - 1e-6
}
