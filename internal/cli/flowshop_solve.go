package cli

import (
	"context"
	"fmt"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/internal/jobfile"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/plots"
)

type flowShopOrderJSON struct {
	orderJSON
	MaxRegret     algorithms.Time  `json:"max_regret"`
	RegretBound   *algorithms.Time `json:"regret_bound"`
	WorstMakespan algorithms.Time  `json:"worst_makespan"`
	// Lemmas lists those that certify the order. It is null unless paper B applies.
	Lemmas        []int           `json:"lemmas"`
	WorstScenario []durationsJSON `json:"worst_scenario"`
}

func (p *program) printFlowShopOrder(_ context.Context, file *jobfile.File, a answer, f solveFlags) error {
	in := file.FlowShop()
	worst := flowshop.MaxRegret(in, a.Order)
	result := flowShopOrderJSON{orderJSON: a.toJSON(file), MaxRegret: worst.Regret, WorstMakespan: flowshop.Makespan(in.Upper(), a.Order)}
	gap := ""
	if a.Search != nil {
		result.RegretBound = &a.Search.RegretBound
		gap = fmt.Sprintf("the least maximum regret is between %v and %v", a.Search.RegretBound, worst.Regret)
	}
	candidates, _ := flowshop.FirstPair(in)
	for _, c := range candidates {
		if slices.Equal(c.Order, a.Order) {
			result.Lemmas = append([]int{}, c.Lemmas.Certifying()...)
		}
	}
	if err := p.savePlot(f.instanceFlags, "gantt", func() *plots.Figure { return plots.FlowShopGantt(file.Names, worst.Scenario, a.Order) }); err != nil {
		return err
	}
	if f.json {
		result.WorstScenario = scenarioJSON(file.Names, worst.Scenario, a.Order)
		return p.printJSON(result)
	}

	s := a.begin(file, "no order has a smaller maximum regret", gap)
	s.fact("Maximum regret", "%v", worst.Regret)
	s.fact("Worst makespan", "%v", result.WorstMakespan)
	if result.Lemmas != nil {
		s.fact("Lemmas", "%s", describeLemmas(result.Lemmas))
	}
	if worst.Regret == 0 {
		s.paragraph("This order is optimal whatever happens.")
		return s.writeTo(p.stdout)
	}
	makespan := flowshop.Makespan(worst.Scenario, a.Order)
	s.paragraph("This order can lose up to %v. It does so when %s takes its longest on both machines, any jobs before it are slow on machine 1 and "+
		"quick on machine 2, and any after it are the reverse. It then ends at %v, where the best order ends at %v.",
		worst.Regret, file.Names[worst.Critical], makespan, makespan-worst.Regret)
	s.table("The worst scenario", []string{"job", "interval 1", "time 1", "interval 2", "time 2"}, len(a.Order), func(k int) []table.Cell {
		j := a.Order[k]
		return []table.Cell{
			table.Text(file.Names[j]), table.Text(in.Jobs[j].A.String()), timeCell(worst.Scenario[j].A), table.Text(in.Jobs[j].B.String()), timeCell(worst.Scenario[j].B),
		}
	})
	return s.writeTo(p.stdout)
}
