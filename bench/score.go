package bench

import (
	"context"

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

func (e *errorTally) metrics(law string) []results.Metric {
	return []results.Metric{
		{Name: metric.Error, Law: law, Value: e.sum / float64(e.count)},
		{Name: metric.WorstError, Law: law, Value: e.worst},
		{Name: metric.Optimal, Law: law, Value: float64(e.optimal) / float64(e.count)},
	}
}

// score completes the attempts' records. The scenarios depend only on the instance
// and the law, so orders scored apart, or in a later run, meet the same ones.
func (t trial) score(ctx context.Context, attempts []attempt) error {
	scorer := t.rules.newScorer(t.in)
	var ordered []*attempt
	for k := range attempts {
		if a := &attempts[k]; a.Order != nil {
			ordered = append(ordered, a)
			a.record.Metrics = append(a.record.Metrics, scorer.metrics(ctx, a.Solution, scoring{a.task.name(), len(t.in.Jobs) <= t.regretJobs, t.limits})...)
			own, err := t.ownMetrics(a.Order)
			if a.record.Metrics = append(a.record.Metrics, own...); err != nil {
				return err
			}
		}
	}
	for _, law := range t.laws {
		tallies, random := make([]errorTally, len(ordered)), t.rand("scenarios", law.Name)
		for k := 0; k < t.scenarios && len(ordered) > 0 && ctx.Err() == nil; k++ {
			scorer.draw(law.Draw, random)
			for i, a := range ordered {
				tallies[i].add(scorer.excess(a.Order))
			}
		}
		for i, a := range ordered {
			a.record.Metrics = append(a.record.Metrics, tallies[i].metrics(law.Name)...)
		}
	}
	return nil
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

// percentOf is 0 without a loss, which covers a scenario whose durations are all 0.
func percentOf(loss, optimum float64) float64 {
	if loss == 0 {
		return 0
	}
	return 100 * loss / optimum
}
