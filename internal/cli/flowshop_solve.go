package cli

import (
	"context"
	"slices"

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
}

func (p *program) printFlowShopOrder(_ context.Context, file *jobfile.File, a answer, f solveFlags) error {
	in := file.FlowShop()
	worst := flowshop.MaxRegret(in, a.Order)
	o := shopOrder{
		answer:   a,
		file:     file,
		worst:    worst,
		makespan: flowshop.Makespan(worst.Scenario, a.Order),
		latest:   flowshop.Makespan(in.Upper(), a.Order),
	}
	var lemmas []int
	candidates, _ := flowshop.FirstPair(in)
	for _, c := range candidates {
		if slices.Equal(c.Order, a.Order) {
			lemmas = append([]int{}, c.Lemmas.Certifying()...)
		}
	}

	// Draw and print.
	gantt := func() *plots.Figure { return plots.FlowShopGantt(file.Names, worst.Scenario, a.Order) }
	if err := p.savePlot(f.instanceFlags, "gantt", gantt); err != nil {
		return err
	}
	if f.json {
		return p.printJSON(flowShopOrderJSON{
			shopOrderJSON: o.toJSON(),
			Lemmas:        lemmas,
			WorstScenario: scenarioJSON(file.Names, worst.Scenario, a.Order),
			Jobs:          len(file.Names),
		})
	}
	s := o.begin()
	if lemmas != nil {
		s.fact("Lemmas", "%s", describeLemmas(lemmas))
	}
	o.describeLoss(s, "%s takes its longest on both machines, "+
		"any jobs before it are slow on machine 1 and quick on machine 2, and any after it are the reverse")
	return s.writeTo(p.stdout)
}
