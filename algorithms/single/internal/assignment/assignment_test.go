package assignment

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/internal/testkit/cases"
)

func TestSwapsKeepTheBestRival(t *testing.T) {
	random, meter := rand.New(rand.NewPCG(1, 1)), budget.New(t.Context(), algorithms.Limits{})
	for range 300 {
		jobs := make([]algorithms.Interval, 2+random.IntN(5))
		for j := range jobs {
			jobs[j] = cases.Interval(random, 10, true)
		}
		a := New(jobs, jobs, meter)
		for range 4 {
			var want algorithms.Time
			for rival := range cases.Permutations(len(jobs)) {
				var gain algorithms.Time
				for k, i := range rival {
					gain += max(algorithms.Time(k-i)*jobs[i].Lower, algorithms.Time(k-i)*jobs[i].Upper)
				}
				want = max(want, gain)
			}
			if a.Regret() != (algorithms.Total{}).Add(want) {
				t.Fatalf("%v: regret %v, want %v", jobs, a.Regret(), want)
			}
			pair := random.Perm(len(jobs))
			a = a.Swapped(pair[0], pair[1], meter)
			jobs[pair[0]], jobs[pair[1]] = jobs[pair[1]], jobs[pair[0]]
		}
	}
}

func TestDenseMatchesEnumeration(t *testing.T) {
	random, meter := rand.New(rand.NewPCG(1, 1)), budget.New(t.Context(), algorithms.Limits{})
	for n := 1; n <= 6; n++ {
		d := NewDense(n)
		for range 100 {
			for row, costs := range d.Cost {
				for k := range costs {
					if costs[k] = float64(random.IntN(9) - 4); k != row && random.IntN(4) == 0 {
						costs[k] = math.Inf(1)
					}
				}
			}
			want := math.Inf(1)
			for columns := range cases.Permutations(n) {
				sum := 0.0
				for row, k := range columns {
					sum += d.Cost[row][k]
				}
				want = min(want, sum)
			}
			if got, _ := d.Solve(meter); got != want || algorithms.Order(d.ColumnOf).Validate(n) != nil {
				t.Fatalf("%v: %v by %v, want %v", d.Cost, got, d.ColumnOf, want)
			}
		}
	}
}
