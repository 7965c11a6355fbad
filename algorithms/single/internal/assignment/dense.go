package assignment

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms/internal/budget"
)

// Dense solves one assignment problem after another, given as a table. It keeps the
// prices of the columns, so a problem like the last takes little more than O(n²).
type Dense struct {
	// Cost has a row for each job, and is the caller's to fill. +Inf forbids a cell.
	Cost [][]float64
	// ColumnOf is the last solution.
	ColumnOf []int

	price, distance      []float64
	rowAt, from, pending []int
}

// NewDense returns a solver for n rows and columns.
func NewDense(n int) *Dense {
	d := &Dense{
		Cost: slices.Collect(slices.Chunk(make([]float64, n*n), n)), ColumnOf: make([]int, n),
		price: make([]float64, n), distance: make([]float64, n), rowAt: make([]int, n), from: make([]int, n), pending: make([]int, n),
	}
	return d
}

// Solve finds the assignment of least cost, of which there must be one, unless the meter stops it.
func (d *Dense) Solve(meter *budget.Meter) (cost float64, ok bool) {
	highest := slices.Max(d.price)
	for k := range d.rowAt {
		d.rowAt[k], d.price[k] = none, d.price[k]-highest
	}
	for row := range d.Cost {
		if !meter.Spend(1 + d.augment(row)/8) {
			return 0, false
		}
	}
	for row, k := range d.ColumnOf {
		cost += d.Cost[row][k]
	}
	return cost, true
}

// augment matches a row by the shortest alternating path, and returns the cells that it has read.
func (d *Dense) augment(start int) (cells int) {
	distance, price, pending := d.distance, d.price, d.pending
	for k := range pending {
		pending[k], distance[k] = k, math.Inf(1)
	}
	// The first open columns of pending have no final distance yet.
	last, offset, open := none, 0.0, len(pending)
	for row := start; row != none; row = d.rowAt[last] {
		costs := d.Cost[row]
		if last != none {
			offset = distance[last] - (costs[last] - price[last])
		}
		nearest, least := 0, math.Inf(1)
		for p, k := range pending[:open] {
			through, known := offset+costs[k]-price[k], distance[k]
			if through < known {
				known, distance[k], d.from[k] = through, through, row
			}
			if known < least || known == least && d.rowAt[k] == none {
				nearest, least = p, known
			}
		}
		cells, open, last = cells+open, open-1, pending[nearest]
		pending[nearest], pending[open] = pending[open], last
	}
	for _, k := range pending[open+1:] {
		price[k] += distance[k] - distance[last]
	}
	for row := none; row != start; {
		row = d.from[last]
		d.rowAt[last], d.ColumnOf[row], last = row, last, d.ColumnOf[row]
	}
	return cells
}
