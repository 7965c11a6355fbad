package results_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/schedbench/schedbench/internal/testkit/cases"
	"github.com/schedbench/schedbench/results"
)

func Example() {
	mine, theirs := []float64{1.2, 0.8, 2.1, 1.7, 0.9, 1.1}, []float64{1.5, 1.4, 2.2, 2.4, 1.1, 1.6}
	differences := make([]float64, len(mine))
	for i := range mine {
		differences[i] = mine[i] - theirs[i]
	}
	s := results.Summarize(differences)
	fmt.Printf("%.2f ± %.2f, p = %.3f\n", s.Mean, s.HalfWidth, results.SignedRank(differences))
	// Output: -0.40 ± 0.25, p = 0.031
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(b) }

// The expected values are exact up to 50 differences, and SciPy's above.
func TestSignedRankMatchesExpectedValues(t *testing.T) {
	type expected struct {
		Differences []float64
		P           float64
	}
	for i, want := range cases.Read[expected](t, "testdata/signed-rank.jsonl") {
		if got := results.SignedRank(want.Differences); !near(got, want.P) {
			t.Errorf("line %d: p = %v, want %v", i+1, got, want.P)
		}
	}
	if p := results.SignedRank([]float64{0, 0}); p != 1 {
		t.Errorf("without differences, p = %v", p)
	}
}

func TestSignedRankMatchesAllSignFlips(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 400 {
		// Every second trial is full of ties.
		differences := make([]float64, 1+trial/2%10)
		for i := range differences {
			differences[i] = float64((1 + random.IntN(3+trial%2*1000)) * (2*random.IntN(2) - 1))
		}
		sumOf := func(flips int) (sum float64) {
			for i, d := range differences {
				rank := 0.5
				for _, other := range differences {
					rank += float64(1+cmp.Compare(math.Abs(d), math.Abs(other))) / 2
				}
				sum += math.Copysign(rank, d) * float64(1-flips>>i&1*2)
			}
			return math.Abs(sum)
		}
		asExtreme := 0.0
		for flips := range 1 << len(differences) {
			if sumOf(flips) >= sumOf(0) {
				asExtreme += math.Ldexp(1, -len(differences))
			}
		}
		if got := results.SignedRank(differences); !near(got, asExtreme) {
			t.Fatalf("%v: p = %v, want %v", differences, got, asExtreme)
		}
	}
}

func TestHolmRanksAndProfiles(t *testing.T) {
	if got := results.Holm([]float64{0.04, 0.01, 0.03, 0.6}); !slices.EqualFunc(got, []float64{0.09, 0.04, 0.09, 0.6}, near) {
		t.Errorf("Holm: %v", got)
	}
	costs := [][]float64{{1, 4}, {2, 2}, {2, 8}}
	if got := results.MeanRanks(costs); !slices.Equal(got, []float64{1.5, 1.75, 2.75}) {
		t.Errorf("mean ranks: %v", got)
	}
	if got := fmt.Sprint(results.Profiles(costs)); got != "[[1 2] [1 2] [2 4]]" {
		t.Errorf("profiles: %v", got)
	}
	failure := math.Inf(1)
	if got := fmt.Sprint(results.Profiles([][]float64{{failure, failure, 0}, {2, failure, 0}})); got != "[[1 +Inf +Inf] [1 1 +Inf]]" {
		t.Errorf("profiles with failures: %v", got)
	}
}

func TestIntervals(t *testing.T) {
	// Student's t for 4 degrees of freedom is 2.776445.
	if s := results.Summarize([]float64{1, 2, 3, 4, 5}); s.Mean != 3 || s.Max != 5 || math.Abs(s.HalfWidth-2.776445*math.Sqrt(0.5)) > 1e-6 {
		t.Errorf("%+v", s)
	}
	if s := results.Summarize([]float64{7}); s.Mean != 7 || !math.IsNaN(s.HalfWidth) || !math.IsNaN(results.Summarize(nil).Mean) {
		t.Errorf("one value: %+v", s)
	}
	if low, high := results.ShareInterval(0, 10); low > 1e-15 || math.Abs(high-0.277533) > 1e-6 {
		t.Errorf("none of ten: %v to %v", low, high)
	}
}

// q is the studentized range at 5 %, over √2.
func TestCriticalDifference(t *testing.T) {
	for k, q := range map[int]float64{2: 1.960, 4: 2.569, 10: 3.164} {
		if got, want := results.CriticalDifference(k, 14), q*math.Sqrt(float64(k*(k+1))/(6*14)); math.Abs(got-want) > 1e-3 {
			t.Errorf("%d rivals: %v, want %v", k, got, want)
		}
	}
}
