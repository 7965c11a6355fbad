package cli

import (
	"cmp"
	"context"

	"github.com/schedbench/schedbench/algorithms/jobshop"
	"github.com/schedbench/schedbench/internal/base/index"
	"github.com/schedbench/schedbench/internal/jobfile"
	"github.com/schedbench/schedbench/plots"
)

type jobShopOrderJSON struct {
	shopOrderJSON
	Machine1      []string        `json:"machine1"`
	Machine2      []string        `json:"machine2"`
	WorstScenario []durationsJSON `json:"worst_scenario"`
	Jobs          int             `json:"jobs"`
}

func (p *program) printJobShopOrder(_ context.Context, file *jobfile.File, a answer, f solveFlags) error {
	in := file.JobShop()
	worst := jobshop.MaxRegret(in, a.Order)
	o := shopOrder{
		answer:   a,
		file:     file,
		worst:    worst,
		makespan: jobshop.Makespan(in, worst.Scenario, a.Order),
		latest:   jobshop.Makespan(in, in.Upper(), a.Order),
	}
	if err := o.check(o.regretGoal()); err != nil {
		return err
	}
	first, second := jobshop.Sequences(in, a.Order)

	// Draw and print.
	gantt := func() *plots.Figure { return plots.JobShopGantt(file.Names, in, worst.Scenario, a.Order) }
	if err := p.savePlot(f.instanceFlags, "gantt", gantt); err != nil {
		return err
	}
	if f.json {
		return p.printJSON(jobShopOrderJSON{
			shopOrderJSON: o.toJSON(),
			Machine1:      index.Pick(file.Names, first),
			Machine2:      index.Pick(file.Names, second),
			WorstScenario: scenarioJSON(file.Names, worst.Scenario, a.Order),
			Jobs:          len(file.Names),
		})
	}
	s := o.begin(o.regretGoal())
	o.describeWorst(s)
	s.fact("Machine 1", "%s", cmp.Or(s.jobs(first, mostInOrder), "no jobs"))
	s.fact("Machine 2", "%s", cmp.Or(s.jobs(second, mostInOrder), "no jobs"))
	o.describeLoss(s, "%s takes its longest on both machines, "+
		"any jobs before it on its route have a slow first operation and a quick second, "+
		"any after it the reverse, and those of other routes are quick")
	return s.writeTo(p.stdout)
}
