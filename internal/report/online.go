package report

import (
	"strings"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/plots"
)

// addOnline gives the outcomes of each on-line policy.
func (v *view) addOnline() {
	for k, law := range v.sweep.Laws {
		for _, policy := range v.measures(metric.NotOptimal, law, false) {
			v.addOutcomes(policy.task.Name, law, k == 0)
		}
	}
}

func (v *view) addOutcomes(policy, law string, withFigures bool) {
	outcome := func(header, name string) column {
		return column{header, measure{metric: name, law: law}, sample.percentCell}
	}
	columns := v.columnsOf(policy,
		outcome("certified before the start (%)", metric.CertifiedAtStart),
		outcome("certified during the run (%)", metric.CertifiedOnline),
		outcome("optimal, not certified (%)", metric.OptimalUncertified),
		outcome("not optimal (%)", metric.NotOptimal),
		outcome("optimal in all (%)", metric.Optimal),
		column{"mean error (%)", measure{metric: metric.Error, law: law}, sample.intervalCell})
	v.AddTable(v.cellTable(policy+" "+law, "The runs of "+policy+", "+law+" law",
		"Shares of the runs, "+words.Plural(v.sweep.Scenarios, "scenario")+" an instance. A certificate shows the order optimal in every scenario that is still possible.", columns))
	if !withFigures {
		return
	}
	shares := make([]string, 4)
	var lines []line
	for i, col := range columns[:4] {
		shares[i] = v.sample(col.measure, v.all).percentCell().Shown()
		lines = append(lines, line{strings.TrimSuffix(col.header, " (%)"), plots.Style(i + 4), col.measure, v.all})
	}
	v.AddFinding("Under the %s law, %s %% of the runs of %s are certified before the start and %s %% during the run; %s %% are optimal without a certificate, and %s %% are not optimal.",
		law, shares[0], policy, shares[1], shares[2], shares[3])
	v.pooledLines(quantity{name: policy, title: "Outcomes of " + policy, label: "runs (%)", share: true, note: "Law: " + law + "."}, lines)
}
