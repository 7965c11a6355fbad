package bench

import (
	"context"

	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/problem"
	"github.com/schedbench/schedbench/results"
)

var flowShopAnalyses = []Analysis{
	{Name: "dominance", Description: "conflicts, ordered pairs, groups, and whether |S*| = 1", version: "1", prepare: preparing(problem.Instance.FlowShop, dominance)},
	{Name: "dominant-set", Description: "log10 |S*|", version: "2", prepare: preparing(problem.Instance.FlowShop, counting(metric.Log10DominantSet, flowshop.CountDominantSet))},
	{Name: "extensions", Description: "log10 of the digraph's linear extensions", version: "2", prepare: preparing(problem.Instance.FlowShop, counting(metric.Log10Extensions, flowshop.CountLinearExtensions))},
	{Name: "lemmas", Description: "the lemmas of \"Optimality of a permutation whose first two jobs conflict\", beside the exact test", version: "1", prepare: preparing(problem.Instance.FlowShop, lemmas)},
	{Name: "max-regret", Description: "the time to find the maximum regret of mid-point order", version: "1", prepare: preparing(problem.Instance.FlowShop, regretOfMidpoints)},
}

func dominance(in flowshop.Instance) measurement {
	return func(context.Context, Options) []results.Metric { return dominanceMetrics(in) }
}

// lemmas counts a lemma as firing when it holds for either order.
func lemmas(in flowshop.Instance) measurement {
	return func(context.Context, Options) []results.Metric {
		candidates, applies := flowshop.FirstPair(in)
		if !applies {
			return []results.Metric{flag(metric.FirstPair, false)}
		}
		a, b := candidates[0].Lemmas, candidates[1].Lemmas
		aOptimal := flowshop.MaxRegret(in, candidates[0].Order).Regret == 0
		bOptimal := flowshop.MaxRegret(in, candidates[1].Order).Regret == 0
		return []results.Metric{
			flag(metric.FirstPair, true),
			flag(metric.Lemma1, a.UnsoundLemma1 || b.UnsoundLemma1),
			flag(metric.Lemma1Wrong, a.UnsoundLemma1 && !aOptimal || b.UnsoundLemma1 && !bOptimal),
			flag(metric.Lemma2, a.Lemma2 || b.Lemma2), flag(metric.Lemma3, a.Lemma3 || b.Lemma3),
			flag(metric.Lemma4, a.Lemma4 || b.Lemma4), flag(metric.Lemma5, a.Lemma5 || b.Lemma5),
			flag(metric.ExactTest, aOptimal || bOptimal),
		}
	}
}

func regretOfMidpoints(in flowshop.Instance) measurement {
	order := flowshop.MidpointOrder(in)
	return func(context.Context, Options) []results.Metric {
		return []results.Metric{number(metric.MaxRegret, flowshop.MaxRegret(in, order).Regret.Float())}
	}
}
