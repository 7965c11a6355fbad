package single

import (
	"cmp"
	"context"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
	"github.com/schedbench/schedbench/internal/base/index"
)

// BoxOptions control [MaxBox].
type BoxOptions struct {
	Measure Measure
	Limits  algorithms.Limits
}

// Solution is the result of [MaxBox].
type Solution struct {
	Order algorithms.Order
	// Box is the optimality box of Order. It is never empty.
	Box Box
	// Bound is a score above which no order ranks.
	Bound Score
	// Proved says that Box reaches Bound, up to rounding: no order's value is
	// more than 10⁻⁹ per job greater.
	Proved bool
	// Nodes is the number of search states that were opened.
	Nodes int64
}

// MaxBox searches for the order whose optimality box is largest.
//
// The search is anytime: stopped by ctx or the limits, it returns its best order
// with an upper bound. Jobs that the box leaves free stand as near to mid-point
// order as it allows. The result is the same each time, unless ctx stops it.
// The O(n) passes that sort the jobs and assemble the order are not interrupted.
//
// Paper C branches on the block that each shared job joins. This search instead
// chooses the few jobs that hold or bound a segment, as a path up the line of
// durations, and prunes by a priced longest path. docs/box-search.md explains it.
func MaxBox(ctx context.Context, in Instance, options BoxOptions) Solution {
	meter := budget.New(ctx, options.Limits)
	components := split(in, options.Measure)
	var open []*component
	for _, c := range components {
		if len(c.cores) == 1 {
			c.solveOneBlock()
			continue
		}
		c.boundRoughly()
		c.construct(nil, meter)
		open = append(open, c)
	}
	// Small components come first, so that a hard one does not starve them.
	slices.SortStableFunc(open, func(a, b *component) int { return cmp.Compare(len(a.classes), len(b.classes)) })
	solution := Solution{Order: make(algorithms.Order, 0, len(in.Jobs)), Proved: true}
	for _, c := range open {
		solution.Nodes += c.improve(meter)
	}

	for _, c := range components {
		solution.Order = c.appendOrder(solution.Order)
		solution.Bound, solution.Proved = solution.Bound.plus(c.bound), solution.Proved && c.proved()
	}
	relaxTowardsMidpoints(in, solution.Order, options.Measure)
	solution.Box = OptimalityBox(in, solution.Order)
	if score := solution.Box.Score(options.Measure); solution.Proved || score.Compare(solution.Bound) >= 0 {
		solution.Bound, solution.Proved = score, true
	}
	return solution
}

func split(in Instance, m Measure) []*component {
	blocks := NewBlocks(in)
	byUpper := radix.Order(in.Upper())
	jobs := index.Pick(byUpper, radix.Order(index.Pick(in.Lower(), byUpper)))
	components := make([]*component, len(blocks.Components))
	for k, span := range blocks.Components {
		size := 0
		for size < len(jobs) && blocks.Jobs[jobs[size]].First <= span.Last {
			size++
		}
		components[k], jobs = newComponent(in, jobs[:size], blocks, span, m), jobs[size:]
	}
	return components
}

// improve does what the size of the component's graph allows, and returns the nodes opened.
func (c *component) improve(meter *budget.Meter) int64 {
	const smallGraph = 1e6 // arcs
	if c.proved() || meter.Stopped() {
		return 0
	}
	nodes, arcs := c.graphSize()
	opened := int64(0)
	if arcs > smallGraph {
		if c.measure != Perimeter {
			c.priceEvents(meter)
		}
		opened = c.polish(shortWindow, meter)
	}
	if 2*(arcs*arcBytes+nodes*nodeBytes) > float64(min(meter.Memory(), 1<<35)) {
		return opened
	}
	return opened + c.prove(meter)
}
