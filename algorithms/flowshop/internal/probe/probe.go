package probe

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
)

// An Answer says whether some jobs can be ordered within a target. With neither
// field set, the probe gave up.
type Answer struct {
	// Order is not nil if they can.
	Order []int
	// Unavoidable is, if they cannot, a cost above the target that each of their orders reaches.
	Unavoidable algorithms.Time
}

// A Memo holds the dead ends of one set of jobs, from probe to probe.
type Memo struct {
	// members are the jobs in a fixed sequence, for the keys of dead.
	members []int
	dead    map[string]algorithms.Time
	// begun is the work that the search had spent when it first turned to these jobs.
	begun int64
	// best is nil until all the sets have been gone through. It is then a best order, and least its cost.
	best  []int
	least algorithms.Time
}

// NewMemo returns an empty memo for the jobs.
func (s *Search) NewMemo(jobs []int) *Memo {
	return &Memo{members: slices.Clone(jobs), begun: s.Meter.Spent()}
}

// Arrange orders jobs within a target, giving up once Nodes passes lastNode. Both ends
// must hold all the jobs on their side of these, and may be left holding some of these.
// It tries the given sequence first. With a nil memo, dead ends are forgotten afterwards.
func (s *Search) Arrange(jobs []int, memo *Memo, target algorithms.Time, lastNode int64) Answer {
	if memo == nil {
		memo = &Memo{members: jobs, begun: s.Meter.Spent()}
		defer func(memory int64) { s.memory = memory }(s.memory)
	}
	if memo.best != nil {
		return memo.answer(target)
	}
	p := probe{
		Search:   s,
		Memo:     memo,
		target:   target,
		lastNode: lastNode,
		head:     pile{End: s.ends.Head, jobs: make([]int, 0, len(jobs))},
		tail:     pile{End: s.ends.Tail},
	}
	switch unavoidable := p.complete(jobs); {
	case p.gaveUp:
		return p.exhaustIfCheap()
	case unavoidable != reached:
		return Answer{Unavoidable: unavoidable}
	}
	slices.Reverse(p.tail.jobs)
	return Answer{Order: append(p.head.jobs, p.tail.jobs...)}
}

func (m *Memo) answer(target algorithms.Time) Answer {
	if m.least > target {
		return Answer{Unavoidable: m.least}
	}
	return Answer{Order: slices.Clone(m.best)}
}

// exhaustIfCheap goes through all the sets, once that takes no more work than the search has spent in vain.
func (p *probe) exhaustIfCheap() Answer {
	const bytesEachSet = 9
	if p.Halted() {
		return Answer{}
	}
	work := p.Meter.Spent() - p.begun
	l, fits := p.newLattice(p.members, min(work, p.memory/bytesEachSet))
	if !fits || int64(l.sets)*int64(p.setWork(l)) > work {
		return Answer{}
	}
	p.keep(&p.head, 0)
	p.best, p.least = p.exhaust(l)
	if p.best == nil {
		return Answer{}
	}
	return p.answer(p.target)
}

// A probe is one depth-first search.
type probe struct {
	*Search
	*Memo
	target     algorithms.Time
	lastNode   int64
	head, tail pile
	gaveUp     bool
}

// A pile is the jobs that a probe has placed at one end, from the outside in.
type pile struct {
	End
	jobs []int
}

// A tally counts the jobs of one kind at each end.
type tally struct{ head, tail int32 }

// reached is what a step of a probe returns once it has an order or gives up. Otherwise
// it returns a cost, above the target, that every completion reaches.
const reached algorithms.Time = math.MinInt64

// try is [End.Try] on the meter.
func (p *probe) try(at *pile, j int, limit algorithms.Time) algorithms.Time {
	p.gaveUp = p.gaveUp || !p.Meter.Spend(p.ends.TryWork)
	cost := at.Try(j, limit)
	if cost <= limit {
		at.jobs = append(at.jobs, j)
	}
	return cost
}

// keep takes back all but the first jobs of a pile.
func (p *probe) keep(at *pile, jobs int) {
	for _, j := range at.jobs[jobs:] {
		at.Remove(j)
	}
	at.jobs = at.jobs[:jobs]
}

// complete places the waiting jobs between head and tail.
func (p *probe) complete(waiting []int) algorithms.Time {
	held := 24 * int64(len(waiting))
	p.memory -= held
	defer func() { p.memory += held }()
	p.outOfMemory = p.outOfMemory || p.memory < 0
	p.Nodes++
	if p.Nodes > p.lastNode || p.outOfMemory || !p.Meter.Spend(p.ends.NodeWork) {
		p.gaveUp = true
		return reached
	}

	// Do what needs no branching.
	heads, tails := len(p.head.jobs), len(p.tail.jobs)
	waiting = slices.Clone(waiting)
	for _, at := range [...]*pile{&p.head, &p.tail} {
		waiting = p.placeHarmless(at, waiting)
		slices.Reverse(waiting)
	}
	cost := p.finishInOrder(waiting)

	// Equal jobs have no other order to try.
	if cost != reached && !p.AllEqual(waiting) {
		cost = p.branchUnlessDead(waiting)
	}
	if cost != reached {
		p.keep(&p.head, heads)
		p.keep(&p.tail, tails)
	}
	return cost
}

