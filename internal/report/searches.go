package report

import (
	"fmt"
	"iter"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/report/internal/layout"
	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/internal/table"
)

var searchEffort = []layout.Column{
	layout.Showing("proved (%)", metric.Proved, layout.Percent),
	layout.Showing("nodes", metric.Nodes, layout.Mean),
	layout.Showing("median time (ms)", metric.Seconds, layout.Milliseconds),
}

// addProofs says how often each exact search proves its order, and returns those searches.
func addProofs(s *layout.Sheet) []view.Task {
	searches := s.Sweep.Having(s.Sweep.Algorithms(), metric.Proved, "")
	for _, t := range searches {
		proved := s.Sweep.Pooled(t.Of(metric.Proved))
		share := table.Percent(proved.Mean()).Shown()
		s.AddFinding("%s proves its order best on %s %% of %s.", t.Name, share, words.Plural(len(proved.Values), "instance"))
	}
	return searches
}

func addRegretSearch(s *layout.Sheet, search view.Task) {
	found := []layout.Column{
		layout.Showing("maximum regret", metric.MaxRegret, layout.Mean),
		layout.Showing("lower bound", metric.RegretBound, layout.Mean),
	}
	s.AddTable(s.CellTable(layout.Heading{
		Name:    search.Name,
		Title:   "The search of " + search.Name,
		Caption: "Means over instances; regrets are in units of time.",
	}, s.ColumnsOf(search.Name, append(found, searchEffort...)...)))
}

// stoppedSearches says which rivals are scored on orders that they had not proved best.
func stoppedSearches(s *view.Sweep, rivals []view.Task, positions iter.Seq[view.Position]) (notes []string) {
	const format = "A limit stopped %s on %s; its best order so far is scored."
	for _, t := range rivals {
		if stopped := s.SampleAt(t.Of(metric.Proved), positions).Count(0); stopped > 0 {
			notes = append(notes, fmt.Sprintf(format, t.Name, words.Plural(stopped, "instance")))
		}
	}
	return notes
}
