package flowshop

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
)

// A keyLine unfolds a sweep into one line of cells. An order of units is in S*
// when its units can take cells that never fall.
type keyLine struct {
	*sweep
	pieceOf [][2]int // for each unit and side, its piece or none
}

const pastLine = math.MaxInt

func newKeyLine(d *Digraph) keyLine {
	line := keyLine{sweep: d.sweepOf(d.sorted)}
	line.pieceOf = slices.Repeat([][2]int{{none, none}}, len(line.units))
	for i, p := range line.pieces {
		line.pieceOf[p.unit][p.side] = i
	}
	return line
}

// cells returns the first and last cell of piece i.
func (l keyLine) cells(i int) (first, last int) {
	p := l.pieces[i]
	if p.side == left {
		return i, p.reach - 1
	}
	return 2*len(l.pieces) - p.reach, 2*len(l.pieces) - 1 - i
}

// earliest returns the unit's first cell from x on, or pastLine.
func (l keyLine) earliest(unit, x int) int {
	for _, i := range l.pieceOf[unit] {
		if i == none {
			continue
		}
		if first, last := l.cells(i); x <= last {
			return max(x, first)
		}
	}
	return pastLine
}

// latest returns the unit's last cell up to x, or none.
func (l keyLine) latest(unit, x int) int {
	for _, side := range [...]int{right, left} {
		if i := l.pieceOf[unit][side]; i != none {
			if first, last := l.cells(i); first <= x {
				return min(x, last)
			}
		}
	}
	return none
}

// byLastCell returns the units in the order of their last cells, which is in S*.
func (l keyLine) byLastCell() []int {
	last := make([]int64, len(l.units))
	for unit := range last {
		last[unit] = int64(l.latest(unit, pastLine))
	}
	return radix.Order(last)
}

// order expands units into their jobs.
func (l keyLine) order(units []int) algorithms.Order {
	order := make(algorithms.Order, 0, len(units))
	for _, unit := range units {
		order = append(order, l.units[unit]...)
	}
	return order
}
