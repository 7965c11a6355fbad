package comparison

import (
	"slices"

	"github.com/schedbench/schedbench/internal/report/internal/pairing"
	"github.com/schedbench/schedbench/internal/report/internal/view"
)

// A Change is an algorithm in a new run against itself in an old one, by one criterion.
type Change struct {
	Task          view.Task
	Before, After view.Sample
	Duel
	// OtherScenarios and OneSided count the matches that are left out, since the runs
	// drew different scenarios, or since only one has the figure.
	OtherScenarios, OneSided int
	// TimedElsewhere says that the machines or the numbers of workers differ.
	TimedElsewhere bool
	// ByClock says that the time limit cut some runs short, so that their results depend on the machine's load.
	ByClock bool
	// Tested says that it has a p.
	Tested bool
}

// Changes returns that of each algorithm of a new sweep, and the family of those that are tested.
//
// One that differs on no instance is no test, and costs the others nothing in Holm's correction:
// its records may be the very same. Times are never tested. Two runs are timed at different
// moments, and whatever else the machine did then weighs on all instances alike.
func Changes(s *view.Sweep, by Criterion, paired []pairing.Algorithm) (changes []*Change, family Family) {
	for _, a := range paired {
		c := changeOf(s, by, a)
		c.Tested = c.Differs() && !by.Timed && !by.Neutral
		if c.Tested {
			family = append(family, &c.Duel)
		}
		changes = append(changes, c)
	}
	family.correct()
	return changes, family
}

func changeOf(s *view.Sweep, by Criterion, a pairing.Algorithm) *Change {
	c := &Change{Task: a.Task}
	var before, after []score
	var positions []view.Position
	matches := map[view.Position]pairing.Match{}
	for _, m := range a.Matches {
		was, had := by.score(m.Old.Sweep, m.Old.Task, m.Old.At)
		is, has := by.score(s, m.Task, m.At)
		switch {
		case had != has:
			c.OneSided++
		case !has:
		case by.Law != "" && !m.SameScenarios:
			c.OtherScenarios++
		default:
			before = append(before, was)
			after = append(after, is)
			positions = append(positions, m.At)
			matches[m.At] = m
		}
		c.TimedElsewhere = c.TimedElsewhere || !m.SamePlace
		c.ByClock = c.ByClock || m.ByClock
	}
	c.Before = s.Gather(slices.Values(positions), func(at view.Position) (view.Figure, bool) {
		old := matches[at].Old
		return old.Sweep.Figure(by.Of(old.Task), old.At)
	})
	c.After = s.Gather(slices.Values(positions), func(at view.Position) (view.Figure, bool) {
		return s.Figure(by.Of(matches[at].Task), at)
	})
	c.Duel = newDuel(s, by, view.Units(s, positions, after, meanScore), view.Units(s, positions, before, meanScore))
	return c
}

// A Direction is what a change amounts to.
type Direction int

// The directions.
const (
	Better Direction = iota
	Insignificant
	Mixed
	Worse
)

// Direction calls a change better or worse only if it is significant, and the count and the mean agree.
func (c *Change) Direction(by Criterion) Direction {
	mean := by.order(exactly(c.Difference.Centre), exactly(0))
	switch {
	case c.P >= Level:
		return Insignificant
	case c.Wins > c.Losses && (mean < 0 || by.AfterDimension):
		return Better
	case c.Wins < c.Losses && (mean > 0 || by.AfterDimension):
		return Worse
	}
	return Mixed
}
