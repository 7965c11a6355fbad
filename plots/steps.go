package plots

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/schedbench/schedbench/internal/table"
)

// Steps draws series whose values hold from each point to the next, and from the last
// to the right edge, such as a search's best value against time. The points must be by
// rising X, and those that are not finite are passed over. It draws no bands.
func Steps(frame Frame, series []Series) *Figure {
	ch := newChart(frame)
	data := seriesData(frame, nil, series)
	series = slices.Clone(series)
	for k, s := range series {
		series[k].Points = slices.Concat(unbroken(s.Points)...)
	}
	xs, ys, _ := coordinates(series)
	fit(&ch.plot.X, frame.X.Log, xs, nil)
	fit(&ch.plot.Y, frame.Y.Log, ys, nil)
	ch.addGrid()
	distinct := ch.joinEqual(series)
	return ch.figure(data, func(c draw.Canvas, x, y func(float64) vg.Length) {
		for _, k := range distinct {
			drawSteps(c, series[k], k, x, y)
		}
	})
}

// drawSteps marks only some points, at distances that differ with the series' place so that markers seldom meet.
func drawSteps(c draw.Canvas, s Series, place int, x, y func(float64) vg.Length) {
	if len(s.Points) == 0 {
		return
	}
	var line []vg.Point
	nextMarker := c.Min.X
	for _, p := range s.Points {
		at := vg.Point{X: x(p.X), Y: y(p.Y)}
		if len(line) > 0 {
			line = append(line, vg.Point{X: at.X, Y: line[len(line)-1].Y})
		}
		line = append(line, at)
		if at.X >= nextMarker {
			s.Style.mark(c, at)
			hover(c, at, p.describe(s.Name, table.Rounded(p.X)))
			p.drawMark(c, at)
			nextMarker = at.X + 35 + 3*vg.Length(place)
		}
	}
	c.StrokeLines(s.Style.line(), append(line, vg.Point{X: c.Max.X, Y: line[len(line)-1].Y}))
}
