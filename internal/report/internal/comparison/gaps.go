package comparison

import (
	"iter"
	"slices"

	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/internal/standing"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/results"
)

// Gaps sets algorithms against the best known value of the objective on each instance.
type Gaps struct {
	Criterion
	Known *standing.Table
	// Algorithms are those with a value in some run, and those that finished nothing.
	Algorithms []view.Task
	// Positions are those of pooled gaps: the best is not 0 there, and each algorithm that
	// has a gap anywhere has one.
	Positions []view.Position

	sweep *view.Sweep
	// ceiling is 100 where more is better and no value is negative, and else 0.
	ceiling float64
}

// NewGaps returns nil if no record has the criterion. Traces and published values count
// only if that is the sweep's objective.
func NewGaps(s *view.Sweep, by Criterion) *Gaps {
	g := &Gaps{Criterion: by, Known: s.Standing(by.Goal), sweep: s}
	anyValue := false
	for _, t := range s.Algorithms() {
		hasValue := g.hasValue(t)
		anyValue = anyValue || hasValue
		if hasValue || s.Finished(t) == 0 {
			g.Algorithms = append(g.Algorithms, t)
		}
	}
	if !anyValue {
		return nil
	}
	isNegative := func(t view.Task) bool { return slices.Min(append(s.Pooled(g.Of(t).Over(slices.Min)).Values, 0)) < 0 }
	if by.Maximize && !slices.ContainsFunc(g.Algorithms, isNegative) {
		g.ceiling = 100
	}
	g.Positions = g.shared()
	return g
}

// WithoutUnfinished returns the gaps of the algorithms that finished everything, or nil if that gains no instance.
func (g *Gaps) WithoutUnfinished() *Gaps {
	wider := *g
	wider.Algorithms = g.sweep.Finishers(g.Algorithms)
	if len(wider.Algorithms) == len(g.Algorithms) {
		return nil
	}
	wider.Positions = wider.shared()
	if len(wider.Positions) <= len(g.Positions) {
		return nil
	}
	return &wider
}

// shared returns the positions at which each algorithm that has a gap anywhere has one.
func (g *Gaps) shared() (positions []view.Position) {
	s := g.sweep
	rivals := g.WithGaps()
	for at := range s.Positions(s.All) {
		lacks := func(t view.Task) bool {
			_, ok := s.Figure(g.Gap(t), at)
			return !ok
		}
		if len(rivals) > 0 && !slices.ContainsFunc(rivals, lacks) {
			positions = append(positions, at)
		}
	}
	return positions
}

func (g *Gaps) hasValue(t view.Task) bool {
	for at := range g.sweep.Positions(g.sweep.All) {
		if g.Result(t, at).Runs > 0 {
			return true
		}
	}
	return false
}

// WithGaps returns the algorithms that have a gap on some instance.
func (g *Gaps) WithGaps() []view.Task {
	return slices.DeleteFunc(slices.Clone(g.Algorithms), func(t view.Task) bool { return !g.sweep.Has(g.Gap(t)) })
}

// Gap returns the measure of a task's gap, in percent. Where the best is 0, not even a run
// that reaches it has one: else each mean would be over the instances that its algorithm solved.
func (g *Gaps) Gap(t view.Task) view.Measure {
	return view.Measure{Task: t, Ceiling: g.ceiling, Derive: func(at view.Position, run int) (view.Figure, bool) {
		v, ok := g.runValue(g.sweep, t, at, run)
		if !ok || g.IsZero(at) {
			return view.Figure{}, false
		}
		f := view.Figure{Marks: g.lateness(g.sweep, t, at, run)}
		f.Value, ok = g.Known.Gap(at, v)
		if !v.Exact() && f.Value > 0 {
			f.Marks |= table.AtMost
		}
		return f, ok
	}}
}

// IsZero reports whether an instance's best known value is 0.
func (g *Gaps) IsZero(at view.Position) bool {
	in := g.Known.At(at)
	return in.HasBest && in.Best.Sure == 0
}

