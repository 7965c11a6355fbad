package flowshop

import (
	"sort"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
)

// The two parts of a Johnson order.
const (
	left  = 0 // a ≤ b, by rising a
	right = 1 // b ≤ a, by falling b
)

const none = -1

// A sweep lists the ranges of min(a, b) that some jobs can take on either side,
// by rising start. Folding the line of keys in this way brings a two-sided job's
// pieces together: they end at the same value.
//
// An order is in S* when it splits into a left part and a reversed right part
// in which no piece comes after one that starts at or beyond its reach.
type sweep struct {
	pieces []piece
	// units holds the jobs that a piece stands for. There are several where
	// one-sided jobs tie in every scenario: S* needs one order of those.
	units [][]int
	// tied says, of one group's sweep, that other ties persist, so that its orders
	// may not be a minimal set.
	tied bool
}

type piece struct {
	unit  int
	side  int
	reach int // the first piece that starts at or after this one's end
	mate  int // the unit's piece on the other side, or none
	// from and to bound min(a, b). They are equal for a zero-width interval.
	from, to algorithms.Time
}

// sweepOf returns the sweep whose orders are those of S* for the given jobs,
// which are whole groups in sorted order.
func (d *Digraph) sweepOf(jobs []int) *sweep {
	s := new(sweep)
	var pieces []piece
	for p := 0; p < len(jobs); {
		job, at, next := d.jobs[jobs[p]], d.spans[jobs[p]], p+1
		unit := len(s.units)
		switch {
		case job.twoSided():
			pieces = append(pieces,
				piece{unit: unit, side: left, from: job.A.Lower, to: job.top()},
				piece{unit: unit, side: right, from: job.B.Lower, to: job.top()})
		case at.end <= d.far/2:
			pieces = append(pieces, piece{unit: unit, side: left, from: at.start, to: at.end})
		default:
			pieces = append(pieces, piece{unit: unit, side: right, from: d.far - at.end, to: d.far - at.start})
		}
		for at.start == at.end && next < len(jobs) && d.spans[jobs[next]] == at {
			next++
		}
		for _, j := range jobs[p:next] {
			s.tied = s.tied || d.jobs[j].balanced()
		}
		s.units = append(s.units, jobs[p:next])
		p = next
	}
	s.link(pieces)
	return s
}

// link sorts the pieces into s and sets their mates and reaches.
func (s *sweep) link(pieces []piece) {
	keys := make([]algorithms.Time, len(pieces))
	for i, p := range pieces {
		// Among tied points, one-sided units stand further out, as they do in the digraph.
		keys[i] = 2 * startKey(p.from, p.to)
		if i > 0 && pieces[i-1].unit == p.unit || i+1 < len(pieces) && pieces[i+1].unit == p.unit {
			keys[i]++
		}
	}
	s.pieces = make([]piece, len(pieces))
	for i, from := range radix.Order(keys) {
		s.pieces[i] = pieces[from]
	}
	firstPiece := make([]int, len(s.units)) // counted from 1
	for i := range s.pieces {
		p, later := &s.pieces[i], s.pieces[i+1:]
		p.reach = i + 1 + sort.Search(len(later), func(k int) bool { return later[k].from >= p.to })
		if p.mate = firstPiece[p.unit] - 1; p.mate == none {
			firstPiece[p.unit] = i + 1
			continue
		}
		s.pieces[p.mate].mate, s.pieces[p.mate].reach = i, p.reach
		if s.isPointAt(i, p.to) && (s.isPointAt(i-1, p.to) || s.isPointAt(i+1, p.to)) {
			s.tied = true
		}
	}
}

func (s *sweep) isPointAt(i int, value algorithms.Time) bool {
	return i < len(s.pieces) && s.pieces[i].from == value && s.pieces[i].to == value
}

// extensionSweep returns the sweep whose orders are the digraph's linear
// extensions on one group: each job has one piece, its whole span.
func (d *Digraph) extensionSweep(group []int) *sweep {
	s := &sweep{pieces: make([]piece, len(group)), units: make([][]int, len(group))}
	for p := range group {
		s.units[p] = group[p : p+1]
		s.pieces[p] = piece{unit: p, reach: d.firstSuccessor(group, p), mate: none}
	}
	return s
}
