package bench

import (
	"context"
	"time"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/results"
)

// This file has what the flow shop and the job shop share.

func regretSearch[Instance any](search func(context.Context, Instance, algorithms.Limits) flowshop.Solution) func(context.Context, Instance, Options) (Solution, error) {
	return func(ctx context.Context, in Instance, o Options) (Solution, error) {
		s := search(ctx, in, o.Limits)
		return Solution{s.Order, &Search{Proved: s.Proved, Nodes: s.Nodes, RegretBound: s.LowerBound}}, nil
	}
}

func shopMetrics(s Solution, worstMakespan algorithms.Time, withRegret bool, worstCase func() flowshop.WorstCase) []results.Metric {
	metrics := []results.Metric{number(metric.WorstMakespan, worstMakespan.Float())}
	if withRegret {
		regret := worstCase().Regret
		metrics = append(metrics, marked(number(metric.MaxRegret, regret.Float()), s.Search.standing()))
		if s.Search != nil {
			// With a bound of 0 and no proof, an order that is always optimal may yet exist.
			exists := flag(metric.AlwaysOptimal, regret == 0)
			if regret > 0 && s.Search.RegretBound == 0 {
				exists.Kind = results.AtLeast
			}
			metrics = append(metrics, exists)
		}
	}
	if s.Search != nil {
		metrics = append(metrics, flag(metric.Proved, s.Search.Proved), number(metric.Nodes, s.Search.Nodes), number(metric.RegretBound, s.Search.RegretBound.Float()))
	}
	return metrics
}

// playShop makes one run of a user's policy or, without one, of the built-in one, and times its decisions.
func playShop[Instance, Seen any, Policy ~func(Seen) int](
	ctx context.Context, p play, ownCopy Instance,
	users func(context.Context, Instance, Options) (Policy, error),
	builtIn func(context.Context, algorithms.Order, algorithms.Limits) Policy,
	simulate func(Policy) (flowshop.Run, error),
) (run playedRun, err error) {
	policy := builtIn(ctx, p.plan, p.replanning)
	if start := time.Now(); users != nil {
		policy, err = users(ctx, ownCopy, p.options)
		if run.deciding = time.Since(start); err != nil {
			return run, err
		}
	}
	played, err := simulate(func(seen Seen) int {
		defer func(start time.Time) { run.deciding += time.Since(start) }(time.Now())
		return policy(seen)
	})
	run.order, run.outcome, run.excess = played.Order, string(played.Outcome), percentOf((played.Makespan-played.Optimum).Float(), played.Optimum.Float())
	return run, err
}

// dominanceMetrics sums up flow shops, whose jobs are paired only within each.
func dominanceMetrics(shops ...flowshop.Instance) []results.Metric {
	var conflicts, pairs, groups int64
	for _, in := range shops {
		d, n := flowshop.NewDigraph(in), int64(len(in.Jobs))
		for range d.Groups() {
			groups++
		}
		conflicts, pairs = conflicts+d.Conflicts(), pairs+n*(n-1)/2
	}
	return []results.Metric{
		number(metric.Conflicts, conflicts), number(metric.Ordered, 1-float64(conflicts)/float64(max(pairs, 1))),
		number(metric.Groups, groups), flag(metric.Unique, conflicts == 0),
	}
}

func counting[Instance any](name string, count func(context.Context, Instance, flowshop.CountOptions) flowshop.Count) func(Instance) measurement {
	return func(in Instance) measurement {
		return func(ctx context.Context, o Options) []results.Metric {
			c := count(ctx, in, flowshop.CountOptions{Limits: o.Limits, Seed: o.Rand.Uint64()})
			m := results.Metric{Name: name, Value: c.Log10, StdErr: c.StdErr}
			if c.Kind != algorithms.Exact {
				m.Kind = results.Kind(c.Kind)
			}
			return []results.Metric{m}
		}
	}
}
