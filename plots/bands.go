package plots

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// marginsThatFit returns the ends of intervals that an axis should stretch to. If all of
// them would leave the values less than half of it, they are drawn in until those have 60 %.
func marginsThatFit(log bool, values, margins []float64) []float64 {
	values = slices.DeleteFunc(slices.Clone(values), func(x float64) bool { return !finite(x) })
	if len(values) == 0 || len(margins) == 0 {
		return margins
	}
	axis := plot.Axis{Scale: plot.LinearScale{}}
	fit(&axis, log, values, margins)
	low, high := axis.Norm(slices.Min(values)), axis.Norm(slices.Max(values))
	span := high - low
	if !(span > 1e-6 && span < 0.5) {
		return margins
	}
	floor, ceiling := valueAt(axis, low-span/3), valueAt(axis, high+span/3)
	return []float64{max(slices.Min(margins), floor), min(slices.Max(margins), ceiling)}
}

// valueAt undoes the axis's Norm, by halving.
func valueAt(axis plot.Axis, place float64) float64 {
	low, high := axis.Min, axis.Max
	for range 100 {
		if middle := (low + high) / 2; axis.Norm(middle) < place {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// A window is the range of the y axis.
type window struct{ low, high float64 }

func (w window) cuts(value float64) bool { return value < w.low || value > w.high }

func (w window) drawIntervals(c draw.Canvas, series []Series, x, y func(float64) vg.Length) {
	const mostBands = 2
	clipped := func(value float64) vg.Length { return y(min(max(value, w.low), w.high)) }
	count := vg.Length(len(series))
	for place, s := range series {
		// Bars stand side by side, where bands would merge.
		shift := (vg.Length(place) - (count-1)/2) * min(1.8, 10/count)
		bar := draw.LineStyle{Color: s.Style.tint(170), Width: 0.6}
		for _, run := range unbroken(s.Points) {
			if len(series) <= mostBands {
				drawBand(c, s.Style.tint(40), run, x, clipped)
			}
			for _, p := range run {
				if !p.hasBand() {
					continue
				}
				foot := vg.Point{X: x(p.X) + shift, Y: clipped(p.Low)}
				head := vg.Point{X: foot.X, Y: clipped(p.High)}
				if len(series) > mostBands {
					c.StrokeLines(bar, []vg.Point{foot, head})
				}
				if w.cuts(p.Low) {
					drawArrow(c, bar.Color, foot, -1)
				}
				if w.cuts(p.High) {
					drawArrow(c, bar.Color, head, 1)
				}
			}
		}
	}
}

// drawArrow points up for the direction 1, and down for −1.
func drawArrow(c draw.Canvas, fill color.Color, tip vg.Point, direction vg.Length) {
	base := tip.Y - 4*direction
	c.FillPolygon(fill, []vg.Point{tip, {X: tip.X - 1.4, Y: base}, {X: tip.X + 1.4, Y: base}})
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
		outline[k] = vg.Point{X: x(p.X), Y: y(p.Low)}
		outline[len(outline)-1-k] = vg.Point{X: x(p.X), Y: y(p.High)}
	}
	if len(run) == 1 {
		c.StrokeLines(draw.LineStyle{Color: fill, Width: 8}, outline)
	} else {
		c.FillPolygon(fill, outline)
	}
}
