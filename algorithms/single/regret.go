package single

import (
	"cmp"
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
	// Regret is the order's cost less the optimum, in Scenario.
	Regret   algorithms.Total
	Scenario Scenario
}

// ErrRegretRange says that an instance is too large for exact regrets in 64 bits.
var ErrRegretRange = errors.New("the number of jobs times the greatest upper bound is above 10^12; use a larger unit")

// MaxRegret returns the largest gap, over all scenarios, between the order's cost and
// the scenario's optimum. It is exact, and solves an assignment problem in O(n³)
// time and O(n) memory. It fails with [ErrRegretRange], or with the error of ctx.
//
// With weights it is [BoundMaxRegret] under the default limits, and fails with
// [ErrRegretUnknown] where the two bounds differ.
func MaxRegret(ctx context.Context, in Instance, order algorithms.Order) (WorstCase, error) {
	if in.Weights != nil {
		bounds := BoundMaxRegret(ctx, in, order, algorithms.Limits{})
		if !bounds.Exact() {
			return WorstCase{}, cmp.Or(ctx.Err(), ErrRegretUnknown)
		}
		return bounds.WorstCase, nil
	}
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
