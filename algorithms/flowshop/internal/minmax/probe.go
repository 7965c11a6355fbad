package minmax

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop/internal/loss"
)

// A probe is a depth-first search for an order of one group within a target. It
// places jobs from both ends, each time at the end with fewer choices.
type probe struct {
	*regretSearch
	group      *regretGroup
	target     algorithms.Time
	lastNode   int64
	head, tail []int // the tail is reversed
	gaveUp     bool
}

// An end is the head or the tail of a probe's order. Placing a job there changes its role in the tree.
type end struct {
	tree     *loss.Tree
	placed   *[]int
	from, to loss.Role
}

func (p *probe) headEnd() end { return end{p.ahead, &p.head, loss.After, loss.Before} }
func (p *probe) tailEnd() end { return end{p.behind, &p.tail, loss.Before, loss.After} }

func (e end) place(j int) {
	e.tree.Assign(j, e.to)
	*e.placed = append(*e.placed, j)
}

// keep takes back all but the first jobs that were placed.
func (e end) keep(jobs int) {
	e.tree.AssignAll((*e.placed)[jobs:], e.from)
	*e.placed = (*e.placed)[:jobs]
}

// reached is what a probe returns once it has an order or gives up. Otherwise it
// returns a loss, above the target, that every completion reaches.
const reached algorithms.Time = math.MinInt64

// reorder reports whether it brought the group within the target. If it shows
// that to be impossible, it raises the bound.
func (s *regretSearch) reorder(g *regretGroup, target algorithms.Time, patience int64) bool {
	// At the first visit, try the knapsack's order.
	if g.dead == nil {
		g.dead = make(map[string]algorithms.Time)
		g.members = slices.Clone(g.jobs)
		if !s.adopt(g, knapsackOrder(s.jobs, g.jobs)) || !s.assignAll(s.ahead, g.jobs, loss.After) {
			return false
		}
	}

	// The splits may settle the group of the two-sided jobs.
	if s.splitter != nil && slices.Contains(g.jobs, s.splitter.members[0]) {
		s.splitter.decide(g, target, patience)
		if g.loss <= target || s.bound > target {
			return g.loss <= target
		}
		if !s.assignAll(s.ahead, g.jobs, loss.After) || !s.assignAll(s.behind, g.jobs, loss.Before) {
			return false
		}
	}

	// Probe the whole group.
	p := probe{regretSearch: s, group: g, target: target, lastNode: s.nodes + patience}
	unavoidable := p.complete(g.jobs)
	if p.gaveUp {
		return false
	}
	if unavoidable != reached {
		s.bound = max(s.bound, unavoidable)
		return false
	}
	slices.Reverse(p.tail)
	return s.assignAll(s.ahead, g.jobs, loss.After) && s.adopt(g, slices.Concat(p.head, p.tail))
}

// adopt passes the group's jobs in the given order, and keeps that order if it is
// better. It reports false if the meter stops it.
func (s *regretSearch) adopt(g *regretGroup, order []int) bool {
	lost := algorithms.Time(math.MinInt64)
	for _, j := range order {
		if !s.meter.Spend(s.ahead.PassWork()) {
			return false
		}
		lost = max(lost, s.ahead.Pass(j, loss.Before))
	}
	if lost < g.loss {
		copy(g.jobs, order)
		g.loss = lost
	}
	return true
}

// pass is [loss.Tree.Pass] on the meter.
func (p *probe) pass(tree *loss.Tree, j int, then loss.Role) algorithms.Time {
	p.gaveUp = p.gaveUp || !p.meter.Spend(tree.PassWork())
	return tree.Pass(j, then)
}

