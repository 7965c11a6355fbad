package results

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Summary describes a sample with one value for each instance.
type Summary struct {
	N              int
	Mean, Min, Max float64
	// HalfWidth is that of the 95 % interval of the mean, by Student's t. It is
	// NaN for fewer than two values. For skewed or pooled values, see [MeanInterval].
	HalfWidth float64
}

// Summarize returns the summary of a sample. That of an empty one is all NaN.
func Summarize(values []float64) Summary {
	nan := math.NaN()
	s := Summary{N: len(values), Mean: nan, Min: nan, Max: nan, HalfWidth: nan}
	if s.N == 0 {
		return s
	}
	s.Mean = stat.Mean(values, nil)
	s.Min, s.Max = slices.Min(values), slices.Max(values)
	if s.N > 1 {
		t := distuv.StudentsT{Sigma: 1, Nu: float64(s.N - 1)}.Quantile(0.975)
		s.HalfWidth = t * stat.StdErr(stat.StdDev(values, nil), float64(s.N))
	}
	return s
}

// ShareInterval returns Wilson's 95 % interval for a share observed in n trials.
// Unlike Student's, it is not empty when the share is 0 or 1.
func ShareInterval(share float64, n int) (low, high float64) {
	if n <= 0 {
		return 0, 1
	}
	z := distuv.UnitNormal.Quantile(0.975)
	pull := z * z / float64(n)
	centre := (share + pull/2) / (1 + pull)
	radius := math.Sqrt(pull*share*(1-share)+pull*pull/4) / (1 + pull)
	return max(centre-radius, 0), min(centre+radius, 1)
}
