// Package assignment finds the rival that gains most on an order of one machine.
//
// A rival is another order. Running a job k − i places later than the order does
// gains (k − i)·U in the worst scenario, and running it earlier gains (k − i)·L. So
// the best rival is an assignment of the order's positions, the rows, to its own.
// The Hungarian method finds it in O(n³) time and O(n) memory.
package assignment

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
)

const none = -1

// An Assignment matches the positions of an order to the positions of a rival, so
// that the rival gains most. It keeps the duals of the Hungarian method, so that
// it can follow a swap of two jobs in O(n²).
type Assignment struct {
	jobs []algorithms.Interval // by position in the order
	// rowAt is the position in the order of the job that the rival runs at each position.
	rowAt         []int
	rowDual, dual []algorithms.Time
}

// gain is the most that a rival gains on the job at position i by running it at k.
func (a *Assignment) gain(i, k int) algorithms.Time {
	return algorithms.Time(k-i) * a.duration(i, k)
}

func (a *Assignment) duration(i, k int) algorithms.Time {
	if k > i {
		return a.jobs[i].Upper
	}
	return a.jobs[i].Lower
}

// New takes the jobs by position, and the same by rising mid-point. It returns nil
// if the meter stops it.
func New(jobs, sorted []algorithms.Interval, meter *budget.Meter) *Assignment {
	n := len(jobs)
	a := &Assignment{jobs, slices.Repeat([]int{none}, n), make([]algorithms.Time, n), make([]algorithms.Time, n)}
	// The duals of the mid-point scenario are close, and keep the augmenting paths short.
	for k := 1; k < n; k++ {
		a.dual[k] = a.dual[k-1] + (sorted[k].Lower+sorted[k].Upper)/2
	}
	for i := range jobs {
		if !a.augment(i, meter) {
			return nil
		}
	}
	return a
}

// augment matches a row by the shortest alternating path to a vacant position.
func (a *Assignment) augment(row int, meter *budget.Meter) bool {
	n := len(a.jobs)
	distance, from := slices.Repeat([]algorithms.Time{math.MaxInt64}, n), make([]int, n)
	// The first settled positions of pending have their final distance.
	pending, settled := make([]int, n), 0
	for k := range pending {
		pending[k] = k
	}
	a.rowDual[row] = 0
	last, reached := none, algorithms.Time(0)
	for i := row; i != none; i = a.rowAt[last] {
		if !meter.Spend((n - settled) / 4) {
			return false
		}
		nearest, least := settled, algorithms.Time(math.MaxInt64)
		for p := settled; p < n; p++ {
			k := pending[p]
			if d := reached + a.rowDual[i] + a.dual[k] - a.gain(i, k); d < distance[k] {
				distance[k], from[k] = d, last
			}
			if distance[k] < least || distance[k] == least && a.rowAt[k] == none {
				nearest, least = p, distance[k]
			}
		}
		pending[settled], pending[nearest] = pending[nearest], pending[settled]
		last, reached = pending[settled], least
		settled++
	}
	a.rowDual[row] -= reached
	for _, k := range pending[:settled-1] {
		a.dual[k] += reached - distance[k]
		a.rowDual[a.rowAt[k]] -= reached - distance[k]
	}
	for ; from[last] != none; last = from[last] {
		a.rowAt[last] = a.rowAt[from[last]]
	}
	a.rowAt[last] = row
	return true
}

// Regret returns the rival's total gain.
func (a *Assignment) Regret() algorithms.Total {
	var gained, lost algorithms.Total
	for k, i := range a.rowAt {
		gain := a.gain(i, k)
		gained, lost = gained.Add(max(gain, 0)), lost.Add(max(-gain, 0))
	}
	return gained.Sub(lost)
}

// Swapped returns the assignment for the order with two positions exchanged, or
// nil if the meter stops it.
func (a *Assignment) Swapped(i, j int, meter *budget.Meter) *Assignment {
	b := &Assignment{slices.Clone(a.jobs), slices.Clone(a.rowAt), slices.Clone(a.rowDual), slices.Clone(a.dual)}
	b.jobs[i], b.jobs[j] = b.jobs[j], b.jobs[i]
	b.rowAt[slices.Index(b.rowAt, i)], b.rowAt[slices.Index(b.rowAt, j)] = none, none
	// Duals only rise, so bring them back down before they can overflow.
	least := slices.Min(b.dual)
	for k := range b.dual {
		b.dual[k] -= least
		b.rowDual[k] += least
	}
	if !meter.Spend(len(b.jobs)) || !b.augment(i, meter) || !b.augment(j, meter) {
		return nil
	}
	return b
}

// SwapMayHelp reports whether a swap lowers the gain of the present rival. If it
// does not, it cannot lower the regret.
func (a *Assignment) SwapMayHelp(i, j int, meter *budget.Meter) bool {
	if !meter.Spend(1 + len(a.jobs)/16) {
		return false
	}
	k, l := slices.Index(a.rowAt, i), slices.Index(a.rowAt, j)
	before := a.gain(i, k) + a.gain(j, l)
	a.jobs[i], a.jobs[j] = a.jobs[j], a.jobs[i]
	after := a.gain(j, k) + a.gain(i, l)
	a.jobs[i], a.jobs[j] = a.jobs[j], a.jobs[i]
	return after < before
}

// Durations returns the scenario in which the rival gains that much, by position in the order.
func (a *Assignment) Durations() []algorithms.Time {
	durations := make([]algorithms.Time, len(a.jobs))
	for k, i := range a.rowAt {
		durations[i] = a.duration(i, k)
	}
	return durations
}
