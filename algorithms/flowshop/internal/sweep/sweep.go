// Package sweep describes S* without listing it, for the code that counts it and
// the code that walks it.
//
// A Johnson order has a left part, by rising a, and a right part, by falling b.
// A piece is the range of min(a, b) that a job can take in one part. A unit is
// the jobs that a piece stands for: one as a rule, and several where one-sided
// jobs tie in every scenario, since S* needs one order of those. A [Sweep] lists
// the pieces of both parts by rising start, which brings a two-sided job's pieces
// together: they end at the same value. A [Line] unfolds that list again.
package sweep

import (
	"sort"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
)

// The two parts of a Johnson order.
const (
	Left  = 0 // a ≤ b, by rising a
	Right = 1 // b ≤ a, by falling b
)

// None is the index of a piece or a cell that does not exist.
const None = -1

// A Sweep holds the orders that split into a left part and a reversed right part
// in which no piece comes after one that starts at or beyond its reach.
type Sweep struct {
	Pieces []Piece
	Units  [][]int
	// Tied says, of one group's sweep, that ties persist between its units, so that
	// its orders may not be a minimal set.
	Tied bool
}

// A Piece is where a unit can stand on one side.
type Piece struct {
	Unit  int
	Side  int
	Reach int // the first piece that starts at or after this one's end
	Mate  int // the unit's piece on the other side, or None
	// From and To bound min(a, b). They are equal for a zero-width interval.
	From, To algorithms.Time
}

// StartKey sorts ranges by start, points first.
func StartKey(start, end algorithms.Time) algorithms.Time { return 2*start + min(end-start, 1) }

// Link sorts the pieces into s and sets their mates and reaches.
func (s *Sweep) Link(pieces []Piece) {
	keys := make([]algorithms.Time, len(pieces))
	for i, p := range pieces {
		// Among tied points, one-sided units stand further out, as they do in the digraph.
		keys[i] = 2 * StartKey(p.From, p.To)
		if i > 0 && pieces[i-1].Unit == p.Unit || i+1 < len(pieces) && pieces[i+1].Unit == p.Unit {
			keys[i]++
		}
	}
	s.Pieces = make([]Piece, len(pieces))
	for i, from := range radix.Order(keys) {
		s.Pieces[i] = pieces[from]
	}

	// A unit's second piece links the two, and gives both its reach.
	firstPiece := make([]int, len(s.Units)) // counted from 1
	for i := range s.Pieces {
		p := &s.Pieces[i]
		later := s.Pieces[i+1:]
		p.Reach = i + 1 + sort.Search(len(later), func(k int) bool { return later[k].From >= p.To })
		p.Mate = firstPiece[p.Unit] - 1
		if p.Mate == None {
			firstPiece[p.Unit] = i + 1
			continue
		}
		s.Pieces[p.Mate].Mate = i
		s.Pieces[p.Mate].Reach = p.Reach
		if s.isPointAt(i, p.To) && (s.isPointAt(i-1, p.To) || s.isPointAt(i+1, p.To)) {
			s.Tied = true
		}
	}
}

func (s *Sweep) isPointAt(i int, value algorithms.Time) bool {
	return i < len(s.Pieces) && s.Pieces[i].From == value && s.Pieces[i].To == value
}
