package count

import (
	"cmp"
	"slices"

	"github.com/schedbench/schedbench/algorithms/flowshop/internal/sweep"
)

// A walk builds pairs of a left and a right part, and one order can be split into
// such a pair in several places. A hinge keeps the inner end of one part, which
// is enough to count those places, so that each order gets a total weight of 1.
type hinge struct {
	// latestStart is the leader of the part's innermost run, or 0 while it is empty.
	latestStart int32
	// wall is the leader of the innermost run with a unit that can never cross to
	// the other part, or 0. No split lies beyond that run.
	wall int32
	// members are the pieces in the runs up to the wall. Particles share the list.
	members *member
}

type member struct {
	piece, leader int32
	earlier       *member
}

// note records that the current piece has joined the run of the given leader.
func (w *walk) note(p *particle, leader int32) {
	piece := &w.sweep.Pieces[w.at]
	h := &p.hinge[piece.Side]
	if p.settled || leader < h.wall {
		return
	}
	h.latestStart = max(h.latestStart, leader)
	h.members = &member{int32(w.at), leader, h.members}
	if !canCross(piece, int(p.hinge[1-piece.Side].latestStart)) {
		h.wall = leader
	}
}

// canCross reports whether the piece's unit can end the other part, in which no
// piece starts later than latestStart.
func canCross(p *sweep.Piece, latestStart int) bool {
	return p.Mate != sweep.None && latestStart < p.Reach
}

// settle returns, once no piece can come between the walls any more, one over
// the number of splits. At every other step it returns 1.
func (w *walk) settle(p *particle) float64 {
	if p.settled || w.horizon[w.at] > int(min(p.hinge[sweep.Left].wall, p.hinge[sweep.Right].wall)) {
		return 1
	}
	left, right := p.hinge[sweep.Left], p.hinge[sweep.Right]
	splits := 1 + w.crossings(left, right) + w.crossings(right, left)
	p.settled = true
	p.hinge = [2]hinge{}
	return 1 / float64(splits)
}

// crossings orders the followers of each run at random, and counts the units
// that can then cross to the other part, one after another.
func (w *walk) crossings(h, other hinge) int {
	inner := w.inner[:0]
	for m := h.members; m != nil; m = m.earlier {
		if m.leader >= h.wall {
			inner = append(inner, m)
		}
	}
	w.inner = inner
	crossed := 0
	latestStart := int(other.latestStart)
	for len(inner) > 0 {
		// Bring the innermost run to the front, and its leader to the end of it.
		leader := slices.MaxFunc(inner, func(a, b *member) int { return cmp.Compare(a.leader, b.leader) }).leader
		size := 0
		for k, m := range inner {
			if m.leader == leader {
				inner[size], inner[k] = m, inner[size]
				size++
			}
		}
		at := slices.IndexFunc(inner, func(m *member) bool { return m.piece == leader })
		inner[at], inner[size-1] = inner[size-1], inner[at]

		// Draw the followers one by one, until one cannot cross.
		for k := range size {
			if followers := size - 1 - k; followers > 0 {
				next := k + w.random.IntN(followers)
				inner[k], inner[next] = inner[next], inner[k]
			}
			piece := &w.sweep.Pieces[inner[k].piece]
			if !canCross(piece, latestStart) {
				return crossed
			}
			crossed++
			latestStart = max(latestStart, piece.Mate)
		}
		inner = inner[size:]
	}
	return crossed
}
