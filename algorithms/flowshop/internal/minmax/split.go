package minmax

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop/internal/loss"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
)

// A splitter lists the splits of the two-sided jobs into a front and a back that the
// knapsack allows within a target, and probes each. Two-sided jobs all conflict, so they
// are in one group. The others stand at its ends, which raises no loss but their own.
type splitter struct {
	*regretSearch
	knapsack
	// members has the number in the shop of each of the knapsack's jobs.
	members   []int
	byPenalty []int

	target, unavoidable algorithms.Time
	// sides is the split in hand, and middle its order once it has one.
	sides    []bool
	middle   []int
	steps    int64 // left
	lastNode int64
}

func newSplitter(s *regretSearch) *splitter {
	if !slices.ContainsFunc(s.jobs, Job.twoSided) {
		return nil
	}
	p := &splitter{regretSearch: s, knapsack: newKnapsack(s.jobs)}
	var keys []int64
	for j, job := range s.jobs {
		if job.twoSided() {
			keys = append(keys, int64(p.penalty[len(keys)]))
			p.members = append(p.members, j)
		}
	}
	p.byPenalty = radix.Order(keys)
	s.meter.Spend(8 * len(s.jobs))
	return p
}

// decide brings the group within the target, raises the bound above it, or does neither.
func (p *splitter) decide(g *regretGroup, target algorithms.Time, patience int64) {
	// Put the one-sided jobs at the two ends.
	left := slices.DeleteFunc(slices.Clone(g.jobs), func(j int) bool { return !p.jobs[j].surelyLeft() })
	right := slices.DeleteFunc(slices.Clone(g.jobs), func(j int) bool {
		return p.jobs[j].surelyLeft() || p.jobs[j].twoSided()
	})
	if !p.assignAll(p.ahead, left, loss.Before) || !p.assignAll(p.behind, right, loss.After) {
		return
	}

	// Start from the split that the knapsack prefers.
	p.target = target
	p.unavoidable = math.MaxInt64
	p.sides = slices.Clone(p.inFront)
	p.middle = nil
	p.steps = 16 * patience * int64(len(g.jobs))
	p.lastNode = p.nodes + patience
	front, back := p.front.base, p.back.base
	for k, job := range p.front.jobs {
		if p.sides[k] {
			front += job.costBefore()
		} else {
			back += job.costAfter()
		}
	}
	switch {
	case p.refute(len(p.members), p.knapsack.bound, front, back):
		p.regretSearch.bound = max(p.regretSearch.bound, p.unavoidable)
	case p.middle != nil && p.assignAll(p.ahead, g.jobs, loss.After):
		p.adopt(g, slices.Concat(left, p.middle, right))
	}
}

// refute reports whether the split in hand misses the target, and so does each that
// also moves some of the first jobs by penalty.
func (p *splitter) refute(first int, bound, front, back algorithms.Time) bool {
	p.steps--
	if p.steps < 0 || !p.meter.Spend(2) || !p.refuteOne(front, back) {
		return false
	}
	for i, k := range p.byPenalty[:first] {
		if p.misses(bound + p.penalty[k]) {
			break
		}
		sign := algorithms.Time(1)
		if p.sides[k] {
			sign = -1
		}
		p.sides[k] = !p.sides[k]
		job := p.front.jobs[k]
		if !p.refute(i, bound+p.penalty[k], front+sign*job.costBefore(), back-sign*job.costAfter()) {
			return false
		}
		p.sides[k] = !p.sides[k]
	}
	return true
}

// misses notes a loss that is above the target.
func (p *splitter) misses(lost algorithms.Time) bool {
	if lost > p.target {
		p.unavoidable = min(p.unavoidable, lost)
	}
	return lost > p.target
}

func (p *splitter) refuteOne(front, back algorithms.Time) bool {
	if p.misses(max(front, back)) {
		return true
	}
	inFront, frontSteps := p.front.leastLoss(front, p.sides, true)
	inBack, backSteps := p.back.leastLoss(back, p.sides, false)
	p.meter.Spend(frontSteps + backSteps)
	if p.misses(max(inFront, inBack)) {
		return true
	}

	// No bound refutes the split, so probe each of its sides.
	head, tail := p.side(p.front, true), p.side(p.back, false)
	slices.Reverse(head)
	head, lost := p.arrange(nil, head, tail)
	if head != nil {
		tail, lost = p.arrange(head, tail, nil)
	}
	if head != nil && tail != nil {
		p.middle = slices.Concat(head, tail)
	}
	return p.misses(lost)
}

// side returns the jobs of one side, from the split outwards.
func (p *splitter) side(s sack, inFront bool) (jobs []int) {
	for _, k := range s.byTail {
		if p.sides[k] == inFront {
			jobs = append(jobs, p.members[k])
		}
	}
	return jobs
}

// arrange probes one side. It returns its order, a loss that none avoids, or neither.
func (p *splitter) arrange(before, jobs, after []int) ([]int, algorithms.Time) {
	ready := p.assignAll(p.ahead, before, loss.Before) &&
		p.assignAll(p.ahead, slices.Concat(jobs, after), loss.After) &&
		p.assignAll(p.behind, slices.Concat(before, jobs), loss.Before) &&
		p.assignAll(p.behind, after, loss.After)
	if !ready {
		return nil, reached
	}
	defer func(memory int64) { p.memory = memory }(p.memory) // its dead ends are forgotten
	side := probe{
		regretSearch: p.regretSearch,
		group:        &regretGroup{members: jobs, dead: map[string]algorithms.Time{}},
		target:       p.target,
		lastNode:     p.lastNode,
		head:         []int{},
	}
	if lost := side.complete(jobs); lost != reached || side.gaveUp {
		return nil, lost
	}
	slices.Reverse(side.tail)
	return append(side.head, side.tail...), reached
}