// Pooled returns a measure on the Positions.
func (g *Gaps) Pooled(m view.Measure) view.Sample {
	return g.sweep.SampleAt(m, slices.Values(g.Positions))
}

// Reached returns the measure of whether a run reaches the best known value. Every run
// has it: one that failed has not, and one that is missing or only bounded is not known to.
func (g *Gaps) Reached(t view.Task) view.Measure {
	return view.Measure{Task: t, Derive: func(at view.Position, run int) (f view.Figure, _ bool) {
		v, ok := g.runValue(g.sweep, t, at, run)
		_, failed := g.sweep.Runs(at.Cell, t)[run].Failures[at.Instance]
		best := g.Known.At(at).Best
		switch {
		case ok && g.Reaches(v, best):
			f.Value = 1
			f.Marks = g.lateness(g.sweep, t, at, run)
		case ok && g.Reaches(standing.Exactly(v.Hope), best), !ok && !failed:
			f.Marks = table.AtLeast
		}
		return f, true
	}}
}

// A Result is an algorithm's values on one instance, over the Runs that have one.
type Result struct {
	Runs       int
	Best, Mean view.Figure
}

// Result never hides a value: it has the best of the runs even if others have failed.
func (g *Gaps) Result(t view.Task, at view.Position) (r Result) {
	var values []float64
	for run := range t.RunCount() {
		f, ok := g.sweep.RunFigure(g.Of(t), at, run)
		if !ok {
			continue
		}
		order := g.order(exactly(f.Value), exactly(r.Best.Value))
		if values == nil || order < 0 || order == 0 && f.Marks == 0 {
			r.Best = f
		}
		values = append(values, f.Value)
		r.Mean.Marks |= f.Marks
	}
	r.Runs = len(values)
	if r.Runs > 0 {
		r.Mean.Value = view.Mean(values)
	}
	return r
}

// Outcomes counts how an algorithm's best runs compare with the published values. It also
// returns the mark of an overrun, if one is among those that equal or improve a value.
func (g *Gaps) Outcomes(t view.Task) (counts map[standing.Outcome]int, marks table.Marks) {
	counts = map[standing.Outcome]int{}
	for at := range g.sweep.Positions(g.sweep.All) {
		in := g.Known.At(at)
		if in.Outcome == standing.Unpublished {
			continue
		}
		r := g.Result(t, at)
		outcome := g.OutcomeOf(standing.Exactly(r.Best.Value), r.Runs > 0, in.Published)
		counts[outcome]++
		if outcome == standing.Improved || outcome == standing.Equalled {
			marks |= r.Best.Marks & table.Overran
		}
	}
	return counts, marks
}

// KeepsPublishedBounds reports whether the known file states bounds, and no value contradicts one.
func (g *Gaps) KeepsPublishedBounds() bool {
	statesBound := func(cell results.Cell) bool {
		return slices.ContainsFunc(cell.Known, func(k results.Known) bool { return k.Bound != nil })
	}
	isOfFile := func(r standing.Refutation) bool { return r.Task == standing.KnownFile }
	return slices.ContainsFunc(g.sweep.Cells, statesBound) && !slices.ContainsFunc(g.Known.Refuted, isOfFile)
}

// Optimal returns the positions whose best known value reaches a claim that stands.
func (g *Gaps) Optimal() (positions []view.Position) {
	for at := range g.sweep.Positions(g.sweep.All) {
		if g.Known.At(at).Proved {
			positions = append(positions, at)
		}
	}
	return positions
}

// WorstGap returns the first of some runs with a task's greatest gap, if it has one in any.
func (g *Gaps) WorstGap(t view.Task, runs iter.Seq[Run]) (worst Run, found bool) {
	greatest := -1.0
	for r := range runs {
		v, ok := g.runValue(g.sweep, t, r.At, r.Number)
		gap, hasGap := g.Known.Gap(r.At, v)
		if ok && hasGap && gap > greatest {
			worst = r
			greatest = gap
		}
	}
	return worst, greatest >= 0
}
