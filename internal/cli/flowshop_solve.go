package cli

import (
	"context"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/internal/jobfile"
	"github.com/schedbench/schedbench/plots"
)

type flowShopOrderJSON struct {
	shopOrderJSON
	// Lemmas lists those that certify the order. It is null unless paper B applies.
	Lemmas        []int           `json:"lemmas"`
	WorstScenario []durationsJSON `json:"worst_scenario"`
	Jobs          int             `json:"jobs"`
	*budgetJSON
}

func (p *program) printFlowShopOrder(ctx context.Context, file *jobfile.File, a answer, f solveFlags) error {
	in := file.FlowShop()
	worst := flowshop.MaxRegret(in, a.Order)
	o := shopOrder{
		answer:   a,
		file:     file,
		worst:    worst,
		makespan: flowshop.Makespan(worst.Scenario, a.Order),
		latest:   flowshop.Makespan(in.Upper(), a.Order),
	}
	if budget := f.options.Budget; budget != nil {
		return p.printBudgetOrder(ctx, budgetOrder{o, in, *budget, flowshop.BudgetMakespan(in, a.Order, *budget)}, f)
	}
	if err := o.check(o.regretGoal()); err != nil {
		return err
	}

	// Draw and print.
	gantt := func() *plots.Figure { return plots.FlowShopGantt(file.Names, worst.Scenario, a.Order) }
	if err := p.savePlot(f.instanceFlags, "gantt", gantt); err != nil {
		return err
	}
	if f.json {
		return p.printJSON(flowShopJSON(in, o))
	}
	s := o.begin(o.regretGoal())
	o.describeWorst(s)
	if lemmas := certifyingLemmas(in, a.Order); lemmas != nil {
		s.fact("Lemmas", "%s", describeLemmas(lemmas))
	}
	o.describeLoss(s, "%s takes its longest on both machines, "+
		"any jobs before it are slow on machine 1 and quick on machine 2, and any after it are the reverse")
	return s.writeTo(p.stdout)
}

func flowShopJSON(in flowshop.Instance, o shopOrder) flowShopOrderJSON {
	return flowShopOrderJSON{
		shopOrderJSON: o.toJSON(),
		Lemmas:        certifyingLemmas(in, o.Order),
		WorstScenario: scenarioJSON(o.file.Names, o.worst.Scenario, o.Order),
		Jobs:          len(o.Order),
	}
}

// certifyingLemmas returns nil unless paper B applies to the order.
func certifyingLemmas(in flowshop.Instance, order algorithms.Order) []int {
	candidates, _ := flowshop.FirstPair(in)
	for _, c := range candidates {
		if slices.Equal(c.Order, order) {
			return append([]int{}, c.Lemmas.Certifying()...)
		}
	}
	return nil
}
