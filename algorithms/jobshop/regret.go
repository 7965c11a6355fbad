package jobshop

import (
	"cmp"
	"context"
	"math"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
)

// MaxRegret returns the largest gap, over all scenarios, between the order's makespan
// and the scenario's optimum, in O(n log n). It is exact, and 0 exactly when the order
// is always optimal. In the scenario, the route of the critical job is at its worst, and
// all other jobs take their lower bounds. With no regret, Critical is −1.
func MaxRegret(in Instance, order algorithms.Order) flowshop.WorstCase {
	worst := flowshop.WorstCase{Critical: -1}
	var worstShop Shop
	for _, route := range twoStage {
		s := in.padded(route, in.members(route, order))
		if w := flowshop.MaxRegret(s.Instance, s.asListed()); w.Regret > worst.Regret {
			worst = w
			worstShop = s
			worst.Critical = s.Members[w.Critical] // a fixed job's path is a machine's load, which loses nothing
		}
	}
	scenario := in.Lower()
	for k, j := range worstShop.Members {
		scenario[j] = worstShop.Durations(worst.Scenario[k])
	}
	worst.Scenario = scenario
	return worst
}

// MinMaxRegret searches for the order of least maximum regret. Like
// [flowshop.MinMaxRegret] it is anytime, and never worse than mid-point order.
//
// The regret is the greater of the routes', so the other route need only be brought
// below that. The work goes to whichever is worse, in portions that grow.
func MinMaxRegret(ctx context.Context, in Instance, limits algorithms.Limits) flowshop.Solution {
	var shops [2]Shop
	var best [2]flowshop.Solution
	var portions [2]int64
	var result flowshop.Solution
	left := cmp.Or(max(limits.Work, 0), math.MaxInt64)
	search := func(k int) {
		portions[k] = min(max(8*min(portions[k], math.MaxInt64/8), 1<<16+1000*int64(len(shops[k].Members))), left)
		portion := algorithms.Limits{Work: max(portions[k], 1), Memory: limits.Memory}
		s := flowshop.MinMaxRegret(ctx, shops[k].Instance, portion)
		if best[k].Order == nil || s.Regret < best[k].Regret {
			best[k] = s
		}
		left -= portions[k]
		result.LowerBound = max(result.LowerBound, s.LowerBound)
		result.Nodes += s.Nodes
	}
	for k, route := range twoStage {
		shops[k] = in.padded(route, in.members(route, nil))
		search(k)
	}
	for left > 0 && ctx.Err() == nil && max(best[0].Regret, best[1].Regret) > result.LowerBound {
		search(max(cmp.Compare(best[1].Regret, best[0].Regret), 0))
	}
	result.Order = in.join([2][]int{shops[0].lift(best[0].Order), shops[1].lift(best[1].Order)})
	result.Regret = MaxRegret(in, result.Order).Regret
	result.Proved = result.Regret == result.LowerBound
	return result
}
