package report

import (
	"slices"
	"strings"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/plots"
)

var flowShopChapter = chapter{
	problem: algorithms.FlowShop, title: "Flow shop", criteria: []criterion{byRegret, byWorstMakespan},
	before: func(v *view) {
		v.addFlowShopStructure()
		v.addLemmas()
		v.addSearches(v.addRegretSearch)
	},
	after: func(v *view, _ []comparison) { v.addOnline() },
}

func (v *view) addFlowShopStructure() {
	columns := slices.Concat(
		v.columnsOf("dominance", showing("pairs ordered (%)", metric.Ordered, sample.percentCell), showing("|S*| = 1 (%)", metric.Unique, sample.percentCell)),
		v.columnsOf("dominant-set", showing("log10 |S*|", metric.Log10DominantSet, sample.intervalCell)),
		v.columnsOf("extensions", showing("log10 linear extensions", metric.Log10Extensions, sample.intervalCell)))
	if columns == nil {
		return
	}
	columns = append(columns, v.columnsOf("minmax-regret", showing("one order always optimal (%)", metric.AlwaysOptimal, sample.percentCell))...)
	v.addHeadline(v.cellTable("dominant-set", "Dominance and the minimal dominant set",
		"Means over instances. S* holds a Johnson order for every scenario.", columns))
	var unique sample
	for _, col := range columns {
		switch s := v.sample(col.measure, v.all); col.metric {
		case metric.Ordered:
			v.heatMaps(quantity{name: "ordered", title: "Pairs that dominance orders", share: true}, col.measure)
		case metric.Unique:
			if unique = s; len(s.values) > 0 {
				v.addFinding("|S*| = 1 on %s %% of %s.", s.percentCell().Shown(), plural(len(s.values), "instance"))
			}
			v.heatMaps(quantity{name: "unique", title: "Instances with |S*| = 1", share: true}, col.measure)
		case metric.Log10DominantSet:
			q := quantity{name: "dominant-set", title: "log10 |S*|", label: "log10 |S*|", log: true}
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

func (v *view) addLemmas() {
	percent := sample.percentCell
	columns := v.columnsOf("lemmas",
		showing("lemma 1 fires (%)", metric.Lemma1, percent), showing("lemma 1 is wrong (%)", metric.Lemma1Wrong, percent),
		showing("lemma 2 (%)", metric.Lemma2, percent), showing("lemma 3 (%)", metric.Lemma3, percent),
		showing("lemma 4 (%)", metric.Lemma4, percent), showing("lemma 5 (%)", metric.Lemma5, percent),
		showing("exact test (%)", metric.ExactTest, percent))
	if columns == nil {
		return
	}
	t := v.cellTable("lemmas", "When only the first two jobs conflict",
		"The share of such instances on which a test certifies either order of S* as optimal in every scenario.", columns)
	t.Notes = append(t.Notes, "Lemma 1 is false, and is only measured: it is wrong where it fires for an order that can lose. Lemmas 4 and 5 imply lemma 3.")
	v.addHeadline(t)

	var lines []line
	count := map[string]int{}
	for k, col := range columns {
		lines = append(lines, line{strings.TrimSuffix(col.header, " (%)"), plots.Style(k + 3), col.measure, v.all})
		for _, value := range v.sample(col.measure, v.all).values {
			count[col.metric] += int(value)
		}
	}
	if shaped := len(v.sample(columns[0].measure, v.all).values); shaped > 0 {
		v.addFinding("Of %s whose first two jobs alone conflict, the exact test certifies an order on %d and lemma 3 on %d. Lemma 1 fires on %d, and is wrong on %d of them.",
			plural(shaped, "instance"), count[metric.ExactTest], count[metric.Lemma3], count[metric.Lemma1], count[metric.Lemma1Wrong])
		v.pooledLines(quantity{name: "lemmas", title: "How often each test fires", label: "instances (%)", share: true}, lines)
	}
}
