// Package comparison sets algorithms against each other, against the best known values and
// against an earlier run: paired samples, ranks, tests, gaps and progress. It draws nothing.
package comparison

import (
	"iter"
	"slices"

	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/results"
)

// A Comparison is some algorithms by one criterion, on the instances on which they all have it.
// Its methods take a rival by its place among the Rivals.
type Comparison struct {
	Criterion
	Rivals []view.Task
	// Positions are those compared, of the Eligible ones.
	Positions []view.Position
	Eligible  int
	// Ranks has each rival's mean rank, where 1 is best.
	Ranks []float64
	// Baseline is its place among the rivals, or −1 if it is none of them.
	Baseline int
	// Duels has each other rival against the baseline, with Holm's correction over that Family.
	Duels  []Duel
	Family Family
	// Bounded says that some of the values are known only within bounds.
	Bounded bool

	sweep *view.Sweep
	// units has each rival's scores, as [view.Units].
	units [][][]score
}

// New compares rivals over all cells.
func New(s *view.Sweep, by Criterion, rivals []view.Task) *Comparison {
	return newOn(s, by, rivals, s.Positions(s.All))
}

func newOn(s *view.Sweep, by Criterion, rivals []view.Task, positions iter.Seq[view.Position]) *Comparison {
	c := &Comparison{Criterion: by, Rivals: rivals, sweep: s}
	scores := make([][]score, len(rivals))
	row := make([]score, len(rivals))
	for at := range positions {
		c.Eligible++
		all := true
		for k := 0; k < len(rivals) && all; k++ {
			row[k], all = by.score(s, rivals[k], at)
		}
		if !all {
			continue
		}
		c.Positions = append(c.Positions, at)
		for k, own := range row {
			scores[k] = append(scores[k], own)
			c.Bounded = c.Bounded || !own.value().Exact()
		}
	}
	for _, own := range scores {
		c.units = append(c.units, view.Units(s, c.Positions, own, meanScore))
	}
	c.rank()
	c.testAgainstBaseline()
	return c
}

// rank takes as a rival's cost on an instance the number of those that are sure to beat it there.
func (c *Comparison) rank() {
	costs := make([][]float64, len(c.Rivals))
	for k, cells := range c.units {
		for cell, scores := range cells {
			for i, own := range scores {
				ahead := 0.0
				for _, other := range c.units {
					ahead += indicator(c.order(other[cell][i], own) < 0)
				}
				costs[k] = append(costs[k], ahead)
			}
		}
	}
	c.Ranks = results.MeanRanks(costs)
}

func (c *Comparison) testAgainstBaseline() {
	c.Baseline = c.Find(c.sweep.Baseline)
	c.Duels = make([]Duel, len(c.Rivals))
	for k := range c.Rivals {
		if c.IsTested(k) {
			c.Duels[k] = c.Duel(k, c.Baseline)
			c.Family = append(c.Family, &c.Duels[k])
		}
	}
	c.Family.correct()
}

// IsTested reports whether a rival has a duel against the baseline.
func (c *Comparison) IsTested(k int) bool { return c.Baseline >= 0 && k != c.Baseline }

// Duel sets one rival against another, without correction.
func (c *Comparison) Duel(own, other int) Duel {
	return newDuel(c.sweep, c.Criterion, c.units[own], c.units[other])
}

// Differences returns whether any two rivals differ significantly. A pair with the baseline has
// the p of its duel, so that the two never disagree. The others are corrected over all pairs.
func (c *Comparison) Differences() func(i, j int) bool {
	duels := make([][]Duel, len(c.Rivals))
	var pairs Family
	for i := range duels {
		duels[i] = make([]Duel, i)
		for j := range i {
			duels[i][j].P = c.pValue(c.units[i], c.units[j])
			pairs = append(pairs, &duels[i][j])
		}
	}
	pairs.correct()
	return func(i, j int) bool {
		switch c.Baseline {
		case i:
			return i != j && c.Duels[j].P < Level
		case j:
			return c.Duels[i].P < Level
		}
		return i != j && duels[max(i, j)][min(i, j)].P < Level
	}
}

// AllTie reports whether there are several rivals, and none is better on any instance.
func (c *Comparison) AllTie() bool {
	tie := func(a, b []score) bool {
		return slices.EqualFunc(a, b, func(a, b score) bool { return c.order(a, b) == 0 })
	}
	differs := func(cells [][]score) bool { return !slices.EqualFunc(cells, c.units[0], tie) }
	return len(c.Rivals) > 1 && !slices.ContainsFunc(c.units, differs)
}

// Find returns the place of a rival, or −1.
func (c *Comparison) Find(name string) int {
	return slices.IndexFunc(c.Rivals, func(t view.Task) bool { return t.Name == name })
}

// Sample returns a rival's values on the instances compared.
func (c *Comparison) Sample(k int) view.Sample { return c.Beside(c.Of(c.Rivals[k])) }

// Beside returns any measure on the instances compared.
func (c *Comparison) Beside(m view.Measure) view.Sample {
	return c.sweep.SampleAt(m, slices.Values(c.Positions))
}

// IsLate reports whether some of a rival's values took longer than the time limit.
func (c *Comparison) IsLate(k int) bool {
	return c.sweep.Overruns(c.Rivals[k]) && c.Sample(k).Marks&table.Overran != 0
}

// Best returns those of the given rivals whose mean or median is best.
func (c *Comparison) Best(among func(k int) bool) (winners []int) {
	var best score
	for k := range c.Rivals {
		if !among(k) {
			continue
		}
		own := exactly(c.Centre(c.Sample(k)).Centre)
		switch order := c.order(own, best); {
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
	whole := s.Finishers(c.Rivals)
	if len(whole) == 0 || len(whole) == len(c.Rivals) {
		return nil
	}
	if wider := New(s, c.Criterion, whole); len(wider.Positions) > len(c.Positions) {
		return wider
	}
	return nil
}
