package report

import (
	"fmt"
	"slices"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/report/internal/comparison"
	"github.com/schedbench/schedbench/internal/report/internal/layout"
	"github.com/schedbench/schedbench/internal/report/internal/view"
)

// addComparisons returns those of the errors. It takes the pair chosen for scatter plots, if any.
func addComparisons(s *layout.Sheet, criteria []comparison.Criterion, pair []string) []*comparison.Comparison {
	var ofErrors []*comparison.Comparison
	for _, by := range criteria {
		rivals := by.Rivals(s.Sweep)
		isError := by.Metric == metric.Error
		if len(rivals) == 0 || len(rivals) == 1 && metric.IsBuiltIn(by.Metric) && !isError {
			continue
		}
		c := comparison.New(s.Sweep, by, rivals)
		if len(c.Positions) == 0 {
			s.AddFinding("By %s the algorithms cannot all be compared: no instance was finished by all of them.", by.Title)
		} else {
			addComparisonTable(s, c, isError && ofErrors == nil)
			addWinner(s, c)
			addComparisonFigures(s, c, pair)
			if isError {
				ofErrors = append(ofErrors, c)
			}
		}
		if wider := c.WithoutUnfinished(); wider != nil {
			t := comparisonTable(s, wider)
			t.Name += " finished"
			t.Title += ": those that finished every instance"
			s.AddTable(t)
		}
		if isError {
			addProfile(s, c)
		}
	}
	return ofErrors
}

func addWinner(s *layout.Sheet, c *comparison.Comparison) {
	if len(c.Rivals) < 2 || c.Quiet {
		return
	}
	winners := c.Best(func(int) bool { return true })
	centre := centreCell(c.Criterion, c.Sample(winners[0])).Shown()
	var text string
	switch {
	case c.Metric == metric.Error:
		text = fmt.Sprintf("Under the %s law the least mean error, %s %%,", c.Law, centre)
	case c.Greatest:
		text = fmt.Sprintf("The greatest mean %s, %s,", c.Title, centre)
	default:
		text = fmt.Sprintf("The least mean %s, %s,", c.Title, centre)
	}
	text += " is that of " + namesOf(c, winners)
	if len(winners) == 1 && c.IsTested(winners[0]) {
		text += ": " + verdict(c, winners[0])
	}
	if all := s.Sweep.Size(); len(c.Positions) < all {
		text += fmt.Sprintf("; this is on the %d of %d instances that all can be compared on", len(c.Positions), all)
	}
	s.AddFinding("%s.", text)

	// A user's own algorithm is what the run is about, so its result is stated even if it has not won.
	for k, t := range c.Rivals {
		isOwn := !t.IsBuiltIn() && view.VariantOf(s.Sweep.Sweep, t.Name) == nil
		if isOwn && c.IsTested(k) && !slices.Equal(winners, []int{k}) {
			s.AddFinding("By %s, %s is %s.", c.Title, t.Name, verdict(c, k))
		}
	}
}

func namesOf(c *comparison.Comparison, rivals []int) string {
	var names []string
	for _, k := range rivals {
		names = append(names, c.Rivals[k].Name)
	}
	return words.List(names)
}

// leftOut says how many instances a comparison lacks, if it lacks any.
func leftOut(s *view.Sweep, c *comparison.Comparison) []string {
	const format = "%d of %d instances are left out, since not every algorithm compared has this figure on them."
	if absent := s.Size() - len(c.Positions); absent > 0 {
		return []string{fmt.Sprintf(format, absent, s.Size())}
	}
	return nil
}
