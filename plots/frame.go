package plots

import (
	"image/color"
	"math"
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
}

type legendEntry struct {
	name string
	// sample draws the entry's symbol between two points.
	sample func(c draw.Canvas, from, to vg.Point)
}

func newChart(frame Frame) *chart {
	p := plot.New()
	p.BackgroundColor = nil
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Tick.Label.Font = lettering(8.5, 0, 0).Font
		axis.Tick.Length, axis.Min, axis.Max = 4, 0, 1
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

func (ch *chart) figure(data [][]string, paint painter) *Figure {
	ch.plot.Add(paint)
	title, note, entry := lettering(11, text.XLeft, text.YTop), lettering(7.5, text.XLeft, text.YBottom), lettering(9, text.XLeft, text.YCenter)
	const sampleWidth, entryHeight = 22, 14
	var legendWidth vg.Length
	for _, e := range ch.legend {
		legendWidth = max(legendWidth, 2*margin+sampleWidth+entry.Width(escape.Plain(e.name)))
	}
	width := figureWidth + max(legendWidth-140, 0)
	titleText, noteText := wrapped(title, ch.Title, width-2*margin), wrapped(note, ch.Note, width-2*margin)
	top, bottom := 2*margin+title.Height(titleText), 1.5*margin+note.Height(noteText)
	height := max(ch.height-50, entryHeight*vg.Length(len(ch.legend))) + top + bottom
	return &Figure{width: width, height: height, data: data, draw: func(c draw.Canvas) {
		c.FillPolygon(color.White, rectangle(0, 0, width, height))
		c.FillText(title, vg.Point{X: margin, Y: height - margin}, titleText)
		c.FillText(note, vg.Point{X: margin, Y: margin}, noteText)
		ch.drawPlot(draw.Crop(c, margin, -margin-legendWidth, bottom, -top))
		for k, e := range ch.legend {
			at := vg.Point{X: width - legendWidth + margin/2, Y: height - top - entryHeight*(vg.Length(k)+0.5)}
			e.sample(c, at, at.Add(vg.Point{X: sampleWidth}))
			c.FillText(entry, at.Add(vg.Point{X: sampleWidth + margin/2}), escape.Plain(e.name))
		}
	}}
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
	upright := lettering(10, text.XCenter, text.YTop)
	upright.Rotation = math.Pi / 2
	c.FillText(lettering(10, text.XCenter, text.YBottom), vg.Point{X: data.Center().X, Y: c.Min.Y}, escape.Plain(ch.X.Label))
	c.FillText(upright, vg.Point{X: c.Min.X, Y: data.Center().Y}, escape.Plain(ch.Y.Label))
}

func wrapped(style text.Style, words string, width vg.Length) string {
	var lines []string
	for word := range strings.FieldsSeq(escape.Plain(words)) {
		if last := len(lines) - 1; last >= 0 && (word == "%" || style.Width(lines[last]+" "+word+" %") <= width) {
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
	return legendEntry{name, func(c draw.Canvas, from, to vg.Point) { c.FillPolygon(fill, rectangle(from.X, from.Y-4, to.X, to.Y+4)) }}
}
