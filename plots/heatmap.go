package plots

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/schedbench/schedbench/internal/base/escape"
	"github.com/schedbench/schedbench/internal/table"
)

// Grid is the data of a heat map.
type Grid struct {
	Columns, Rows []string
	Tiles         []Tile
	// The scale of shades spans the values, and Low to High too if Low < High.
	Low, High float64
}

// Tile is the value at one column and row, both counted from 0.
type Tile struct {
	Column, Row int
	Value       float64
	// Mark is a sign to stand before a value that is not exact.
	Mark string
}

// HeatMap draws a grid with each value written on its tile, which is darker for a
// greater one. The first row is at the bottom. Tiles outside the grid are ignored.
func HeatMap(frame Frame, grid Grid) *Figure {
	ch := newChart(frame)
	data := [][]string{{escape.Cell(frame.X.Label), escape.Cell(frame.Y.Label), "value", "mark"}}
	low, high := math.Inf(1), math.Inf(-1)
	if grid.Low < grid.High && finite(grid.Low) && finite(grid.High) {
		low, high = grid.Low, grid.High
	}
	var tiles []Tile
	for _, t := range grid.Tiles {
		if t.Column < 0 || t.Column >= len(grid.Columns) || t.Row < 0 || t.Row >= len(grid.Rows) {
			continue
		}
		column, row := grid.Columns[t.Column], grid.Rows[t.Row]
		data = append(data, []string{escape.Cell(column), escape.Cell(row), inFull(t.Value), escape.Cell(t.Mark)})
		if finite(t.Value) {
			tiles = append(tiles, t)
			low, high = min(low, t.Value), max(high, t.Value)
		}
	}
	ch.hasScale = true
	ch.legend = colourBar(low, high)
	categories(&ch.plot.X, grid.Columns, 30, false)
	categories(&ch.plot.Y, grid.Rows, 60, false)
	ch.setRows(min(max(200, 100+26*vg.Length(len(grid.Rows))), 900))
	return ch.figure(data, func(c draw.Canvas, x, y func(float64) vg.Length) {
		for _, t := range tiles {
			column, row := float64(t.Column), float64(t.Row)
			depth := 0.3
			if high > low {
				depth = (t.Value - low) / (high - low)
			}
			c.FillPolygon(shade(depth), rectangle(x(column-0.49), y(row-0.48), x(column+0.49), y(row+0.48)))
			label := table.Marked(escape.Plain(t.Mark), t.Value)
			style := lettering(9, text.XCenter, text.YCenter)
			style.Font.Size *= min(1, 0.9*(x(1)-x(0))/style.Width(label))
			if depth > 0.55 {
				style.Color = color.White
			}
			c.FillText(style, vg.Point{X: x(column), Y: y(row)}, label)
		}
	})
}

// colourBar is a legend of shades, from the darkest down.
func colourBar(low, high float64) (legend []legendEntry) {
	const shades = 5
	for k := shades - 1; k >= 0 && high > low; k-- {
		depth := float64(k) / (shades - 1)
		sample := func(c draw.Canvas, from, to vg.Point) {
			for step := range entryHeight {
				d := depth + (float64(step)+0.5-entryHeight/2)/entryHeight/(shades-1)
				if d >= 0 && d <= 1 {
					bottom := from.Y + vg.Length(step) - entryHeight/2
					c.FillPolygon(shade(d), rectangle(from.X+8, bottom, to.X, bottom+1.3))
				}
			}
		}
		legend = append(legend, legendEntry{table.Rounded(low + depth*(high-low)), sample})
	}
	return legend
}

// shade runs from nearly white to dark blue, so that it reads the same in grey.
func shade(depth float64) color.Color {
	mix := func(light, dark float64) uint8 { return uint8(light + depth*(dark-light)) }
	return color.NRGBA{mix(240, 8), mix(246, 69), mix(252, 128), 255}
}
