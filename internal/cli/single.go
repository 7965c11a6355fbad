package cli

import (
	"context"
	"time"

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
	regretEachJob:    15 * time.Microsecond,
	model:            plan.OneMachine,
	cost:             "total completion time",
	call: func(ctx context.Context, a bench.Algorithm, in problem.Instance, o bench.Options) (bench.Solution, error) {
		return a.Single(ctx, in.Single(), o)
	},
}
