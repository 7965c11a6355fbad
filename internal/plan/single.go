package plan

import (
	"context"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/internal/base/index"
)

// On one machine the started jobs delay all others alike, so the waiting ones are an instance of their own.
type oneMachine struct {
	in      single.Instance
	waiting []int
}

// OneMachine is the model of a single machine.
func OneMachine(r Request) Model { return oneMachine{r.Single(), others(len(r.Jobs), r.Started)} }

func (m oneMachine) search(ctx context.Context) ([]int, *Regret, algorithms.Total, bool) {
	s := single.MinMaxRegret(ctx, m.in.Pick(m.waiting), algorithms.Limits{Memory: searchMemory})
	return index.Pick(m.waiting, s.Order), nil, s.LowerBound, s.Proved
}

func (m oneMachine) regret(ctx context.Context, waiting []int) *Regret {
	const mostForAssignment = 1000
	in, order := m.in.Pick(waiting), others(len(waiting), nil)
	if in.Weights == nil && len(waiting) <= mostForAssignment {
		if worst, err := single.MaxRegret(ctx, in, order); err == nil {
			return &Regret{worst.Regret, worst.Regret}
		}
	}
	bounds := single.BoundMaxRegret(ctx, in, order, algorithms.Limits{Work: 1e8, Memory: searchMemory})
	return &Regret{bounds.Regret, bounds.Upper}
}

func durationsOf(s scenario) single.Scenario {
	durations := make(single.Scenario, len(s))
	for j := range s {
		durations[j] = s[j][0]
	}
	return durations
}

func (m oneMachine) best(s scenario) algorithms.Order { return m.in.BestOrder(durationsOf(s)) }

func (m oneMachine) cost(s scenario, order algorithms.Order) algorithms.Total {
	return m.in.Cost(durationsOf(s), order)
}

func (m oneMachine) timetable(s scenario, order algorithms.Order) [][2]algorithms.Interval {
	spans, now := make([][2]algorithms.Interval, len(s)), algorithms.Time(0)
	for _, j := range order {
		spans[j][0], now = algorithms.Interval{Lower: now, Upper: now + s[j][0]}, now+s[j][0]
	}
	return spans
}

// atMost compares two durations over their jobs' weights.
func (m oneMachine) atMost(p algorithms.Time, u int, q algorithms.Time, v int) bool {
	var zero algorithms.Total
	return zero.AddProduct(p, m.in.Weight(v)).Compare(zero.AddProduct(q, m.in.Weight(u))) <= 0
}

func (m oneMachine) precedes(u, v int) bool {
	return m.atMost(m.in.Jobs[u].Upper, u, m.in.Jobs[v].Lower, v)
}
func (m oneMachine) sooner(u, v int) bool {
	return m.atMost(m.in.Jobs[u].Lower, u, m.in.Jobs[v].Lower, v)
}
