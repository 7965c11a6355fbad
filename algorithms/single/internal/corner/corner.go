// Package corner finds the scenario in which an order of weighted jobs loses most.
//
// The regret is convex in the durations, so some corner is worst: a scenario with each
// job low or high, at its lower or its upper bound. Two jobs' choices interact only if
// their intervals, over their weights, overlap. So a sweep up the line, with a table over
// the choices of the jobs that it is passing, is exact. Its cost doubles with each job
// that overlaps, and is known beforehand.
//
// Where that is too much, jobs may be split into a low and a high part. The regret is
// concave in those shares, so a gradient method gives an upper bound, and rounding its
// result a corner.
package corner

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
	"github.com/schedbench/schedbench/algorithms/single/internal/ratio"
	"github.com/schedbench/schedbench/internal/base/index"
)

// A Line is some weighted jobs, ready to be swept under any order.
type Line struct {
	jobs    []algorithms.Interval
	weights []algorithms.Time
	events  []event
	// above has, for each job, the weight of those that start after it has ended.
	above []algorithms.Time
	// entries sums the table's sizes over the sweep, and widest is the most jobs that overlap.
	entries float64
	widest  int

	table   []ratio.Wide
	choices []uint64 // a bit for each entry that the end of a job leaves
}

type event struct {
	job  int
	ends bool
}

// New sorts the jobs' bounds.
func New(jobs []algorithms.Interval, weights []algorithms.Time) *Line {
	l := &Line{jobs: jobs, weights: weights, above: make([]algorithms.Time, len(jobs))}
	ranked, _ := ratio.Rank(jobs, weights)
	// At one point, intervals end, then each point comes and goes, and then intervals start.
	keys, waiting := make([]algorithms.Time, 0, 2*len(jobs)), algorithms.Time(0)
	for j, v := range ranked {
		isPoint := 1 - min(v.Width(), 1)
		keys, waiting = append(keys, 3*v.Lower+2-isPoint, 3*v.Upper+isPoint), waiting+weights[j]
	}
	open := 0
	for _, b := range radix.Order(keys) {
		e := event{b / 2, b%2 == 1}
		if l.events = append(l.events, e); e.ends {
			open, l.above[e.job] = open-1, waiting
			continue
		}
		open, waiting = open+1, waiting-weights[e.job]
		l.entries, l.widest = l.entries+math.Ldexp(1, min(open, 100)), max(l.widest, open)
	}
	return l
}

// Affordable reports whether [Line.Worst] fits within what the meter has left.
func (l *Line) Affordable(meter *budget.Meter) bool {
	return l.widest < 31 && meter.Affords(l.Work()) && math.Ldexp(16, l.widest)+float64(l.entries/16) < float64(meter.Memory())
}

// Work is that of [Line.Worst].
func (l *Line) Work() float64 { return float64(l.entries/4) + float64(8*len(l.events)) }

// Search returns a corner, and by how much in units the worst may exceed its regret: 0 if it is the worst.
func Search(jobs []algorithms.Interval, weights []algorithms.Time, order []int, meter *budget.Meter) (high []bool, excess float64) {
	whole := New(jobs, weights)
	after, parts := whole.weightsAfter(order), whole.parts()
	// Cheap parts come first, so that a dear one does not starve them.
	slices.SortStableFunc(parts, func(a, b part) int { return cmp.Compare(a.Work(), b.Work()) })
	high = make([]bool, len(jobs))
	for k, p := range parts {
		own := index.Pick(after, p.members)
		for i := range own {
			own[i] -= p.beyond
		}
		var found []bool
		if p.Affordable(meter) {
			found = p.worst(own, meter)
		}
		if found == nil {
			var more float64
			found, more = p.approach(own, meter)
			excess += more
		}
		for i, j := range p.members {
			high[j] = found[i]
		}
		parts[k].Line = nil // its table may be large
	}
	return high, excess
}

// A part is jobs that overlap no others, with the weight of those beyond them.
type part struct {
	*Line
	members []int
	beyond  algorithms.Time
}

