package runner

import (
	"context"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/schedbench/schedbench/bench/internal/command"
	"github.com/schedbench/schedbench/bench/internal/timing"
	"github.com/schedbench/schedbench/bench/internal/trace"
	"github.com/schedbench/schedbench/bench/internal/work"
	"github.com/schedbench/schedbench/results"
)

// invoke fills in the attempt's answer and time, or the metrics of its analysis.
func (t *trial) invoke(ctx context.Context, a *attempt) (err error) {
	defer func() { t.tools.usual[a.call.key] = a.took.Seconds }()
	switch {
	case a.call.Analyse != nil:
		return t.analyse(ctx, a)
	case a.call.Command != nil:
		err = t.ask(ctx, a)
	case a.call.Solve != nil:
		err = t.solve(ctx, a)
	default:
		return nil // a policy has no order outside a run
	}
	if err != nil {
		return err
	}
	return t.checkOrder(a)
}

func (t *trial) stopwatch(c call) timing.Stopwatch {
	return timing.Stopwatch{Limit: t.sweep.TimeLimit, Usual: t.tools.usual[c.key], Jobs: len(t.judge.Instance.Jobs)}
}

// rand returns a run's stream for a purpose, from its start.
func (t *trial) rand(c call, purpose string) *rand.Rand {
	if c.run > 0 {
		purpose += ", run " + strconv.Itoa(c.run)
	}
	return t.judge.Rand(purpose, c.SeedName())
}

func (t *trial) analyse(ctx context.Context, a *attempt) (err error) {
	measure := a.call.Analyse(t.judge.Instance)
	prepare := func() timing.Call[[]results.Metric] {
		random := t.rand(a.call, "task")
		return func(ctx context.Context) ([]results.Metric, error) { return measure(ctx, t.judge.Limits, random), nil }
	}
	a.record.Metrics, a.took, err = timing.Timed(ctx, t.stopwatch(a.call), prepare, slices.Clone)
	return err
}

// A solved is the output of one call, and the time in which its trace was taken.
type solved struct {
	work.Output
	seconds float64
}

func (s solved) clone() solved { return solved{s.Clone(), s.seconds} }

func (t *trial) solve(ctx context.Context, a *attempt) error {
	prepare := func() timing.Call[solved] { return t.prepare(a.call) }
	first, took, err := timing.Timed(ctx, t.stopwatch(a.call), prepare, solved.clone)
	a.answer = first.Output
	a.took = took
	// The runtime may be that of a later, quicker call.
	for k := range a.answer.Trace {
		a.answer.Trace[k].Seconds *= min(took.Seconds/max(first.seconds, 1e-9), 1)
		a.answer.Trace[k].Seconds = min(a.answer.Trace[k].Seconds, took.Seconds)
	}
	return err
}

func (t *trial) prepare(c call) timing.Call[solved] {
	solve := c.Solve(t.judge.Instance)
	input := work.Input{Limits: t.judge.Limits, Budget: t.judge.Budget, Rand: t.rand(c, "task")}
	return func(ctx context.Context) (s solved, err error) {
		if c.Traced {
			input.Recorder = trace.NewRecorder(len(t.judge.Instance.Jobs), t.sweep.TimeLimit)
		}
		s.Output, err = solve(ctx, input)
		if c.Traced {
			s.Trace, s.seconds = input.Recorder.Close()
		}
		return s, err
	}
}

func (t *trial) ask(ctx context.Context, a *attempt) error {
	answer, receipt, err := t.tools.sessions.Ask(ctx, a.call.Command, command.Question{
		Instance: t.judge.Instance, Budget: t.judge.Budget, Parameters: a.call.Parameters,
		Seed: t.rand(a.call, "task").Uint32(), TimeLimit: t.sweep.TimeLimit, WorkLimit: t.judge.Limits.Work,
	})
	a.receipt = receipt
	a.took = answer.Took
	a.answer = work.Output{Order: answer.Order, Figures: answer.Figures, Claim: answer.Claim, Trace: answer.Trace}
	return err
}
