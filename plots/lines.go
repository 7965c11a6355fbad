package plots

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/schedbench/schedbench/internal/base/escape"
	"github.com/schedbench/schedbench/internal/table"
)

// Series is a named line.
type Series struct {
	Name   string
	Style  Style
	Points []Point
}

// Point is a value with its confidence band. It has no band unless Low < High.
type Point struct {
	X, Y, Low, High float64
	// Mark is a sign to stand beside the point, for one that is not exact.
	Mark string
}

func (p Point) hasBand() bool { return p.Low < p.High && finite(p.Low) && finite(p.High) }

func inFull(x float64) string {
	if math.IsNaN(x) {
		return ""
	}
	return table.InFull(x)
}

// Lines draws series with their bands or, from three series on, with bars. Equal
// series are drawn once, and joined in the legend. A point that is not finite leaves a gap.
func Lines(frame Frame, series []Series) *Figure { return NamedLines(frame, nil, series) }

// NamedLines is [Lines] with names along the x axis, at 0, 1, 2 and so on.
func NamedLines(frame Frame, names []string, series []Series) *Figure {
	ch, data := newChart(frame), [][]string{{"series", escape.Cell(frame.X.Label), escape.Cell(frame.Y.Label), "low", "high", "mark"}}
	var xs, ys, margins []float64
	seriesNames, styles, curves := make([]string, len(series)), make([]Style, len(series)), make([][]Point, len(series))
	for k, s := range series {
		seriesNames[k], styles[k], curves[k] = s.Name, s.Style, s.Points
		for _, p := range s.Points {
			row := []string{escape.Cell(s.Name), inFull(p.X), inFull(p.Y), "", "", escape.Cell(p.Mark)}
			if k := int(p.X); p.X >= 0 && p.X < float64(len(names)) {
				row[1] = escape.Cell(names[k])
			}
			if xs, ys = append(xs, p.X), append(ys, p.Y); p.hasBand() {
				margins, row[3], row[4] = append(margins, p.Low, p.High), inFull(p.Low), inFull(p.High)
			}
			data = append(data, row)
		}
	}
	if len(names) > 0 {
		categories(&ch.plot.X, names, 30, false)
	} else {
		fit(&ch.plot.X, frame.X.Log, xs, nil)
		tickAtValues(&ch.plot.X, xs)
	}
	fit(&ch.plot.Y, frame.Y.Log, ys, margins)
	ch.addGrid()
	floor, distinct := ch.plot.Y.Min, ch.joinEqual(seriesNames, styles, curves)
	return ch.figure(data, func(c draw.Canvas, x, y func(float64) vg.Length) {
		const mostBands = 2
		clipped := func(value float64) vg.Length { return y(max(value, floor)) }
		for place, k := range distinct {
			// Bars stand side by side, where bands would merge.
			s, shift := series[k], (vg.Length(place)-vg.Length(len(distinct)-1)/2)*min(1.3, 9/vg.Length(len(distinct)))
			for _, run := range unbroken(s.Points) {
				if len(distinct) <= mostBands {
					drawBand(c, s.Style.tint(40), run, x, clipped)
				}
				var line []vg.Point
				for _, p := range run {
					at, label := vg.Point{X: x(p.X), Y: y(p.Y)}, tickLabel(p.X)
					if line = append(line, at); p.hasBand() && len(distinct) > mostBands {
						c.StrokeLine2(draw.LineStyle{Color: s.Style.colour(), Width: 0.6}, at.X+shift, clipped(p.Low), at.X+shift, clipped(p.High))
					}
					if p.X >= 0 && p.X < float64(len(names)) {
						label = names[int(p.X)]
					}
					s.Style.mark(c, at)
					hover(c, at, p.describe(s.Name, label))
					c.FillText(lettering(8, text.XRight, text.YBottom), at.Add(vg.Point{X: -2, Y: 1}), escape.Plain(p.Mark))
				}
				c.StrokeLines(s.Style.line(), line)
			}
		}
	})
}

func unbroken(points []Point) (runs [][]Point) {
	for len(points) > 0 {
		end := slices.IndexFunc(points, func(p Point) bool { return !finite(p.X) || !finite(p.Y) })
		if end < 0 {
			return append(runs, points)
		}
		if end > 0 {
			runs = append(runs, points[:end])
		}
		points = points[end+1:]
	}
	return runs
}

func drawBand(c draw.Canvas, fill color.Color, run []Point, x, y func(float64) vg.Length) {
	if !slices.ContainsFunc(run, Point.hasBand) {
		return
	}
	outline := make([]vg.Point, 2*len(run))
	for k, p := range run {
		if !p.hasBand() {
			p.Low, p.High = p.Y, p.Y
		}
		outline[k], outline[len(outline)-1-k] = vg.Point{X: x(p.X), Y: y(p.Low)}, vg.Point{X: x(p.X), Y: y(p.High)}
	}
	if len(run) == 1 {
		c.StrokeLines(draw.LineStyle{Color: fill, Width: 8}, outline)
	} else {
		c.FillPolygon(fill, outline)
	}
}
