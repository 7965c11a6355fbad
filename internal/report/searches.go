package report

import (
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/table"
)

var searchEffort = []column{
	showing("proved (%)", metric.Proved, sample.percentCell), showing("nodes", metric.Nodes, sample.meanCell), showing("median time (ms)", metric.Seconds, sample.millisecondCell),
}

// addSearches says how often each exact search proves its order, and has show add what it found.
func (v *view) addSearches(show func(proved measure)) {
	for _, proved := range v.measures(metric.Proved, "", false) {
		s := v.sample(proved, v.all)
		v.AddFinding("%s proves its order best on %s %% of %s.", proved.task.Name, table.Percent(s.mean()).Shown(), words.Plural(len(s.values), "instance"))
		show(proved)
	}
}

func (v *view) addRegretSearch(proved measure) {
	name := proved.task.Name
	found := []column{showing("maximum regret", metric.MaxRegret, sample.meanCell), showing("lower bound", metric.RegretBound, sample.meanCell)}
	v.AddTable(v.cellTable(name, "The search of "+name, "Means over instances; regrets are in units of time.", v.columnsOf(name, append(found, searchEffort...)...)))
}
