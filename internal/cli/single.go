package cli

import (
	"context"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/bench"
	"github.com/schedbench/schedbench/internal/plan"
	"github.com/schedbench/schedbench/internal/problem"
)

var singleEntry = problemEntry{
	problem:          algorithms.Single,
	defaultAlgorithm: "max-volume",
	analyze:          (*program).analyzeSingle,
	printOrder:       (*program).printSingleOrder,
	model:            plan.OneMachine,
	cost:             "total completion time",
	call: func(ctx context.Context, a bench.Algorithm, in problem.Instance, o bench.Options) (bench.Solution, error) {
		return a.Single(ctx, in.Single(), o)
	},
}
