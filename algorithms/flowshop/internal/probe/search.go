// Package probe searches for a flow-shop order whose costliest position costs least,
// where a position's cost depends only on its job and the set before it. The maximum
// regret and the budget makespan are both of that kind.
//
// The search asks whether every cost can stay within a target, and narrows the target
// from both sides. A probe answers that depth first, placing jobs at the head and the
// tail of the order until its patience, a number of nodes, runs out. A partial order
// that cannot be completed is dead, and is remembered with the cost that it cannot
// avoid. Equal jobs are of one kind, and are counted rather than named. Where that
// leaves few sets of jobs, and the probes get nowhere, the search goes through them all.
package probe

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
	"github.com/schedbench/schedbench/internal/base/index"
)

// Job has the intervals of machines 1 and 2.
type Job = struct{ A, B algorithms.Interval }

// An End is the head or the tail of an order, with the jobs that stand there.
type End interface {
	// Try returns the cost of a waiting job as the next at this end, and places it
	// there if that is within the limit.
	Try(j int, limit algorithms.Time) algorithms.Time
	Place(j int)
	Remove(j int)
	// Harmless reports whether placing a waiting job next raises no cost but its own.
	Harmless(j int) bool
}

// Ends are the two ends of an order.
type Ends struct {
	Head, Tail End
	// TryWork is the work of one try. NodeWork is that of opening a node, where that counts beside its tries.
	TryWork, NodeWork int
}

// A Search holds what all the probes of one instance share.
type Search struct {
	Meter *budget.Meter
	// Nodes is the number of partial orders opened.
	Nodes int64

	jobs        []Job
	ends        Ends
	grain       algorithms.Time
	bound       algorithms.Time
	memory      int64 // bytes left
	outOfMemory bool
	// kinds and tallies are nil until they are needed. Between uses, all tallies are 0.
	kinds   []int32
	tallies []tally
}

// NewSearch returns a search with a bound of 0, whose caller holds the given bytes.
func NewSearch(jobs []Job, ends Ends, held int64, meter *budget.Meter) *Search {
	return &Search{Meter: meter, jobs: jobs, ends: ends, grain: grainOf(jobs), memory: meter.Memory() - held}
}

func grainOf(jobs []Job) algorithms.Time {
	var grain algorithms.Time
	for _, job := range jobs {
		for _, t := range [...]algorithms.Time{job.A.Lower, job.A.Upper, job.B.Lower, job.B.Upper} {
			// Euclid's algorithm.
			for grain != 0 {
				t, grain = grain, t%grain
			}
			grain = t
		}
		if grain == 1 {
			break
		}
	}
	return max(grain, 1)
}

// Grain returns the greatest time that divides every bound, and so every cost. A search
// that counts in grains takes the same course in any unit of time.
func (s *Search) Grain() algorithms.Time { return s.grain }

// Bound returns a cost that every order reaches.
func (s *Search) Bound() algorithms.Time { return s.bound }

// Raise notes a cost that every order reaches.
func (s *Search) Raise(bound algorithms.Time) {
	if bound > s.bound {
		s.bound = (bound + s.grain - 1) / s.grain * s.grain
	}
}

// Halted reports whether the search has met one of its limits.
func (s *Search) Halted() bool { return s.outOfMemory || s.memory < 0 || !s.Meter.Spend(0) }

// Narrow calls aimAt until the bound meets the best cost, or the search halts. Each call
// may lower the best cost to its target, or raise the bound above it.
func (s *Search) Narrow(best func() algorithms.Time, aimAt func(target algorithms.Time, patience int64)) {
	const mostPatience = 1 << 36
	gap := func() algorithms.Time { return (best() - s.bound) / s.grain }
	for patience := int64(len(s.jobs)); gap() > 0 && !s.Halted(); {
		// Ask in turn whether the bound can be met, a value halfway, and anything better than the best.
		before := gap()
		asked := algorithms.Time(math.MinInt64)
		for halves := algorithms.Time(0); halves <= 2 && gap() > 0 && !s.Halted(); halves++ {
			if target := s.bound + (gap()-1)*halves/2*s.grain; target != asked {
				aimAt(target, patience)
				asked = target
			}
		}

		// Unless that narrowed the gap by a quarter, allow more nodes.
		if 4*gap() > 3*before {
			patience = min(2*patience, mostPatience)
		}
	}
}

// AllEqual reports whether the jobs are of one kind, so that all their orders cost the same.
func (s *Search) AllEqual(jobs []int) bool {
	return !slices.ContainsFunc(jobs, func(j int) bool { return s.jobs[j] != s.jobs[jobs[0]] })
}

// SortedBy returns the jobs by rising key. Jobs with equal keys keep their sequence.
func SortedBy(jobs []int, key func(j int) algorithms.Time) []int {
	keys := make([]algorithms.Time, len(jobs))
	for i, j := range jobs {
		keys[i] = key(j)
	}
	return index.Pick(jobs, radix.Order(keys))
}

// Kinds returns, for each job, the first job that equals it.
func (s *Search) Kinds() []int32 {
	if s.kinds != nil {
		return s.kinds
	}
	s.kinds = make([]int32, len(s.jobs))
	s.tallies = make([]tally, len(s.jobs))
	first := map[Job]int32{}
	for j, job := range s.jobs {
		kind, known := first[job]
		// Once the meter has stopped, it is quicker, and as true, to call each job a kind of its own.
		if !known {
			kind = int32(j)
			if s.Meter.Spend(1) {
				first[job] = kind
			}
		}
		s.kinds[j] = kind
	}
	return s.kinds
}
