package report

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/base/index"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/plots"
	"github.com/schedbench/schedbench/results"
)

// A quantity is what a figure shows on its y axis or its tiles.
type quantity struct {
	name, title, label string
	log                bool
	// share says that each instance's value is from 0 to 1.
	share, median bool
	note          string
}

func (q quantity) point(x float64, s sample) plots.Point {
	var i results.Interval
	switch {
	case q.share:
		i = scaled(s.shareInterval(), 100)
	case q.median:
		i = s.medianInterval()
	default:
		i = s.meanInterval()
	}
	p := plots.Point{X: x, Y: i.Centre, Low: i.Low, High: i.High, Mark: s.marks.Symbols()}
	if len(s.values) < s.eligible {
		p.Mark += partialMark
	}
	return p
}

const partialMark = "‡"

func (q quantity) centres() string {
	if q.median {
		return "Medians"
	}
	return "Means"
}

// A line is a measure on some cells.
type line struct {
	name  string
	style plots.Style
	measure
	cells []int
}

// A tally gathers what the note of a figure must say about its samples.
type tally struct {
	marks  table.Marks
	counts []int
	// absent counts the instances without a value, by series.
	absent map[string]int
}

func (t *tally) add(name string, s sample) {
	t.marks, t.counts = t.marks|s.marks, append(t.counts, s.eligible)
	if absent := s.eligible - len(s.values); absent > 0 {
		if t.absent == nil {
			t.absent = map[string]int{}
		}
		t.absent[name] += absent
	}
}

func (t *tally) leftOut() (notes []string) {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(t.absent)) {
		parts = append(parts, fmt.Sprintf("%d for %s", t.absent[name], name))
	}
	if parts == nil {
		return nil
	}
	return []string{"Left out, as failed, missing or without this figure, are instances: " + words.ShortList(parts) + ". " + partialMark + " marks a value that lacks some."}
}

func (t *tally) note(each string, others ...string) string {
	size := words.Plural(slices.Max(t.counts), "instance")
	if least := slices.Min(t.counts); least < slices.Max(t.counts) {
		size = fmt.Sprintf("%d to %s", least, size)
	}
	return strings.Join(slices.Concat(others, []string{size + " a " + each + "."}, t.marks.Notes(), t.leftOut()), " ")
}

// drawLines plots lines against an axis, averaging the cells at each of its values.
func (v *view) drawLines(name string, q quantity, axis int, lines []line) {
	var series []plots.Series
	var seen tally
	var xs, ys, peaks []float64
	for _, l := range lines {
		drawn := plots.Series{Name: l.name, Style: l.style}
		for _, cells := range v.groups(l.cells, axis) {
			s := v.sample(l.measure, cells)
			seen.add(cmp.Or(l.name, l.task.Name), s)
			drawn.Points, xs = append(drawn.Points, q.point(v.coordinate(cells[0], axis), s)), append(xs, v.coordinate(cells[0], axis))
		}
		peaks = append(peaks, 0)
		for _, p := range drawn.Points {
			if !math.IsNaN(p.Y) {
				ys, peaks[len(series)] = append(ys, p.Y), max(peaks[len(series)], p.Y)
			}
		}
		slices.SortFunc(drawn.Points, func(a, b plots.Point) int { return cmp.Compare(a.X, b.X) })
		series = append(series, drawn)
	}
	if len(ys) <= len(series) || slices.Min(ys) == slices.Max(ys) {
		return // one point a line, or one value, is better read from the table
	}
	frame := plots.Frame{
		Title: q.title + " against " + strings.TrimSuffix(v.axisTitle(axis), " (%)"),
		Note:  seen.note("point", v.setting(), q.note, q.centres()+" with 95 % intervals;"),
		X:     plots.Axis{Label: v.axisTitle(axis), Log: slices.Min(xs) > 0 && slices.Max(xs) >= 10*slices.Min(xs)},
		Y:     plots.Axis{Label: q.label, Log: q.log && (q.median || spansDecades(peaks))},
	}
	v.AddFigure(name+" by "+v.sweep.Axes[axis], frame.Title, plots.Lines(frame, series))
}

