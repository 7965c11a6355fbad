package flowshop

import (
	"iter"
	"slices"
	"sort"
)

// Groups yields the independent groups in the sequence in which they run: every
// job of a group goes before every job of the next. The slices are views that
// the caller must not change.
func (d *Digraph) Groups() iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		from := 0
		for _, to := range d.groupEnds {
			if !yield(d.sorted[from:to:to]) {
				return
			}
			from = to
		}
	}
}

// ConflictingPairs yields each conflicting pair once, the lower index first.
func (d *Digraph) ConflictingPairs() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for p, u := range d.sorted {
			// Overlapping spans conflict, unless one is a balanced job's.
			for _, v := range d.sorted[p+1 : d.firstSuccessor(d.sorted, p)] {
				if conflict(d.jobs[u], d.jobs[v]) && !yield(min(u, v), max(u, v)) {
					return
				}
			}
		}
	}
}

// Reduction yields the arcs u → v of the transitive reduction: those that no
// path through a third job implies.
func (d *Digraph) Reduction() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		n := len(d.sorted)
		// From implied[p] on, every job succeeds some job at p or later.
		implied := slices.Repeat([]int{n}, n+1)
		for p := n - 1; p >= 0; p-- {
			implied[p] = min(implied[p+1], d.firstSuccessor(d.sorted, p))
		}
		for p, u := range d.sorted {
			first := d.firstSuccessor(d.sorted, p)
			for _, v := range d.sorted[first:implied[first]] {
				if !yield(u, v) {
					return
				}
			}
		}
	}
}

// firstSuccessor returns the position in sorted from which on all jobs succeed
// the one at p.
func (d *Digraph) firstSuccessor(sorted []int, p int) int {
	end := d.spans[sorted[p]].end
	later := sorted[p+1:]
	return p + 1 + sort.Search(len(later), func(i int) bool { return d.spans[later[i]].start >= end })
}
