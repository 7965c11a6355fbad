package layout

import (
	"math"
	"strconv"
	"strings"

	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/results"
)

// A Show puts a sample into a table's cell.
type Show func(view.Sample) table.Cell

// Mean shows the mean.
func Mean(s view.Sample) table.Cell { return Annotate(table.Number(s.Mean()), s) }

// Percent shows the mean of shares.
func Percent(s view.Sample) table.Cell { return Annotate(table.Percent(s.Mean()), s) }

// MeanInterval shows the mean with its interval.
func MeanInterval(s view.Sample) table.Cell { return Annotate(Interval(s.MeanInterval()), s) }

// Milliseconds shows the median of times, which one stall cannot move.
func Milliseconds(s view.Sample) table.Cell {
	return Annotate(table.Number(1000*s.MedianInterval().Centre), s)
}

// Greatest shows the greatest value, and names the instance that has it.
func Greatest(name func(view.Position) string) Show {
	return func(s view.Sample) table.Cell {
		if len(s.Values) == 0 {
			return table.Cell{}
		}
		c := Annotate(table.Number(s.Greatest), s)
		if s.Greatest != 0 {
			c.Instance = name(s.GreatestAt)
		}
		return c
	}
}

// EvenDecimals gives the numbers of some columns the same decimals: as many as they need,
// but no more than give the greatest of them some significant digits. A number that would
// keep fewer than three stays as it is.
func EvenDecimals(t table.Table, digits int, columns ...int) {
	var cells []*table.Cell
	greatest := 0.0
	for _, row := range t.Rows {
		for _, column := range columns {
			if c := &row[column]; c.IsNumber && math.Abs(c.Value) < 1e15 {
				cells = append(cells, c)
				greatest = max(greatest, math.Abs(c.Value))
			}
		}
	}
	most := max(digits-len(strconv.Itoa(int(greatest))), 0)
	decimals := 0
	for _, c := range cells {
		_, fraction, _ := strings.Cut(strconv.FormatFloat(c.Value, 'f', most, 64), ".")
		decimals = max(decimals, len(strings.TrimRight(fraction, "0")))
	}
	for _, c := range cells {
		if c.Value == 0 || math.Abs(c.Value) >= math.Pow10(2-most) {
			c.Text = strconv.FormatFloat(c.Value, 'f', decimals, 64)
		}
	}
}

// Interval returns the cell of a figure with its interval.
func Interval(i results.Interval) table.Cell { return table.Interval(i.Centre, i.Low, i.High) }

// Annotate gives a figure the marks of the sample that it is from.
func Annotate(c table.Cell, s view.Sample) table.Cell {
	c.Marks = s.Marks
	if s.Absent() > 0 {
		c.Over = len(s.Values)
	}
	return c
}

// Bracket takes columns that enclose one figure, and shows in each row how far apart they are.
func Bracket(t table.Table, columns ...int) {
	for _, row := range t.Rows {
		var cells []*table.Cell
		for _, column := range columns {
			cells = append(cells, &row[column])
		}
		table.Bracket(cells...)
	}
}
