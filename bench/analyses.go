package bench

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/results"
)

// Analysis is a task that describes an instance, and gives no order.
type Analysis struct {
	Name, Description string
	Problem           algorithms.Problem

	version string
	// prepare does what is not to be timed, and returns the rest.
	prepare func(in instance) measurement
}

type measurement func(context.Context, Options) []results.Metric

// Analyses returns the analyses that experiments can name.
func Analyses() []Analysis { return slices.Clone(analyses) }

var analyses = []Analysis{
	{"dominance", "conflicts, ordered pairs, groups, and whether |S*| = 1", algorithms.FlowShop, "1", dominance},
	{"dominant-set", "log10 |S*|", algorithms.FlowShop, "1", counting(metric.Log10DominantSet, flowshop.CountDominantSet)},
	{"extensions", "log10 of the digraph's linear extensions", algorithms.FlowShop, "1", counting(metric.Log10Extensions, flowshop.CountLinearExtensions)},
	{"lemmas", "which lemmas of paper B fire, beside the exact test", algorithms.FlowShop, "1", lemmas},
	{"max-regret", "the time to find the maximum regret of mid-point order", algorithms.FlowShop, "1", regretOfMidpoints},
	{"blocks", "blocks, components and shared jobs", algorithms.Single, "1", blocks},
	{"box", "the time to find the optimality box of mid-point order", algorithms.Single, "1", boxOfMidpoints},
}

func lookUpAnalysis(problem algorithms.Problem, name string) (Analysis, error) {
	var valid []string
	for _, a := range analyses {
		if a.Problem != problem {
			continue
		}
		if a.Name == name {
			return a, nil
		}
		valid = append(valid, a.Name)
	}
	return Analysis{}, fmt.Errorf("unknown analysis %q for problem %s; valid ones are %s", name, problem, strings.Join(valid, ", "))
}

func number[N int | int64 | float64](name string, value N) results.Metric {
	return results.Metric{Name: name, Value: float64(value)}
}

func flag(name string, holds bool) results.Metric {
	if holds {
		return number(name, 1)
	}
	return number(name, 0)
}

func dominance(in instance) measurement {
	return func(context.Context, Options) []results.Metric {
		d, n := flowshop.NewDigraph(in.flowShop), float64(in.jobs())
		groups := 0
		for range d.Groups() {
			groups++
		}
		return []results.Metric{
			number(metric.Conflicts, d.Conflicts()), number(metric.Ordered, 1-float64(d.Conflicts())/max(n*(n-1)/2, 1)),
			number(metric.Groups, groups), flag(metric.Unique, d.Conflicts() == 0),
		}
	}
}

func counting(name string, count func(context.Context, flowshop.Instance, flowshop.CountOptions) flowshop.Count) func(instance) measurement {
	return func(in instance) measurement {
		return func(ctx context.Context, o Options) []results.Metric {
			c := count(ctx, in.flowShop, flowshop.CountOptions{Limits: o.Limits, Seed: o.Rand.Uint64()})
			m := results.Metric{Name: name, Value: c.Log10, StdErr: c.StdErr}
			if c.Kind != algorithms.Exact {
				m.Kind = results.Kind(c.Kind)
			}
			return []results.Metric{m}
		}
	}
}

// lemmas counts a lemma as firing when it holds for either order.
func lemmas(in instance) measurement {
	return func(context.Context, Options) []results.Metric {
		candidates, applies := flowshop.FirstPair(in.flowShop)
		if !applies {
			return []results.Metric{flag(metric.FirstPair, false)}
		}
		a, b := candidates[0].Lemmas, candidates[1].Lemmas
		aOptimal := flowshop.MaxRegret(in.flowShop, candidates[0].Order).Regret == 0
		bOptimal := flowshop.MaxRegret(in.flowShop, candidates[1].Order).Regret == 0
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

func regretOfMidpoints(in instance) measurement {
	order := flowshop.MidpointOrder(in.flowShop)
	return func(context.Context, Options) []results.Metric {
		return []results.Metric{number(metric.MaxRegret, flowshop.MaxRegret(in.flowShop, order).Regret.Float())}
	}
}

func blocks(in instance) measurement {
	return func(context.Context, Options) []results.Metric {
		b := single.NewBlocks(in.single)
		return []results.Metric{
			number(metric.Blocks, len(b.Cores)), number(metric.Components, len(b.Components)),
			number(metric.Shared, float64(b.Shared())/float64(in.jobs())),
		}
	}
}

func boxOfMidpoints(in instance) measurement {
	order := single.MidpointOrder(in.single)
	return func(context.Context, Options) []results.Metric {
		return []results.Metric{number(metric.Dimension, single.OptimalityBox(in.single, order).Dimension())}
	}
}
