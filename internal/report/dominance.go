package report

import (
	"slices"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
)

func (v *view) addDominance() {
	columns := slices.Concat(
		v.columnsOf("dominance", showing("pairs ordered (%)", metric.Ordered, sample.percentCell), showing("|S*| = 1 (%)", metric.Unique, sample.percentCell)),
		v.columnsOf("dominant-set", showing("log10 |S*|", metric.Log10DominantSet, sample.intervalCell)),
		v.columnsOf("extensions", showing("log10 linear extensions", metric.Log10Extensions, sample.intervalCell)))
	if columns == nil {
		return
	}
	columns = append(columns, v.columnsOf("minmax-regret", showing("one order always optimal (%)", metric.AlwaysOptimal, sample.percentCell))...)
	v.AddHeadline(v.cellTable("dominant-set", "Dominance and the minimal dominant set",
		"Means over instances. S* holds an optimal order for every scenario.", columns))
	var unique sample
	for _, col := range columns {
		switch s := v.sample(col.measure, v.all); col.metric {
		case metric.Ordered:
			v.heatMaps(quantity{name: "ordered", title: "Pairs that dominance orders", share: true}, col.measure)
		case metric.Unique:
			if unique = s; len(s.values) > 0 {
				v.AddFinding("|S*| = 1 on %s %% of %s.", s.percentCell().Shown(), words.Plural(len(s.values), "instance"))
			}
			v.heatMaps(quantity{name: "unique", title: "Instances with |S*| = 1", share: true}, col.measure)
		case metric.Log10DominantSet:
			q := quantity{name: "dominant-set", title: "log10 |S*|", label: "log10 |S*|"}
			v.linesByAxes(q, col.measure)
			v.heatMaps(q, col.measure)
		case metric.AlwaysOptimal:
			if len(s.values) > 0 && len(unique.values) > 0 {
				v.Findings[len(v.Findings)-1] += " One order is optimal in every scenario on " + s.percentCell().Shown() + " %."
			}
			v.heatMaps(quantity{name: "always-optimal", title: "Instances on which one order is optimal in every scenario", share: true}, col.measure)
		}
	}
}
