package bench

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/results"
)

// A play is one on-line run, in the next scenario that a law draws.
type play struct {
	algorithm Algorithm
	options   Options
	// plan and replanning are for the built-in policy.
	plan       algorithms.Order
	replanning algorithms.Limits
	law        generators.Sampler
	random     *rand.Rand
}

type playedRun struct {
	order    algorithms.Order
	outcome  string
	excess   float64
	deciding time.Duration
}

// simulate runs the on-line policy, from the attempt's order if it has a first plan,
// in the scenarios on which fixed orders are scored. Each run has the time limit
// to itself, and the mean time of a run's decisions is added to took. The
// record gets the order of the worst run.
func (t trial) simulate(ctx context.Context, a *attempt, took *timing) error {
	plan := a.Order
	a.Solution = Solution{}
	// A run makes up to n decisions, so each gets a small share of the work.
	limits := algorithms.Limits{Work: 400 * int64(len(t.in.Jobs)), Memory: t.limits.Memory}
	worst := -1.0
	for _, law := range t.laws {
		options := Options{Limits: t.limits, Rand: t.rand("policy "+law.Name, a.task.seedName())}
		var tally errorTally
		outcomes, random := map[string]int{}, t.rand("scenarios", law.Name)
		for range t.scenarios {
			run, runTook, err := guarded(ctx, t.timeLimit, func(ctx context.Context) (playedRun, time.Duration, error) {
				run, err := t.rules.playOnline(ctx, t.in, play{a.task.algorithm, options, plan, limits, law.Draw, random})
				if ctx.Err() != nil {
					err = errOverrun(t.timeLimit)
				}
				return run, run.deciding, err
			})
			if err != nil {
				return err
			}
			if tally.add(run.excess); run.excess > worst {
				worst, a.record.Order = run.excess, run.order
			}
			outcomes[run.outcome]++
			took.seconds += runTook.seconds / float64(t.scenarios*len(t.laws))
			a.record.Runs = append(a.record.Runs, results.Run{Law: law.Name, Outcome: run.outcome, Error: run.excess})
		}
		a.record.Metrics = append(a.record.Metrics, tally.metrics(law.Name)...)
		for _, outcome := range [...]string{metric.CertifiedAtStart, metric.CertifiedOnline, metric.OptimalUncertified, metric.NotOptimal} {
			a.record.Metrics = append(a.record.Metrics, results.Metric{Name: outcome, Law: law.Name, Value: float64(outcomes[outcome]) / float64(t.scenarios)})
		}
	}
	return nil
}
