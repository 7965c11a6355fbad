package report

import (
	"slices"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/report/internal/layout"
	"github.com/schedbench/schedbench/internal/report/internal/view"
)

func addDominance(s *layout.Sheet) {
	columns := slices.Concat(
		s.ColumnsOf("dominance",
			layout.Showing("pairs ordered (%)", metric.Ordered, layout.Percent),
			layout.Showing("|S*| = 1 (%)", metric.Unique, layout.Percent)),
		s.ColumnsOf("dominant-set", layout.Showing("log10 |S*|", metric.Log10DominantSet, layout.MeanInterval)),
		s.ColumnsOf("extensions",
			layout.Showing("log10 linear extensions", metric.Log10Extensions, layout.MeanInterval)))
	if columns == nil {
		return
	}
	alwaysOptimal := layout.Showing("one order always optimal (%)", metric.AlwaysOptimal, layout.Percent)
	columns = append(columns, s.ColumnsOf("minmax-regret", alwaysOptimal)...)
	s.AddTable(s.CellTable(layout.Heading{
		Name:    "dominant-set",
		Title:   "Dominance and the minimal dominant set",
		Caption: "Means over instances. S* holds an optimal order for every scenario.",
	}, columns))

	var unique, always view.Sample
	for _, column := range columns {
		mapShare := func(name, title string) {
			s.HeatMaps(layout.Quantity{Name: name, Title: title, Share: true}, column.Measure)
		}
		switch column.Metric {
		case metric.Ordered:
			mapShare("ordered", "Pairs that dominance orders")
		case metric.Unique:
			unique = s.Sweep.Pooled(column.Measure)
			mapShare("unique", "Instances with |S*| = 1")
		case metric.Log10DominantSet:
			q := layout.Quantity{Name: "dominant-set", Title: "log10 |S*|", Label: "log10 |S*|"}
			addSurvey(s, q, column.Measure, "Means over instances. S* holds an optimal order for every scenario.",
				"S* is a minimal set of orders that holds an optimal one whatever the durations.")
			s.HeatMaps(q, column.Measure)
		case metric.AlwaysOptimal:
			always = s.Sweep.Pooled(column.Measure)
			mapShare("always-optimal", "Instances on which one order is optimal in every scenario")
		}
	}

	if len(unique.Values) == 0 {
		return
	}
	text := "|S*| = 1 on " + shareInWords(unique) + " of " + unique.Extent() + "."
	if len(always.Values) > 0 {
		text += " One order is optimal in every scenario on " + shareInWords(always)
		if always.Absent() > 0 {
			text += " of " + always.Extent()
		}
		text += "."
	}
	s.AddFinding("%s", text)
}
