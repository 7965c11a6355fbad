package report

import (
	"strings"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/plots"
)

func (v *view) addOnline() {
	for k, law := range v.sweep.Laws {
		outcome := func(header, name string) column {
			return column{header, measure{metric: name, law: law}, sample.percentCell}
		}
		columns := v.columnsOf("online",
			outcome("certified before the start (%)", metric.CertifiedAtStart),
			outcome("certified during the run (%)", metric.CertifiedOnline),
			outcome("optimal, not certified (%)", metric.OptimalUncertified),
			outcome("not optimal (%)", metric.NotOptimal),
			outcome("optimal in all (%)", metric.Optimal),
			column{"mean error (%)", measure{metric: metric.Error, law: law}, sample.intervalCell})
		if columns == nil {
			return
		}
		v.addTable(v.cellTable("online "+law, "Deciding on-line, "+law+" law",
			"Shares of the runs, "+plural(v.sweep.Scenarios, "scenario")+" an instance. A certificate shows the order optimal in every scenario that is still possible.", columns))
		shares := make([]string, 4)
		var lines []line
		for i, col := range columns[:4] {
			shares[i] = table.Percent(v.sample(col.measure, v.all).mean()).Shown()
			lines = append(lines, line{strings.TrimSuffix(col.header, " (%)"), plots.Style(i + 4), col.measure, v.all})
		}
		if k > 0 || len(v.sample(columns[0].measure, v.all).values) == 0 {
			continue
		}
		v.addFinding("On-line, under the %s law, %s %% of runs are certified before the start and %s %% during the run; %s %% are optimal without a certificate, and %s %% are not optimal.",
			law, shares[0], shares[1], shares[2], shares[3])
		v.pooledLines(quantity{name: "online", title: "Outcomes of on-line runs", label: "runs (%)", share: true, note: "Law: " + law + "."}, lines)
	}
}
