package report

import (
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/report/internal/comparison"
	"github.com/schedbench/schedbench/internal/report/internal/layout"
	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/plots"
)

// rivalTable has a column for each rival, and marks the best in each row.
func rivalTable(s *layout.Sheet, h layout.Heading, rivals []view.Task, c layout.Column, greatest bool) table.Table {
	t := s.CellTable(h, layout.RivalColumns(rivals, c))
	layout.MarkBestInRows(t, t.Keys, greatest)
	return t
}

func addErrorsByCell(s *layout.Sheet) {
	const meaning = "The cost above a scenario's optimum, in percent of it"
	scenarios := words.Plural(s.Sweep.Scenarios, "scenario")
	for _, law := range s.Sweep.Laws {
		add := func(h layout.Heading, name string, show layout.Show) {
			rivals := s.Sweep.Having(s.Sweep.Algorithms(), name, law)
			if len(rivals) == 0 {
				return
			}
			t := rivalTable(s, h, rivals, layout.Showing("", name, show).Under(law), false)
			t.Notes = append(t.Notes, stoppedSearches(s.Sweep, rivals, s.Sweep.Positions(s.Sweep.All))...)
			s.AddTable(t)
		}
		add(layout.Heading{
			Name:    "error " + law,
			Title:   "Mean error (%), " + law + " law",
			Caption: meaning + ", averaged over " + scenarios + " and then over instances.",
		}, metric.Error, layout.MeanInterval)
		add(layout.Heading{
			Name:    "worst-error " + law,
			Title:   "Worst error (%), " + law + " law",
			Caption: meaning + ", in the worst of the " + scenarios + " drawn for each instance.",
		}, metric.WorstError, layout.Greatest(s.Sweep.InstanceName))
	}
}

// addCriteriaByCell gives the maximum regret and users' metrics cell by cell.
func addCriteriaByCell(s *layout.Sheet, criteria []comparison.Criterion) {
	for _, by := range criteria {
		rivals := s.Sweep.Having(s.Sweep.Algorithms(), by.Metric, "")
		if by.Metric == metric.MaxRegret && len(rivals) > 1 || !metric.IsBuiltIn(by.Metric) && len(rivals) > 0 {
			h := layout.Heading{Name: by.Name, Title: heading(by), Caption: by.Meaning + " Means over instances."}
			s.AddTable(rivalTable(s, h, rivals, layout.Showing("", by.Metric, layout.Mean), by.Greatest))
		}
	}
}

// A share is a metric from 0 to 1, with its name in tables and legends.
type share struct{ name, metric string }

// setOutShares gives each of a task's shares a column and a line, with styles from the given one on.
func setOutShares(s *view.Sweep, t view.Task, law string, shares []share, style plots.Style) (
	columns []layout.Column, lines []layout.Line,
) {
	for k, share := range shares {
		m := t.Under(share.metric, law)
		columns = append(columns, layout.Column{Header: share.name + " (%)", Measure: m, Show: layout.Percent})
		lines = append(lines, layout.Line{Name: share.name, Style: style + plots.Style(k), Measure: m, Cells: s.All})
	}
	return columns, lines
}
