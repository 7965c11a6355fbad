package cli

import (
	"context"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/bench"
	"github.com/schedbench/schedbench/internal/plan"
	"github.com/schedbench/schedbench/internal/problem"
)

var jobShopEntry = problemEntry{
	problem:          algorithms.JobShop,
	defaultAlgorithm: "minmax-regret",
	hasDigraph:       true,
	analyze:          (*program).analyzeJobShop,
	printOrder:       (*program).printJobShopOrder,
	model:            plan.TwoMachines,
	cost:             "makespan",
	call: func(ctx context.Context, a bench.Algorithm, in problem.Instance, o bench.Options) (bench.Solution, error) {
		return a.JobShop(ctx, in.JobShop(), o)
	},
}
