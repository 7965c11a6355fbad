package bench

import (
	"context"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/algorithms/single"
)

// Raise an algorithm's version with any change to its results under a work limit,
// so that stored records are not mixed with new ones.
func builtInAlgorithms() []Algorithm {
	all := []Algorithm{
		{
			Name: "lower", Version: "1", Description: "Johnson's rule, or shortest first, on the lower bounds",
			FlowShop: rule(func(in flowshop.Instance) algorithms.Order { return flowshop.Johnson(in.Lower()) }),
			Single:   rule(func(in single.Instance) algorithms.Order { return single.ShortestFirst(in.Lower()) }),
		},
		{
			Name: "midpoint", Version: "1", Description: "the same rule on the mid-points",
			FlowShop: rule(flowshop.MidpointOrder), Single: rule(single.MidpointOrder),
		},
		{
			Name: "upper", Version: "1", Description: "the same rule on the upper bounds",
			FlowShop: rule(func(in flowshop.Instance) algorithms.Order { return flowshop.Johnson(in.Upper()) }),
			Single:   rule(func(in single.Instance) algorithms.Order { return single.ShortestFirst(in.Upper()) }),
		},
		{
			Name: "random", Version: "1", Description: "a random order",
			FlowShop: func(_ context.Context, in flowshop.Instance, o Options) (Solution, error) {
				return Solution{Order: o.random().Perm(len(in.Jobs))}, nil
			},
			Single: func(_ context.Context, in single.Instance, o Options) (Solution, error) {
				return Solution{Order: o.random().Perm(len(in.Jobs))}, nil
			},
		},
		{
			Name: "dominant", Version: "1", Description: "an order of S*, by the digraph, the lemmas and the smaller loss",
			FlowShop: func(ctx context.Context, in flowshop.Instance, o Options) (Solution, error) {
				return Solution{Order: flowshop.Dominant(ctx, in, o.Limits)}, nil
			},
		},
		{Name: "minmax-regret", Version: "1", Description: "exact search for the least maximum regret", FlowShop: minMaxRegret},
		{Name: "online", Version: "1", Description: "plans again from what it has seen (experiments only)", FlowShop: minMaxRegret, online: true},
		{Name: "max-volume", Version: "2", Description: "exact search for the box of greatest dimension, then volume", Single: maxBox(single.Volume)},
		{Name: "max-relative-volume", Version: "2", Description: "the same, with lengths relative to the intervals", Single: maxBox(single.RelativeVolume)},
		{Name: "max-perimeter", Version: "2", Description: "exact search for the greatest sum of relative lengths", Single: maxBox(single.Perimeter)},
		{
			Name: "regret-search", Version: "1", Description: "local search on the maximum regret, from mid-point order",
			Single: func(ctx context.Context, in single.Instance, o Options) (Solution, error) {
				return Solution{Order: single.RegretSearch(ctx, in, o.Limits)}, nil
			},
		},
	}
	for k := range all {
		all[k].builtIn = true
	}
	return all
}

func rule[Instance any](order func(Instance) algorithms.Order) func(context.Context, Instance, Options) (Solution, error) {
	return func(_ context.Context, in Instance, _ Options) (Solution, error) {
		return Solution{Order: order(in)}, nil
	}
}
