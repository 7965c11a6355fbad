package minmax

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/internal/testkit/cases"
)

func TestTheAssignmentBoundIsSoundAndNearTheOptimum(t *testing.T) {
	random, meter := rand.New(rand.NewPCG(1, 1)), budget.New(t.Context(), algorithms.Limits{})
	for range 20 {
		const n = 12
		p, places := Problem{Uniform: true, Grain: 1}, make([]float64, n)
		for j := range places {
			v := cases.Interval(random, 12, true)
			places[j], p.Jobs = float64(j), append(p.Jobs, Job{v.Lower.Float(), v.Upper.Float() + 10, 1})
		}
		p.Precedes = func(i, j int) bool {
			u, v := p.Jobs[i], p.Jobs[j]
			return u.Lower <= v.Lower && u.Upper <= v.Upper && (u != v || i < j)
		}
		p.Rival = RivalByAssignment(p.Jobs, meter)
		best := Search(p, random.Perm(n), meter)
		g := &game{Problem: p, meter: meter, regret: math.Inf(1), places: places, rival: make([]float64, n)}
		g.play()
		if bound := g.byAssignment(); !best.Proved || bound > best.Bound || bound < 0.85*best.Bound || g.regret < best.Bound {
			t.Fatalf("%v: %v to %v, but the least is %+v", p.Jobs, bound, g.regret, best)
		}
	}
}
