package comparison

import (
	"iter"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/internal/table"
)

// Spread is how a rival's runs differ. Each figure is taken over an instance's runs.
type Spread struct {
	Best, Mean, Worst view.Sample
	// Deviation is the standard deviation, and Equal 1 where all runs came out equal.
	// Both are empty for a single run.
	Deviation, Equal view.Sample
}

// Spread returns that of a rival, on the instances compared.
func (c *Comparison) Spread(k int) Spread {
	m := c.Of(c.Rivals[k])
	s := Spread{Best: c.Beside(m.Over(slices.Min)), Mean: c.Beside(m), Worst: c.Beside(m.Over(slices.Max))}
	if c.Maximize {
		s.Best, s.Worst = s.Worst, s.Best
	}
	if m.Task.RunCount() > 1 {
		s.Deviation = asEstimate(c.Beside(m.Over(c.deviation)))
		s.Equal = asEstimate(c.Beside(m.Over(func(runs []float64) float64 { return indicator(c.areEqual(runs)) })))
	}
	return s
}

// asEstimate is for the spread of bounds, which bounds nothing.
func asEstimate(s view.Sample) view.Sample {
	const bounds = table.AtMost | table.AtLeast
	if s.Marks&bounds != 0 {
		s.Marks = s.Marks&^bounds | table.Estimate
	}
	return s
}

func (c Criterion) areEqual(runs []float64) bool {
	return c.order(exactly(slices.Min(runs)), exactly(slices.Max(runs))) == 0
}

func (c Criterion) deviation(runs []float64) float64 {
	if c.areEqual(runs) {
		return 0
	}
	return stat.StdDev(runs, nil)
}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// RunsDiffer reports whether a task's runs differ on any instance that has the figure, and whether any has it.
func (c Criterion) RunsDiffer(s *view.Sweep, t view.Task) (differ, known bool) {
	deviations := s.Pooled(c.Of(t).Over(c.deviation))
	return deviations.Greatest > 0, len(deviations.Values) > 0
}

// A Run is one of a task's on an instance.
type Run struct {
	At     view.Position
	Number int
}

// Worst returns the first of some runs in which a task does worst, if it has a value in any.
func (c Criterion) Worst(s *view.Sweep, t view.Task, runs iter.Seq[Run]) (worst Run, found bool) {
	var lowest score
	for r := range runs {
		v, ok := c.runValue(s, t, r.At, r.Number)
		v.Hope = v.Sure // of a bounded value, the worst that it may be
		if ok && (!found || c.order(scoreOf(v), lowest) > 0) {
			worst = r
			lowest = scoreOf(v)
			found = true
		}
	}
	return worst, found
}

// Overruns counts an algorithm's runs that overran the time limit.
type Overruns struct {
	// AtLimit are those of the Runs that are scored on the order that they held at the limit.
	Runs, AtLimit int
	Longest       float64
}

// OverrunsOf goes through all cells.
func OverrunsOf(s *view.Sweep, t view.Task) (o Overruns) {
	for at := range s.Positions(s.All) {
		for run, series := range s.Runs(at.Cell, t) {
			if !s.IsLate(t, at, run) {
				continue
			}
			seconds, _ := s.RunFigure(t.Of(metric.Seconds), at, run)
			o.Longest = max(o.Longest, seconds.Value)
			o.Runs++
			if series.AtLimit(at.Instance) {
				o.AtLimit++
			}
		}
	}
	return o
}
