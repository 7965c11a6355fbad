package bench

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/problem"
	"github.com/schedbench/schedbench/results"
)

var flowShopRules = rules{
	name: algorithms.FlowShop, analyses: flowShopAnalyses, defaultAnalyses: []string{"dominance", "dominant-set"},
	regretJobs: 100_000, // a maximum regret takes O(n log n)
	hashSuffix: "job,lower,upper\n",
	solver:     func(a Algorithm) solver { return solving(problem.Instance.FlowShop, a.FlowShop) },
	drawer:     func(f Family) drawer { return drawing(problem.OfFlowShop, f.FlowShop) },
	measurer:   func(m Metric) measurer { return measuring(problem.Instance.FlowShop, m.FlowShop) },
	hasPolicy:  func(a Algorithm) bool { return a.FlowShopPolicy != nil },
	newScorer:  func(in problem.Instance) scorer { return &flowShopScorer{in: in.FlowShop()} },
	playOnline: playFlowShop,
}

func minMaxRegret(ctx context.Context, in flowshop.Instance, o Options) (Solution, error) {
	s := flowshop.MinMaxRegret(ctx, in, o.Limits)
	return Solution{s.Order, &Search{Proved: s.Proved, Nodes: s.Nodes, RegretBound: s.LowerBound}}, nil
}

type flowShopScorer struct {
	flowshop.Scorer
	in       flowshop.Instance
	scenario flowshop.Scenario
	optimum  algorithms.Time
}

func (m *flowShopScorer) draw(law generators.Sampler, random *rand.Rand) {
	m.scenario = law.FlowShop(random, m.in, m.scenario)
	m.optimum = m.Optimum(m.scenario)
}

func (m *flowShopScorer) excess(order algorithms.Order) float64 {
	return percentOf((flowshop.Makespan(m.scenario, order) - m.optimum).Float(), m.optimum.Float())
}

func (m *flowShopScorer) metrics(_ context.Context, s Solution, withRegret bool) []results.Metric {
	in := m.in
	metrics := []results.Metric{number(metric.WorstMakespan, flowshop.Makespan(in.Upper(), s.Order).Float())}
	if withRegret {
		regret := flowshop.MaxRegret(in, s.Order).Regret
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

func playFlowShop(ctx context.Context, given problem.Instance, p play) (run playedRun, err error) {
	in, policy := given.FlowShop(), flowshop.Online(ctx, p.plan, p.replanning)
	if p.algorithm.FlowShopPolicy != nil {
		own, start := given.FlowShop(), time.Now()
		policy, err = p.algorithm.FlowShopPolicy(ctx, own, p.options)
		if run.deciding = time.Since(start); err != nil {
			return run, err
		}
	}
	played, err := flowshop.Simulate(ctx, in, p.law.FlowShop(p.random, in, nil), func(seen flowshop.Observation) int {
		defer func(start time.Time) { run.deciding += time.Since(start) }(time.Now())
		return policy(seen)
	})
	run.order, run.outcome, run.excess = played.Order, string(played.Outcome), percentOf((played.Makespan-played.Optimum).Float(), played.Optimum.Float())
	return run, err
}
