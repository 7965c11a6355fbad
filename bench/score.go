package bench

import (
	"context"
	"math"

	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/results"
)

// errorTally sums up an order's errors over the scenarios of one law.
type errorTally struct {
	sum, worst     float64
	optimal, count int
}

func (e *errorTally) add(excess float64) {
	e.sum, e.worst, e.count = e.sum+excess, max(e.worst, excess), e.count+1
	if excess == 0 {
		e.optimal++
	}
}

func (e *errorTally) metrics(law generators.Law) []results.Metric {
	return []results.Metric{
		{Name: metric.Error, Law: string(law), Value: e.sum / float64(e.count)},
		{Name: metric.WorstError, Law: string(law), Value: e.worst},
		{Name: metric.Optimal, Law: string(law), Value: float64(e.optimal) / float64(e.count)},
	}
}

// score completes the attempts' records. The scenarios depend only on the instance
// and the law, so orders scored apart, or in a later run, meet the same ones.
func (t trial) score(ctx context.Context, attempts []attempt) []results.Record {
	var ordered []*attempt
	for k := range attempts {
		if a := &attempts[k]; a.Order != nil {
			ordered = append(ordered, a)
			if t.in.isFlowShop() {
				a.record.Metrics = append(a.record.Metrics, t.flowShopMetrics(a.Solution)...)
			} else {
				a.record.Metrics = append(a.record.Metrics, t.singleMetrics(ctx, a.Solution)...)
			}
		}
	}
	scorer := t.in.newScorer()
	for _, law := range t.laws {
		tallies, random := make([]errorTally, len(ordered)), t.rand("scenarios", string(law))
		for k := 0; k < t.scenarios && len(ordered) > 0 && ctx.Err() == nil; k++ {
			scorer.draw(law, random)
			for i, a := range ordered {
				tallies[i].add(scorer.excess(a.Order))
			}
		}
		for i, a := range ordered {
			a.record.Metrics = append(a.record.Metrics, tallies[i].metrics(law)...)
		}
	}
	records := make([]results.Record, len(attempts))
	for k, a := range attempts {
		records[k] = a.record
	}
	return records
}

func marked(m results.Metric, kind results.Kind) results.Metric {
	m.Kind = kind
	return m
}

// standing is the kind of a figure that a search sets out to optimise.
func (s *Search) standing() results.Kind {
	if s != nil && !s.Proved {
		return results.Unproved
	}
	return results.Exact
}

func (t trial) flowShopMetrics(s Solution) []results.Metric {
	in := t.in.flowShop
	metrics := []results.Metric{number(metric.WorstMakespan, flowshop.Makespan(in.Upper(), s.Order).Float())}
	if len(in.Jobs) <= t.regretJobs {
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

func (t trial) singleMetrics(ctx context.Context, s Solution) []results.Metric {
	in, kind := t.in.single, s.Search.standing()
	box := single.OptimalityBox(in, s.Order)
	metrics := []results.Metric{
		flag(metric.EmptyBox, box.Empty),
		marked(number(metric.Dimension, box.Dimension()), kind), marked(number(metric.Perimeter, box.Perimeter), kind),
	}
	if !box.Empty {
		metrics = append(metrics,
			marked(number(metric.Log10Volume, box.Log10Volume), kind), marked(number(metric.Log10RelativeVolume, box.Log10RelativeVolume), kind))
	}
	if len(in.Jobs) <= t.regretJobs {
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
