package plots

import (
	"cmp"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/schedbench/schedbench/internal/base/escape"
	"github.com/schedbench/schedbench/internal/table"
)

// Rank is a rival's mean rank, where 1 is best.
type Rank struct {
	Name  string
	Style Style
	Mean  float64
}

// CriticalDifference draws the rivals by mean rank, the best on top. A bar joins each
// longest run of rivals whose ranks are within the critical difference of each other.
func CriticalDifference(frame Frame, ranks []Rank, critical float64) *Figure {
	ranks = slices.DeleteFunc(slices.Clone(ranks), func(r Rank) bool { return !finite(r.Mean) })
	slices.SortStableFunc(ranks, func(a, b Rank) int { return cmp.Compare(a.Mean, b.Mean) })
	ch, data := newChart(frame), [][]string{{"rival", "mean rank", "critical difference"}}
	names, span := []string{"critical difference"}, []float64{1, float64(len(ranks)), 1 + critical}
	var runs [][2]int
	for k, r := range ranks {
		names, span, data = append(names, r.Name), append(span, r.Mean), append(data, []string{escape.Cell(r.Name), inFull(r.Mean), inFull(critical)})
		last := k
		for last+1 < len(ranks) && ranks[last+1].Mean-r.Mean <= critical {
			last++
		}
		if last > k && (len(runs) == 0 || last > runs[len(runs)-1][1]) {
			runs = append(runs, [2]int{k, last})
		}
	}
	// The bars stand to the right of the ranks, each in a column of its own.
	edge := slices.Max(slices.DeleteFunc(slices.Clone(span), func(x float64) bool { return !finite(x) }))
	column := func(k int) float64 { return edge + (edge-0.9)*(0.12+0.04*float64(k)) }
	fit(&ch.plot.X, false, append(span, column(len(runs))), nil)
	ch.plot.X.Tick.Marker = wholeTicks(len(ranks))
	categories(&ch.plot.Y, names, len(names), true)
	ch.hasRows, ch.height = true, max(160, 90+18*vg.Length(len(names)))
	ch.addGrid()
	return ch.figure(data, func(c draw.Canvas, x, y func(float64) vg.Length) {
		if line := (draw.LineStyle{Color: ink, Width: 1}); finite(critical) {
			for _, end := range [...]vg.Length{x(1), x(1 + critical)} {
				c.StrokeLine2(line, end, y(0)-3, end, y(0)+3)
			}
			c.StrokeLine2(line, x(1), y(0), x(1+critical), y(0))
			c.FillText(lettering(8, text.XLeft, text.YCenter), vg.Point{X: x(1+critical) + 5, Y: y(0)}, table.Rounded(critical))
		}
		for k, r := range ranks {
			at := vg.Point{X: x(r.Mean), Y: y(float64(k + 1))}
			r.Style.mark(c, at)
			c.FillText(lettering(8, text.XLeft, text.YCenter), at.Add(vg.Point{X: 6}), table.Rounded(r.Mean))
		}
		for k, run := range runs {
			c.StrokeLine2(draw.LineStyle{Color: ink, Width: 3}, x(column(k)), y(float64(run[0]+1))+4, x(column(k)), y(float64(run[1]+1))-4)
		}
	})
}

func wholeTicks(last int) (ticks plot.ConstantTicks) {
	for k := 1; k <= last; k += 1 + last/15 {
		ticks = append(ticks, plot.Tick{Value: float64(k), Label: strconv.Itoa(k)})
	}
	return ticks
}
