package comparison

import (
	"cmp"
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
}

// Changes returns that of each algorithm of a new sweep, with Holm's correction over them.
func Changes(s *view.Sweep, by Criterion, paired []pairing.Algorithm) []Change {
	changes := make([]Change, len(paired))
	var family []*Duel
	for k, a := range paired {
		changes[k] = changeOf(s, by, a)
		if changes[k].Instances() > 0 {
			family = append(family, &changes[k].Duel)
		}
	}
	correct(family)
	return changes
}

func changeOf(s *view.Sweep, by Criterion, a pairing.Algorithm) Change {
	c := Change{Task: a.Task}
	var meetings []meeting
	var positions []view.Position
	olds := map[view.Position]pairing.Origin{}
	for _, m := range a.Matches {
		was, had := by.StandingOf(m.Old.Sweep, m.Old.Task, m.Old.At)
		is, has := by.StandingOf(s, a.Task, m.At)
		switch {
		case had != has:
			c.OneSided++
		case !has:
		case by.Law != "" && !m.SameScenarios:
			c.OtherScenarios++
		default:
			meetings = append(meetings, meeting{m.At.Cell, is, was})
			positions = append(positions, m.At)
			olds[m.At] = m.Old
		}
		c.TimedElsewhere = c.TimedElsewhere || !m.SamePlace
	}
	c.Before = s.Gather(slices.Values(positions), func(at view.Position) (view.Figure, bool) {
		old := olds[at]
		return old.Sweep.Figure(by.Of(old.Task), old.At)
	})
	c.After = s.SampleAt(by.Of(a.Task), slices.Values(positions))
	c.Duel = newDuel(by, slices.Values(meetings))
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
func (c Change) Direction(by Criterion) Direction {
	mean := by.Order(Standing{Value: c.Difference.Centre}, Standing{})
	if by.Timed {
		mean = cmp.Compare(c.Difference.Centre, 1)
	}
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
