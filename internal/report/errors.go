package report

import (
	"strings"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/plots"
	"github.com/schedbench/schedbench/results"
)

// addErrors gives the errors cell by cell.
func (v *view) addErrors() {
	for _, law := range v.sweep.Laws {
		rivals := v.measures(metric.Error, law, false)
		if len(rivals) == 0 {
			continue
		}
		const meaning = "The cost above a scenario's optimum, in percent of it"
		mean := v.rivalTable("error "+law, "Mean error (%), "+law+" law",
			meaning+", averaged over "+plural(v.sweep.Scenarios, "scenario")+" and then over instances.", rivals, sample.intervalCell)
		worst := v.rivalTable("worst-error "+law, "Worst error (%), "+law+" law",
			meaning+", in the worst of the "+plural(v.sweep.Scenarios, "scenario")+" drawn for each instance.", v.measures(metric.WorstError, law, false), sample.maxCell)
		stopped := v.stoppedSearches(rivals)
		mean.Notes, worst.Notes = append(mean.Notes, stopped...), append(worst.Notes, stopped...)
		v.addTable(mean)
		v.addTable(worst)
	}
}

func (v *view) addRegrets() {
	if rivals := v.measures(metric.MaxRegret, "", false); len(rivals) > 1 {
		v.addTable(v.rivalTable("max-regret", "Maximum regret",
			"The most that an algorithm's order can lose over all scenarios, in units of time: means over instances.", rivals, sample.meanCell))
	}
}

func (v *view) addErrorFigures(c comparison) {
	law := strings.Join(append([]string{"Law: " + c.law + "."}, v.stoppedSearches(c.rivals)...), " ")
	v.pooledLines(quantity{name: "error " + c.law, title: "Mean error", label: "error (%)", log: true, note: law}, v.taskLines(c.rivals), c.rivals)

	errors, excesses, costs := make([]plots.Sample, len(c.rivals)), make([]plots.Sample, len(c.rivals)), make([][]float64, len(c.rivals))
	for k, r := range c.rivals {
		errors[k] = plots.Sample{Name: r.task.Name, Style: v.styles[r.task.Name], Values: c.errors[k]}
		for _, e := range c.errors[k] {
			costs[k] = append(costs[k], 100+e)
		}
	}
	for k, ratios := range results.Profiles(costs) {
		for i := range ratios {
			ratios[i] = 100 * (ratios[i] - 1)
		}
		excesses[k] = plots.Sample{Name: errors[k].Name, Style: errors[k].Style, Values: ratios}
	}
	note := v.setting() + " " + law + " " + plural(c.instances(), "instance") + ", all cells pooled."
	boxes := plots.Frame{
		Title: "Errors of the instances", X: plots.Axis{Label: "error (%)", Log: true},
		Note: note + " Boxes span the quartiles, whiskers the range; markers are means.",
	}
	v.addFigure("error "+c.law+" boxes", boxes.Title, plots.Boxes(boxes, errors))
	if len(c.rivals) > 1 {
		profile := plots.Frame{
			Title: "Performance profile", Note: note + " Higher is better.",
			X: plots.Axis{Label: "mean cost above that of the best algorithm (%)", Log: true}, Y: plots.Axis{Label: "instances within it (%)"},
		}
		v.addFigure("error "+c.law+" profile", profile.Title, plots.Profiles(profile, excesses))
	}
}
