package bench

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/problem"
	"github.com/schedbench/schedbench/results"
)

var singleRules = rules{
	name: algorithms.Single, analyses: singleAnalyses, defaultAnalyses: []string{"blocks"},
	regretJobs: 200, // a maximum regret takes O(n³)
	hashPrefix: "job,lower1,upper1,lower2,upper2\n",
	solver:     func(a Algorithm) solver { return solving(problem.Instance.Single, a.Single) },
	drawer:     func(f Family) drawer { return drawing(problem.OfSingle, f.Single) },
	measurer:   func(m Metric) measurer { return measuring(problem.Instance.Single, m.Single) },
	hasPolicy:  func(Algorithm) bool { return false },
	newScorer:  func(in problem.Instance) scorer { return &singleScorer{in: in.Single()} },
}

func maxBox(m single.Measure) func(context.Context, single.Instance, Options) (Solution, error) {
	return func(ctx context.Context, in single.Instance, o Options) (Solution, error) {
		s := single.MaxBox(ctx, in, single.BoxOptions{Measure: m, Limits: o.Limits})
		return Solution{s.Order, &Search{Proved: s.Proved, Nodes: s.Nodes, BoxBound: s.Bound, Measure: m}}, nil
	}
}

type singleScorer struct {
	single.Scorer
	in       single.Instance
	scenario single.Scenario
	optimum  algorithms.Total
}

func (m *singleScorer) draw(law generators.Sampler, random *rand.Rand) {
	m.scenario = law.Single(random, m.in, m.scenario)
	m.optimum = m.Optimum(m.scenario)
}

func (m *singleScorer) excess(order algorithms.Order) float64 {
	return percentOf(single.TotalCompletion(m.scenario, order).Sub(m.optimum).Float(), m.optimum.Float())
}

func (m *singleScorer) metrics(ctx context.Context, s Solution, withRegret bool) []results.Metric {
	in, kind := m.in, s.Search.standing()
	box := single.OptimalityBox(in, s.Order)
	metrics := []results.Metric{
		flag(metric.EmptyBox, box.Empty),
		marked(number(metric.Dimension, box.Dimension()), kind), marked(number(metric.Perimeter, box.Perimeter), kind),
	}
	if !box.Empty {
		metrics = append(metrics,
			marked(number(metric.Log10Volume, box.Log10Volume), kind), marked(number(metric.Log10RelativeVolume, box.Log10RelativeVolume), kind))
	}
	if withRegret {
		// Out of range, the figure is left out, and the tables show that.
		if worst, err := single.MaxRegret(ctx, in, s.Order); err == nil {
			metrics = append(metrics, number(metric.MaxRegret, worst.Regret.Float()))
		}
	}
	if s.Search == nil {
		return metrics
	}
	metrics = append(metrics, flag(metric.Proved, s.Search.Proved), number(metric.Nodes, s.Search.Nodes))
	if s.Search.Measure != single.Perimeter {
		metrics = append(metrics, number(metric.DimensionBound, s.Search.BoxBound.Dimension))
	}
	// JSON has no infinity, which is how an algorithm from outside may say "no bound".
	if value := s.Search.BoxBound.Value; !math.IsInf(value, 0) && !math.IsNaN(value) {
		metrics = append(metrics, number(metric.ValueBound, value))
	}
	return metrics
}
