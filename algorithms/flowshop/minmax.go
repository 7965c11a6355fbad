package flowshop

import (
	"context"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
	"github.com/schedbench/schedbench/internal/base/index"
)

// Solution is the result of [MinMaxRegret].
type Solution struct {
	Order algorithms.Order
	// Regret is the exact maximum regret of Order.
	Regret algorithms.Time
	// LowerBound is a maximum regret below which no order gets.
	LowerBound algorithms.Time
	// Proved says that the two are equal, so that Order is best.
	Proved bool
	// Nodes is the number of partial orders that the search opened.
	Nodes int64
}

// MinMaxRegret searches for the order of least maximum regret. The problem is
// NP-hard, and the search is anytime: stopped by ctx or the limits, it returns
// its best order, never worse than mid-point order, with a lower bound. Scoring
// that first order takes O(n log n) and is not interrupted.
func MinMaxRegret(ctx context.Context, in Instance, limits algorithms.Limits) Solution {
	return improve(in, MidpointOrder(in), 0, budget.New(ctx, limits))
}

// improve reorders the jobs from position fixed on, so as to lower the greatest
// of their losses. It takes over the order.
func improve(in Instance, order algorithms.Order, fixed int, meter *budget.Meter) Solution {
	s := newRegretSearch(in, order, fixed, meter)
	// Ask in turn whether the bound can be met, a value halfway, and anything better
	// than the best. Each answer narrows the gap; without one, allow more nodes.
	for patience := int64(len(order)); s.bound < s.regret() && !s.halted(); {
		bound, regret := s.bound, s.regret()
		for halves := algorithms.Time(0); halves <= 2 && s.bound < s.regret(); halves++ {
			s.aimAt(s.bound+(s.regret()-1-s.bound)*halves/2, patience)
		}
		if s.bound == bound && s.regret() == regret {
			patience *= 4
		}
	}
	return Solution{Order: order, Regret: s.regret(), LowerBound: s.bound, Proved: s.bound == s.regret(), Nodes: s.nodes}
}

// A regretSearch looks for orders whose losses all stay within a target.
//
// A position's loss depends only on its job and the set before it, and swapping
// neighbours along an arc of the digraph never lengthens a schedule. So some best
// order keeps the groups in sequence, and each group is a problem of its own.
type regretSearch struct {
	jobs   []Job
	groups []regretGroup
	// The unplaced jobs of the group in hand stand after the path in front, and
	// before it in back. So front prices a next job, and back a previous one.
	front, back *lossTree
	started     []int
	bound       algorithms.Time
	nodes       int64
	meter       *budget.Meter
	memory      int64 // bytes left
	outOfMemory bool
}

type regretGroup struct {
	jobs []int // a view of the best order
	loss algorithms.Time
	// dead maps a partial order to a loss that every completion reaches.
	dead map[string]algorithms.Time
	// members are the jobs in a fixed sequence, for the keys of dead.
	members []int
}

func newRegretSearch(in Instance, order algorithms.Order, fixed int, meter *budget.Meter) *regretSearch {
	s := &regretSearch{jobs: in.Jobs, front: newLossTree(in.Jobs), back: new(lossTree), started: order[:fixed], meter: meter}
	s.memory = meter.Memory() - 2*16*int64(len(s.front.nodes))
	waiting := order[fixed:]
	d := NewDigraph(Instance{Jobs: index.Pick(in.Jobs, waiting)})
	groupOf, number := make([]int64, len(waiting)), int64(0)
	for group := range d.Groups() {
		for _, p := range group {
			groupOf[p] = number
		}
		number++
	}
	copy(waiting, index.Pick(waiting, radix.Order(groupOf)))

	s.front.assignAll(s.started, before)
	from := 0
	for _, to := range d.groupEnds {
		loss, _ := s.front.passAll(waiting[from:to])
		s.groups = append(s.groups, regretGroup{jobs: waiting[from:to], loss: loss})
		if to-from == 1 {
			s.bound = max(s.bound, loss)
		}
		from = to
	}
	meter.Spend(len(order) * s.front.passWork())
	if fixed == 0 {
		s.bound = max(s.bound, knapsackBound(in.Jobs))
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
		if !s.passGroups(s.groups[passed:i]) || !s.assignAll(s.back, g.jobs, before) {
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
	s.front.reset(s.started)
	s.back.copyFrom(s.front)
	s.meter.Spend(len(s.front.nodes) / 2)
}

func (s *regretSearch) passGroups(groups []regretGroup) bool {
	for _, g := range groups {
		if !s.assignAll(s.front, g.jobs, before) || !s.assignAll(s.back, g.jobs, before) {
			return false
		}
	}
	return true
}

// assignAll gives the jobs a role, unless the meter stops it.
func (s *regretSearch) assignAll(tree *lossTree, jobs []int, r role) bool {
	for _, j := range jobs {
		if !s.meter.Spend(tree.passWork() / 2) {
			return false
		}
		tree.assign(j, r)
	}
	return true
}
