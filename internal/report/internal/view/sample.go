package view

import (
	"iter"
	"math"
	"slices"

	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/results"
)

// A Sample is a figure's values on some instances.
type Sample struct {
	Values []float64
	// Eligible is the number of instances that could have had a value.
	Eligible    int
	Marks       table.Marks
	WorstStdErr float64
	// Greatest is the greatest value, which GreatestAt is the first to have.
	Greatest   float64
	GreatestAt Position

	// ends has the place in Values at which each cell ends.
	ends []int
}

// Sample returns a measure on the instances of some cells.
func (s *Sweep) Sample(m Measure, cells ...int) Sample { return s.SampleAt(m, s.Positions(cells)) }

// Pooled returns a measure on all instances.
func (s *Sweep) Pooled(m Measure) Sample { return s.Sample(m, s.All...) }

// SampleAt returns a measure at some positions, which come cell by cell.
func (s *Sweep) SampleAt(m Measure, positions iter.Seq[Position]) Sample {
	return s.Gather(positions, func(at Position) (Figure, bool) { return s.Figure(m, at) })
}

// Gather is [Sweep.SampleAt] for any figure.
func (s *Sweep) Gather(positions iter.Seq[Position], figure func(Position) (Figure, bool)) Sample {
	var sample Sample
	cell := -1
	for at := range positions {
		sample.Eligible++
		f, ok := figure(at)
		if !ok {
			continue
		}
		if len(sample.Values) == 0 || f.Value > sample.Greatest {
			sample.Greatest = f.Value
			sample.GreatestAt = at
		}
		if at.Cell != cell {
			cell = at.Cell
			sample.ends = append(sample.ends, 0)
		}
		sample.Values = append(sample.Values, f.Value)
		sample.WorstStdErr = max(sample.WorstStdErr, f.StdErr)
		sample.Marks |= f.Marks
		sample.ends[len(sample.ends)-1] = len(sample.Values)
	}
	return sample
}

// Absent counts the eligible instances without a value.
func (s Sample) Absent() int { return s.Eligible - len(s.Values) }

func (s Sample) byCell() (cells [][]float64) {
	from := 0
	for _, to := range s.ends {
		cells = append(cells, s.Values[from:to])
		from = to
	}
	return cells
}

// Mean is NaN for an empty sample.
func (s Sample) Mean() float64 { return results.Summarize(s.Values).Mean }

// Count returns the number of instances with the given value.
func (s Sample) Count(value float64) (count int) {
	for _, x := range s.Values {
		if x == value {
			count++
		}
	}
	return count
}

// MeanInterval returns the mean with its 95 % interval.
func (s Sample) MeanInterval() results.Interval {
	if slices.ContainsFunc(s.Values, func(x float64) bool { return x < 0 }) {
		return results.MeanInterval(s.byCell())
	}
	return results.NonNegativeMeanInterval(s.byCell())
}

// ShareInterval is for values from 0 to 1. Wilson's interval suits one cell of zeros
// and ones, and is the only one to be had where they do not vary.
func (s Sample) ShareInterval() results.Interval {
	i := results.MeanInterval(s.byCell())
	yesOrNo := s.Count(0)+s.Count(1) == len(s.Values)
	if yesOrNo && (len(s.ends) == 1 || math.IsNaN(i.Low)) {
		i.Low, i.High = results.ShareInterval(i.Centre, len(s.Values))
	}
	return results.Interval{Centre: i.Centre, Low: max(i.Low, 0), High: min(i.High, 1)}
}

// MedianInterval returns the median with its 95 % interval.
func (s Sample) MedianInterval() results.Interval { return results.MedianInterval(s.Values) }

// Scaled returns an interval in another unit.
func Scaled(i results.Interval, factor float64) results.Interval {
	return results.Interval{Centre: factor * i.Centre, Low: factor * i.Low, High: factor * i.High}
}
