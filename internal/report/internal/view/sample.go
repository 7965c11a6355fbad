package view

import (
	"fmt"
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

	sweep   *Sweep
	ceiling float64
	// positions has one for each value.
	positions []Position
}

// Sample returns a measure on the instances of some cells.
func (s *Sweep) Sample(m Measure, cells ...int) Sample { return s.SampleAt(m, s.Positions(cells)) }

// Pooled returns a measure on all instances.
func (s *Sweep) Pooled(m Measure) Sample { return s.Sample(m, s.All...) }

// SampleAt returns a measure at some positions, which come cell by cell.
func (s *Sweep) SampleAt(m Measure, positions iter.Seq[Position]) Sample {
	sample := s.Gather(positions, func(at Position) (Figure, bool) { return s.Figure(m, at) })
	sample.ceiling = m.Ceiling
	return sample
}

// Gather is [Sweep.SampleAt] for any figure.
func (s *Sweep) Gather(positions iter.Seq[Position], figure func(Position) (Figure, bool)) Sample {
	sample := Sample{sweep: s}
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
		sample.positions = append(sample.positions, at)
		sample.Values = append(sample.Values, f.Value)
		sample.WorstStdErr = max(sample.WorstStdErr, f.StdErr)
		sample.Marks |= f.Marks
	}
	return sample
}

// Extent says what the sample is over, as "20 instances" or "the 18 of 20 instances that have the figure".
func (s Sample) Extent() string {
	if s.Absent() == 0 {
		return s.sweep.Count(s.Eligible)
	}
	return fmt.Sprintf("the %d of %s that have the figure", len(s.Values), s.sweep.Count(s.Eligible))
}

// Absent counts the eligible instances without a value.
func (s Sample) Absent() int { return s.Eligible - len(s.Values) }

func (s Sample) units() [][]float64 { return Units(s.sweep, s.positions, s.Values, Mean) }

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
	if s.sweep.Student || slices.ContainsFunc(s.Values, func(x float64) bool { return x < 0 }) {
		return s.sweep.MeanInterval(s.units())
	}
	i := results.NonNegativeMeanInterval(s.units())
	if s.ceiling != 0 {
		i.High = min(i.High, s.ceiling)
	}
	return i
}

// ShareInterval is for values from 0 to 1. Wilson's interval suits one cell of zeros
// and ones, and is the only one to be had where they do not vary.
func (s Sample) ShareInterval() results.Interval {
	cells := s.units()
	units := slices.Concat(cells...)
	i := s.sweep.MeanInterval(cells)
	yesOrNo := !slices.ContainsFunc(units, func(x float64) bool { return x != 0 && x != 1 })
	if yesOrNo && (len(cells) == 1 || math.IsNaN(i.Low)) {
		i.Low, i.High = results.ShareInterval(i.Centre, len(units))
	}
	return results.Interval{Centre: i.Centre, Low: max(i.Low, 0), High: min(i.High, 1)}
}

// MedianInterval returns the median. It has its 95 % interval if the values are of different instances.
func (s Sample) MedianInterval() results.Interval {
	i := results.MedianInterval(s.Values)
	if s.sweep.twins != nil && len(slices.Concat(s.units()...)) < len(s.Values) {
		i.Low, i.High = math.NaN(), math.NaN()
	}
	return i
}

// Scaled returns an interval in another unit.
func Scaled(i results.Interval, factor float64) results.Interval {
	return results.Interval{Centre: factor * i.Centre, Low: factor * i.Low, High: factor * i.High}
}
