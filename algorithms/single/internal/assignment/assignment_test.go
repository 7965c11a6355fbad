package assignment

import (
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
