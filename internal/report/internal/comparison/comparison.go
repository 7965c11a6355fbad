// Package comparison sets algorithms against each other, against the optimum and against
// an earlier run: paired samples, ranks, tests, gaps and profiles. It draws nothing.
package comparison

import (
	"slices"

	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/results"
)

// A Comparison is some algorithms by one criterion, on the instances on which they all have it.
// Its methods take a rival by its place among the Rivals.
type Comparison struct {
	Criterion
	Rivals    []view.Task
	Positions []view.Position
	// Ranks has each rival's mean rank, where 1 is best.
	Ranks []float64
	// Baseline is its place among the rivals, or −1 if it is none of them.
	Baseline int
	// Duels has each other rival against the baseline, with Holm's correction over them all.
	Duels []Duel

	sweep     *view.Sweep
	standings [][]Standing // by rival and position
}

// New compares rivals over all cells.
func New(s *view.Sweep, by Criterion, rivals []view.Task) *Comparison {
	c := &Comparison{Criterion: by, Rivals: rivals, sweep: s, standings: make([][]Standing, len(rivals))}
	row := make([]Standing, len(rivals))
	for at := range s.Positions(s.All) {
		all := true
		for k := 0; k < len(rivals) && all; k++ {
			row[k], all = by.StandingOf(s, rivals[k], at)
		}
		if !all {
			continue
		}
		c.Positions = append(c.Positions, at)
		for k, own := range row {
			c.standings[k] = append(c.standings[k], own)
		}
	}
	c.rank()
	c.testAgainstBaseline()
	return c
}

// rank takes as a rival's cost on an instance the number of those that beat it there.
func (c *Comparison) rank() {
	costs := make([][]float64, len(c.Rivals))
	for k, standings := range c.standings {
		costs[k] = make([]float64, len(standings))
		for i, own := range standings {
			for _, other := range c.standings {
				if c.Order(other[i], own) < 0 {
					costs[k][i]++
				}
			}
		}
	}
	c.Ranks = results.MeanRanks(costs)
}

func (c *Comparison) testAgainstBaseline() {
	c.Baseline = c.Find(c.sweep.Baseline)
	c.Duels = make([]Duel, len(c.Rivals))
	var family []*Duel
	for k := range c.Rivals {
		if c.IsTested(k) {
			c.Duels[k] = c.Duel(k, c.Baseline)
			family = append(family, &c.Duels[k])
		}
	}
	correct(family)
}

// IsTested reports whether a rival has a duel against the baseline.
func (c *Comparison) IsTested(k int) bool { return c.Baseline >= 0 && k != c.Baseline }

// Duel sets one rival against another, without correction.
func (c *Comparison) Duel(own, other int) Duel {
	return newDuel(c.Criterion, func(yield func(meeting) bool) {
		for i, at := range c.Positions {
			if !yield(meeting{at.Cell, c.standings[own][i], c.standings[other][i]}) {
				return
			}
		}
	})
}

// AllTie reports whether there are several rivals, and none is better on any instance.
func (c *Comparison) AllTie() bool {
	for _, standings := range c.standings[1:] {
		for i, own := range standings {
			if c.Order(own, c.standings[0][i]) != 0 {
				return false
			}
		}
	}
	return len(c.Rivals) > 1
}

// Find returns the place of a rival, or −1.
func (c *Comparison) Find(name string) int {
	return slices.IndexFunc(c.Rivals, func(t view.Task) bool { return t.Name == name })
}

// Value returns a rival's value at the ith position.
func (c *Comparison) Value(k, i int) float64 { return c.standings[k][i].Value }

// Sample returns a rival's values on the instances compared.
func (c *Comparison) Sample(k int) view.Sample { return c.Beside(c.Of(c.Rivals[k])) }

// Beside returns any measure on the instances compared.
func (c *Comparison) Beside(m view.Measure) view.Sample {
	return c.sweep.SampleAt(m, slices.Values(c.Positions))
}

// Best returns those of the given rivals whose mean or median is best.
func (c *Comparison) Best(among func(k int) bool) (winners []int) {
	var best Standing
	for k := range c.Rivals {
		if !among(k) {
			continue
		}
		own := Standing{Value: c.Centre(c.Sample(k)).Centre}
		switch order := c.Order(own, best); {
		case winners == nil || order < 0:
			winners = []int{k}
			best = own
		case order == 0:
			winners = append(winners, k)
		}
	}
	return winners
}

// WithoutUnfinished compares again the rivals that finished everything, so that
// another's failures cost them no instances. It returns nil if that gains none.
func (c *Comparison) WithoutUnfinished() *Comparison {
	s := c.sweep
	whole := slices.DeleteFunc(slices.Clone(c.Rivals), func(t view.Task) bool { return s.Finished(t) < s.Size() })
	if len(whole) == 0 || len(whole) == len(c.Rivals) {
		return nil
	}
	if wider := New(s, c.Criterion, whole); len(wider.Positions) > len(c.Positions) {
		return wider
	}
	return nil
}
