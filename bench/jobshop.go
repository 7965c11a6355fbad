package bench

import (
	"context"
	"math/rand/v2"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/algorithms/jobshop"
	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/problem"
	"github.com/schedbench/schedbench/results"
)

var jobShopRules = rules{
	name: algorithms.JobShop, analyses: jobShopAnalyses, defaultAnalyses: []string{"dominance", "dominant-set"},
	regretJobs: flowShopRules.regretJobs,
	solver:     func(a Algorithm) solver { return solving(problem.Instance.JobShop, a.JobShop) },
	drawer:     func(f Family) drawer { return drawing(problem.OfJobShop, f.JobShop) },
	measurer:   func(m Metric) measurer { return measuring(problem.Instance.JobShop, m.JobShop) },
	hasPolicy:  func(a Algorithm) bool { return a.JobShopPolicy != nil },
	newScorer:  func(in problem.Instance) scorer { return &jobShopScorer{in: in.JobShop(), intervals: in.FlowShop()} },
	playOnline: playJobShop,
}

var jobShopAnalyses = []Analysis{
	{Name: "dominance", Description: "conflicts, ordered pairs and groups within routes 12 and 21", version: "1", prepare: preparing(problem.Instance.JobShop, dominanceByRoute)},
	{Name: "dominant-set", Description: "log10 |S*|, the product over routes 12 and 21", version: "1", prepare: preparing(problem.Instance.JobShop, counting(metric.Log10DominantSet, jobshop.CountDominantSet))},
	{Name: "max-regret", Description: "the time to find the maximum regret of mid-point order", version: "1", prepare: preparing(problem.Instance.JobShop, regretOfJackson)},
}

func dominanceByRoute(in jobshop.Instance) measurement {
	return func(context.Context, Options) []results.Metric {
		shops := in.Shops()
		return dominanceMetrics(shops[0].Instance, shops[1].Instance)
	}
}

func regretOfJackson(in jobshop.Instance) measurement {
	order := jobshop.MidpointOrder(in)
	return func(context.Context, Options) []results.Metric {
		return []results.Metric{number(metric.MaxRegret, jobshop.MaxRegret(in, order).Regret.Float())}
	}
}

type jobShopScorer struct {
	jobshop.Scorer
	in        jobshop.Instance
	intervals flowshop.Instance
	scenario  jobshop.Scenario
	optimum   algorithms.Time
}

func (m *jobShopScorer) draw(law generators.Sampler, random *rand.Rand) {
	m.scenario = law.FlowShop(random, m.intervals, m.scenario)
	m.optimum = m.Optimum(m.in, m.scenario)
}

func (m *jobShopScorer) excess(order algorithms.Order) float64 {
	return percentOf((jobshop.Makespan(m.in, m.scenario, order) - m.optimum).Float(), m.optimum.Float())
}

func (m *jobShopScorer) metrics(_ context.Context, s Solution, o scoring) []results.Metric {
	return shopMetrics(s, jobshop.Makespan(m.in, m.in.Upper(), s.Order), o.withRegret, func() flowshop.WorstCase { return jobshop.MaxRegret(m.in, s.Order) })
}

func playJobShop(ctx context.Context, given problem.Instance, p play) (playedRun, error) {
	in := given.JobShop()
	return playShop(ctx, p, given.JobShop(), p.algorithm.JobShopPolicy, jobshop.Online, func(policy jobshop.Policy) (flowshop.Run, error) {
		return jobshop.Simulate(ctx, in, p.law.FlowShop(p.random, in.ByMachine(), nil), policy)
	})
}
