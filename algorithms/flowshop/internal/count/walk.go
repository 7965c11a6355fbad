package count

import (
	"math/rand/v2"

	"github.com/schedbench/schedbench/algorithms/flowshop/internal/sweep"
	"github.com/schedbench/schedbench/algorithms/internal/portable"
)

// A walk builds random orders by inserting a sweep's pieces from the last to the
// first. A piece either leads a new run at the front of its part, or follows
// any member of a run whose leader starts within its reach.
type walk struct {
	sweep  *sweep.Sweep
	guide  *guide
	random *rand.Rand
	// horizon is the greatest reach of the pieces before each index.
	horizon []int
	// slot is where a particle notes that a two-sided unit was left for its other piece.
	slot  []int
	slots int

	at int // the piece being inserted
	// unbornWorth is the expected weight of its mate's places in runs yet to be led.
	unbornWorth float64
	// For the run that each piece leads: the demand that has been met, the factor
	// by which the demand still to come will grow it, and the logarithm of this
	// step's change in that factor.
	met, growth, decay []float64

	inner []*member // scratch space
}

// A particle is as much of a partial order as later insertions can tell.
type particle struct {
	weight float64
	runs   [2][]run // on each side, the newest last
	// promised is, for each unit left for its other piece, the weight that its
	// places there were expected to have.
	promised []float32
	hinge    [2]hinge
	settled  bool
}

type run struct{ leader, members int32 }

func newWalk(s *sweep.Sweep, g *guide, random *rand.Rand) *walk {
	n := len(s.Pieces)
	w := &walk{
		sweep: s, guide: g, random: random, horizon: make([]int, n+1), slot: make([]int, n),
		met: make([]float64, n), growth: make([]float64, n), decay: make([]float64, n),
	}
	var vacant []int
	for i, p := range s.Pieces {
		w.horizon[i+1] = max(w.horizon[i], p.Reach)
		switch {
		case p.Mate == sweep.None:
		case p.Mate < i:
			w.slot[i] = w.slot[p.Mate]
			vacant = append(vacant, w.slot[i])
		case len(vacant) > 0:
			w.slot[i] = vacant[len(vacant)-1]
			vacant = vacant[:len(vacant)-1]
		default:
			w.slot[i] = w.slots
			w.slots++
		}
	}
	return w
}

// prepare moves on to piece i. A run's growth is 1 once all its demand is met,
// so the guide drops out of the final weights.
func (w *walk) prepare(i int) {
	g := w.guide
	p := w.sweep.Pieces[i]
	w.at = i
	w.met[i] = 1 / g.lead[i]
	w.growth[i] = 1 + float64(g.demand[i]*g.lead[i])
	// A two-sided unit's demand on all runs that exist is met when it first comes up.
	demand := 1 / g.unitWorth(w.sweep, i)
	end := p.Reach
	if p.Mate > i {
		end = p.Mate
		clear(w.decay[end:p.Reach])
	}
	w.unbornWorth = 0
	if p.Mate != sweep.None && p.Mate < i {
		w.unbornWorth = g.lead[p.Mate] + g.massBefore[i][1-p.Side] - g.massBefore[p.Mate+1][1-p.Side]
	}
	for c := i + 1; c < end; c++ {
		if w.sweep.Pieces[c].Side == p.Side || w.unbornWorth > 0 {
			change := w.met[c] / (w.met[c] + demand)
			w.met[c] += demand
			w.growth[c] *= change
			w.decay[c] = portable.Log(change)
		}
	}
}

// survey returns the weight of the places in the runs within the current piece's
// reach, the logarithm of this step's change in their growth, and the first of them.
func (w *walk) survey(runs []run) (places, decay float64, oldest int) {
	reach := int32(w.sweep.Pieces[w.at].Reach)
	for oldest = len(runs); oldest > 0 && runs[oldest-1].leader < reach; oldest-- {
		r := runs[oldest-1]
		places += float64(float64(r.members) * w.growth[r.leader])
		decay += float64(float64(r.members) * w.decay[r.leader])
	}
	return places, decay, oldest
}

// insert extends a particle by the current piece, and returns the factor on its weight.
func (w *walk) insert(p *particle) float64 {
	piece := &w.sweep.Pieces[w.at]
	places, decay, oldest := w.survey(p.runs[piece.Side])
	places += w.growth[w.at]
	factor := 1.0
	switch slot := w.slot[w.at]; {
	case piece.Mate == sweep.None: // the unit's only piece
		factor = places
		w.place(p, oldest, w.random.Float64()*places)
	case piece.Mate < w.at: // the first of two: place the unit, or leave it for the other
		known, otherDecay, _ := w.survey(p.runs[1-piece.Side])
		promised := float32(known + w.unbornWorth)
		factor = places + float64(promised)
		decay += otherDecay
		if draw := w.random.Float64() * factor; draw < places {
			w.place(p, oldest, draw)
		} else {
			p.promised[slot] = promised
		}
	case p.promised[slot] > 0: // the unit was left for this piece
		factor = places / float64(p.promised[slot])
		p.promised[slot] = 0
		w.place(p, oldest, w.random.Float64()*places)
	}
	return factor * portable.Exp(decay) * w.settle(p)
}

// place puts the current piece into the run that draw picks, or at the head of a new one.
func (w *walk) place(p *particle, oldest int, draw float64) {
	piece := &w.sweep.Pieces[w.at]
	runs := p.runs[piece.Side]
	k := oldest
	for ; k < len(runs); k++ {
		draw -= float64(float64(runs[k].members) * w.growth[runs[k].leader])
		if draw < 0 {
			break
		}
	}
	if k == len(runs) {
		runs = append(runs, run{leader: int32(w.at)})
		p.runs[piece.Side] = runs
	}
	runs[k].members++
	w.note(p, runs[k].leader)
}

// copyFrom makes p a copy of weight 1, without the runs beyond the horizon.
func (p *particle) copyFrom(from *particle, horizon int) {
	for side, runs := range from.runs {
		for len(runs) > 0 && int(runs[0].leader) >= horizon {
			runs = runs[1:]
		}
		p.runs[side] = append(p.runs[side][:0], runs...)
	}
	p.promised = append(p.promised[:0], from.promised...)
	p.weight = 1
	p.hinge = from.hinge
	p.settled = from.settled
}
