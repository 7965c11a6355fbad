package report

import (
	"slices"

	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/report/internal/comparison"
	"github.com/schedbench/schedbench/internal/report/internal/layout"
	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/internal/table"
)

// addComparisonTable gives a terminal the columns that fit it, if the comparison leads.
func addComparisonTable(s *layout.Sheet, c *comparison.Comparison, leads bool) {
	whole := comparisonTable(s, c)
	if !leads {
		s.AddTable(whole)
		return
	}
	before := len(s.Headlines)
	s.AddHeadline(whole)
	if len(s.Headlines) > before {
		brief := startComparison(s, c)
		addDuelColumns(&brief, c, "wins", "ties", "losses", "p")
		test := "Wins, ties, losses and p (Wilcoxon, Holm) are against " + s.Sweep.Baseline + "."
		brief.Notes = comparisonNotes(s.Sweep, c, test)
		s.Headlines[before] = brief
	}
}

// rivalRows starts a table that has a row for each algorithm.
func rivalRows(s *layout.Sheet, h layout.Heading, rivals []view.Task) table.Table {
	t := s.NewTable(h, "algorithm")
	for _, rival := range rivals {
		t.Rows = append(t.Rows, []table.Cell{table.Text(rival.Name)})
	}
	return t
}

// startComparison returns a table with each rival's mean or median.
func startComparison(s *layout.Sheet, c *comparison.Comparison) table.Table {
	t := rivalRows(s, layout.Heading{
		Name:    "comparison " + c.Name,
		Title:   "Algorithms compared by " + c.Title,
		Caption: words.Plural(len(c.Positions), "instance") + ", all cells pooled. " + c.Meaning,
	}, c.Rivals)
	centres := layout.AddColumn(&t, centreLabel(c.Criterion), func(k int) table.Cell {
		sample := c.Sample(k)
		return layout.Annotate(layout.Interval(c.Centre(sample)), sample)
	})
	if !c.AfterDimension {
		t.MarkBestIn(centres, 0, c.Greatest)
	}
	return t
}

func comparisonTable(s *layout.Sheet, c *comparison.Comparison) table.Table {
	t := startComparison(s, c)
	addLeastIsBest := func(header string, cell func(k int) table.Cell) {
		t.MarkBestIn(layout.AddColumn(&t, header, cell), 0, false)
	}
	if c.Metric == metric.Error {
		worst := layout.Greatest(s.Sweep.FullName)
		addLeastIsBest("worst instance (%)", func(k int) table.Cell { return worst(c.Sample(k)) })
		addLeastIsBest("worst scenario (%)", func(k int) table.Cell {
			return worst(c.Beside(c.Rivals[k].Under(metric.WorstError, c.Law)))
		})
	}
	addLeastIsBest("mean rank", func(k int) table.Cell { return table.Number(c.Ranks[k]) })

	difference := differenceLabel(c.Criterion)
	addDuelColumns(&t, c, "wins", "ties", "losses", "p", difference)
	t.Notes = comparisonNotes(s.Sweep, c, "Wins, ties, losses, p and the "+difference+" are against "+s.Sweep.Baseline+". "+
		"p is from two-sided paired Wilcoxon signed-rank tests, with Holm's correction over this table; "+
		"intervals are not corrected.")

	if optima := c.Optima(); optima != nil {
		layout.AddColumn(&t, "gap to optimum", func(k int) table.Cell { return layout.MeanInterval(optima.Distances(k)) })
		layout.AddColumn(&t, "optimal (%)", func(k int) table.Cell { return layout.Percent(optima.Optimal(k)) })
		t.Notes = append(t.Notes, "The gap is the mean distance from the best order by this measure, "+
			"or from an exact search's bound where that was not reached.")
	}
	return t
}

// addDuelColumns adds as many of [duelCells] as there are headers.
func addDuelColumns(t *table.Table, c *comparison.Comparison, headers ...string) {
	for column, header := range headers {
		layout.AddColumn(t, header, func(k int) table.Cell {
			if !c.IsTested(k) {
				return table.Cell{}
			}
			return duelCells(c.Duels[k])[column]
		})
	}
}

// comparisonNotes takes the note that explains the test.
func comparisonNotes(s *view.Sweep, c *comparison.Comparison, test string) []string {
	notes := leftOut(s, c)
	switch {
	case len(c.Rivals) < 2:
	case c.Baseline < 0:
		notes = append(notes, "The baseline, "+s.Baseline+", is not in this table, so nothing is tested.")
	default:
		notes = append(notes, test)
	}
	notes = append(notes, absentRivals(s, c)...)
	if c.Timed {
		notes = append(notes, "The ratio is the geometric mean over instances.", timingNote(s, c.Rivals))
	}
	if c.AfterDimension {
		notes = append(notes, "Ranks and tests go by dimension first, with an empty box last. "+
			"Differences and gaps are over the instances of equal dimension.")
	}
	notes = append(notes, stoppedSearches(s, c.Rivals, slices.Values(c.Positions))...)
	family := generators.Family(s.Family)
	isProportional := family == generators.Centre || family == generators.Nominal
	if isProportional && max(c.Find("lower"), c.Find("upper")) >= 0 && !c.Timed {
		notes = append(notes, "In this family all bounds are proportional to the centres, "+
			"so lower, midpoint and upper give the same order.")
	}
	return notes
}

// absentRivals says why each algorithm that is not in a comparison is not.
func absentRivals(s *view.Sweep, c *comparison.Comparison) (notes []string) {
	for _, t := range s.Algorithms() {
		switch finished := s.Finished(t); {
		case c.Find(t.Name) >= 0:
		case finished == 0:
			notes = append(notes, t.Name+" finished no instance, and is not compared.")
		case finished < s.Size():
			notes = append(notes, t.Name+" did not finish every instance, and is not in this table.")
		default:
			notes = append(notes, t.Name+" has no such figure.")
		}
	}
	return notes
}
