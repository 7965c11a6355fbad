package single

import (
	"context"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/single/internal/boxsearch"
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
	found := boxsearch.Search(in.Jobs, in.Weights, boxsearch.Measure(options.Measure), budget.New(ctx, options.Limits))
	solution := Solution{
		Order: found.Order,
		Box:   OptimalityBox(in, found.Order),
		Bound: Score(found.Bound),
		Nodes: found.Nodes,
	}
	if score := solution.Box.Score(options.Measure); found.Proved || score.Compare(solution.Bound) >= 0 {
		solution.Bound = score
		solution.Proved = true
	}
	return solution
}
