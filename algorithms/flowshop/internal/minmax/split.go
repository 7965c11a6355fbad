package minmax

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop/internal/loss"
	"github.com/schedbench/schedbench/algorithms/flowshop/internal/probe"
)

// A splitter lists the splits of the two-sided jobs into a front and a back that the
// knapsack allows within a target, and probes each. Two-sided jobs all conflict, so they
// are in one group. The others stand at its ends, which raises no loss but their own.
type splitter struct {
	*regretSearch
	knapsack
	// members has the number in the shop of each of the knapsack's jobs.
	members []int
	// byPenalty has equal jobs together.
	byPenalty []int

	target, unavoidable algorithms.Time
	// sides is the split in hand, and middle its order once it has one.
	sides    []bool
	middle   []int
	steps    int64 // left
	lastNode int64
	// pinned jobs keep their side, which adds surplus to the loads. The others are movable, by penalty.
	pinned  []bool
	surplus loads
	movable []int
}

func newSplitter(s *regretSearch) *splitter {
	p := &splitter{regretSearch: s, knapsack: newKnapsack(s.Jobs, s.Grain())}
	for j, job := range s.Jobs {
		if twoSided(job) {
			p.byPenalty = append(p.byPenalty, len(p.members))
			p.members = append(p.members, j)
		}
	}
	if !s.Meter.Spend(8 * len(s.Jobs)) {
		return p // only its bound will be used
	}
	kinds := s.Kinds()
	kind := func(k int) algorithms.Time { return algorithms.Time(kinds[p.members[k]]) }
	p.byPenalty = probe.SortedBy(p.byPenalty, kind)
	p.byPenalty = probe.SortedBy(p.byPenalty, func(k int) algorithms.Time { return p.penalty[k] })
	return p
}

// decide brings the group within the target, raises the bound above it, or does neither.
func (p *splitter) decide(g *regretGroup, target algorithms.Time, patience int64) {
	// Put the one-sided jobs at the two ends.
	var left, right []int
	for _, j := range g.jobs {
		if surelyLeft(p.Jobs[j]) {
			left = append(left, j)
		} else if surelyRight(p.Jobs[j]) {
			right = append(right, j)
		}
	}
	if !p.assignAll(p.ahead, left, loss.Before) || !p.assignAll(p.behind, right, loss.After) {
		return
	}

	// Start from the split that the knapsack prefers.
	p.target = target
	p.unavoidable = math.MaxInt64
	p.sides = slices.Clone(p.inFront)
	p.pinned = make([]bool, len(p.sides))
	p.middle = nil
	p.steps = 16 * patience * int64(len(g.jobs))
	p.lastNode = p.Nodes + patience
	held := loads{p.front.base, p.back.base}
	for k, job := range p.front.jobs {
		if p.sides[k] {
			held.front += costBefore(job)
		} else {
			held.back += costAfter(job)
		}
	}
	switch {
	case p.pin(0, p.mean, held):
		p.Raise(p.unavoidable)
	case p.middle != nil && p.assignAll(p.ahead, g.jobs, loss.After):
		p.adopt(g, slices.Concat(left, p.middle, right))
	}
}

// move puts a job on its other side, and returns the loads then.
func (p *splitter) move(k int, held loads) loads {
	job := p.front.jobs[k]
	p.sides[k] = !p.sides[k]
	if p.sides[k] {
		return loads{held.front + costBefore(job), held.back - costAfter(job)}
	}
	return loads{held.front - costBefore(job), held.back + costAfter(job)}
}

func (p *splitter) spend(steps int) bool {
	p.steps -= int64(steps)
	return p.steps >= 0 && p.Meter.Spend(2*steps)
}

// pin reports whether every split misses the target that leaves the pinned jobs on their sides.
// The knapsack allows each machine its longest wait, and a few short jobs decide how long that
// really is. So their sides are settled first, which raises the mean of all the splits that follow.
func (p *splitter) pin(depth int, mean algorithms.Time, held loads) bool {
	if !p.spend(len(p.members)/4 + 1) {
		return false
	}
	inFront, frontOpen := p.front.surplus(p.sides, p.pinned, true)
	inBack, backOpen := p.back.surplus(p.sides, p.pinned, false)
	raised := mean + share(p.weight, p.fine(inFront)) + share(whole-p.weight, p.fine(inBack))
	if p.misses(p.time(raised)) {
		return true
	}

	// Pin for the two sacks in turn, and then list the sides of the other jobs.
	k := frontOpen
	if k == none || depth%2 == 1 && backOpen != none {
		k = backOpen
	}
	if k == none {
		p.surplus = loads{inFront, inBack}
		p.movable = slices.DeleteFunc(append(p.movable[:0], p.byPenalty...), func(k int) bool { return p.pinned[k] })
		return p.refute(len(p.movable), raised, held)
	}

	// Either all the jobs that equal k keep their side, or k is one that moves.
	var equal []int
	for i, job := range p.front.jobs {
		if !p.pinned[i] && job == p.front.jobs[k] {
			equal = append(equal, i)
			p.pinned[i] = true
		}
	}
	if !p.pin(depth+1, mean, held) {
		return false
	}
	for _, i := range equal {
		p.pinned[i] = i == k
	}
	refuted := p.pin(depth+1, mean+p.penalty[k], p.move(k, held))
	p.sides[k] = !p.sides[k]
	p.pinned[k] = false
	return refuted
}

// refute reports whether the split in hand misses the target, and so does each that
// also moves some of the first movable jobs.
func (p *splitter) refute(first int, mean algorithms.Time, held loads) bool {
	if !p.spend(1) || !p.refuteOne(held) {
		return false
	}
	for i, k := range p.movable[:first] {
		if p.misses(p.time(mean + p.penalty[k])) {
			break
		}
		if i+1 < first && p.penalty[k] == p.penalty[p.movable[i+1]] && p.front.jobs[k] == p.front.jobs[p.movable[i+1]] {
			continue // of equal jobs, the last move first
		}
		if !p.refute(i, mean+p.penalty[k], p.move(k, held)) {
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

func (p *splitter) refuteOne(held loads) bool {
	if p.misses(max(held.front+p.surplus.front, held.back+p.surplus.back)) {
		return true
	}
	inFront, frontSteps := p.front.leastLoss(held.front, p.sides, true)
	inBack, backSteps := p.back.leastLoss(held.back, p.sides, false)
	p.Meter.Spend(frontSteps + backSteps)
	if p.misses(max(inFront, inBack)) {
		return true
	}

	// No bound refutes the split, so probe each of its sides.
	front, back := p.side(p.front, true), p.side(p.back, false)
	slices.Reverse(front)
	head := p.arrange(nil, front, back)
	if head.Order == nil {
		return p.misses(head.Unavoidable)
	}
	tail := p.arrange(front, back, nil)
	if tail.Order != nil {
		p.middle = slices.Concat(head.Order, tail.Order)
	}
	return p.misses(tail.Unavoidable)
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

// arrange probes one side.
func (p *splitter) arrange(before, jobs, after []int) probe.Answer {
	ready := p.assignAll(p.ahead, before, loss.Before) &&
		p.assignAll(p.ahead, slices.Concat(jobs, after), loss.After) &&
		p.assignAll(p.behind, slices.Concat(before, jobs), loss.Before) &&
		p.assignAll(p.behind, after, loss.After)
	if !ready {
		return probe.Answer{}
	}
	return p.Arrange(jobs, nil, p.target, p.lastNode)
}
