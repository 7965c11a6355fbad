package plan

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/algorithms/jobshop"
)

// twoMachines takes a flow shop as a job shop with one route.
type twoMachines struct {
	in      jobshop.Instance
	started []int
	waiting []int
}

// TwoMachines is the model of a flow shop and of a job shop.
func TwoMachines(r Request) Model {
	m := twoMachines{jobshop.Instance{Jobs: make([]jobshop.Job, len(r.Jobs))}, r.Started, others(len(r.Jobs), r.Started)}
	for j, job := range r.Jobs {
		m.in.Jobs[j] = jobshop.Job{Route: cmp.Or(jobshop.Route(job.Route), jobshop.Route12), A: job.Times[0], B: job.Times[1]}
	}
	// A job of one operation may have started ahead of Jackson's rule. An empty second operation keeps it there.
	for _, j := range r.Started {
		if route := &m.in.Jobs[j].Route; *route == jobshop.Route1 {
			*route = jobshop.Route12
		} else if *route == jobshop.Route2 {
			*route = jobshop.Route21
		}
	}
	return m
}

var twoStage = [...]jobshop.Route{jobshop.Route12, jobshop.Route21}

func along(route jobshop.Route, job jobshop.Job) flowshop.Job {
	if route == jobshop.Route21 {
		return flowshop.Job{A: job.B, B: job.A}
	}
	return flowshop.Job{A: job.A, B: job.B}
}

// rest returns the flow shop whose regret is that of a route's waiting jobs, the members.
// They stand between a job for the second machine's backlog, and one for the first's other work.
func (m twoMachines) rest(route jobshop.Route, waiting []int) (shop flowshop.Instance, members []int) {
	var backlog, other algorithms.Interval
	for _, job := range m.in.Jobs {
		if times := along(route, job); job.Route != route {
			backlog.Lower, other.Lower = backlog.Lower+times.B.Lower, other.Lower+times.A.Lower
		}
	}
	backlog.Upper, other.Upper = backlog.Lower, other.Lower
	for _, j := range m.started {
		if job := along(route, m.in.Jobs[j]); m.in.Jobs[j].Route == route {
			backlog = algorithms.Interval{Lower: max(backlog.Lower-job.A.Upper, 0) + job.B.Lower, Upper: max(backlog.Upper-job.A.Lower, 0) + job.B.Upper}
		}
	}
	shop.Jobs = []flowshop.Job{{B: backlog}}
	for _, j := range waiting {
		if m.in.Jobs[j].Route == route {
			members, shop.Jobs = append(members, j), append(shop.Jobs, along(route, m.in.Jobs[j]))
		}
	}
	shop.Jobs = append(shop.Jobs, flowshop.Job{A: other})
	return shop, members
}

func total(t algorithms.Time) algorithms.Total { return algorithms.Total{}.Add(t) }

func (m twoMachines) search(ctx context.Context) (waiting []int, _ *Regret, _ algorithms.Total, proved bool) {
	var regret, bound algorithms.Time
	scored := true
	for k, route := range twoStage {
		share, cancel := ctx, func() {}
		if deadline, ok := ctx.Deadline(); ok && k == 0 && slices.ContainsFunc(m.waiting, func(j int) bool { return m.in.Jobs[j].Route == twoStage[1] }) {
			share, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
		}
		shop, members := m.rest(route, m.waiting)
		s := flowshop.MinMaxRegret(share, shop, algorithms.Limits{Memory: searchMemory})
		cancel()
		for _, p := range s.Order {
			if p > 0 && p <= len(members) {
				waiting = append(waiting, members[p-1])
			}
		}
		// With the two extra jobs back at the ends, an unproved order may lose less.
		inPlace := func(k int) bool { return s.Order[k] == k || shop.Jobs[k] == flowshop.Job{} }
		scored = scored && (s.Proved || inPlace(0) && inPlace(len(members)+1))
		regret, bound = max(regret, s.Regret), max(bound, s.LowerBound)
	}
	for _, j := range m.waiting {
		if !slices.Contains(twoStage[:], m.in.Jobs[j].Route) {
			waiting = append(waiting, j)
		}
	}
	if !scored {
		return waiting, m.regret(ctx, waiting), total(bound), regret == bound
	}
	return waiting, &Regret{total(regret), total(regret)}, total(bound), regret == bound
}

func (m twoMachines) regret(_ context.Context, waiting []int) *Regret {
	var regret algorithms.Time
	for _, route := range twoStage {
		shop, _ := m.rest(route, waiting)
		regret = max(regret, flowshop.MaxRegret(shop, others(len(shop.Jobs), nil)).Regret)
	}
	return &Regret{total(regret), total(regret)}
}

func pairsOf(s scenario) jobshop.Scenario {
	pairs := make(jobshop.Scenario, len(s))
	for j := range s {
		pairs[j] = flowshop.Durations{A: s[j][0], B: s[j][1]}
	}
	return pairs
}

func (m twoMachines) best(s scenario) algorithms.Order { return jobshop.Jackson(m.in, pairsOf(s)) }

func (m twoMachines) cost(s scenario, order algorithms.Order) algorithms.Total {
	return total(jobshop.Makespan(m.in, pairsOf(s), order))
}

func (m twoMachines) timetable(s scenario, order algorithms.Order) [][2]algorithms.Interval {
	spans := make([][2]algorithms.Interval, len(s))
	for machine, operations := range jobshop.Schedule(m.in, pairsOf(s), order) {
		for _, op := range operations {
			spans[op.Job][machine] = algorithms.Interval{Lower: op.Start, Upper: op.End}
		}
	}
	return spans
}

func (m twoMachines) precedes(u, v int) bool {
	route := m.in.Jobs[u].Route
	return !slices.Contains(twoStage[:], route) || flowshop.Dominance(along(route, m.in.Jobs[u]), along(route, m.in.Jobs[v])) != flowshop.NoCondition
}

func (m twoMachines) sooner(u, v int) bool {
	key := func(j int) algorithms.Time { // the least that Johnson's rule can sort it by
		job := along(m.in.Jobs[j].Route, m.in.Jobs[j])
		if job.B.Upper <= job.A.Lower {
			return math.MaxInt64 - job.B.Upper
		}
		return job.A.Lower
	}
	return key(u) < key(v)
}
