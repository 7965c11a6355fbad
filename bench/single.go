package bench

import (
	"context"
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
	m.optimum = m.LeastCost(m.in, m.scenario)
}

func (m *singleScorer) excess(order algorithms.Order) float64 {
	return percentOf(m.in.Cost(m.scenario, order).Sub(m.optimum).Float(), m.optimum.Float())
}

func totalRegretSearch(ctx context.Context, in single.Instance, o Options) (Solution, error) {
	s := single.MinMaxRegret(ctx, in, o.Limits)
	return Solution{s.Order, &Search{Proved: s.Proved, Nodes: s.Nodes, TotalRegretBound: &s.LowerBound}}, nil
}

func (m *singleScorer) metrics(ctx context.Context, s Solution, o scoring) []results.Metric {
	// Only the figures that a search sets out to optimise are marked as unproved.
	onRegret, boxKind, regretKind := s.Search != nil && s.Search.TotalRegretBound != nil, s.Search.standing(), results.Exact
	if onRegret {
		boxKind, regretKind = regretKind, boxKind
	}
	box := single.OptimalityBox(m.in, s.Order)
	metrics := append([]results.Metric{flag(metric.EmptyBox, box.Empty)},
		boxMetrics(box, boxKind, metric.Dimension, metric.Perimeter, metric.Log10Volume, metric.Log10RelativeVolume)...)
	if m.in.Weights != nil || o.algorithm == "max-stability" {
		metrics = append(metrics, boxMetrics(single.StabilityBox(m.in, s.Order), results.Exact,
			metric.StabilityDimension, metric.StabilityPerimeter, metric.StabilityLog10Volume, metric.StabilityLog10RelativeVolume)...)
	}
	var regret *algorithms.Total
	if o.withRegret {
		var bounds []results.Metric
		if regret, bounds = m.regret(ctx, s.Order, o.limits); regret != nil {
			metrics = append(metrics, marked(number(metric.MaxRegret, regret.Float()), regretKind))
		}
		metrics = append(metrics, bounds...)
	}
	if s.Search == nil {
		return metrics
	}
	metrics = append(metrics, flag(metric.Proved, s.Search.Proved), number(metric.Nodes, s.Search.Nodes))
	switch {
	case onRegret && s.Search.Proved && regret != nil:
		return append(metrics, number(metric.RegretBound, regret.Float()))
	case onRegret:
		return append(metrics, number(metric.RegretBound, s.Search.TotalRegretBound.Float()))
	case s.Search.Measure != single.Perimeter:
		metrics = append(metrics, number(metric.DimensionBound, s.Search.BoxBound.Dimension))
	}
	// JSON has no infinity, which is how an algorithm from outside may say "no bound".
	if isFinite(s.Search.BoxBound.Value) {
		metrics = append(metrics, number(metric.ValueBound, s.Search.BoxBound.Value))
	}
	return metrics
}

func boxMetrics(box single.Box, kind results.Kind, dimension, perimeter, volume, relativeVolume string) []results.Metric {
	metrics := []results.Metric{marked(number(dimension, box.Dimension()), kind), marked(number(perimeter, box.Perimeter), kind)}
	if box.Empty {
		return metrics
	}
	return append(metrics, marked(number(volume, box.Log10Volume), kind), marked(number(relativeVolume, box.Log10RelativeVolume), kind))
}

// regret returns nil if the maximum regret is out of reach. With weights it also returns its bounds.
func (m *singleScorer) regret(ctx context.Context, order algorithms.Order, limits algorithms.Limits) (*algorithms.Total, []results.Metric) {
	if m.in.Weights == nil {
		worst, err := single.MaxRegret(ctx, m.in, order)
		if err != nil {
			return nil, nil // the tables show that the figure is left out
		}
		return &worst.Regret, nil
	}
	b := single.BoundMaxRegret(ctx, m.in, order, limits)
	lower, upper := number(metric.MaxRegretLower, b.Regret.Float()), number(metric.MaxRegretUpper, b.Upper.Float())
	if b.Exact() {
		return &b.Regret, []results.Metric{lower, upper}
	}
	return nil, []results.Metric{marked(lower, results.AtLeast), marked(upper, results.AtMost)}
}
