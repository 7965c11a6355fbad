package plots

import (
	"math"
	"slices"
	"sort"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/schedbench/schedbench/internal/base/escape"
	"github.com/schedbench/schedbench/internal/table"
)

// Sample is a named set of values, one for each instance.
type Sample struct {
	Name   string
	Style  Style
	Values []float64
}

func (s Sample) sorted() []float64 {
	values := slices.DeleteFunc(slices.Clone(s.Values), func(x float64) bool { return !finite(x) })
	slices.Sort(values)
	return values
}

// quantile interpolates between the sorted values, as R and NumPy do by default.
func quantile(sorted []float64, share float64) float64 {
	whole, part := math.Modf(share * float64(len(sorted)-1))
	below, above := sorted[int(whole)], sorted[min(int(whole)+1, len(sorted)-1)]
	return below + part*(above-below)
}

// Boxes draws a box plot of each sample along the x axis. The box spans the
// quartiles and has a line at the median, the whiskers reach the least and the
// greatest value, and the marker is at the mean.
func Boxes(frame Frame, samples []Sample) *Figure {
	ch, data := newChart(frame), [][]string{{"sample", "instances", "least", "lower quartile", "median", "upper quartile", "greatest", "mean"}}
	var names []string
	var all []float64
	summaries := make([][]float64, len(samples))
	for k, s := range samples {
		values := s.sorted()
		row := []string{escape.Cell(s.Name), strconv.Itoa(len(values)), "", "", "", "", "", ""}
		if names, data = append(names, s.Name), append(data, row); len(values) == 0 {
			continue
		}
		var mean float64
		for _, v := range values {
			mean += v / float64(len(values))
		}
		summaries[k] = []float64{values[0], quantile(values, 0.25), quantile(values, 0.5), quantile(values, 0.75), values[len(values)-1], mean}
		for i, v := range summaries[k] {
			row[2+i], all = inFull(v), append(all, v)
		}
	}
	fit(&ch.plot.X, frame.X.Log, all, nil)
	categories(&ch.plot.Y, names, len(names), true)
	ch.hasRows, ch.height = true, max(160, 90+24*vg.Length(len(samples)))
	ch.addGrid()
	return ch.figure(data, func(c draw.Canvas, x, y func(float64) vg.Length) {
		for k, q := range summaries {
			if q == nil {
				continue
			}
			style, middle := samples[k].Style, y(float64(k))
			line, box := draw.LineStyle{Color: style.colour(), Width: 1}, rectangle(x(q[1]), middle-7, x(q[3]), middle+7)
			upright := func(value float64, half vg.Length) []vg.Point {
				return []vg.Point{{X: x(value), Y: middle - half}, {X: x(value), Y: middle + half}}
			}
			c.FillPolygon(style.tint(50), box)
			c.StrokeLines(line, box, upright(q[0], 4), upright(q[4], 4),
				[]vg.Point{{X: x(q[0]), Y: middle}, {X: x(q[1]), Y: middle}}, []vg.Point{{X: x(q[3]), Y: middle}, {X: x(q[4]), Y: middle}})
			c.StrokeLines(draw.LineStyle{Color: style.colour(), Width: 2}, upright(q[2], 7))
			style.mark(c, vg.Point{X: x(q[5]), Y: middle})
			for i, value := range q {
				hover(c, vg.Point{X: x(value), Y: middle}, samples[k].Name+", "+data[0][2+i]+": "+table.Rounded(value))
			}
		}
	})
}

// Profiles draws, for each sample, the percentage of its values that are at most
// x. With each rival's cost relative to the best, that is a performance profile.
// A value of +Inf is a failure: it is within no x, and keeps the curve below 100.
// The curve is exact at up to 200 of the sample's values, and is never above the truth between them.
func Profiles(frame Frame, samples []Sample) *Figure {
	const mostSteps = 200
	ch, data := newChart(frame), [][]string{{"sample", escape.Cell(frame.X.Label), escape.Cell(frame.Y.Label)}}
	curves := make([][]Point, len(samples))
	var xs []float64
	var names []string
	var styles []Style
	ys := []float64{99, 100}
	for k, s := range samples {
		names, styles = append(names, s.Name), append(styles, s.Style)
		values, all := s.sorted(), 0
		for _, x := range s.Values {
			if finite(x) || x > 0 {
				all++
			}
		}
		if len(values) == 0 && all > 0 {
			data = append(data, []string{escape.Cell(s.Name), "0", "0"})
		}
		for upTo := 0; upTo < len(values); {
			value := values[min(upTo+min(upTo, (len(values)-1)/(mostSteps-10)), len(values)-1)]
			upTo = sort.Search(len(values), func(i int) bool { return values[i] > value })
			p := Point{X: value, Y: 100 * float64(upTo) / float64(all)}
			curves[k], xs, data = append(curves[k], p), append(xs, value), append(data, []string{escape.Cell(s.Name), inFull(p.X), inFull(p.Y)})
		}
	}
	fit(&ch.plot.X, frame.X.Log, xs, nil)
	for _, curve := range curves {
		if len(curve) == 0 || curve[0].X > slices.Min(xs) {
			ys = append(ys, 0)
		} else {
			ys = append(ys, curve[0].Y)
		}
	}
	fit(&ch.plot.Y, false, ys, nil)
	distinct := ch.joinEqual(names, styles, curves)
	ch.addGrid()
	return ch.figure(data, func(c draw.Canvas, x, y func(float64) vg.Length) {
		for _, k := range distinct {
			var line []vg.Point
			nextMarker := c.Min.X
			for _, p := range curves[k] {
				at := vg.Point{X: x(p.X), Y: y(p.Y)}
				if len(line) > 0 {
					line = append(line, vg.Point{X: at.X, Y: line[len(line)-1].Y})
				}
				if line = append(line, at); at.X >= nextMarker {
					samples[k].Style.mark(c, at)
					hover(c, at, p.describe(names[k], table.Rounded(p.X)))
					nextMarker = at.X + 35 + 3*vg.Length(k)
				}
			}
			if len(line) > 0 {
				c.StrokeLines(samples[k].Style.line(), append(line, vg.Point{X: c.Max.X, Y: line[len(line)-1].Y}))
			} else if len(samples[k].Values) > 0 {
				c.StrokeLines(samples[k].Style.line(), []vg.Point{{X: c.Min.X, Y: y(0)}, {X: c.Max.X, Y: y(0)}})
			}
		}
	})
}
