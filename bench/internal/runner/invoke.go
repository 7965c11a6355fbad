package runner

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/schedbench/schedbench/bench/internal/command"
	"github.com/schedbench/schedbench/bench/internal/scoring"
	"github.com/schedbench/schedbench/bench/internal/timing"
	"github.com/schedbench/schedbench/bench/internal/work"
	"github.com/schedbench/schedbench/internal/base/metric"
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

// rand returns a call's stream from its start.
func (t *trial) rand(c call) *rand.Rand { return t.judge.Rand("task", c.SeedName()) }

func (t *trial) analyse(ctx context.Context, a *attempt) (err error) {
	measure := a.call.Analyse(t.judge.Instance)
	prepare := func() timing.Call[[]results.Metric] {
		random := t.rand(a.call)
		return func(ctx context.Context) ([]results.Metric, error) { return measure(ctx, t.judge.Limits, random), nil }
	}
	a.record.Metrics, a.took, err = timing.Timed(ctx, t.stopwatch(a.call), prepare, slices.Clone)
	return err
}

func (t *trial) solve(ctx context.Context, a *attempt) (err error) {
	prepare := func() timing.Call[work.Output] {
		solve := a.call.Solve(t.judge.Instance)
		input := work.Input{Limits: t.judge.Limits, Rand: t.rand(a.call)}
		return func(ctx context.Context) (work.Output, error) { return solve(ctx, input) }
	}
	a.answer, a.took, err = timing.Timed(ctx, t.stopwatch(a.call), prepare, work.Output.Clone)
	return err
}

func (t *trial) ask(ctx context.Context, a *attempt) error {
	answer, receipt, err := t.tools.sessions.Ask(ctx, a.call.Command, command.Question{
		Instance: t.judge.Instance, Seed: t.rand(a.call).Uint32(),
		TimeLimit: t.sweep.TimeLimit, Parameters: a.call.Parameters,
	})
	a.receipt = receipt
	a.took = answer.Took
	a.answer.Order = answer.Order
	t.addFigures(a, answer.Figures)
	return err
}

// addFigures stores an algorithm's own figures, and warns of those that cannot be stored.
func (t *trial) addFigures(a *attempt, figures []results.Metric) {
	const most = 100
	if len(figures) > most {
		t.warn(a, "its metrics are not stored, since there are more than %d", most)
		return
	}
	for _, m := range figures {
		if err := t.checkFigure(m); err != nil {
			t.warn(a, "its metric %.40q is not stored: %v", m.Name, err)
		} else {
			a.record.Metrics = append(a.record.Metrics, m)
		}
	}
}

func (t *trial) warn(a *attempt, format string, arguments ...any) {
	t.tools.warn(a.call.SeedName(), fmt.Sprintf(format, arguments...))
}

// checkFigure returns why an algorithm's own figure cannot be stored.
func (t *trial) checkFigure(m results.Metric) error {
	measured := slices.ContainsFunc(t.judge.Metrics, func(other scoring.Metric) bool { return other.Name == m.Name })
	if measured || metric.IsReserved(m.Name) {
		return errors.New("schedbench measures a figure of that name itself")
	}
	return work.CheckName(m.Name)
}
