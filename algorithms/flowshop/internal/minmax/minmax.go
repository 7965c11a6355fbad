// Package minmax searches for the flow-shop order of least maximum regret.
//
// A position's loss depends only on its job and the set before it, so each group
// of conflicting jobs is a problem of its own, for package probe. A knapsack problem
// gives a first order and a first bound, and with wide intervals it leaves few splits
// of the jobs into a front and a back to be probed.
package minmax

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop/internal/loss"
	"github.com/schedbench/schedbench/algorithms/flowshop/internal/probe"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
)

// Job has the intervals of machines 1 and 2.
type Job = probe.Job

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
	s.Narrow(s.regret, func(target algorithms.Time, patience int64) {
		s.aimAt(target, patience)
		s.announce()
	})
	return Result{s.regret(), s.Bound(), s.Nodes}
}

// A regretSearch looks for orders whose losses all stay within a target.
type regretSearch struct {
	Shop
	*probe.Search
	groups []regretGroup
	// The unplaced jobs of the group in hand stand after the path in ahead, and
	// before it in behind. So ahead prices a next job, and behind a previous one.
	ahead, behind *loss.Tree
	splitter      *splitter // nil unless it applies
	// announced is the regret that the meter's listener heard last.
	announced algorithms.Time
}

type regretGroup struct {
	jobs []int // a view of the best order
	loss algorithms.Time
	memo *probe.Memo // nil until the group is first reordered
}

// An end is the head or the tail of the group in hand. Placing a job there changes its role in a tree.
type end struct {
	jobs     []Job
	tree     *loss.Tree
	from, to loss.Role
}

func (e *end) Try(j int, limit algorithms.Time) algorithms.Time {
	lost := e.tree.Loss(j)
	if lost <= limit {
		e.Place(j)
	} else {
		e.Remove(j)
	}
	return lost
}

func (e *end) Place(j int)  { e.tree.Assign(j, e.to) }
func (e *end) Remove(j int) { e.tree.Assign(j, e.from) }

// Harmless uses that moving a job with aU ≤ bL to the front raises no other job's
// loss, and likewise one with bU ≤ aL to the back.
func (e *end) Harmless(j int) bool {
	if e.to == loss.Before {
		return surelyLeft(e.jobs[j])
	}
	return surelyRight(e.jobs[j])
}

func newRegretSearch(shop Shop, meter *budget.Meter) *regretSearch {
	s := &regretSearch{Shop: shop, ahead: shop.Losses, behind: new(loss.Tree), announced: math.MaxInt64}
	ends := probe.Ends{
		Head:    &end{shop.Jobs, s.ahead, loss.After, loss.Before},
		Tail:    &end{shop.Jobs, s.behind, loss.Before, loss.After},
		TryWork: s.ahead.PassWork(),
	}
	s.Search = probe.NewSearch(shop.Jobs, ends, 2*16*int64(s.ahead.Nodes()), meter)

	// Price the first order. A group of one kind of job has no other, and cannot avoid its loss.
	s.ahead.AssignAll(s.Started, loss.Before)
	from := 0
	for _, to := range shop.GroupEnds {
		jobs := shop.Waiting[from:to]
		lost, _ := s.ahead.PassAll(jobs)
		s.groups = append(s.groups, regretGroup{jobs: jobs, loss: lost})
		if s.AllEqual(jobs) {
			s.Raise(lost)
		}
		from = to
	}
	meter.Spend(len(shop.Jobs) * s.ahead.PassWork())
	s.announce()

	// The knapsack knows of no started jobs.
	if len(shop.Started) == 0 && s.Bound() < s.regret() && slices.ContainsFunc(s.Jobs, twoSided) {
		s.splitter = newSplitter(s)
		s.Raise(s.splitter.time(s.splitter.mean))
	}
	return s
}

func (s *regretSearch) regret() (worst algorithms.Time) {
	for _, g := range s.groups {
		worst = max(worst, g.loss)
	}
	return worst
}

// announce tells the meter's listener of the order, if it is better than the last. It takes O(n).
func (s *regretSearch) announce() {
	if regret := s.regret(); regret < s.announced {
		s.announced = regret
		s.Meter.Improved(func() algorithms.Order { return slices.Concat(s.Started, s.Waiting) })
	}
}

// aimAt tries to bring every group within the target, opening at most patience
// nodes in each. It lowers the regret, raises the bound, or does neither.
func (s *regretSearch) aimAt(target algorithms.Time, patience int64) {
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

// reorder reports whether it brought the group within the target. If it shows
// that to be impossible, it raises the bound.
func (s *regretSearch) reorder(g *regretGroup, target algorithms.Time, patience int64) bool {
	// At the first visit, try the knapsack's order.
	if g.memo == nil {
		g.memo = s.NewMemo(g.jobs)
		if !s.adopt(g, knapsackOrder(s.Jobs, g.jobs)) || !s.assignAll(s.ahead, g.jobs, loss.After) {
			return false
		}
	}

	// The splits may settle the group of the two-sided jobs.
	if s.splitter != nil && slices.Contains(g.jobs, s.splitter.members[0]) {
		s.splitter.decide(g, target, patience)
		if g.loss <= target || s.Bound() > target {
			return g.loss <= target
		}
		if !s.assignAll(s.ahead, g.jobs, loss.After) || !s.assignAll(s.behind, g.jobs, loss.Before) {
			return false
		}
	}

	// Probe the whole group.
	answer := s.Arrange(g.jobs, g.memo, target, s.Nodes+patience)
	s.Raise(answer.Unavoidable)
	return answer.Order != nil && s.assignAll(s.ahead, g.jobs, loss.After) && s.adopt(g, answer.Order)
}

// adopt passes the group's jobs in the given order, and keeps that order if it is
// better. It reports false if the meter stops it.
func (s *regretSearch) adopt(g *regretGroup, order []int) bool {
	lost := algorithms.Time(math.MinInt64)
	for _, j := range order {
		if !s.Meter.Spend(s.ahead.PassWork()) {
			return false
		}
		lost = max(lost, s.ahead.Pass(j, loss.Before))
	}
	if lost < g.loss {
		copy(g.jobs, order)
		g.loss = lost
		// After a small group, announcing would cost more than the search, and can wait.
		if 8*len(order) >= len(s.Jobs) {
			s.announce()
		}
	}
	return true
}

// rewind puts all jobs that have not started after the path, in both trees.
func (s *regretSearch) rewind() {
	s.ahead.Reset(s.Started)
	s.behind.CopyFrom(s.ahead)
	s.Meter.Spend(s.ahead.Nodes() / 2)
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
		if !s.Meter.Spend(tree.PassWork() / 2) {
			return false
		}
		tree.Assign(j, r)
	}
	return true
}
