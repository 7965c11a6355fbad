package single

import (
	"strconv"

	"github.com/schedbench/schedbench/algorithms/single/internal/boxsearch"
)

// Measure is a way of ranking boxes.
type Measure int

// The measures.
const (
	// Volume ranks by dimension, then by the product of lengths. It is paper C's.
	Volume Measure = iota
	// RelativeVolume ranks by dimension, then by the product of length / (U − L).
	RelativeVolume
	// Perimeter ranks by the sum of length / (U − L).
	Perimeter
)

// String returns "volume", "relative-volume" or "perimeter".
func (m Measure) String() string {
	if m < Volume || m > Perimeter {
		return "Measure(" + strconv.Itoa(int(m)) + ")"
	}
	return [...]string{"volume", "relative-volume", "perimeter"}[m]
}

// Score is the rank of a box under one measure: first Dimension, then Value.
type Score struct {
	// Dimension is 0 under [Perimeter], which ignores it, and −1 for an empty box.
	Dimension int
	// Value is the logarithm of the volume or relative volume, or the perimeter.
	Value float64
}

// Score returns the rank of b under a measure.
func (b Box) Score(m Measure) Score {
	switch {
	case b.Empty:
		return Score{Dimension: -1}
	case m == Volume:
		return Score{b.Dimension(), b.Log10Volume}
	case m == RelativeVolume:
		return Score{b.Dimension(), b.Log10RelativeVolume}
	}
	return Score{Value: b.Perimeter}
}

// Compare returns −1, 0 or +1 as s ranks below, with or above t. Values within
// 10⁻⁹ of each other rank together.
func (s Score) Compare(t Score) int { return boxsearch.Score(s).Compare(boxsearch.Score(t)) }
