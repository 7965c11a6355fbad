// Package table holds a table of results, and writes it for a terminal, Markdown,
// CSV and LaTeX. A figure that is not exact keeps its mark in every format.
package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/schedbench/schedbench/internal/base/escape"
)

// Table is plain text and numbers. Each format escapes it as it needs.
type Table struct {
	// Name is that of its files.
	Name, Title, Caption string
	Columns              []string
	// Keys is the number of leading columns that say what a row is about.
	Keys  int
	Rows  [][]Cell
	Notes []string
}

// Cell is a text, a number, or empty.
type Cell struct {
	// Text is what is shown. For a number it is rounded to nearest, and has no marks;
	// a bound is rounded outward when it is shown.
	Text     string
	IsNumber bool
	Value    float64
	// Low and High are the ends of the number's 95 % interval, if HasInterval is set.
	Low, High   float64
	HasInterval bool
	Marks       Marks
	Best        bool
	// Over is the number of instances behind the value, if that is fewer than the row has.
	Over int
	// Instance names the instance that has the value, for a worst case.
	Instance string

	isName bool
	// side says which way to round a bound that has no mark.
	side Marks
}

// Marks is a set of things that a reader must know of a figure, such as that it is not exact.
type Marks uint8

// The marks.
const (
	AtMost Marks = 1 << iota
	AtLeast
	Estimate
	Unproved
	Overran
	Optimal
)

var markings = []struct {
	mark               Marks
	symbol, word, note string
}{
	{AtMost, "≤", "at_most", "includes upper bounds, so the true figure is no greater"},
	{AtLeast, "≥", "at_least", "includes lower bounds, so the true figure is no smaller"},
	{Estimate, "~", "estimate", "includes estimates"},
	{Unproved, "†", "unproved", "includes searches that stopped before they had proved their result"},
	{Overran, "!", "overran", "includes runs that overran the time limit"},
	{Optimal, "°", "optimal", "is optimal: it reaches its bound"},
}

// Symbols returns the marks as they stand before a number.
func (m Marks) Symbols() (symbols string) {
	for _, marking := range markings {
		if m&marking.mark != 0 {
			symbols += marking.symbol
		}
	}
	return symbols
}

// Notes explains each of the marks.
func (m Marks) Notes() (notes []string) {
	for _, marking := range markings {
		if m&marking.mark != 0 {
			notes = append(notes, marking.symbol+" "+marking.note+".")
		}
	}
	return notes
}

// Shown returns the cell's text with its marks.
func (c Cell) Shown() string {
	if c.Text == "" {
		return "–"
	}
	return c.Marks.Symbols() + escape.Plain(c.text()) + c.remarks()
}

// remarks is what stands after the cell's text.
func (c Cell) remarks() (text string) {
	if c.Over > 0 {
		text += fmt.Sprintf(" (%d)", c.Over)
	}
	if c.Instance != "" {
		text += " at " + escape.Plain(c.Instance)
	}
	return text
}

// Footnotes returns the table's notes, with those for the marks that it uses.
// best says how the format shows the best value.
func (t Table) Footnotes(best string) []string {
	// all has every trait that some cell has.
	var all Cell
	blank := false
	for _, row := range t.Rows {
		for _, c := range row {
			all.Marks |= c.Marks
			all.Best = all.Best || c.Best
			all.Over = max(all.Over, c.Over)
			all.HasInterval = all.HasInterval || c.HasInterval
			all.Instance = cmp.Or(all.Instance, c.Instance)
			blank = blank || c.Text == ""
		}
	}
	var notes []string
	for _, note := range []struct {
		applies bool
		text    string
	}{
		{all.HasInterval, "Brackets give the 95 % interval."},
		{all.Best, best + " marks the best value, before rounding; it need not be significantly better."},
		{all.Over > 0, "(k): only k of the row's instances have this figure, so it does not compare with the others."},
		{all.Instance != "", `"at" names the instance, as replay takes it; replicates count from 0.`},
		{blank, "–: there is no such figure."},
	} {
		if note.applies {
			notes = append(notes, note.text)
		}
	}
	return slices.Concat(notes, all.Marks.Notes(), t.Notes)
}

func (t Table) titleSentence() string {
	if strings.HasSuffix(t.Title, "?") {
		return t.Title
	}
	return t.Title + "."
}

// IsNumeric reports whether a column has numbers, and so aligns to the right.
func (t Table) IsNumeric(column int) bool {
	return slices.ContainsFunc(t.Rows, func(row []Cell) bool { return row[column].IsNumber })
}

// MarkBest marks the least of the numbers, or the greatest, unless all are equal.
// A number that is over fewer instances than its row takes no part.
func MarkBest(cells []*Cell, greatest bool) {
	cells = slices.DeleteFunc(slices.Clone(cells), func(c *Cell) bool { return !c.IsNumber || c.Over > 0 })
	if !slices.ContainsFunc(cells, func(c *Cell) bool { return c.Value != cells[0].Value }) {
		return
	}
	best := cells[0].Value
	for _, c := range cells {
		if (c.Value > best) == greatest {
			best = c.Value
		}
	}
	for _, c := range cells {
		c.Best = c.Value == best
	}
}

// MarkBestIn marks the best of a column among the rows from the given one on.
func (t Table) MarkBestIn(column, firstRow int, greatest bool) {
	var cells []*Cell
	for _, row := range t.Rows[firstRow:] {
		cells = append(cells, &row[column])
	}
	MarkBest(cells, greatest)
}

// panels deals the columns into lists that each fit the width, with the keys in each.
func (t Table) panels(width, gap int, widths []int) (panels [][]int) {
	var keys []int
	keyWidth := 0
	for column := range t.Keys {
		keys = append(keys, column)
		keyWidth += widths[column] + gap
	}
	panel, used := keys, keyWidth
	for column := t.Keys; column < len(t.Columns); column++ {
		if used+widths[column] > width && len(panel) > t.Keys {
			panels = append(panels, panel)
			panel, used = keys, keyWidth
		}
		panel = append(slices.Clip(panel), column)
		used += widths[column] + gap
	}
	return append(panels, panel)
}

// widths measures each column, counting the header's longest line.
func (t Table) widths(show func(Cell) string) []int {
	widths := make([]int, len(t.Columns))
	for column := range t.Columns {
		for _, row := range t.Rows {
			widths[column] = max(widths[column], twwidth.Width(show(row[column])))
		}
		for _, line := range t.headerLines(column, widths[column]) {
			widths[column] = max(widths[column], twwidth.Width(line))
		}
	}
	return widths
}

// wrapWidth is the width at which a column's texts are wrapped: the usual one, or more if that keeps
// its words whole, since a file's name is meant to be copied. A word too long for a page does not count.
func (t Table) wrapWidth(column, usual int) int {
	const longestWhole = 72
	width := usual
	for _, row := range t.Rows {
		for word := range strings.FieldsSeq(row[column].starred()) {
			if own := twwidth.Width(word); own <= longestWhole {
				width = max(width, own)
			}
		}
	}
	return width
}

// headerLines breaks a header at spaces, so that it is little wider than its numbers.
func (t Table) headerLines(column, width int) []string {
	return wrapWords(escape.Plain(t.Columns[column]), max(width, 10))
}