func (l *Line) parts() (parts []part) {
	var members []int
	open := 0
	for _, e := range l.events {
		if !e.ends {
			members, open = append(members, e.job), open+1
		} else if open--; open == 0 {
			parts = append(parts, part{New(index.Pick(l.jobs, members), index.Pick(l.weights, members)), members, l.above[e.job]})
			members = nil
		}
	}
	return parts
}

// weightsAfter returns, for each job, the weight of those that follow it.
func (l *Line) weightsAfter(order []int) []algorithms.Time {
	after := make([]algorithms.Time, len(order))
	for k := len(order) - 2; k >= 0; k-- {
		after[order[k]] = after[order[k+1]] + l.weights[order[k+1]]
	}
	return after
}

// Worst returns which jobs are high in a worst corner, or nil if the meter stops it.
func (l *Line) Worst(order []int, meter *budget.Meter) []bool {
	return l.worst(l.weightsAfter(order), meter)
}

func (l *Line) worst(after []algorithms.Time, meter *budget.Meter) (high []bool) {
	if cap(l.table) == 0 {
		if l.table = budget.Make[ratio.Wide](meter, 1<<l.widest); l.table == nil {
			return nil
		}
	}
	l.table, l.choices = append(l.table[:0], ratio.Wide{}), l.choices[:0]
	bitOf := make([]int, len(l.events))
	var passing []int // by their bit in an index of the table
	for k, e := range l.events {
		if e.ends {
			bitOf[k] = slices.Index(passing, e.job)
			passing = slices.Delete(passing, bitOf[k], bitOf[k]+1)
			l.leave(bitOf[k])
		} else {
			l.enter(e.job, passing, after[e.job]-l.above[e.job])
			passing = append(passing, e.job)
		}
		if !meter.Spend(4 + len(l.table)/8) {
			return nil
		}
	}
	// Go back through the choices.
	high = make([]bool, len(l.jobs))
	at, open, words := 0, 0, len(l.choices)
	for k, e := range slices.Backward(l.events) {
		if !e.ends {
			open--
			at &^= 1 << open
			continue
		}
		words -= (1<<open + 63) / 64
		choice := int(l.choices[words+at/64] >> (at % 64) & 1)
		high[e.job], at, open = choice == 1, spread(at, bitOf[k])|choice<<bitOf[k], open+1
	}
	return high
}

// spread makes room for a bit in an index.
func spread(index, bit int) int { return index>>bit<<(bit+1) | index&(1<<bit-1) }

// enter doubles the table. The order pays for the job's duration by the weight that
// follows it. The optimum pays by the weight above it, and the cheaper way round each overlapping pair.
func (l *Line) enter(v int, passing []int, netWeight algorithms.Time) {
	size := len(l.table)
	l.table = l.table[:2*size]
	for side := 1; side >= 0; side-- {
		p := [...]algorithms.Time{l.jobs[v].Lower, l.jobs[v].Upper}[side]
		// step[b] is what the gain changes by when counting up sets bit b, and clears those below it.
		var step [32]ratio.Wide
		var below ratio.Wide
		gain := ratio.Product(netWeight, p)
		for b, u := range passing {
			pair := func(other algorithms.Time) ratio.Wide {
				first, second := ratio.Product(other, l.weights[v]), ratio.Product(p, l.weights[u])
				if second.Less(first) {
					return second
				}
				return first
			}
			change := pair(l.jobs[u].Lower).Minus(pair(l.jobs[u].Upper))
			gain, step[b], below = gain.Minus(pair(l.jobs[u].Lower)), change.Minus(below), below.Plus(change)
		}
		to := l.table[side*size:][:size]
		for i, value := range l.table[:size] {
			to[i], gain = value.Plus(gain), gain.Plus(step[bits.TrailingZeros32(uint32(i+1))&31])
		}
	}
}

// leave halves the table, keeping the better choice of the job at a bit.
func (l *Line) leave(bit int) {
	size := len(l.table) / 2
	for from := 0; from < size; from += 64 {
		var word uint64
		for i := from; i < min(from+64, size); i++ {
			low, high := l.table[spread(i, bit)], l.table[spread(i, bit)|1<<bit]
			if l.table[i] = low; low.Less(high) {
				l.table[i], word = high, word|1<<(i-from)
			}
		}
		l.choices = append(l.choices, word)
	}
	l.table = l.table[:size]
}
