package benchreport

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

// enumeratedP deals the values in every way, and counts the pairs that the first sample wins.
func enumeratedP(a, b []float64) float64 {
	all := slices.Concat(a, b)
	wins := func(first uint) (balance int) {
		for i, x := range all {
			for j, y := range all {
				if first>>i&1 == 1 && first>>j&1 == 0 {
					balance += cmp.Compare(x, y)
				}
			}
		}
		return balance
	}
	observed := wins(1<<len(a) - 1)
	var below, above, deals float64
	for first := range uint(1) << len(all) {
		if bits.OnesCount(first) != len(a) {
			continue
		}
		deals++
		balance := wins(first)
		if balance <= observed {
			below++
		}
		if balance >= observed {
			above++
		}
	}
	return min(1, 2*min(below, above)/deals)
}

func TestMannWhitneyMatchesEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 600 {
		kinds := []int{1, 2, 3, 6, 1000}[trial%5]
		draw := func() (values []float64) {
			for range 1 + random.IntN(6) {
				values = append(values, float64(random.IntN(kinds))/10)
			}
			return values
		}
		a, b := draw(), draw()
		got, exact := mannWhitney(a, b)
		back, _ := mannWhitney(b, a)
		if want := enumeratedP(a, b); !exact || got != back || math.Abs(got-want) > 1e-12 {
			t.Fatalf("%v and %v: p = %v, and back %v; want %v", a, b, got, back, want)
		}
	}
}

func TestMannWhitneyOnManyRuns(t *testing.T) {
	rising := func(count int, from float64) (values []float64) {
		for k := range count {
			values = append(values, from+float64(k))
		}
		return values
	}
	zeros := make([]float64, 500)
	// The first two are SciPy's, by its exact and its asymptotic method. In the third,
	// all four ones fall on one side with the chance 2 · (500 · 499 · 498 · 497) / (1000 · 999 · 998 · 997).
	for _, c := range []struct {
		a, b  []float64
		p     float64
		exact bool
	}{
		{rising(50, 0), rising(50, 6.5), 0.036017807864880805, true},
		{rising(300, 0), rising(200, 70), 0.011504402105654137, false},
		{zeros, slices.Concat(zeros[4:], []float64{1, 1, 1, 1}), 499.0 / 999 * 498 / 998 * 497 / 997, true},
	} {
		if p, exact := mannWhitney(c.a, c.b); exact != c.exact || math.Abs(p-c.p) > 1e-9 {
			t.Errorf("%d and %d runs: p = %v, exact %v; want %v", len(c.a), len(c.b), p, exact, c.p)
		}
	}
}
