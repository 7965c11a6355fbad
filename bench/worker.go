package bench

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/problem"
	"github.com/schedbench/schedbench/results"
)

// A worker takes one instance after another through its tasks.
type worker struct {
	seed     uint64
	store    func([]results.Record) error
	children children
}

// A trial is an instance in hand.
type trial struct {
	*worker
	*sweep
	assignment
	in problem.Instance
}

// An attempt is a task's record, and the order that is still to be scored for it.
type attempt struct {
	record results.Record
	Solution
}

// holdFor is how long finished tasks may wait for others of the same instance.
// Quick ones then share the cost of the scenarios, and slow ones are stored at once.
const holdFor = 100 * time.Millisecond

func (w *worker) do(ctx context.Context, a assignment) error {
	in, err := a.cell.instance(w.seed, a.instance)
	if err != nil {
		return err
	}
	t := trial{w, a.tasks[0].sweep, a, in}
	var waiting []attempt
	since := time.Now()
	for k, task := range a.tasks {
		waiting = append(waiting, t.attempt(ctx, task))
		if k+1 < len(a.tasks) && time.Since(since) < holdFor && ctx.Err() == nil {
			continue
		}
		records := t.score(ctx, waiting)
		// What the end of the run has cut short is no result.
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err := w.store(records); err != nil {
			return err
		}
		waiting, since = waiting[:0], time.Now()
	}
	return nil
}

// rand returns the instance's own stream for a purpose.
func (t trial) rand(purpose, name string) *rand.Rand {
	return generators.NewRand(t.seed, string(t.cell.problem.Name), t.cell.label, t.cell.instanceName(t.instance), purpose, name)
}

func (t trial) attempt(ctx context.Context, task keyedTask) attempt {
	a := attempt{record: results.Record{
		Format: results.Format, Task: task.key, Instance: t.cell.instanceName(t.instance),
		Problem: string(t.cell.problem.Name), Cell: t.cell.label, Algorithm: task.name(),
	}}
	options := Options{Limits: t.limits, Rand: t.rand("task", task.name())}
	var took timing
	var err error
	switch {
	case task.analysis != nil:
		measure := task.analysis.prepare(t.in)
		a.record.Metrics, took, err = timed(ctx, t.timeLimit, func(ctx context.Context) ([]results.Metric, error) { return measure(ctx, options), nil })
	case task.algorithm.command != nil:
		a.Order, took, err = t.children.ask(ctx, task.algorithm.command, t.request(options), t.timeLimit)
	default:
		solve := t.rules.solver(task.algorithm)(t.in)
		a.Solution, took, err = timed(ctx, t.timeLimit, func(ctx context.Context) (Solution, error) { return solve(ctx, options) })
	}
	if err == nil && task.analysis == nil {
		if err = a.Order.Validate(len(t.in.Jobs)); err != nil {
			err = fmt.Errorf("no permutation: %w", err)
		}
	}
	if err == nil && task.algorithm.online {
		err = t.simulate(ctx, &a, &took)
	}
	if err != nil {
		a.record.Error, a.record.Metrics, a.record.Runs = err.Error(), nil, nil
		return attempt{record: a.record}
	}
	a.record.TimedOut = took.timedOut
	a.record.Metrics = slices.Insert(a.record.Metrics, 0, number(metric.Seconds, took.seconds))
	return a
}
