// Package plan turns jobs, and what has been seen of them, into advice for whoever runs them.
//
// Jobs that have started keep their places. Every regret and error here is against the
// best order that begins with the same jobs, so it is what the choices still open can lose.
package plan

import (
	"context"
	"slices"
	"time"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/problem"
)

// A Request has the jobs as now known: a finished operation is a point.
type Request struct {
	problem.Instance
	Started []int
	// Own is the user's order, which begins with the started jobs, or nil.
	Own algorithms.Order
	// Deadline is when the plan is due. What does not fit before it is left out.
	Deadline time.Time
}

// A Plan is the order of least maximum regret that was found.
type Plan struct {
	// Candidates has that order first, and then those to compare it with.
	Candidates []Candidate
	// Proved says that no order has a smaller maximum regret, and none has one below Bound.
	Proved bool
	Bound  algorithms.Total
	Steps  []Step
	// Next has the waiting job to start on each machine, the earliest first.
	Next []Choice
	// Scenarios is how many the mean errors are from.
	Scenarios int
	// Outcome is nil until every job has started and every duration is known.
	Outcome *Outcome
}

// A Candidate is an order with its figures.
type Candidate struct {
	Name  string
	Order algorithms.Order
	// Regret is nil if there was no time for it.
	Regret *Regret
	// WorstCost is with every duration at its upper bound.
	WorstCost algorithms.Total
	// MeanError and its standard error are in percent, under the uniform law.
	MeanError, StdErr float64
}

// A Regret is a maximum regret, or two bounds on it.
type Regret struct{ Lower, Upper algorithms.Total }

// Exact reports whether a regret is known, and its bounds meet.
func (r *Regret) Exact() bool { return r != nil && r.Lower == r.Upper }

// IsZero reports whether the order is known to lose nothing.
func (r *Regret) IsZero() bool { return r != nil && r.Upper == algorithms.Total{} }

// A Step is a job in its place.
type Step struct {
	Job           int
	Start, Finish algorithms.Interval
	// Midway has its operations when every duration is at its mid-point.
	Midway   [2]algorithms.Interval
	Standing Standing
}

// Standing says how sure it is that a job goes before the later ones of its route.
type Standing string

// The standings.
const (
	Started   Standing = "started"
	Certain   Standing = "certain"    // whatever happens, some best order has it so
	CloseCall Standing = "close call" // their intervals do not settle it
)

// A Choice is a job to start next.
type Choice struct {
	Job, Machine int
	// Safe says that, whatever happens, some best order is shown to go on with it.
	Safe bool
}

// An Outcome is the cost of the order that ran, and the best order in hindsight.
type Outcome struct {
	Cost, Optimum algorithms.Total
	Best          algorithms.Order
}

// A scenario has each job's duration on each machine.
type scenario [][2]algorithms.Time

// A Model is one problem's mathematics, for the jobs of a request.
type Model interface {
	// search returns an order of the waiting jobs, and their regret if it has come by it.
	search(ctx context.Context) (waiting []int, regret *Regret, bound algorithms.Total, proved bool)
	regret(ctx context.Context, waiting []int) *Regret
	// best returns an optimal order of all jobs. Any of them stand in it as they best do after the others.
	best(s scenario) algorithms.Order
	cost(s scenario, order algorithms.Order) algorithms.Total
	// timetable has the span of each operation, by job and machine.
	timetable(s scenario, order algorithms.Order) [][2]algorithms.Interval
	// precedes reports whether u can go before v in every scenario. They have the same route.
	precedes(u, v int) bool
	// sooner reports whether u can be more urgent than v ever is, so that a job which precedes u precedes v.
	sooner(u, v int) bool
}

// Make returns the plan for a request, whose model newModel gives.
func Make(ctx context.Context, r Request, newModel func(Request) Model) *Plan {
	ctx, cancel := context.WithDeadline(ctx, r.Deadline)
	defer cancel()
	pl := planner{Request: r, model: newModel(r), begun: make([]bool, len(r.Jobs))}
	for _, j := range r.Started {
		pl.begun[j] = true
	}
	p := pl.recommend(ctx)
	pl.compare(ctx, p)
	pl.layOut(p)
	open := func(job problem.Job) bool {
		return job.Times[0].Lower != job.Times[0].Upper || job.Times[1].Lower != job.Times[1].Upper
	}
	if len(r.Started) == len(r.Jobs) && !slices.ContainsFunc(r.Jobs, open) {
		s := pl.scenario(lower)
		hindsight := newModel(Request{Instance: r.Instance})
		best := hindsight.best(s)
		p.Outcome = &Outcome{pl.model.cost(s, r.Started), hindsight.cost(s, best), best}
	}
	return p
}

type planner struct {
	Request
	model Model
	begun []bool
}

func lower(v algorithms.Interval) algorithms.Time    { return v.Lower }
func upper(v algorithms.Interval) algorithms.Time    { return v.Upper }
func midpoint(v algorithms.Interval) algorithms.Time { return (v.Lower + v.Upper) / 2 }

func (pl planner) scenario(pick func(algorithms.Interval) algorithms.Time) scenario {
	s := make(scenario, len(pl.Jobs))
	for j, job := range pl.Jobs {
		s[j] = [...]algorithms.Time{pick(job.Times[0]), pick(job.Times[1])}
	}
	return s
}

// bestFromHere returns the best order for a scenario among those that keep the started jobs.
func (pl planner) bestFromHere(s scenario) algorithms.Order {
	return slices.Concat(pl.Started, slices.DeleteFunc(pl.model.best(s), func(j int) bool { return pl.begun[j] }))
}

// recommend gives the search most of the time.
func (pl planner) recommend(ctx context.Context) *Plan {
	if len(pl.Started) == len(pl.Jobs) {
		return &Plan{Candidates: []Candidate{{Name: "plan", Order: pl.Started, Regret: &Regret{}}}, Proved: true}
	}
	if !pl.hasTimeFor(4 * time.Microsecond) { // the search's first passes are not interrupted
		return &Plan{Candidates: []Candidate{{Name: "plan", Order: pl.bestFromHere(pl.scenario(midpoint))}}}
	}
	searching, cancel := context.WithTimeout(ctx, time.Until(pl.Deadline)*3/5)
	defer cancel()
	waiting, regret, bound, proved := pl.model.search(searching)
	return &Plan{Candidates: []Candidate{{Name: "plan", Order: slices.Concat(pl.Started, waiting), Regret: regret}}, Proved: proved, Bound: bound}
}

const searchMemory = 600 << 20

// others returns the first n jobs, but for those given.
func others(n int, given []int) (jobs []int) {
	isGiven := make([]bool, n)
	for _, j := range given {
		isGiven[j] = true
	}
	for j := range n {
		if !isGiven[j] {
			jobs = append(jobs, j)
		}
	}
	return jobs
}
