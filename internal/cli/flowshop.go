package cli

import (
	"context"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/bench"
	"github.com/schedbench/schedbench/internal/plan"
	"github.com/schedbench/schedbench/internal/problem"
)

var flowShopEntry = problemEntry{
	problem:          algorithms.FlowShop,
	defaultAlgorithm: "minmax-regret",
	hasDigraph:       true,
	applyBudget:      applyBudget,
	analyze:          (*program).analyzeFlowShop,
	printOrder:       (*program).printFlowShopOrder,
	model:            plan.TwoMachines,
	cost:             "makespan",
	call: func(ctx context.Context, a bench.Algorithm, in problem.Instance, o bench.Options) (bench.Solution, error) {
		return a.FlowShop(ctx, in.FlowShop(), o)
	},
}
