package view

import (
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/results"
)

// A Measure is one figure of one task, which each of its runs has.
type Measure struct {
	Task        Task
	Metric, Law string
	// Derive, if not nil, gives the figure of a run in place of the metric.
	Derive func(at Position, run int) (Figure, bool)
	// OverRuns, if not nil, sums an instance's runs up in place of the mean.
	OverRuns func([]float64) float64
	// Ceiling, if not 0, is a value that the figure cannot pass.
	Ceiling float64
}

// Of returns the measure of a metric that needs no law.
func (t Task) Of(metric string) Measure { return Measure{Task: t, Metric: metric} }

// Under returns the measure of a metric under a law.
func (t Task) Under(name, law string) Measure {
	m := Measure{Task: t, Metric: name, Law: law}
	if name == metric.Optimal {
		m.Ceiling = 1 // it is a share of the scenarios
	}
	return m
}

// Over returns the measure with another way to sum runs up.
func (m Measure) Over(runs func([]float64) float64) Measure {
	m.OverRuns = runs
	return m
}

// A Figure is the value of something on one instance.
type Figure struct {
	Value, StdErr float64
	Marks         table.Marks
}

// Figure returns a measure on an instance, over all its runs. It has none unless each run
// has, since the runs that happen to finish need not be like the others.
func (s *Sweep) Figure(m Measure, at Position) (all Figure, ok bool) {
	if m.Task.RunCount() == 1 && m.OverRuns == nil {
		return s.RunFigure(m, at, 0)
	}
	values := make([]float64, m.Task.RunCount())
	for run := range values {
		f, ok := s.RunFigure(m, at, run)
		if !ok {
			return Figure{}, false
		}
		values[run] = f.Value
		all.StdErr = max(all.StdErr, f.StdErr)
		all.Marks |= f.Marks
	}
	all.Value = Mean(values)
	if m.OverRuns != nil {
		all.Value = m.OverRuns(values)
	}
	return all, true
}

// Mean is exact where the values are equal, so that it breaks no tie.
func Mean(values []float64) float64 {
	least, greatest := slices.Min(values), slices.Max(values)
	if least == greatest {
		return least
	}
	return stat.Mean(values, nil)
}

var marksByKind = map[results.Kind]table.Marks{
	results.AtMost:   table.AtMost,
	results.AtLeast:  table.AtLeast,
	results.Estimate: table.Estimate,
	results.Unproved: table.Unproved,
}

// RunFigure returns a measure of one run.
func (s *Sweep) RunFigure(m Measure, at Position, run int) (Figure, bool) {
	if m.Derive != nil {
		return m.Derive(at, run)
	}
	series := s.Runs(at.Cell, m.Task)[run]
	found, ok := s.read(series, m, at)
	if !ok {
		return Figure{}, false
	}
	f := Figure{Value: found.Value, StdErr: found.StdErr}
	if found.Kind != results.Exact {
		f.Marks = marksByKind[found.Kind]
	}
	// A record has one kind for a figure, and a bound's leaves no room to say that its search stopped.
	if m.Metric == metric.MaxRegret && found.Kind == results.AtMost && hasStoppedOnRegret(series, at.Instance) {
		f.Marks |= table.Unproved
	}
	// Of a run that is scored at the limit, only the time is late.
	if s.IsLate(m.Task, at, run) && (m.Metric == metric.Seconds || !series.AtLimit(at.Instance)) {
		f.Marks |= table.Overran
	}
	return f, true
}

func hasStoppedOnRegret(series *results.Series, instance int) bool {
	_, isOnRegret := series.Metric(instance, metric.RegretBound, "")
	proved, isSearch := series.Metric(instance, metric.Proved, "")
	return isOnRegret && isSearch && proved.Value == 0
}

// IsLate reports whether a run of an algorithm overran the time limit.
func (s *Sweep) IsLate(t Task, at Position, run int) bool {
	if !s.Overruns(t) {
		return false
	}
	seconds, _ := s.Runs(at.Cell, t)[run].Metric(at.Instance, metric.Seconds, "")
	return s.Overran(seconds.Value)
}

// read returns a metric as a report may use it. The regret and its bounds stand in for
// each other, a claim of a proof counts as a search's, and no refuted claim counts.
func (s *Sweep) read(series *results.Series, m Measure, at Position) (results.Metric, bool) {
	i := at.Instance
	found, ok := series.Metric(i, m.Metric, m.Law)
	conduct := &s.conduct[m.Task.Index]
	switch m.Metric {
	case metric.MaxRegret:
		if !ok {
			found, ok = series.Metric(i, metric.MaxRegretUpper, "")
			found.Kind = results.AtMost
		}
	case metric.MaxRegretLower, metric.MaxRegretUpper:
		if !ok {
			return series.Metric(i, metric.MaxRegret, "")
		}
	case metric.Proved:
		if !ok && conduct.claimsProof && series.Finished(i) {
			ok = true
			if claim := series.Claim(i); claim != nil && claim.Proved && !series.AtLimit(i) {
				found.Value = 1
			}
		}
		return found, ok && conduct.isTrusted(at)
	case metric.BudgetBound: // which without budgets is a user's own figure
		return found, ok && (conduct.isTrusted(at) || s.BudgetAxes() == nil)
	case metric.RegretBound, metric.DimensionBound, metric.ValueBound, metric.AlwaysOptimal:
		return found, ok && conduct.isTrusted(at)
	}
	return found, ok
}

// Has reports whether any instance has the measure.
func (s *Sweep) Has(m Measure) bool {
	for at := range s.Positions(s.All) {
		if _, ok := s.Figure(m, at); ok {
			return true
		}
	}
	return false
}
