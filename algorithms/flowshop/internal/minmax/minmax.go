// Package minmax searches for the flow-shop order of least maximum regret.
//
// A position's loss depends only on its job and the set before it, so each group
// of conflicting jobs is a problem of its own. The search asks whether every loss
// can stay within a target, and narrows the target from both sides. A probe
// answers that for one group, depth first, placing jobs at its head and its tail
// until its patience, a number of nodes, runs out. A partial order that cannot be
// completed is dead, and is remembered with the loss that it cannot avoid. A
// knapsack problem gives a first order and a first bound, and with wide intervals
// it leaves few splits of the jobs into a front and a back to be probed.
package minmax

import (
	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop/internal/loss"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
)

// Job has the intervals of machines 1 and 2.
type Job struct{ A, B algorithms.Interval }

// Shop is the jobs to be ordered.
type Shop struct {
	Jobs []Job
	// Losses is the tree of the jobs, with all of them after the path.
	Losses *loss.Tree
	// Started keeps its place. Waiting is a first order of the others, group by
	// group, and GroupEnds has the position in it at which each group ends.
	Started, Waiting, GroupEnds []int
}

// Result has the greatest loss of the waiting jobs, and a bound below which no order brings it.
type Result struct {
	Regret, Bound algorithms.Time
	Nodes         int64
}

// Search reorders shop.Waiting in place, until it is best or the meter stops.
func Search(shop Shop, meter *budget.Meter) Result {
	s := newRegretSearch(shop, meter)
	// Ask in turn whether the bound can be met, a value halfway, and anything better
	// than the best. Unless that narrows the gap by a quarter, allow more nodes.
	for patience := int64(len(shop.Jobs)); s.bound < s.regret() && !s.halted(); {
		gap := s.regret() - s.bound
		for halves := algorithms.Time(0); halves <= 2 && s.bound < s.regret(); halves++ {
			s.aimAt(s.bound+(s.regret()-1-s.bound)*halves/2, patience)
		}
		if s.regret()-s.bound > gap-gap/4 {
			patience = min(2*patience, 1<<36)
		}
	}
	return Result{s.regret(), s.bound, s.nodes}
}

// A regretSearch looks for orders whose losses all stay within a target.
type regretSearch struct {
	jobs   []Job
	groups []regretGroup
	// The unplaced jobs of the group in hand stand after the path in ahead, and
	// before it in behind. So ahead prices a next job, and behind a previous one.
	ahead, behind *loss.Tree
	started       []int
	splitter      *splitter // nil unless it applies
	bound         algorithms.Time
	nodes         int64
	meter         *budget.Meter
	memory        int64 // bytes left
	outOfMemory   bool
}

type regretGroup struct {
	jobs []int // a view of the best order
	loss algorithms.Time
	// dead maps a partial order to a loss that every completion reaches.
	dead map[string]algorithms.Time
	// members are the jobs in a fixed sequence, for the keys of dead.
	members []int
}

func newRegretSearch(shop Shop, meter *budget.Meter) *regretSearch {
	s := &regretSearch{
		jobs:    shop.Jobs,
		ahead:   shop.Losses,
		behind:  new(loss.Tree),
		started: shop.Started,
		meter:   meter,
	}
	s.memory = meter.Memory() - 2*16*int64(s.ahead.Nodes())

	// Price the first order. A job that is a group of its own cannot avoid its loss.
	s.ahead.AssignAll(s.started, loss.Before)
	from := 0
	for _, to := range shop.GroupEnds {
		lost, _ := s.ahead.PassAll(shop.Waiting[from:to])
		s.groups = append(s.groups, regretGroup{jobs: shop.Waiting[from:to], loss: lost})
		if to-from == 1 {
			s.bound = max(s.bound, lost)
		}
		from = to
	}
	meter.Spend(len(shop.Jobs) * s.ahead.PassWork())

	// The knapsack knows of no started jobs.
	if len(shop.Started) == 0 && s.bound < s.regret() {
		s.splitter = newSplitter(s)
		if s.splitter != nil {
			s.bound = max(s.bound, s.splitter.knapsack.bound)
		}
	}
	return s
}

func (s *regretSearch) halted() bool { return s.outOfMemory || s.memory < 0 || !s.meter.Spend(0) }

func (s *regretSearch) regret() (worst algorithms.Time) {
	for _, g := range s.groups {
		worst = max(worst, g.loss)
	}
	return worst
}

// aimAt tries to bring every group within the target, opening at most patience
// nodes in each. It lowers the regret, raises the bound, or does neither.
func (s *regretSearch) aimAt(target algorithms.Time, patience int64) {
	if s.halted() {
		return
	}
	passed := 0
	s.rewind()
	for i := range s.groups {
		g := &s.groups[i]
		if g.loss <= target {
			continue
		}
		if !s.passGroups(s.groups[passed:i]) || !s.assignAll(s.behind, g.jobs, loss.Before) {
			return
		}
		passed = i
		if !s.reorder(g, target, patience) {
			return
		}
	}
}

// rewind puts all jobs that have not started after the path, in both trees.
func (s *regretSearch) rewind() {
	s.ahead.Reset(s.started)
	s.behind.CopyFrom(s.ahead)
	s.meter.Spend(s.ahead.Nodes() / 2)
}

func (s *regretSearch) passGroups(groups []regretGroup) bool {
	for _, g := range groups {
		if !s.assignAll(s.ahead, g.jobs, loss.Before) || !s.assignAll(s.behind, g.jobs, loss.Before) {
			return false
		}
	}
	return true
}

// assignAll gives the jobs a role, unless the meter stops it.
func (s *regretSearch) assignAll(tree *loss.Tree, jobs []int, r loss.Role) bool {
	for _, j := range jobs {
		if !s.meter.Spend(tree.PassWork() / 2) {
			return false
		}
		tree.Assign(j, r)
	}
	return true
}
