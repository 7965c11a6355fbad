package view

import (
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/results"
)

// A Measure is one metric of one task.
type Measure struct {
	Task        Task
	Metric, Law string
}

// Of returns the measure of a metric that needs no law.
func (t Task) Of(metric string) Measure { return Measure{t, metric, ""} }

// Under returns the measure of a metric under a law.
func (t Task) Under(metric, law string) Measure { return Measure{t, metric, law} }

// A Figure is the value of something on one instance.
type Figure struct {
	Value, StdErr float64
	Marks         table.Marks
}

var marksByKind = map[results.Kind]table.Marks{
	results.AtMost:   table.AtMost,
	results.AtLeast:  table.AtLeast,
	results.Estimate: table.Estimate,
	results.Unproved: table.Unproved,
}

// Figure returns a measure on an instance, if it has it.
func (s *Sweep) Figure(m Measure, at Position) (Figure, bool) {
	found, ok := s.Series(at.Cell, m.Task).Metric(at.Instance, m.Metric, m.Law)
	return Figure{found.Value, found.StdErr, marksByKind[found.Kind]}, ok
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
