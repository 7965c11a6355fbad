package overrun

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop/internal/probe"
	"github.com/schedbench/schedbench/internal/base/index"
)

// A crossing lists the ways to pass the cut within a target: a gate, a critical job, and a
// side for each other job. At a gate each job prefers one side, and pays a penalty on the
// other. Near the cut's height few ways are left, and from there a probe of each side soon
// fails, or goes downhill by harmless steps.
type crossing struct {
	*search
	target algorithms.Time
	// answer has an order once there is one, and until then the least length that was refused.
	answer          probe.Answer
	steps, lastNode int64 // steps are those left
	// gaveUp says that some way was not refuted, and over that no more are tried.
	gaveUp, over bool

	// The way in hand. The jobs go by rising lean, and the movable ones by rising penalty.
	gate          gate
	critical      int
	jobs, movable []int
	stands        []stand // by job
}

// A stand is where a job is at the gate in hand.
type stand struct {
	marked, inFront bool
	penalty         algorithms.Time
}

// cross answers for all the jobs.
func (s *search) cross(target algorithms.Time, patience int64) probe.Answer {
	c := crossing{
		search:   s,
		target:   target,
		answer:   probe.Answer{Unavoidable: math.MaxInt64},
		steps:    8 * patience * int64(len(s.best)),
		lastNode: s.Nodes + patience,
		stands:   make([]stand, len(s.best)),
	}
	for _, j := range s.cut.marked {
		c.stands[j].marked = true
	}
	c.passGate(s.cut.lowest)
	wanted := func(floor algorithms.Time) bool { return !c.over && !c.misses(floor) }
	s.descend(&s.cut, s.gates, s.cut.height, wanted, func(g gate, _ algorithms.Time) {
		if g != s.cut.lowest {
			c.passGate(g)
		}
	})
	if c.over || c.gaveUp || s.Halted() {
		c.answer.Unavoidable = 0
	}
	return c.answer
}

// misses notes a length that is above the target.
func (c *crossing) misses(length algorithms.Time) bool {
	if length > c.target {
		c.answer.Unavoidable = min(c.answer.Unavoidable, length)
	}
	return length > c.target
}

// spend reports whether the crossing may go on.
func (c *crossing) spend(steps int) bool {
	c.steps -= int64(steps)
	c.over = c.over || !c.Meter.Spend(steps) || c.steps < 0
	return !c.over
}

// passGate tries the ways through one gate.
func (c *crossing) passGate(g gate) {
	if !c.spend(2 * sortWork * len(c.best)) {
		return
	}
	c.gate = g
	length := c.preferSides()
	var held counts
	for j, at := range c.stands {
		held.add(c, j, at.inFront, 1)
	}

	// Sort the jobs so that equal ones are neighbours.
	byPenalty := probe.SortedBy(c.byKind(), func(j int) algorithms.Time { return c.stands[j].penalty })
	c.jobs = probe.SortedBy(c.best, c.pricing.lean)

	// A critical job adds its first operation to what it costs behind.
	added := func(j int) algorithms.Time {
		a, _ := c.at(g, j)
		if c.stands[j].inFront {
			return a + c.stands[j].penalty
		}
		return a
	}
	previous := -1
	for _, k := range probe.SortedBy(byPenalty, added) {
		if !c.stands[k].marked || previous >= 0 && c.alike(previous, k) {
			continue
		}
		if c.misses(length+added(k)) || !c.spend(len(c.jobs)/8) {
			return
		}
		previous = k
		c.critical = k
		c.movable = slices.DeleteFunc(append(c.movable[:0], byPenalty...), func(j int) bool { return j == k })
		withCritical := held
		withCritical.add(c, k, !c.stands[k].inFront, 1)
		c.move(len(c.movable), length+added(k), withCritical)
	}
}

