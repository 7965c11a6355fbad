package boxsearch

import (
	"cmp"
	"math"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/portable"
)

// Measure is a way of ranking boxes. The numbers are those of package single.
type Measure int

// The measures.
const (
	Volume Measure = iota
	RelativeVolume
	Perimeter
)

// Score is the rank of a box: first Dimension, then Value.
type Score struct {
	Dimension int
	Value     float64
}

// tolerance is the difference between two values that rounding can explain.
const tolerance = 1e-9

// Compare returns −1, 0 or +1 as s ranks below, with or above t. Values within
// 10⁻⁹ of each other rank together.
func (s Score) Compare(t Score) int {
	if s.Dimension != t.Dimension || math.Abs(s.Value-t.Value) <= tolerance {
		return cmp.Compare(s.Dimension, t.Dimension)
	}
	return cmp.Compare(s.Value, t.Value)
}

func (s Score) plus(t Score) Score { return Score{s.Dimension + t.Dimension, s.Value + t.Value} }

// of returns what a job adds to the score by holding a segment of the given length.
func (m Measure) of(job algorithms.Interval, length algorithms.Time) Score {
	switch {
	case length <= 0:
		return Score{}
	case m == Volume:
		return Score{1, portable.Log10(length.Float())}
	case m == RelativeVolume:
		return Score{1, portable.Log10(float64(length) / float64(job.Width()))}
	}
	return Score{Value: float64(length) / float64(job.Width())}
}

// ofRange sums the segments at positions from up to to, in an order whose box is not empty.
func (m Measure) ofRange(jobs []algorithms.Interval, from, to int) (sum Score) {
	for k := max(from, 0); k < min(to, len(jobs)); k++ {
		segment := jobs[k]
		if k > 0 {
			segment.Lower = max(segment.Lower, jobs[k-1].Upper)
		}
		if k+1 < len(jobs) {
			segment.Upper = min(segment.Upper, jobs[k+1].Lower)
		}
		sum = sum.plus(m.of(jobs[k], segment.Width()))
	}
	return sum
}
