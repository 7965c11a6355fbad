package report

import (
	"fmt"

	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/report/internal/comparison"
	"github.com/schedbench/schedbench/internal/report/internal/layout"
	"github.com/schedbench/schedbench/internal/table"
)

// duelCells returns the wins, ties, losses, p and difference.
func duelCells(d comparison.Duel) []table.Cell {
	difference := layout.Interval(d.Difference)
	if d.Comparable < d.Instances() {
		difference.Over = d.Comparable
	}
	return []table.Cell{table.Count(d.Wins), table.Count(d.Ties), table.Count(d.Losses), table.P(d.P), difference}
}

// duelInWords states a duel. The test is of ranks, not of means, so it is quoted and not interpreted.
func duelInWords(d comparison.Duel, other string) string {
	if !d.Differs() {
		return "the same as " + other + " on every instance"
	}
	p := table.P(d.P)
	if p.Text == table.Number(d.P).Text {
		p.Text = "= " + p.Text
	}
	wins := words.Plural(d.Wins, "instance")
	return fmt.Sprintf("better than %s on %s, and worse on %d (p %s)", other, wins, d.Losses, p.Text)
}

// verdict states a rival's duel with the baseline.
func verdict(c *comparison.Comparison, k int) string {
	return duelInWords(c.Duels[k], c.Rivals[c.Baseline].Name)
}