// spansDecades reports whether a linear axis would crush some of the series, given the peak of each.
func spansDecades(values []float64) bool {
	positive := slices.DeleteFunc(slices.Clone(values), func(x float64) bool { return !(x > 0) })
	return len(positive) > 0 && slices.Max(positive) > 20*slices.Min(positive)
}

// linesByAxes plots one measure against each axis, with a line for each setting of the others.
func (v *view) linesByAxes(q quantity, m measure) {
	const mostLines = 8
	for _, axis := range v.numericAxes() {
		others := v.otherAxes(axis)
		groups, q := v.groups(v.all, others...), q
		var lines []line
		for k := range min(len(groups), mostLines) {
			cells := groups[k*max(len(groups)-1, mostLines-1)/(mostLines-1)]
			lines = append(lines, line{v.label(cells[0], others), plots.Style(k), m, cells})
		}
		if len(groups) > mostLines {
			q.note += fmt.Sprintf(" %d of %d settings are drawn; the table has all.", mostLines, len(groups))
		}
		v.drawLines(q.name, q, axis, lines)
	}
}

// pooledLines plots lines over all cells against each axis.
func (v *view) pooledLines(q quantity, lines []line) {
	for _, axis := range slices.Backward(v.numericAxes()) { // n, the first, says least
		q := q
		if others := v.otherAxes(axis); len(others) > 0 {
			var names []string
			for _, other := range others {
				names = append(names, strings.TrimSuffix(v.axisTitle(other), " (%)"))
			}
			q.note += " Pooled over " + words.List(names) + "."
		}
		v.drawLines(q.name, q, axis, lines)
	}
}

func (v *view) taskLines(measures []measure) (lines []line) {
	for _, m := range measures {
		lines = append(lines, line{m.task.Name, v.styles[m.task.Name], m, v.all})
	}
	return lines
}

// heatMaps draws a measure over the first two numeric axes, once for each setting of any other.
func (v *view) heatMaps(q quantity, m measure) {
	const mostMaps = 6
	axes := v.numericAxes()
	if len(axes) < 2 {
		return
	}
	others := v.otherAxes(axes[:2]...)
	facets := v.groups(v.all, others...)
	// Maps of one quantity share a scale, so that their shades compare.
	low, high := 0.0, 0.0
	for _, c := range v.all {
		if mean := v.sample(m, []int{c}).mean(); q.share {
			high = 100
		} else if !math.IsNaN(mean) {
			low, high = min(low, mean), max(high, mean)
		}
	}
	for _, cells := range facets[:min(len(facets), mostMaps)] {
		grid := plots.Grid{Low: low, High: high}
		var seen tally
		for _, c := range cells {
			s, values := v.sample(m, []int{c}), v.sweep.Cells[c].Values
			seen.add(m.task.Name, s)
			p := q.point(0, s)
			grid.Tiles = append(grid.Tiles, plots.Tile{Column: index.Place(&grid.Columns, values[axes[0]]), Row: index.Place(&grid.Rows, values[axes[1]]), Value: p.Y, Mark: p.Mark})
		}
		if !slices.ContainsFunc(grid.Tiles, func(t plots.Tile) bool { return t.Value != grid.Tiles[0].Value }) {
			continue
		}
		frame := plots.Frame{
			Title: q.title, Note: seen.note("tile", v.setting(), q.note, "Means;"),
			X: plots.Axis{Label: v.axisTitle(axes[0])}, Y: plots.Axis{Label: v.axisTitle(axes[1])},
		}
		if q.share {
			frame.Title += " (%)"
		}
		if len(others) > 0 {
			frame.Title += ", " + v.label(cells[0], others)
		}
		v.AddFigure(q.name+" map "+v.label(cells[0], others), frame.Title, plots.HeatMap(frame, grid))
	}
}
