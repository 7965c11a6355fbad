package single

import (
	"context"
	"errors"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/single/internal/assignment"
	"github.com/schedbench/schedbench/internal/base/index"
)

// WorstCase is the most that an order can lose, and when it does.
type WorstCase struct {
	// Regret is the order's ΣC less the optimum, in Scenario.
	Regret   algorithms.Total
	Scenario Scenario
}

// ErrRegretRange says that an instance is too large for exact regrets in 64 bits.
var ErrRegretRange = errors.New("the number of jobs times the greatest upper bound is above 10^12; use a larger unit")

// MaxRegret returns the largest gap, over all scenarios, between the order's ΣC and
// the scenario's optimum. It is exact, and solves an assignment problem in O(n³)
// time and O(n) memory. It fails with [ErrRegretRange], or with the error of ctx.
func MaxRegret(ctx context.Context, in Instance, order algorithms.Order) (WorstCase, error) {
	if !regretFits(in) {
		return WorstCase{}, ErrRegretRange
	}
	a := bestRival(in, order, budget.New(ctx, algorithms.Limits{}))
	if a == nil {
		return WorstCase{}, ctx.Err()
	}
	worst := WorstCase{Regret: a.Regret(), Scenario: make(Scenario, len(order))}
	for i, duration := range a.Durations() {
		worst.Scenario[order[i]] = duration
	}
	return worst, nil
}

// bestRival returns nil if the meter stops it.
func bestRival(in Instance, order algorithms.Order, meter *budget.Meter) *assignment.Assignment {
	return assignment.New(index.Pick(in.Jobs, order), index.Pick(in.Jobs, MidpointOrder(in)), meter)
}

func regretFits(in Instance) bool {
	return slices.Max(in.Upper()) <= algorithms.MaxSum/algorithms.Time(len(in.Jobs))
}

// RegretSearch improves mid-point order by local search on its exact maximum
// regret, swapping jobs up to three places apart. The result is never worse than
// mid-point order, and is that order if the limits do not allow scoring it. It
// is a local optimum unless ctx or the limits stop the search.
func RegretSearch(ctx context.Context, in Instance, limits algorithms.Limits) algorithms.Order {
	const farthest = 3
	order, meter := MidpointOrder(in), budget.New(ctx, limits)
	if !regretFits(in) {
		return order
	}
	current := bestRival(in, order, meter)
	for improved := current != nil; improved; {
		improved = false
		for apart := 1; apart <= farthest; apart++ {
			for i, j := 0, apart; j < len(order); i, j = i+1, j+1 {
				if !current.SwapMayHelp(i, j, meter) {
					continue
				}
				next := current.Swapped(i, j, meter)
				if next == nil {
					return order
				}
				if next.Regret().Compare(current.Regret()) < 0 {
					order[i], order[j], current, improved = order[j], order[i], next, true
				}
			}
		}
	}
	return order
}
