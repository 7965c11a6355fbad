package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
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
	sessions sessions
	// held is the records that wait to be stored, and sorted when they were last looked at.
	held   []heldRecord
	sorted time.Time
	// timedOn goes with each runtime, and usual has the last runtime of each task.
	timedOn string
	usual   map[string]float64
}

func newWorker(seed uint64, store func([]results.Record) error, stderr io.Writer) *worker {
	return &worker{seed: seed, store: store, sessions: sessions{stderr: stderr, latest: map[*command]*session{}}, usual: map[string]float64{}}
}

// A trial is an instance in hand.
type trial struct {
	*worker
	*sweep
	assignment
	in problem.Instance
	// digest is "" unless the family is a user's.
	digest string
}

// An attempt is a task's record, and the order that is still to be scored for it.
type attempt struct {
	task   keyedTask
	record results.Record
	Solution
	// awaits is the session whose verdict the record needs, or nil.
	awaits  *session
	overran bool
}

const longestStoredOrder = 1000

// holdFor is how long finished tasks may wait for others of the same instance.
// Quick ones then share the cost of the scenarios, and slow ones are stored at once.
const holdFor = 100 * time.Millisecond

func (w *worker) do(ctx context.Context, a assignment) error {
	if err := w.try(ctx, a); err != nil {
		return err
	}
	return w.release(ctx, false)
}

func (w *worker) try(ctx context.Context, a assignment) error {
	in, err := a.cell.instance(w.seed, a.instance)
	if err != nil {
		return err
	}
	t := trial{w, a.tasks[0].sweep, a, in, a.tasks[0].sweep.digestOf(in)}
	var waiting []attempt
	since := time.Now()
	for k, task := range a.tasks {
		made, err := t.attempt(ctx, task)
		if err != nil {
			return err
		}
		waiting = append(waiting, made)
		if k+1 < len(a.tasks) && time.Since(since) < holdFor && ctx.Err() == nil {
			continue
		}
		if err := shielded(func() error { return t.score(ctx, waiting) }); err != nil {
			return err
		}
		// What the end of the run has cut short is no result.
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err := t.keep(waiting); err != nil {
			return err
		}
		waiting, since = waiting[:0], time.Now()
	}
	return nil
}

// rand returns the instance's own stream for a purpose.
func (t trial) rand(purpose, name string) *rand.Rand {
	return generators.NewRand(t.seed, string(t.cell.problem.Name), t.cell.label, t.cell.seedName(t.instance), purpose, name)
}

// attempt runs a task. Its error is one that ends the run; the task's own goes into the record.
func (t trial) attempt(ctx context.Context, task keyedTask) (attempt, error) {
	a := attempt{task: task, record: results.Record{
		Format: results.Format, Task: task.key, Instance: t.cell.instanceName(t.instance),
		Problem: string(t.cell.problem.Name), Cell: t.cell.label, Algorithm: task.name(), Digest: t.digest,
	}}
	took, err := t.call(ctx, &a)
	if err == nil && task.analysis == nil && !t.rules.hasPolicy(task.algorithm) {
		if err = a.Order.Validate(len(t.in.Jobs)); err != nil {
			err = fmt.Errorf("no permutation: %w", err)
		}
	}
	if err == nil && task.algorithm.Online() {
		err = t.simulate(ctx, &a, &took)
	}
	if errors.As(err, &stopError{}) {
		return a, err
	} else if err != nil {
		a.record, a.Solution, a.overran = failed(a.record, err), Solution{}, errors.Is(err, errOverrun(t.timeLimit))
		return a, nil
	}
	if a.record.TimedOut = took.timedOut; a.Order != nil {
		a.record.Order = a.Order
	}
	// A long order is left out if replay is sure to find it again.
	if task.algorithm.builtIn && len(t.in.Jobs) > longestStoredOrder && !took.timedOut {
		a.record.Order = nil
	}
	a.record.Metrics = slices.Insert(a.record.Metrics, 0, results.Metric{Name: metric.Seconds, Value: took.seconds, TimedOn: t.timedOn})
	return a, nil
}

// call fills in the attempt's solution, or the metrics of its analysis.
func (t trial) call(ctx context.Context, a *attempt) (took timing, err error) {
	task := a.task
	options := func() Options { return Options{Limits: t.limits, Rand: t.rand("task", task.seedName())} }
	clock := stopwatch{limit: t.timeLimit, usual: t.usual[task.key], jobs: len(t.in.Jobs)}
	defer func() { t.usual[task.key] = took.seconds }()
	switch {
	case task.analysis != nil:
		measure := task.analysis.prepare(t.in)
		a.record.Metrics, took, err = timed(ctx, clock, func() timedCall[[]results.Metric] {
			o := options()
			return func(ctx context.Context) ([]results.Metric, error) { return measure(ctx, o), nil }
		})
	case task.algorithm.command != nil:
		var e exchange
		if e, err = t.sessions.ask(ctx, task.algorithm.command, t.request(task.algorithm, options()), t.timeLimit); err == nil {
			took, a.awaits = e.took, e.awaits
			a.Order, err = e.order()
			a.record.Metrics = t.metricsIn(e.reply, task.algorithm.command)
		}
	case t.rules.hasPolicy(task.algorithm): // it has no order outside a run
	default:
		a.Solution, took, err = timed(ctx, clock, func() timedCall[Solution] {
			solve, o := t.rules.solver(task.algorithm)(t.in), options()
			return func(ctx context.Context) (Solution, error) { return solve(ctx, o) }
		})
	}
	return took, err
}

// failed returns the record with an error in place of its results.
func failed(r results.Record, err error) results.Record {
	return results.Record{
		Format: r.Format, Task: r.Task, Instance: r.Instance, Problem: r.Problem, Cell: r.Cell, Algorithm: r.Algorithm, Digest: r.Digest,
		Error: cmp.Or(err.Error(), "an error without a message"),
	}
}