// placeHarmless places each harmless job as soon as its own cost allows. It returns the jobs left.
func (p *probe) placeHarmless(at *pile, waiting []int) []int {
	for before := -1; before != len(waiting) && !p.gaveUp; {
		before = len(waiting)
		p.gaveUp = !p.Meter.Spend(len(waiting) / 16) // a pass may try few of the jobs that it looks at
		waiting = slices.DeleteFunc(waiting, func(j int) bool {
			return !p.gaveUp && at.Harmless(j) && p.try(at, j, p.target) <= p.target
		})
	}
	return waiting
}

// finishInOrder places the waiting jobs as they stand, if that meets the target.
// If not, it returns the first cost that misses.
func (p *probe) finishInOrder(waiting []int) algorithms.Time {
	heads := len(p.head.jobs)
	for _, j := range waiting {
		cost := p.try(&p.head, j, p.target)
		if p.gaveUp {
			break
		}
		if cost > p.target {
			p.Meter.Spend((len(p.head.jobs) - heads) * p.ends.TryWork / 2)
			p.keep(&p.head, heads)
			return cost
		}
	}
	return reached
}

func (p *probe) branchUnlessDead(waiting []int) algorithms.Time {
	key := p.key()
	if cost := p.dead[key]; cost > p.target {
		return cost
	}
	cost := p.branch(waiting)
	if cost != reached {
		p.remember(key, cost)
	}
	return cost
}

// branch tries each job that can come next or, if those are fewer, each that can come last.
func (p *probe) branch(waiting []int) algorithms.Time {
	at := &p.head
	choices, unavoidable := p.choices(at, waiting)
	lastChoices, lastRefused := p.choices(&p.tail, waiting)
	if len(lastChoices) < len(choices) || len(choices)+len(lastChoices) == 0 && lastRefused > unavoidable {
		at = &p.tail
		choices = lastChoices
		unavoidable = lastRefused
	}
	if p.gaveUp {
		return reached
	}
	placed := len(at.jobs)
	for _, k := range choices {
		at.Place(waiting[k])
		at.jobs = append(at.jobs, waiting[k])
		cost := p.complete(slices.Concat(waiting[:k], waiting[k+1:]))
		if cost == reached {
			return reached
		}
		unavoidable = min(unavoidable, cost)
		p.keep(at, placed)
	}
	return unavoidable
}

// choices returns the positions of the jobs whose cost at one end is within the target,
// one of each kind and the nearest first. It also returns the least cost of the others.
func (p *probe) choices(at *pile, waiting []int) (positions []int, refused algorithms.Time) {
	kinds := p.Kinds()
	refused = math.MaxInt64
	for i := 0; i < len(waiting) && !p.gaveUp; i++ {
		k := i
		if at == &p.tail {
			k = len(waiting) - 1 - i
		}
		seen := &p.tallies[kinds[waiting[k]]]
		if seen.head > 0 {
			continue
		}
		seen.head++
		if cost := p.try(at, waiting[k], math.MinInt64); cost > p.target {
			refused = min(refused, cost)
		} else {
			positions = append(positions, k)
		}
	}
	for _, j := range waiting {
		p.tallies[kinds[j]] = tally{}
	}
	return positions, refused
}

// key says how many jobs of each kind are at the head and at the tail, by marking the first of that kind.
func (p *probe) key() string {
	kinds := p.Kinds()
	for _, j := range p.head.jobs {
		p.tallies[kinds[j]].head++
	}
	for _, j := range p.tail.jobs {
		p.tallies[kinds[j]].tail++
	}
	key := make([]byte, len(p.members)/4+1)
	for i, j := range p.members {
		switch left := &p.tallies[kinds[j]]; {
		case left.head > 0:
			left.head--
			key[i/4] |= 1 << (i % 4 * 2)
		case left.tail > 0:
			left.tail--
			key[i/4] |= 2 << (i % 4 * 2)
		}
	}
	return string(key)
}

// remember notes a dead end, while half the memory is left for the search itself.
func (p *probe) remember(key string, cost algorithms.Time) {
	const entryBytes = 96
	if p.memory <= p.Meter.Memory()/2 {
		return
	}
	if p.dead == nil {
		p.dead = map[string]algorithms.Time{}
	}
	p.memory -= int64(len(key)) + entryBytes
	p.dead[key] = cost
}
