package plots

import (
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/schedbench/schedbench/internal/base/escape"
)

// Frame is the words around a figure.
type Frame struct {
	Title string
	// Note stands in small letters below the figure.
	Note string
	X, Y Axis
}

// Axis is the name and the scale of an axis.
type Axis struct {
	Label string
	// Log spaces the axis by logarithms. If the data has zeros, the axis is linear
	// from zero to its first power of ten.
	Log bool
}

const (
	figureWidth, figureHeight = 470, 280
	margin                    = 8
)

// A chart is a frame with its plot area, and any legend to the right of that.
type chart struct {
	Frame
	plot   *plot.Plot
	legend []legendEntry
	height vg.Length
	// hasRows says that the height is what its rows need, whatever the width.
	hasRows bool
	// hasScale says that the legend is one upright bar.
	hasScale bool
}

type legendEntry struct {
	name string
	// sample draws the entry's symbol between two points, unless it is nil.
	sample func(c draw.Canvas, from, to vg.Point)
}

func newChart(frame Frame) *chart {
	p := plot.New()
	p.BackgroundColor = nil
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Tick.Label.Font = lettering(8.5, 0, 0).Font
		axis.Tick.Length = 4
		axis.Min, axis.Max = 0, 1
	}
	return &chart{Frame: frame, plot: p, height: figureHeight}
}

// A painter draws data, given the place of each x and y.
type painter func(c draw.Canvas, x, y func(float64) vg.Length)

func (paint painter) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	paint(c, x, y)
}

func (ch *chart) addGrid() {
	line := draw.LineStyle{Color: faint, Width: 0.5}
	ch.plot.Add(&plotter.Grid{Vertical: line, Horizontal: line})
}

const sampleWidth, entryHeight = 22, 14

// setRows gives the chart the height that its rows need.
func (ch *chart) setRows(height vg.Length) {
	ch.hasRows = true
	ch.height = height
}

// figure puts the legend to the right of the data, between the title and the note.
func (ch *chart) figure(data [][]string, paint painter) *Figure {
	ch.plot.Add(paint)
	title, note := lettering(11, text.XLeft, text.YTop), lettering(7.5, text.XLeft, text.YBottom)
	var legendWidth vg.Length
	for _, e := range ch.legend {
		legendWidth = max(legendWidth, margin+e.width())
	}
	width := figureWidth + max(legendWidth-140, 0)
	titleText, noteText := wrapped(title, ch.Title, width-2*margin), wrapped(note, ch.Note, width-2*margin)
	top, bottom := 2*margin+title.Height(titleText), 1.5*margin+note.Height(noteText)
	height := max(ch.height-50, entryHeight*vg.Length(len(ch.legend))) + top + bottom
	return &Figure{width: width, height: height, data: data, chart: ch, draw: func(c draw.Canvas) {
		c.FillPolygon(color.White, rectangle(0, 0, width, height))
		c.FillText(title, vg.Point{X: margin, Y: height - margin}, titleText)
		c.FillText(note, vg.Point{X: margin, Y: margin}, noteText)
		ch.drawPlot(draw.Crop(c, margin, -margin-legendWidth, bottom, -top))
		for k, e := range ch.legend {
			e.draw(c, vg.Point{X: width - legendWidth + margin/2, Y: height - top - entryHeight*(vg.Length(k)+0.5)})
		}
	}}
}

