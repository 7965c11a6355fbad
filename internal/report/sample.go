package report

import (
	"iter"
	"math"
	"slices"

	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/results"
)

// A position is an instance of a sweep.
type position struct{ cell, instance int }

// A sample is a measure's values on the instances of some cells.
type sample struct {
	values []float64
	// ends has the place in values at which each cell ends.
	ends  []int
	marks table.Marks
	// eligible is the number of instances that could have had a value.
	eligible    int
	worstStdErr float64
	// greatest is the first instance with the greatest value.
	greatest      position
	greatestValue float64
	view          *view
}

var marksByKind = map[results.Kind]table.Marks{
	results.AtMost: table.AtMost, results.AtLeast: table.AtLeast, results.Estimate: table.Estimate, results.Unproved: table.Unproved,
}

func (v *view) positions(cells []int) iter.Seq[position] {
	return func(yield func(position) bool) {
		for _, c := range cells {
			for i := range v.sweep.Cells[c].Instances {
				if !yield(position{c, i}) {
					return
				}
			}
		}
	}
}

func (v *view) metric(m measure, at position) (results.Metric, bool) {
	return v.series(at.cell, m.task).Metric(at.instance, m.metric, m.law)
}

func (v *view) sample(m measure, cells []int) sample { return v.sampleAt(m, v.positions(cells)) }

func (v *view) sampleAt(m measure, positions iter.Seq[position]) sample {
	return v.gather(positions, func(at position) (results.Metric, bool) { return v.metric(m, at) })
}

// gather takes positions cell by cell.
func (v *view) gather(positions iter.Seq[position], figure func(position) (results.Metric, bool)) sample {
	s, cell := sample{view: v}, -1
	for at := range positions {
		s.eligible++
		value, ok := figure(at)
		if !ok {
			continue
		}
		if len(s.values) == 0 || value.Value > s.greatestValue {
			s.greatest, s.greatestValue = at, value.Value
		}
		if at.cell != cell {
			cell, s.ends = at.cell, append(s.ends, 0)
		}
		s.values, s.worstStdErr, s.marks = append(s.values, value.Value), max(s.worstStdErr, value.StdErr), s.marks|marksByKind[value.Kind]
		s.ends[len(s.ends)-1] = len(s.values)
	}
	return s
}

func (s sample) byCell() (cells [][]float64) {
	from := 0
	for _, to := range s.ends {
		cells, from = append(cells, s.values[from:to]), to
	}
	return cells
}

func (s sample) mean() float64 { return results.Summarize(s.values).Mean }

func (s sample) meanInterval() results.Interval {
	if slices.ContainsFunc(s.values, func(x float64) bool { return x < 0 }) {
		return results.MeanInterval(s.byCell())
	}
	return results.NonNegativeMeanInterval(s.byCell())
}

// shareInterval is for values from 0 to 1. Wilson's interval suits one cell of zeros
// and ones, and is the only one to be had where they do not vary.
func (s sample) shareInterval() results.Interval {
	i := results.MeanInterval(s.byCell())
	if yesOrNo := !slices.ContainsFunc(s.values, func(x float64) bool { return x != 0 && x != 1 }); yesOrNo && (len(s.ends) == 1 || math.IsNaN(i.Low)) {
		i.Low, i.High = results.ShareInterval(i.Centre, len(s.values))
	}
	return results.Interval{Centre: i.Centre, Low: max(i.Low, 0), High: min(i.High, 1)}
}

func (s sample) medianInterval() results.Interval { return results.MedianInterval(s.values) }

func scaled(i results.Interval, factor float64) results.Interval {
	return results.Interval{Centre: factor * i.Centre, Low: factor * i.Low, High: factor * i.High}
}

func intervalCell(i results.Interval) table.Cell { return table.Interval(i.Centre, i.Low, i.High) }

// The ways of showing a sample in a cell.

func (s sample) meanCell() table.Cell     { return s.annotate(table.Number(s.mean())) }
func (s sample) percentCell() table.Cell  { return s.annotate(table.Percent(s.mean())) }
func (s sample) intervalCell() table.Cell { return s.annotate(intervalCell(s.meanInterval())) }

// millisecondCell has the median, which one stall cannot move.
func (s sample) millisecondCell() table.Cell {
	return s.annotate(table.Number(1000 * s.medianInterval().Centre))
}

// worstCell names the instance with the greatest value, within its cell.
func (s sample) worstCell() table.Cell { return s.greatestCell(false) }

func (s sample) greatestCell(withCell bool) table.Cell {
	if len(s.values) == 0 {
		return table.Cell{}
	}
	c := s.annotate(table.Number(s.greatestValue))
	if s.greatestValue != 0 {
		c.Instance = s.view.nameOf(s.greatest, withCell)
	}
	return c
}

func (s sample) annotate(c table.Cell) table.Cell {
	if c.Marks = s.marks; len(s.values) < s.eligible {
		c.Over = len(s.values)
	}
	return c
}
