package corner

import (
	"math/rand/v2"
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/internal/testkit/cases"
)

// Package single holds the table against all corners; here it vouches for the bounds, on more jobs.
func TestApproachEnclosesTheTableClosely(t *testing.T) {
	random, meter := rand.New(rand.NewPCG(1, 1)), budget.New(t.Context(), algorithms.Limits{})
	for range 100 {
		jobs, weights, order := make([]algorithms.Interval, 14), make([]algorithms.Time, 14), random.Perm(14)
		for j := range jobs {
			jobs[j], weights[j] = cases.Interval(random, 40, true), algorithms.Time(1+random.IntN(3))*algorithms.Unit
		}
		regret := func(high []bool) (sum float64) {
			p := func(j int) float64 {
				if high[j] {
					return jobs[j].Upper.Float()
				}
				return jobs[j].Lower.Float()
			}
			for k, u := range order {
				for _, v := range order[k+1:] {
					sum += max(0, weights[v].Float()*p(u)-weights[u].Float()*p(v))
				}
			}
			return sum
		}
		l := New(jobs, weights)
		high, excess := l.approach(l.weightsAfter(order), meter)
		if lower, worst := regret(high), regret(l.Worst(order, meter)); lower > worst || lower+excess < worst || excess > worst/10 {
			t.Fatalf("%v, %v, order %v: %v and up to %v more, but the worst is %v", jobs, weights, order, lower, excess, worst)
		}
	}
}
