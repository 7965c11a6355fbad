package runner

// This file takes in what an algorithm reports beside its order: figures, a claim and a trace.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/bench/internal/scoring"
	"github.com/schedbench/schedbench/bench/internal/trace"
	"github.com/schedbench/schedbench/bench/internal/work"
	"github.com/schedbench/schedbench/internal/base/check"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/results"
)

func (t *trial) takeReports(a *attempt) {
	t.checkTrace(a)
	t.cutAtLimit(a)
	t.addFigures(a)

	claim := a.answer.Claim
	if claim == nil && a.answer.Trace == nil {
		return
	}
	a.record.Objective = &t.sweep.Objective
	if t.sweep.Objective == "" {
		t.warn(a, "its traces, proofs and bounds are stored only in a sweep with an objective")
		a.answer.Trace = nil
		return
	}
	if claim != nil && claim.Bound != nil && !check.IsFinite(*claim.Bound) {
		claim.Bound = nil // that is how a solver says that it has none
	}
	a.record.Claim = claim
}

func (t *trial) warn(a *attempt, format string, arguments ...any) {
	t.tools.warn(a.call.SeedName(), fmt.Sprintf(format, arguments...))
}

func (t *trial) checkTrace(a *attempt) {
	unfit := func(p trace.Point) bool { return p.Order.Validate(len(t.judge.Instance.Jobs)) != nil }
	if slices.ContainsFunc(a.answer.Trace, unfit) {
		t.warn(a, "a trace is not stored where one of its orders is no permutation of the jobs, counted from 0")
		a.answer.Trace = nil
	}
}

// cutAtLimit puts the order held at the time limit in the place of an answer that came
// too late. What the algorithm said of that answer is not true of this order.
func (t *trial) cutAtLimit(a *attempt) {
	limit := t.sweep.TimeLimit.Seconds()
	held, found := trace.At(a.answer.Trace, limit)
	if !found || !(results.Sweep{TimeLimit: limit}).Overran(a.took.Seconds) {
		return
	}
	a.record.AtLimit = true
	late := trace.Point{Seconds: a.took.Seconds, Step: -1, Order: a.answer.Order}
	a.answer.Trace = append(a.answer.Trace, late)
	a.answer.Order = held.Order
	a.answer.Figures = nil
	if a.answer.Claim != nil {
		a.answer.Claim.Proved = false
	}
	if a.answer.Search != nil {
		a.answer.Search.Proved = false
	}
}

// addFigures stores an algorithm's own figures, and warns of those that cannot be stored.
func (t *trial) addFigures(a *attempt) {
	const most = 100
	if len(a.answer.Figures) > most {
		t.warn(a, "its metrics are not stored, since there are more than %d", most)
		return
	}
	for _, m := range a.answer.Figures {
		if err := t.checkFigure(m, a.record.Metrics); err != nil {
			t.warn(a, "its metric %.40q is not stored %v", m.Name, err)
		} else {
			a.record.Metrics = append(a.record.Metrics, m)
		}
	}
}

func (t *trial) checkFigure(m results.Metric, earlier []results.Metric) error {
	measured := metric.IsReserved(m.Name, t.judge.Budget != nil) ||
		slices.ContainsFunc(t.judge.Metrics, func(other scoring.Metric) bool { return other.Name == m.Name })
	switch {
	case measured:
		return errors.New("since schedbench measures a figure of that name itself")
	case !check.IsFinite(m.Value):
		return errors.New("where it is no finite number")
	case slices.ContainsFunc(earlier, func(other results.Metric) bool { return other.Name == m.Name }):
		return errors.New("a second time")
	}
	if err := work.CheckName(m.Name); err != nil {
		return fmt.Errorf("since %w", err)
	}
	return nil
}

// scoreTrace measures the objective of each earlier order.
func (t *trial) scoreTrace(ctx context.Context, a *attempt) error {
	if a.answer.Trace == nil {
		return nil
	}
	var orders []algorithms.Order
	for _, p := range a.answer.Trace {
		orders = append(orders, p.Order)
	}
	values, err := t.judge.Values(ctx, t.sweep.Objective, orders)
	for k, p := range a.answer.Trace {
		if values[k] == nil {
			continue
		}
		point := results.TracePoint{Seconds: p.Seconds, Value: values[k].Value, Kind: values[k].Kind}
		if p.Step >= 0 {
			point.Step = new(p.Step)
		}
		a.record.Trace = append(a.record.Trace, point)
	}
	return err
}
