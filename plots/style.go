package plots

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Style numbers a look: a colour, a marker and a dash. The first 56 all differ in
// colour or dash, and any seven in a row differ in each of colour and marker.
type Style uint

// Okabe and Ito's colours, which the colour-blind can tell apart, with grey for their pale yellow.
var colours = []color.NRGBA{
	{0x00, 0x72, 0xb2, 255}, {0x00, 0x00, 0x00, 255}, {0xe6, 0x9f, 0x00, 255}, {0x88, 0x88, 0x88, 255},
	{0x00, 0x9e, 0x73, 255}, {0xd5, 0x5e, 0x00, 255}, {0xcc, 0x79, 0xa7, 255}, {0x56, 0xb4, 0xe9, 255},
}

var markers = []marker{
	{corners: 3, turn: -0.25}, {corners: 24}, {corners: 3, turn: 0.25}, {corners: 4, turn: 0.125, hollow: true},
	{corners: 4, turn: 0.125}, {corners: 4}, {corners: 24, hollow: true},
}

var dashes = [][]vg.Length{{5, 2}, nil, {1.5, 1.5}, {6, 2, 1.5, 2}, {10, 3}, {3, 4}, {6, 2, 1.5, 2, 1.5, 2}}

var (
	ink   = color.Gray{0x22}
	faint = color.Gray{0xe2}
)

func (s Style) colour() color.NRGBA { return colours[s%Style(len(colours))] }

func (s Style) tint(alpha uint8) color.NRGBA {
	c := s.colour()
	c.A = alpha
	return c
}

func (s Style) line() draw.LineStyle {
	dash := (s%4 + s/Style(len(colours))) % Style(len(dashes))
	return draw.LineStyle{Color: s.colour(), Width: 1.2, Dashes: dashes[dash]}
}

func (s Style) mark(c draw.Canvas, at vg.Point) {
	m := markers[s%Style(len(markers))]
	radius := 2.5 + 3/vg.Length(m.corners)
	outline := make([]vg.Point, m.corners+1)
	for k := range outline {
		sin, cos := math.Sincos(2 * math.Pi * (m.turn + float64(k)/float64(m.corners)))
		outline[k] = at.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(radius))
	}
	if m.hollow {
		c.StrokeLines(draw.LineStyle{Color: s.colour(), Width: 1}, outline)
	} else {
		c.FillPolygon(s.colour(), outline)
	}
}

// A marker is a regular polygon, turned by a share of the full circle.
type marker struct {
	corners int
	turn    float64
	hollow  bool
}

func lettering(size vg.Length, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{
		Color: ink, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		XAlign: x, YAlign: y, Handler: plot.DefaultTextHandler,
	}
}

func rectangle(left, bottom, right, top vg.Length) []vg.Point {
	return []vg.Point{
		{X: left, Y: bottom}, {X: right, Y: bottom}, {X: right, Y: top}, {X: left, Y: top}, {X: left, Y: bottom},
	}
}
