package bench

import (
	"context"
	"math/rand/v2"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/generators"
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

func (m *flowShopScorer) metrics(_ context.Context, s Solution, o scoring) []results.Metric {
	return shopMetrics(s, flowshop.Makespan(m.in.Upper(), s.Order), o.withRegret, func() flowshop.WorstCase { return flowshop.MaxRegret(m.in, s.Order) })
}

func playFlowShop(ctx context.Context, given problem.Instance, p play) (playedRun, error) {
	in := given.FlowShop()
	return playShop(ctx, p, given.FlowShop(), p.algorithm.FlowShopPolicy, flowshop.Online, func(policy flowshop.Policy) (flowshop.Run, error) {
		return flowshop.Simulate(ctx, in, p.law.FlowShop(p.random, in, nil), policy)
	})
}
