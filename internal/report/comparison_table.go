package report

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/base/index"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/page"
	"github.com/schedbench/schedbench/internal/table"
)

func (v *view) comparisonTable(c comparison) table.Table {
	t := table.Table{
		Name: "comparison " + c.name, Title: "Algorithms compared by " + c.title, Keys: 1,
		Caption: fmt.Sprintf("%s %s, all cells pooled. %s", v.setting(), words.Plural(c.instances(), "instance"), c.meaning),
		Notes:   v.comparisonNotes(c),
	}
	t.Rows = make([][]table.Cell, len(c.rivals))
	add := func(header string, cell func(k int, r measure) table.Cell) int {
		for k, r := range c.rivals {
			t.Rows[k] = append(t.Rows[k], cell(k, r))
		}
		t.Columns = append(t.Columns, header)
		return len(t.Columns) - 1
	}
	add("algorithm", func(_ int, r measure) table.Cell { return table.Text(r.task.Name) })
	centres := add(c.centreLabel(), func(_ int, r measure) table.Cell {
		s := v.shared(c, r)
		return s.annotate(intervalCell(c.centre(s)))
	})
	if !c.afterDimension {
		t.MarkBestIn(centres, 0, c.greatest)
	}
	if c.metric == metric.Error {
		for _, worst := range [...]page.Fact{{Name: "worst instance (%)", Value: metric.Error}, {Name: "worst scenario (%)", Value: metric.WorstError}} {
			t.MarkBestIn(add(worst.Name, func(_ int, r measure) table.Cell {
				return v.shared(c, measure{r.task, worst.Value, c.law}).greatestCell(true)
			}), 0, false)
		}
	}
	t.MarkBestIn(add("mean rank", func(k int, _ measure) table.Cell { return table.Number(c.ranks[k]) }), 0, false)
	for column, header := range [...]string{"wins", "ties", "losses", "p", c.differenceLabel()} {
		add(header, func(k int, _ measure) table.Cell {
			if k == c.baseline || c.baseline < 0 {
				return table.Cell{}
			}
			return c.duels[k].cells()[column]
		})
	}
	if bounds := v.boundsOf(c); bounds != nil {
		add("gap to optimum", func(k int, _ measure) table.Cell { return v.gaps(c, k, bounds).intervalCell() })
		add("optimal (%)", func(k int, _ measure) table.Cell { return v.optimal(c, k, bounds).percentCell() })
		t.Notes = append(t.Notes, "The gap is the mean distance from the best order by this measure, or from an exact search's bound where that was not reached.")
	}
	return t
}

func (v *view) comparisonNotes(c comparison) []string {
	notes := v.leftOut(c.instances())
	switch {
	case len(c.rivals) < 2:
	case c.baseline < 0:
		notes = append(notes, "The baseline, "+v.sweep.Baseline+", is not in this table, so nothing is tested.")
	default:
		notes = append(notes, fmt.Sprintf("Wins, ties, losses, p and the %s are against %s. p is from two-sided paired Wilcoxon signed-rank tests, "+
			"with Holm's correction over this table; intervals are not corrected.", c.differenceLabel(), v.sweep.Baseline))
	}
	for _, t := range v.tasks {
		switch finished := len(v.sample(measure{task: t, metric: metric.Seconds}, v.all).values); {
		case t.Analysis || c.find(t.Name) >= 0:
		case finished == 0:
			notes = append(notes, t.Name+" finished no instance, and is not compared.")
		case finished < v.instances(v.all):
			notes = append(notes, t.Name+" did not finish every instance, and is not in this table.")
		default:
			notes = append(notes, t.Name+" has no such figure.")
		}
	}
	if c.timed {
		notes = append(notes, "The ratio is the geometric mean over instances.", v.timingNote(c.rivals))
	}
	if c.afterDimension {
		notes = append(notes, "Ranks and tests go by dimension first, with an empty box last. Differences and gaps are over the instances of equal dimension.")
	}
	notes = append(notes, v.stoppedSearches(c.rivals, slices.Values(c.positions))...)
	if family := generators.Family(v.sweep.Family); (family == generators.Centre || family == generators.Nominal) && max(c.find("lower"), c.find("upper")) >= 0 && !c.timed {
		notes = append(notes, "In this family all bounds are proportional to the centres, so lower, midpoint and upper give the same order.")
	}
	return notes
}

// stoppedSearches says which rivals are scored on orders that they had not proved best.
func (v *view) stoppedSearches(rivals []measure, positions iter.Seq[position]) (notes []string) {
	for _, r := range rivals {
		stopped := 0
		for _, proved := range v.sampleAt(measure{task: r.task, metric: metric.Proved}, positions).values {
			stopped += 1 - int(proved)
		}
		if stopped > 0 {
			notes = append(notes, fmt.Sprintf("A limit stopped %s on %s; its best order so far is scored.", r.task.Name, words.Plural(stopped, "instance")))
		}
	}
	return notes
}

// addComparisonHeadline gives a terminal the columns that fit it.
func (v *view) addComparisonHeadline(c comparison) {
	whole, before := v.comparisonTable(c), len(v.Headlines)
	if v.AddHeadline(whole); len(v.Headlines) == before {
		return
	}
	wins := slices.Index(whole.Columns, "wins")
	kept := []int{0, 1, wins, wins + 1, wins + 2, wins + 3}
	brief := &v.Headlines[before]
	brief.Columns, brief.Rows = index.Pick(whole.Columns, kept), nil
	for _, row := range whole.Rows {
		brief.Rows = append(brief.Rows, index.Pick(row, kept))
	}
	brief.Notes = slices.Clone(whole.Notes)
	for k, note := range brief.Notes {
		if strings.HasPrefix(note, "Wins, ties") {
			brief.Notes[k] = "Wins, ties, losses and p (Wilcoxon, Holm) are against " + v.sweep.Baseline + "."
		}
	}
	brief.Notes = slices.DeleteFunc(brief.Notes, func(note string) bool { return strings.HasPrefix(note, "The gap") })
}