// preferSides gives each job its side and its penalty at the gate. It returns the sum without a critical job.
func (c *crossing) preferSides() algorithms.Time {
	p := &c.pricing
	p.price(c.Shop, c.gate, c.gate)
	length := p.base(c.cut.marked, c.cut.others)
	for _, j := range c.cut.others {
		c.stands[j] = stand{inFront: p.lean(j) <= 0, penalty: max(p.lean(j), -p.lean(j))}
	}

	// Marked jobs change sides in pairs, so their leans count from that of the first job behind.
	marked := index.Pick(c.cut.marked, p.byLean(c.cut.marked))
	level := p.lean(marked[c.cut.before])
	for i, j := range marked {
		c.stands[j] = stand{marked: true, inFront: i < c.cut.before, penalty: max(p.lean(j)-level, level-p.lean(j))}
		if i < c.cut.before {
			length += p.lean(j)
		}
	}
	return length
}

func (c *crossing) byKind() []int {
	kinds := c.Kinds()
	return probe.SortedBy(c.best, func(j int) algorithms.Time { return algorithms.Time(kinds[j]) })
}

// alike reports whether two jobs are equal, and stand alike.
func (c *crossing) alike(i, j int) bool {
	return c.Kinds()[i] == c.Kinds()[j] && c.stands[i] == c.stands[j]
}

// move tries the way in hand, and each that also moves some of the first movable jobs to their other side.
func (c *crossing) move(first int, length algorithms.Time, held counts) {
	if c.spend(1) && held.fit(c) {
		c.probeSides()
	}
	for i, j := range c.movable[:first] {
		at := &c.stands[j]
		if c.over || c.misses(length+at.penalty) {
			return
		}
		if i+1 < first && c.alike(j, c.movable[i+1]) {
			continue // of equal jobs, the last move first
		}
		moved := held
		moved.add(c, j, at.inFront, -1)
		moved.add(c, j, !at.inFront, 1)
		at.inFront = !at.inFront
		c.move(i, length+at.penalty, moved)
		at.inFront = !at.inFront
	}
}

// counts describe the operations of a path: the marked jobs on machine 1, and on each
// machine the deviations that are above the gate's threshold, and that reach it.
type counts struct {
	marked          int
	above, reaching [2]int
}

func (n *counts) add(c *crossing, j int, inFront bool, times int) {
	m := 1
	if inFront {
		m = 0
		if c.stands[j].marked {
			n.marked += times
		}
	}
	deviation := c.Shop[m].operations[j].deviation
	if deviation > c.gate[m] {
		n.above[m] += times
	}
	if deviation >= c.gate[m] {
		n.reaching[m] += times
	}
}

// fit reports whether the path is one of the cut's, and this gate is its own: each threshold
// is the least deviation that overruns. At any other gate, the path would be tried again.
func (n *counts) fit(c *crossing) bool {
	for m, machine := range c.Shop {
		if n.above[m] >= machine.budget || n.reaching[m] < machine.budget && c.gate[m] > 0 {
			return false
		}
	}
	return n.marked == c.cut.before+1
}

// probeSides orders the jobs on either side of the critical one.
func (c *crossing) probeSides() {
	var front, back []int
	for _, j := range c.jobs {
		switch {
		case j == c.critical:
		case c.stands[j].inFront:
			front = append(front, j)
		default:
			back = append(back, j)
		}
	}
	critical := []int{c.critical}
	head := c.arrange(nil, front, slices.Concat(critical, back), nil, c.target, c.nodeLimit())
	if c.misses(head.Unavoidable) {
		return
	}
	tail := c.arrange(slices.Concat(front, critical), back, nil, nil, c.target, c.nodeLimit())
	if c.misses(tail.Unavoidable) {
		return
	}
	if head.Order != nil && tail.Order != nil {
		c.answer.Order = slices.Concat(head.Order, critical, tail.Order)
	}
	c.gaveUp = true
	c.over = c.answer.Order != nil || c.Nodes >= c.lastNode || c.Halted()
}

// nodeLimit keeps one side from taking all the patience.
func (c *crossing) nodeLimit() int64 { return c.Nodes + max(16, (c.lastNode-c.Nodes)/4) }
