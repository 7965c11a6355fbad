// Package boxsearch searches for the order whose optimality box is largest.
//
// With weights, it runs on the ranks of the bounds over their weights, and a ruler
// gives the lengths. Equal jobs form a class. A line is the classes of one independent
// part of the instance, along the axis of durations. Most of its jobs neither hold
// a segment nor stand next to one, so the search chooses only a skeleton: the jobs
// that do. The others are free, and go into the pockets between the skeleton's
// stretches. A skeleton is at fault in a class if it uses more jobs than that has,
// or leaves one without a pocket. A component is a line with its best skeleton and
// a bound.
//
// The stages read a line and return what they find:
//
//   - A line without conflicts needs no search, and oneblock solves a line of one
//     block outright. construct builds a good skeleton for any other.
//   - graph lays out all skeletons, faulty ones too, as paths. A relaxation puts
//     prices on faults, so that its longest path is a bound.
//   - A goal, first the dimension and then the value, closes the gap in rounds. It
//     tunes the prices by subgradient steps, prunes the graph, looks for a better
//     skeleton with a beam, and refines the graph so that no path is at fault in the
//     classes with most blame. The ledger packs what a path must remember for that.
//   - Those bounds allow for their rounding, so they cannot tell a tie from a slight gain.
//     settle does, in the rational numbers of exact, and only that makes a proof.
//   - polish solves windows of a long skeleton by the same search.
//   - bound and bound_events give bounds where the graph would be too large.
//   - arrange turns a skeleton into an order, and the assembly joins those and reports progress.
package boxsearch

import (
	"cmp"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
)

// Result is the best order found. Its box is never empty.
type Result struct {
	Order algorithms.Order
	// Bound is a score above which no order ranks. Proved says that none is above Order, by any amount.
	Bound  Score
	Proved bool
	Nodes  int64
}

// Search works until it has proved its order best, or the meter stops it.
// The weights may be nil.
func Search(intervals []algorithms.Interval, weights []algorithms.Time, m Measure, meter *budget.Meter) Result {
	jobs, r := measured(intervals, weights, m)
	whole := &assembly{ruler: r, jobs: jobs, meter: meter, isStale: true}

	// Give each component a first skeleton and a first bound.
	var open []*component
	for _, l := range split(jobs, r) {
		c := newComponent(l, meter)
		whole.components = append(whole.components, c)
		if !c.proved {
			c.whole = whole
			open = append(open, c)
		}
	}

	// Small components come first, so that a hard one does not starve them.
	slices.SortStableFunc(open, func(a, b *component) int {
		return cmp.Compare(len(a.line.classes), len(b.line.classes))
	})
	result := Result{Proved: true}
	for _, c := range open {
		c.report()
		result.Nodes += c.improve(meter)
	}

	for _, c := range whole.components {
		result.Bound = result.Bound.plus(c.bound)
		result.Proved = result.Proved && c.proved
	}
	result.Order = whole.order()
	return result
}