// bare has no title and no note, and puts the legend in rows above the data.
func (ch *chart) bare(data [][]string, width vg.Length) *Figure {
	const edge = 3
	places := make([]vg.Point, len(ch.legend))
	next := vg.Point{X: edge, Y: entryHeight / 2}
	top, right := vg.Length(edge), vg.Length(2*edge)
	for k, e := range ch.legend {
		if ch.hasScale {
			places[k] = vg.Point{X: width - 52, Y: entryHeight * (vg.Length(k) + 0.7)}
			right = 50
			continue
		}
		if next.X > edge && next.X+e.width()-margin > width {
			next = vg.Point{X: edge, Y: next.Y + entryHeight}
		}
		places[k] = next
		next.X += e.width()
		top = next.Y + entryHeight/2 + edge
	}
	height := ch.height - 50
	if !ch.hasRows {
		height *= min(max(width/400, 0.65), 1.2)
	}
	height += top
	return &Figure{width: width, height: height, data: data, chart: ch, forPrint: true, draw: func(c draw.Canvas) {
		c.FillPolygon(color.White, rectangle(0, 0, width, height))
		ch.drawPlot(draw.Crop(c, edge, -right, edge, -top))
		for k, e := range ch.legend {
			e.draw(c, vg.Point{X: places[k].X, Y: height - places[k].Y})
		}
	}}
}

func (e legendEntry) width() vg.Length {
	return margin + sampleWidth + lettering(9, 0, 0).Width(escape.Plain(e.name))
}

func (e legendEntry) draw(c draw.Canvas, at vg.Point) {
	if e.sample != nil {
		e.sample(c, at, at.Add(vg.Point{X: sampleWidth}))
	}
	at.X += sampleWidth + margin/2
	c.FillText(lettering(9, text.XLeft, text.YCenter), at, escape.Plain(e.name))
}

// joinEqual makes the legend of curves, in which one that equals an earlier one stands
// below that. It returns the others, which are to be drawn.
func (ch *chart) joinEqual(series []Series) (distinct []int) {
	same := func(a, b Point) bool {
		return a.X == b.X && a.Mark == b.Mark && (a.Y == b.Y || math.IsNaN(a.Y) && math.IsNaN(b.Y))
	}
	joined := make([]bool, len(series))
	for k, s := range series {
		if joined[k] {
			continue
		}
		distinct = append(distinct, k)
		if s.Name == "" {
			continue
		}
		ch.legend = append(ch.legend, lineEntry(s.Name, s.Style))
		if !slices.ContainsFunc(s.Points, func(p Point) bool { return finite(p.Y) }) {
			continue
		}
		for other := k + 1; other < len(series); other++ {
			if slices.EqualFunc(s.Points, series[other].Points, same) {
				joined[other] = true
				ch.legend = append(ch.legend, legendEntry{name: "= " + series[other].Name})
			}
		}
	}
	return distinct
}

// drawPlot letters the axes itself: gonum leaves a wide gap for the label of a
// scale that is not linear.
func (ch *chart) drawPlot(c draw.Canvas) {
	const labelRoom = 16
	area := c
	if ch.X.Label != "" {
		area.Min.Y += labelRoom
	}
	if ch.Y.Label != "" {
		area.Min.X += labelRoom
	}
	ch.plot.Draw(area)
	data := ch.plot.DataCanvas(area)
	level := lettering(10, text.XCenter, text.YBottom)
	upright := lettering(10, text.XCenter, text.YTop)
	upright.Rotation = math.Pi / 2
	c.FillText(level, vg.Point{X: data.Center().X, Y: c.Min.Y}, escape.Plain(ch.X.Label))
	c.FillText(upright, vg.Point{X: c.Min.X, Y: data.Center().Y}, escape.Plain(ch.Y.Label))
}

func wrapped(style text.Style, words string, width vg.Length) string {
	var lines []string
	for word := range strings.FieldsSeq(escape.Plain(words)) {
		last := len(lines) - 1
		if last >= 0 && (word == "%" || style.Width(lines[last]+" "+word+" %") <= width) {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return strings.Join(lines, "\n")
}

func lineEntry(name string, s Style) legendEntry {
	return legendEntry{name, func(c draw.Canvas, from, to vg.Point) {
		c.StrokeLines(s.line(), []vg.Point{from, to})
		s.mark(c, from.Add(to).Scale(0.5))
	}}
}

func swatchEntry(name string, fill color.Color) legendEntry {
	return legendEntry{name, func(c draw.Canvas, from, to vg.Point) {
		c.FillPolygon(fill, rectangle(from.X, from.Y-4, to.X, to.Y+4))
	}}
}
