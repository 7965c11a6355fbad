package plan

import (
	"cmp"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/base/index"
	"github.com/schedbench/schedbench/internal/problem"
)

// layOut gives each job its times and its standing. Every time rises with every
// duration, so the two extreme scenarios give its range.
func (pl planner) layOut(p *Plan) {
	order := p.Candidates[0].Order
	early, late := pl.model.timetable(pl.scenario(lower), order), pl.model.timetable(pl.scenario(upper), order)
	midway := pl.model.timetable(pl.scenario(midpoint), order)
	p.Steps = make([]Step, len(order))
	cannotLose := p.Candidates[0].Regret.IsZero()
	urgent := map[uint8]int{} // the later job that can be most urgent, by route
	for k, j := range slices.Backward(order) {
		job := pl.Jobs[j]
		first, last := ends(job, len(pl.Problem.Machines))
		p.Steps[k] = Step{
			Job: j, Midway: midway[j], Standing: Certain,
			Start:  algorithms.Interval{Lower: early[j][first].Lower, Upper: late[j][first].Lower},
			Finish: algorithms.Interval{Lower: early[j][last].Upper, Upper: late[j][last].Upper},
		}
		rival, competes := urgent[job.Route]
		if pl.begun[j] {
			p.Steps[k].Standing = Started
		} else if competes && !cannotLose && !pl.model.precedes(j, rival) {
			p.Steps[k].Standing = CloseCall
		}
		if !competes || pl.model.sooner(j, rival) {
			urgent[job.Route] = j
		}
	}
	// Where routes differ, this merges their sequences and changes none.
	waiting := p.Steps[len(pl.Started):]
	byStart := func(a, b Step) int { return cmp.Compare(a.Start.Lower, b.Start.Lower) }
	if !slices.IsSortedFunc(waiting, byStart) {
		keys := make([]int, len(waiting))
		for k := range keys {
			keys[k] = k
		}
		slices.SortFunc(keys, func(a, b int) int { return cmp.Or(cmp.Compare(waiting[a].Start.Lower, waiting[b].Start.Lower), a-b) })
		copy(waiting, index.Pick(waiting, keys))
	}
	for _, step := range waiting {
		j := step.Job
		machine, _ := ends(pl.Jobs[j], len(pl.Problem.Machines))
		if !slices.ContainsFunc(p.Next, func(c Choice) bool { return c.Machine == machine+1 }) {
			p.Next = append(p.Next, Choice{j, machine + 1, step.Standing == Certain})
		}
	}
}

// ends returns the first and the last machine that a job visits, counted from 0.
func ends(job problem.Job, machines int) (first, last int) {
	switch {
	case job.Route == 0:
		return 0, machines - 1
	case job.Route < 10:
		return int(job.Route) - 1, int(job.Route) - 1
	}
	return int(job.Route)/10 - 1, int(job.Route)%10 - 1
}
