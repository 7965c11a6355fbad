package boxsearch

import (
	"math"

	"github.com/schedbench/schedbench/algorithms/internal/budget"
)

// A goal is the dimension of a component or, once that is settled, the value among
// the skeletons of that dimension.
type goal struct {
	part         *component
	forDimension bool
	paths        *relaxation
	faults       *docket
	// boost scales the prices for the beam, so that it keeps the dimension.
	boost float64
}

// slack covers, in a bound on the dimension, the trace of the value that breaks ties.
const slack = 0.01

// newGoal returns a goal without a graph if the meter has stopped.
func newGoal(c *component, forDimension bool, meter *budget.Meter) *goal {
	n := len(c.line.classes)
	paths := &relaxation{line: c.line, meter: meter, graph: buildGraph(c.line, meter), weight: 1, prices: newPrices(n)}
	switch {
	case forDimension:
		// The values of all segments, of which there are at most n + 1, stay within the slack.
		paths.reward = 1
		paths.weight = slack / float64(64*n)
	case c.line.measure != Perimeter:
		paths.reward = 2
		paths.dimension = c.score.Dimension
	}
	return &goal{part: c, forDimension: forDimension, paths: paths, faults: newDocket(c.line), boost: 1}
}

// target is what a skeleton must exceed to be a clear improvement.
func (g *goal) target() float64 {
	if g.forDimension {
		return float64(g.part.score.Dimension+1) - slack
	}
	return g.part.score.Value + float64(tolerance*float64(len(g.paths.line.classes))) + float64(2*g.paths.rounding)
}

// floor is what a path's bound must exceed for it to stay in the graph. A proof of the value
// must keep the ties and the near ties, for settle.
func (g *goal) floor() float64 {
	if g.forDimension || g.paths.line.isWindow() {
		return g.target()
	}
	return g.part.score.Value
}

// aim is the bound that the prices are steered towards.
func (g *goal) aim() float64 {
	if g.forDimension {
		return float64(g.part.score.Dimension)
	}
	return g.part.score.Value
}

// inspect blames a path's faults, or offers it if it has none.
func (g *goal) inspect(path skeleton) (feasible bool) {
	feasible = g.faults.note(path)
	if feasible {
		g.part.offer(path)
	}
	g.paths.meter.Spend(8 * len(g.paths.line.classes))
	g.part.report()
	return feasible
}

// seek offers what the beam finds.
func (g *goal) seek() {
	path, found := beam(g.paths, g.target(), g.boost, g.faults.demand)
	if !found {
		return
	}
	if !g.forDimension && path.holders() < g.part.score.Dimension {
		g.boost = min(1.25*g.boost, 4)
	}
	g.inspect(path)
}

// closeGap works from both sides, in rounds: tune the prices, drop what cannot
// beat the best skeleton, look for a better one, and then build into the graph
// the rules that the longest paths break most. Each round enforces more classes,
// and with all of them enforced the longest path is the best skeleton.
//
// It returns the nodes opened, and whether the bound has met the target.
func (g *goal) closeGap() (nodes int64, met bool) {
	gap := math.Inf(1)
	for tuning := firstTuning; g.paths.graph != nil; tuning = laterTuning {
		nodes += int64(len(g.paths.graph.nodes))

		// Lower the bound, and prune by it.
		bound := g.tunePrices(tuning)
		if g.record(bound) {
			return nodes, true
		}
		if g.paths.meter.Stopped() || !g.paths.backward() || !g.paths.prune(g.floor()) {
			break
		}

		// Raise the score.
		dimension := g.part.score.Dimension
		g.seek()
		if g.part.score.Dimension > dimension {
			nodes += g.part.polish(shortWindow, g.paths.meter)
		}
		if g.record(bound) {
			return nodes, true
		}

		// While the gap keeps halving, more tuning is cheaper than a larger graph.
		earlier := gap
		gap = bound - g.aim()
		if !g.forDimension && gap < earlier/2 {
			continue
		}
		if !g.paths.backward() {
			break
		}
		chosen := g.faults.mostBlamed(g.paths.graph)
		if !g.enforce(func(i int) bool { return chosen[i] }) {
			break
		}
	}
	return nodes, false
}

// enforce refines the graph by the chosen classes, unless a limit stops it.
func (g *goal) enforce(chosen func(class int) bool) bool {
	f := newRefiner(g.paths, chosen, g.floor(), math.Inf(1))
	if f == nil {
		return false
	}
	// The other half of the memory is for garbage, and for the beam.
	refined := f.refine(g.paths.meter.Memory()/2 - g.paths.graph.bytes())
	if refined == nil {
		return false
	}
	g.paths.graph = refined
	for _, i := range f.crossings.starts {
		g.paths.price[i], g.paths.duty[i] = 0, 0
		g.faults.enforced[i] = true
	}
	return true
}

// record notes a bound on the goal, and reports whether the best skeleton meets it.
// The graph has lost only paths that are no better than that skeleton.
func (g *goal) record(bound float64) (met bool) {
	met = bound <= g.target()
	switch {
	case !g.forDimension:
		g.part.bound.Value = min(g.part.bound.Value, max(bound, g.part.score.Value))
	case met:
		g.part.limitDimension(g.part.score.Dimension)
	case !math.IsInf(bound, 1):
		g.part.limitDimension(int(bound + slack))
	}
	return met
}