// complete places the waiting jobs between head and tail.
func (p *probe) complete(waiting []int) algorithms.Time {
	held := 24 * int64(len(waiting))
	p.memory -= held
	defer func() { p.memory += held }()
	p.outOfMemory = p.outOfMemory || p.memory < 0
	p.nodes++
	if p.nodes > p.lastNode || p.outOfMemory {
		p.gaveUp = true
		return reached
	}

	// Do what needs no branching.
	heads, tails := len(p.head), len(p.tail)
	waiting = p.placeHarmless(slices.Clone(waiting))
	if p.gaveUp || p.finishInOrder(waiting) {
		return reached
	}

	// Branch, unless this partial order is known to be dead.
	key := p.key()
	lost, known := p.group.dead[key]
	if !known || lost <= p.target {
		lost = p.branch(waiting)
		if lost == reached {
			return reached
		}
		p.remember(key, lost)
	}
	p.headEnd().keep(heads)
	p.tailEnd().keep(tails)
	return lost
}

// placeHarmless places the jobs that need no branching. Moving a job with
// aU ≤ bL to the front raises no other job's loss, so it goes there as soon as its
// own loss allows; likewise a job with bU ≤ aL to the back. It returns the jobs left.
func (p *probe) placeHarmless(waiting []int) []int {
	sweep := func(e end, harmless func(Job) bool) {
		for moved := true; moved && !p.gaveUp; {
			moved = false
			waiting = slices.DeleteFunc(waiting, func(j int) bool {
				if p.gaveUp || !harmless(p.jobs[j]) || p.pass(e.tree, j, e.from) > p.target {
					return false
				}
				e.place(j)
				moved = true
				return true
			})
		}
		slices.Reverse(waiting)
	}
	sweep(p.headEnd(), Job.surelyLeft)
	sweep(p.tailEnd(), Job.surelyRight)
	return waiting
}

// finishInOrder places the waiting jobs as they stand, if that meets the target.
func (p *probe) finishInOrder(waiting []int) bool {
	for k, j := range waiting {
		if p.pass(p.ahead, j, loss.Before) > p.target || p.gaveUp {
			p.gaveUp = !p.assignAll(p.ahead, waiting[:k+1], loss.After)
			return p.gaveUp
		}
	}
	p.head = append(p.head, waiting...)
	return true
}

// branch tries each job that can come next, or each that can come last.
func (p *probe) branch(waiting []int) algorithms.Time {
	end := p.headEnd()
	choices, unavoidable := p.choices(end, waiting)
	lastChoices, lastRefused := p.choices(p.tailEnd(), waiting)
	if len(lastChoices) < len(choices) || len(choices)+len(lastChoices) == 0 && lastRefused > unavoidable {
		end = p.tailEnd()
		choices = lastChoices
		unavoidable = lastRefused
		slices.Reverse(choices)
	}
	if p.gaveUp {
		return reached
	}
	placed := len(*end.placed)
	for _, k := range choices {
		end.place(waiting[k])
		lost := p.complete(slices.Concat(waiting[:k], waiting[k+1:]))
		if lost == reached {
			return reached
		}
		unavoidable = min(unavoidable, lost)
		end.keep(placed)
	}
	return unavoidable
}

// choices returns the positions of the jobs whose loss at one end is within the
// target, and the least loss of the others.
func (p *probe) choices(e end, waiting []int) (positions []int, refused algorithms.Time) {
	refused = math.MaxInt64
	for k := 0; k < len(waiting) && !p.gaveUp; k++ {
		if lost := p.pass(e.tree, waiting[k], e.from); lost > p.target {
			refused = min(refused, lost)
		} else {
			positions = append(positions, k)
		}
	}
	return positions, refused
}

// key names the sets of jobs in the head and in the tail.
func (p *probe) key() string {
	key := make([]byte, len(p.group.members)/4+1)
	for i, j := range p.group.members {
		key[i/4] |= byte(p.ahead.Role(j)|p.behind.Role(j)>>1) << (i % 4 * 2)
	}
	return string(key)
}

// remember notes a dead end, while half the memory is left for the search itself.
func (p *probe) remember(key string, lost algorithms.Time) {
	const entryBytes = 96
	if p.memory > p.meter.Memory()/2 {
		p.memory -= int64(len(key)) + entryBytes
		p.group.dead[key] = lost
	}
}
