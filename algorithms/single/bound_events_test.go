package single

import (
	"math/rand/v2"
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/internal/testkit/cases"
)

// Only very large components use the event bound and windows, so this test calls them directly.
func TestEventBoundAndWindowsRespectTheProvedOptimum(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for trial := range 1500 {
		in := Instance{Jobs: make([]algorithms.Interval, 2+random.IntN(30))}
		for j := range in.Jobs {
			v, shift := cases.Interval(random, 4+trial%12, trial%2 == 0), algorithms.Time(random.IntN(len(in.Jobs)))*algorithms.Unit
			in.Jobs[j] = algorithms.Interval{Lower: v.Lower + shift, Upper: v.Upper + shift}
		}
		meter, solved := budget.New(t.Context(), algorithms.Limits{}), split(in, Volume)
		for k, c := range split(in, Volume) {
			solved[k].boundRoughly()
			solved[k].prove(meter)
			c.bound = Score{Dimension: len(in.Jobs) + 1}
			c.priceEvents(meter)
			c.polish(3, meter)
			usages := make([]usage, len(c.classes))
			c.audit(c.best, usages)
			for i, u := range usages {
				if c.classes[i].isFault(u) {
					t.Fatalf("%v: skeleton %v is infeasible", in, c.best)
				}
			}
			if best := solved[k].score; c.bound.Compare(best) < 0 || c.score.Compare(best) > 0 {
				t.Fatalf("%v: score %v and bound %v do not enclose %v", in, c.score, c.bound, best)
			}
		}
	}
}
