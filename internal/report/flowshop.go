package report

import (
	"strings"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/plots"
)

var flowShopChapter = chapter{
	problem: algorithms.FlowShop, title: "Flow shop", criteria: []criterion{byRegret, byWorstMakespan},
	before: func(v *view) {
		v.addDominance()
		v.addLemmas()
		v.addSearches(v.addRegretSearch)
	},
	after: func(v *view, _ []comparison) { v.addOnline() },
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
	t.Notes = append(t.Notes, `The lemmas are those of the paper "Optimality of a permutation whose first two jobs conflict".`, "Lemma 1 is false, and is only measured: it is wrong where it fires for an order that can lose. Lemmas 4 and 5 imply lemma 3.")
	v.AddHeadline(t)

	var lines []line
	count := map[string]int{}
	for k, col := range columns {
		lines = append(lines, line{strings.TrimSuffix(col.header, " (%)"), plots.Style(k + 3), col.measure, v.all})
		for _, value := range v.sample(col.measure, v.all).values {
			count[col.metric] += int(value)
		}
	}
	if shaped := len(v.sample(columns[0].measure, v.all).values); shaped > 0 {
		v.AddFinding("Of %s whose first two jobs alone conflict, the exact test certifies an order on %d and lemma 3 on %d. Lemma 1 fires on %d, and is wrong on %d of them.",
			words.Plural(shaped, "instance"), count[metric.ExactTest], count[metric.Lemma3], count[metric.Lemma1], count[metric.Lemma1Wrong])
		v.pooledLines(quantity{name: "lemmas", title: "How often each test fires", label: "instances (%)", share: true}, lines)
	}
}
