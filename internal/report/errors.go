package report

import (
	"strings"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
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
			meaning+", averaged over "+words.Plural(v.sweep.Scenarios, "scenario")+" and then over instances.", rivals, sample.intervalCell, false)
		worst := v.rivalTable("worst-error "+law, "Worst error (%), "+law+" law",
			meaning+", in the worst of the "+words.Plural(v.sweep.Scenarios, "scenario")+" drawn for each instance.", v.measures(metric.WorstError, law, false), sample.worstCell, false)
		stopped := v.stoppedSearches(rivals, v.positions(v.all))
		mean.Notes, worst.Notes = append(mean.Notes, stopped...), append(worst.Notes, stopped...)
		v.AddTable(mean)
		v.AddTable(worst)
	}
}

// addByCell gives the maximum regret and users' metrics cell by cell.
func (v *view) addByCell() {
	for _, by := range v.criteria() {
		rivals := v.measures(by.metric, "", false)
		if by.metric == metric.MaxRegret && len(rivals) > 1 || !metric.IsBuiltIn(by.metric) && len(rivals) > 0 {
			v.AddTable(v.rivalTable(by.name, capitalized(by), by.meaning+" Means over instances.", rivals, sample.meanCell, by.greatest))
		}
	}
}

// capitalized leaves the name of a user's metric as it is.
func capitalized(c criterion) string {
	if !metric.IsBuiltIn(c.metric) || strings.HasPrefix(c.title, "log10") {
		return c.title
	}
	return strings.ToUpper(c.title[:1]) + c.title[1:]
}
