package results_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/schedbench/schedbench/results"
)

// docs/reports.md quotes these figures; -v prints them.
func TestCoverage(t *testing.T) {
	const trials = 2000
	random := rand.New(rand.NewPCG(1, 1))
	often := func(share float64, x float64) float64 {
		if random.Float64() < share {
			return x
		}
		return 0
	}
	normal := func() float64 { return 10 + 2*random.NormFloat64() }
	logNormal := func() float64 { return math.Exp(random.NormFloat64()) }
	sparse := func(share, shift float64) func() float64 {
		return func() float64 { return often(share, random.ExpFloat64()+shift) }
	}
	for _, law := range []struct {
		name   string
		draw   func() float64
		mean   float64
		signed bool
		least  [2]float64 // with 20 instances a cell, and with 100
	}{
		{"normal", normal, 10, false, [2]float64{0.935, 0.935}},
		{"exponential", random.ExpFloat64, 1, false, [2]float64{0.935, 0.935}},
		{"log-normal", logNormal, math.Exp(0.5), false, [2]float64{0.92, 0.935}},
		{"70 % zeros", sparse(0.3, 0), 0.3, false, [2]float64{0.92, 0.935}},
		{"90 % zeros", sparse(0.1, 0), 0.1, false, [2]float64{0.88, 0.935}},
		{"skewed differences", sparse(0.4, -0.3), 0.28, true, [2]float64{0.9, 0.935}},
	} {
		interval := results.NonNegativeMeanInterval
		if law.signed {
			interval = results.MeanInterval
		}
		for k, n := range []int{20, 100} {
			var given, covered, student float64
			for range trials {
				// Two cells of very different size, as with δ = 1 and 50.
				cells := [][]float64{make([]float64, n), make([]float64, n)}
				for i := range n {
					cells[0][i], cells[1][i] = law.draw(), 100*law.draw()
				}
				got := interval(cells)
				plain := results.Summarize(cells[1])
				if plain.HalfWidth == 0 {
					continue
				}
				given++
				if got.Low <= 50.5*law.mean && 50.5*law.mean <= got.High {
					covered++
				}
				if math.Abs(plain.Mean-100*law.mean) <= plain.HalfWidth {
					student++
				}
				if got.Low < 0 && !law.signed {
					t.Fatalf("%s: %+v", law.name, got)
				}
			}
			t.Logf("%s, %d a cell: %.1f %%; Student's in one cell: %.1f %%",
				law.name, n, 100*covered/given, 100*student/given)
			if covered/given < law.least[k] || covered/given > 0.985 {
				t.Errorf("%s, %d a cell: covers in %.3f", law.name, n, covered/given)
			}
		}
	}
}

func TestTheSpreadBetweenCellsIsNoNoise(t *testing.T) {
	// Each cell has variance 1, so the mean has 6/36, with 4 degrees of freedom.
	got := results.MeanInterval([][]float64{{1, 2, 3}, nil, {1001, 1002, 1003}})
	want := 2.776445 * math.Sqrt(6) / 6
	if got.Centre != 502 || math.Abs(got.High-502-want) > 1e-6 || math.Abs(502-got.Low-want) > 1e-6 {
		t.Errorf("%+v, want ± %v", got, want)
	}
	for _, cells := range [][][]float64{nil, {{3}}, {{0.1, 0.1, 0.1}, {5, 5}}} {
		if got := results.NonNegativeMeanInterval(cells); !math.IsNaN(got.Low) || !math.IsNaN(got.High) {
			t.Errorf("%v: %+v", cells, got)
		}
	}
	if got := results.MeanInterval([][]float64{{1}, {3}}); !(got.Low < 1 && got.High > 3) {
		t.Errorf("lone values: %+v", got)
	}
}

func TestStudentInterval(t *testing.T) {
	// Student's t for 4 degrees of freedom is 2.776445, and the five values have variance 2.5.
	got := results.StudentInterval([][]float64{{1, 2}, nil, {3, 4, 5}})
	want := 2.776445 * math.Sqrt(2.5/5)
	if got.Centre != 3 || math.Abs(got.High-3-want) > 1e-6 || math.Abs(3-got.Low-want) > 1e-6 {
		t.Errorf("%+v, want ± %v", got, want)
	}
	for _, cells := range [][][]float64{nil, {{3}}, {{0.1, 0.1}, {0.1}}} {
		if got := results.StudentInterval(cells); !math.IsNaN(got.Low) || !math.IsNaN(got.High) {
			t.Errorf("%v: %+v", cells, got)
		}
	}
}

func TestMedianInterval(t *testing.T) {
	values := []float64{9, 1, 8, 2, 7, 3, 6, 4, 5, 17000}
	if got := results.MedianInterval(values); got != (results.Interval{Centre: 5.5, Low: 2, High: 9}) {
		t.Errorf("%+v", got)
	}
	five, six := results.MedianInterval(values[:5]), results.MedianInterval(values[:6])
	if five.Centre != 7 || !math.IsNaN(five.Low) || six.Low != 1 {
		t.Errorf("%+v and %+v", five, six)
	}
}
