package report

import (
	"fmt"
	"iter"
	"slices"

	"github.com/schedbench/schedbench/internal/base/index"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/page"
	"github.com/schedbench/schedbench/internal/report/internal/layout"
	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/internal/table"
)

var searchEffort = []layout.Column{
	layout.Showing("proved (%)", metric.Proved, layout.Percent),
	layout.Showing("nodes", metric.Nodes, layout.Mean),
	layout.Showing("median time (ms)", metric.Seconds, layout.Milliseconds),
}

// addSearches says how often each exact search proves its order, and what it found.
// A search whose claims are refuted has only its warning.
func addSearches(s *layout.Sheet) {
	searches := s.Sweep.Having(s.Sweep.Algorithms(), metric.Proved, "")
	var shares []string
	names := map[string][]string{}
	for _, t := range searches {
		proved := s.Sweep.Pooled(t.Of(metric.Proved))
		share := table.Percent(proved.Mean()).Shown() + " % of "
		if t.RunCount() > 1 {
			share += "the runs on "
		}
		share += proved.Extent()
		index.Place(&shares, share)
		names[share] = append(names[share], t.Name)
		addSearchTable(s, t)
	}
	for _, share := range shares {
		if len(names[share]) == 1 {
			s.AddFinding("%s proves its order best on %s.", names[share][0], share)
		} else {
			s.AddFinding("%s each prove their order best on %s.", words.List(names[share]), share)
		}
	}
	addProvedBySize(s, searches)
}

// addSearchTable sets what a search found beside its bound. The problem's entry shows a search for boxes.
func addSearchTable(s *layout.Sheet, search view.Task) {
	has := func(name string) bool { return s.Sweep.Has(search.Of(name)) }
	var columns []layout.Column
	var notes []string
	switch {
	case has(metric.ValueBound):
		return
	case has(metric.BudgetBound) && s.Sweep.BudgetAxes() != nil:
		columns = append(columns,
			layout.Showing("budget makespan", metric.BudgetMakespan, layout.Mean),
			layout.Showing("lower bound", metric.BudgetBound, layout.Mean))
	case has(metric.RegretBound):
		columns = append(columns, layout.Showing("maximum regret", metric.MaxRegret, layout.Mean))
		if s.Sweep.Pooled(search.Of(metric.MaxRegret)).Marks&table.AtMost != 0 {
			columns = append(columns, layout.Showing("at least", metric.MaxRegretLower, layout.Mean))
		}
		columns = append(columns, layout.Showing("lower bound", metric.RegretBound, layout.Mean))
		notes = whyNoRegret(s.Sweep)
	}
	bounds := len(columns)
	for _, column := range searchEffort {
		if has(column.Metric) {
			columns = append(columns, column)
		}
	}
	t := s.CellTable(layout.Heading{
		Name:    search.Name,
		Title:   "The search of " + search.Name,
		Caption: "Means over instances; values and bounds are in units of time.",
	}, s.ColumnsOf(search.Name, columns...))
	var enclosing []int
	for k := range bounds {
		enclosing = append(enclosing, t.Keys+k)
	}
	layout.Bracket(t, enclosing...)
	t.Notes = append(t.Notes, notes...)
	s.AddTable(t)
}

// addProvedBySize is featured for a sweep with an objective or budgets, where it says whether a benchmark is closed.
func addProvedBySize(s *layout.Sheet, searches []view.Task) {
	v := s.Sweep
	if len(searches) == 0 || v.Objective == "" && v.BudgetAxes() == nil {
		return
	}
	count := func(sample view.Sample) table.Cell { return table.Count(sample.Eligible) }
	greatest := func(sample view.Sample) table.Cell {
		if len(sample.Values) == 0 {
			return table.Cell{}
		}
		return layout.Annotate(table.Number(1000*sample.Greatest), sample)
	}
	columns := []layout.Column{{Header: v.Noun() + "s", Measure: searches[0].Of(metric.Proved), Show: count}}
	for _, t := range searches {
		seconds := t.Of(metric.Seconds)
		own := []layout.Column{
			{Header: "proved (%)", Measure: provedOfAll(v, t), Show: layout.Percent},
			{Header: "median time (ms)", Measure: seconds, Show: layout.Milliseconds},
			{Header: "greatest time (ms)", Measure: seconds.Over(slices.Max), Show: greatest},
		}
		for k := range own {
			if len(searches) > 1 {
				own[k].Header = t.Name + ": " + own[k].Header
			}
		}
		columns = append(columns, own...)
	}
	h := layout.Heading{
		Name:    "proved by n",
		Title:   "Proofs",
		Caption: "A run that failed or is missing has proved nothing. " + timingNote(v, searches),
	}
	if len(searches) == 1 {
		h.Title += " of " + searches[0].Name
	}
	t := s.AddTable(s.SizeTable(h, columns))
	t.Caption = ""
	s.Feature(page.Exhibit{Table: t, Legend: []string{timingNote(v, searches)}})
}

// provedOfAll is a measure that every run has.
func provedOfAll(s *view.Sweep, t view.Task) view.Measure {
	return view.Measure{Task: t, Derive: func(at view.Position, run int) (view.Figure, bool) {
		f, _ := s.RunFigure(t.Of(metric.Proved), at, run)
		return f, true
	}}
}

// stoppedSearches says which rivals are scored on orders that they had not proved best.
func stoppedSearches(s *view.Sweep, rivals []view.Task, positions iter.Seq[view.Position]) (notes []string) {
	for _, t := range rivals {
		stopped := s.SampleAt(t.Of(metric.Proved).Over(slices.Min), positions).Count(0)
		switch {
		case s.IsRefuted(t):
			notes = append(notes, "A measured order contradicts a claim of "+t.Name+", so its claims are not used.")
		case stopped > 0:
			const format = "%s stopped without a proof on %s; its best order so far is scored."
			notes = append(notes, fmt.Sprintf(format, t.Name, s.Count(stopped)))
		}
	}
	return notes
}
