package bench

import (
	"context"

	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/problem"
	"github.com/schedbench/schedbench/results"
)

var singleAnalyses = []Analysis{
	{Name: "blocks", Description: "blocks, components and shared jobs", version: "1", prepare: preparing(problem.Instance.Single, blocks)},
	{Name: "dominance", Description: "conflicts and ordered pairs", version: "1", prepare: preparing(problem.Instance.Single, orderedPairs)},
	{Name: "box", Description: "the time to find the optimality box of mid-point order", version: "1", prepare: preparing(problem.Instance.Single, boxOfMidpoints)},
}

func blocks(in single.Instance) measurement {
	return func(context.Context, Options) []results.Metric {
		b := single.NewBlocks(in)
		return []results.Metric{
			number(metric.Blocks, len(b.Cores)), number(metric.Components, len(b.Components)),
			number(metric.Shared, float64(b.Shared())/float64(len(in.Jobs))),
		}
	}
}

func boxOfMidpoints(in single.Instance) measurement {
	order := single.MidpointOrder(in)
	return func(context.Context, Options) []results.Metric {
		return []results.Metric{number(metric.Dimension, single.OptimalityBox(in, order).Dimension())}
	}
}

func orderedPairs(in single.Instance) measurement {
	return func(context.Context, Options) []results.Metric {
		conflicts, n := single.Conflicts(in), int64(len(in.Jobs))
		return []results.Metric{number(metric.Conflicts, conflicts), number(metric.Ordered, 1-float64(conflicts)/float64(max(n*(n-1)/2, 1)))}
	}
}
