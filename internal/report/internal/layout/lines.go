package layout

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/plots"
)

// A Line is a measure on some cells.
type Line struct {
	Name  string
	Style plots.Style
	view.Measure
	Cells []int
}

// TaskLines returns a line over all cells for each task.
func (s *Sheet) TaskLines(tasks []view.Task, metric, law string) (lines []Line) {
	for _, t := range tasks {
		lines = append(lines, Line{t.Name, s.Styles[t.Name], t.Under(metric, law), s.Sweep.All})
	}
	return lines
}

// PooledLines plots lines against each axis, pooled over the others.
func (s *Sheet) PooledLines(q Quantity, lines []Line) {
	for _, axis := range slices.Backward(s.Sweep.NumericAxes()) { // n, the first, says least
		var others []string
		for _, other := range s.Sweep.OtherAxes(axis) {
			others = append(others, s.Sweep.AxisName(other))
		}
		pooled := q
		if others != nil {
			pooled.Note += " Pooled over " + words.List(others) + "."
		}
		s.drawLines(pooled, axis, lines)
	}
}

// LinesByAxes plots one measure against each axis, with a line for each setting of the others.
func (s *Sheet) LinesByAxes(q Quantity, m view.Measure) {
	const mostLines = 8
	for _, axis := range s.Sweep.NumericAxes() {
		others := s.Sweep.OtherAxes(axis)
		groups := s.Sweep.Groups(s.Sweep.All, others...)
		var lines []Line
		for k := range min(len(groups), mostLines) {
			cells := groups[k*max(len(groups)-1, mostLines-1)/(mostLines-1)]
			lines = append(lines, Line{s.Sweep.Label(cells[0], others...), plots.Style(k), m, cells})
		}
		thinned := q
		if len(groups) > mostLines {
			thinned.Note += fmt.Sprintf(" %d of %d settings are drawn; the table has all.", mostLines, len(groups))
		}
		s.drawLines(thinned, axis, lines)
	}
}

// drawLines plots lines against an axis, averaging the cells at each of its values.
func (s *Sheet) drawLines(q Quantity, axis int, lines []Line) {
	var series []plots.Series
	var seen tally
	var xs, ys, peaks []float64
	for _, l := range lines {
		drawn := plots.Series{Name: l.Name, Style: l.Style}
		peak := 0.0
		for _, cells := range s.Sweep.Groups(l.Cells, axis) {
			sample := s.Sweep.Sample(l.Measure, cells...)
			seen.add(cmp.Or(l.Name, l.Task.Name), sample)
			p := q.point(s.Sweep.Coordinate(cells[0], axis), sample)
			drawn.Points = append(drawn.Points, p)
			xs = append(xs, p.X)
			if !math.IsNaN(p.Y) {
				ys = append(ys, p.Y)
				peak = max(peak, p.Y)
			}
		}
		SortByX(drawn.Points)
		series = append(series, drawn)
		peaks = append(peaks, peak)
	}
	if len(ys) <= len(series) || slices.Min(ys) == slices.Max(ys) {
		return // one point a line, or one value, is better read from the table
	}
	frame := plots.Frame{
		Title: q.Title + " against " + s.Sweep.AxisName(axis),
		Note:  seen.note("point", s.Sweep.Setting(), q.Note, q.centres()+" with 95 % intervals;"),
		X:     plots.Axis{Label: s.Sweep.AxisTitle(axis), Log: slices.Min(xs) > 0 && slices.Max(xs) >= 10*slices.Min(xs)},
		Y:     plots.Axis{Label: q.Label, Log: q.Log && (q.Median || spansDecades(peaks))},
	}
	s.AddFigure(q.Name+" by "+s.Sweep.Axes[axis], frame.Title, plots.Lines(frame, series))
}

// SortByX puts the points of a line in sequence.
func SortByX(points []plots.Point) {
	slices.SortFunc(points, func(a, b plots.Point) int { return cmp.Compare(a.X, b.X) })
}

// spansDecades reports whether a linear axis would crush some of the series, given the peak of each.
func spansDecades(values []float64) bool {
	positive := slices.DeleteFunc(slices.Clone(values), func(x float64) bool { return !(x > 0) })
	return len(positive) > 0 && slices.Max(positive) > 20*slices.Min(positive)
}
