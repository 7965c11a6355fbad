// Package overrun prices and orders a flow shop in which only a budget of the operations
// on each machine overrun their lower bounds.
//
// An operation's deviation is the width of its interval. A position's path runs through
// the jobs up to it on machine 1, and those from it on on machine 2. At its longest, the
// greatest deviations on each machine overrun. An order's budget makespan is its longest
// path, and a path depends only on its job and the set before it, so package probe applies.
// Where the longest path lies in the middle of the order, a cut bounds and guides the probes.
package overrun

import (
	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop/internal/probe"
)

// A Shop is the jobs with their budgets.
type Shop [2]*machine

// NewShop ranks the deviations, in O(n).
func NewShop[J ~probe.Job](jobs []J, budget [2]int) Shop {
	return Shop{
		newMachine(len(jobs), func(j int) algorithms.Interval { return probe.Job(jobs[j]).A }, budget[0]),
		newMachine(len(jobs), func(j int) algorithms.Interval { return probe.Job(jobs[j]).B }, budget[1]),
	}
}

// Longest returns the length of an order's longest path, and the first position that has it. It takes O(n).
func (s Shop) Longest(order []int) (length algorithms.Time, position int) {
	head := newEnd(s[0], s[1])
	for k, j := range order {
		if path := head.path(j); path > length {
			length, position = path, k
		}
		head.Place(j)
	}
	return length, position
}

// Overruns returns which of the given jobs overrun on machine 1 or 2, when they take their longest together.
func (s Shop) Overruns(machine int, jobs []int) []int {
	m := s[machine-1]
	given := make([]bool, len(m.operations))
	for _, j := range jobs {
		given[j] = true
	}
	var late []int
	for rank, j := range m.byRank {
		if len(late) == m.budget || m.deviations[rank] == 0 {
			break
		}
		if given[j] {
			late = append(late, j)
		}
	}
	return late
}

// at returns a job's two operations, as a gate counts them.
func (s Shop) at(g gate, j int) (a, b algorithms.Time) {
	return s[0].operations[j].above(g[0]), s[1].operations[j].above(g[1])
}

// An end is the head of an order, or with the machines exchanged its tail.
type end struct {
	// placed has its jobs on the first machine, and others all other jobs on the second.
	placed, others load
}

func newEnd(first, second *machine) *end { return &end{first.emptyLoad(), second.fullLoad()} }

// path returns the length of a waiting job's path, if it comes next.
func (e *end) path(j int) algorithms.Time { return e.placed.total + e.placed.rise(j) + e.others.total }

func (e *end) Try(j int, limit algorithms.Time) algorithms.Time {
	path := e.path(j)
	if path <= limit {
		e.Place(j)
	}
	return path
}

func (e *end) Place(j int) {
	if !e.placed.has(j) {
		e.placed.add(j)
		e.others.remove(j)
	}
}

func (e *end) Remove(j int) {
	if e.placed.has(j) {
		e.placed.remove(j)
		e.others.add(j)
	}
}

// Harmless uses that a job adds the less to a load, the more that holds. So if coming
// next shortens the next job's path, it shortens that of every job that it overtakes.
func (e *end) Harmless(j int) bool { return e.placed.rise(j) <= e.others.fall(j) }
