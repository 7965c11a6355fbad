package single

import (
	"context"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/single/internal/corner"
	"github.com/schedbench/schedbench/internal/base/index"
)

// RegretSearch improves mid-point order by local search on its exact maximum
// regret, swapping jobs up to three places apart. The result is never worse than
// mid-point order, and is that order if the limits do not allow scoring it. It
// is a local optimum unless ctx or the limits stop the search.
func RegretSearch(ctx context.Context, in Instance, limits algorithms.Limits) algorithms.Order {
	order := MidpointOrder(in)
	swapWhileBetter(in, order, budget.New(ctx, limits))
	return order
}

func swapWhileBetter(in Instance, order algorithms.Order, meter *budget.Meter) {
	if in.Weights != nil {
		for _, jobs := range smallFirst(componentsIn(in, order)) {
			copy(jobs, index.Pick(jobs, in.Pick(jobs).swapWeighted(meter)))
		}
		return
	}
	if !regretFits(in) {
		return
	}
	current := bestRival(in, order, meter)
	eachSwap(len(order), meter, func(i, j int) bool {
		if !current.SwapMayHelp(i, j, meter) {
			return false
		}
		next := current.Swapped(i, j, meter)
		if next == nil || next.Regret().Compare(current.Regret()) >= 0 {
			return false
		}
		order[i], order[j], current = order[j], order[i], next
		return true
	})
}

// eachSwap offers pairs of positions until none improves the order, or the meter has stopped.
func eachSwap(n int, meter *budget.Meter, improves func(i, j int) bool) {
	const farthest = 3
	for improved := true; improved; {
		improved = false
		for apart := 1; apart <= farthest; apart++ {
			for i := 0; i+apart < n && !meter.Stopped(); i++ {
				improved = improves(i, i+apart) || improved
			}
		}
	}
}

// swapWeighted improves on the sequence in which a component's jobs stand.
func (in Instance) swapWeighted(meter *budget.Meter) algorithms.Order {
	order, line := make(algorithms.Order, len(in.Jobs)), corner.New(in.Jobs, in.Weights)
	for j := range order {
		order[j] = j
	}
	if !line.Affordable(meter) {
		return order
	}
	// A swap that does no better in one of the latest worst scenarios need not be scored.
	type trap struct {
		scenario Scenario
		optimum  algorithms.Total
	}
	var traps []trap
	loss := func(t trap) algorithms.Total { return in.Cost(t.scenario, order).Sub(t.optimum) }
	score := func() algorithms.Total {
		s := in.corner(line.Worst(order, meter))
		traps = slices.Insert(traps[:min(len(traps), 15)], 0, trap{s, new(Scorer).LeastCost(in, s)})
		return loss(traps[0])
	}
	regret := score()
	eachSwap(len(order), meter, func(i, j int) bool {
		order[i], order[j] = order[j], order[i]
		if !slices.ContainsFunc(traps, func(t trap) bool { return !meter.Spend(len(order)) || loss(t).Compare(regret) >= 0 }) {
			if next := score(); !meter.Stopped() && next.Compare(regret) < 0 {
				regret = next
				return true
			}
		}
		order[i], order[j] = order[j], order[i]
		return false
	})
	return order
}
