package minmax

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms/internal/budget"
)

// An arc places a job after a set of others. Arcs are kept sorted by the state that they lead to.
type arc struct {
	from, to, job int32
	// cost is what the blend of rivals gains on the job there.
	cost float64
}

const arcBytes = 24

// A lattice has the sets of jobs that can come first as its states, the empty one first.
type lattice struct {
	arcs []arc
	// place has the weight of each state.
	place []float64
	// upTo and onFrom are the cheapest paths to each state and from it, and last the final arc of the former.
	upTo, onFrom []float64
	last         []int32
	// spare is the bytes left for branches.
	spare int64
}

// newLattice returns nil if it is too large, or the meter stops it.
func newLattice(p Problem, meter *budget.Meter) *lattice {
	n := len(p.Jobs)
	words, mostArcs := (n+63)/64, int(min(meter.Memory()/(8*arcBytes), 6e6))
	if int64(n)*int64(words)*8 > meter.Memory()/4 || !meter.Spend(n*words*8) {
		return nil
	}
	needs := slices.Collect(slices.Chunk(make([]uint64, n*words), words))
	for v := range n {
		for u := range n {
			if p.Precedes(u, v) {
				needs[v][u/64] |= 1 << (u % 64)
			}
		}
	}
	l := &lattice{place: []float64{0}}
	level, first := make([]uint64, words), 0
	for range n {
		var next []uint64
		var key []byte
		states, start, firstNext := map[string]int32{}, len(l.arcs), len(l.place)
		for s := range len(level) / words {
			set := level[s*words:][:words]
			for j := range n {
				if set[j/64]>>(j%64)&1 == 1 || !includes(set, needs[j]) {
					continue
				}
				set[j/64] ^= 1 << (j % 64)
				key = key[:0]
				for _, word := range set {
					key = binary.LittleEndian.AppendUint64(key, word)
				}
				to, known := states[string(key)]
				if !known {
					to, next = int32(len(l.place)), append(next, set...)
					states[string(key)], l.place = to, append(l.place, l.place[first+s]+p.Jobs[j].Weight)
				}
				set[j/64] ^= 1 << (j % 64)
				l.arcs = append(l.arcs, arc{from: int32(first + s), to: to, job: int32(j)})
			}
			if len(l.arcs) > mostArcs || len(next) > mostArcs/8 || !meter.Spend(30+n/2) {
				return nil
			}
		}
		slices.SortStableFunc(l.arcs[start:], func(a, b arc) int { return int(a.to - b.to) })
		level, first = next, firstNext
	}
	states := len(l.place)
	l.upTo, l.onFrom, l.last = make([]float64, states), make([]float64, states), make([]int32, states)
	l.spare = meter.Memory()/2 - arcBytes*int64(len(l.arcs)) - 28*int64(states)
	return l
}

func includes(set, subset []uint64) bool {
	for k, word := range subset {
		if word&^set[k] != 0 {
			return false
		}
	}
	return true
}

// blend moves the costs a share of the way towards a rival's gains, and returns the
// cheapest path's cost. Every arc must lie on some path.
func (l *lattice) blend(arcs []arc, jobs []Job, rival []float64, share float64) float64 {
	upTo, state, least := l.upTo, int32(0), 0.0
	for k := range arcs {
		a := &arcs[k]
		if a.to != state {
			upTo[state], state, least = least, a.to, math.Inf(1)
		}
		a.cost += float64(share * (jobs[a.job].gain(l.place[a.from], rival[a.job]) - a.cost))
		if through := upTo[a.from] + a.cost; through < least {
			least, l.last[state] = through, int32(k)
		}
	}
	upTo[state] = least
	return least
}

// cheapest writes the places of the path that blend has found.
func (l *lattice) cheapest(arcs []arc, places []float64) {
	for state := arcs[len(arcs)-1].to; state > 0; {
		a := arcs[l.last[state]]
		places[a.job], state = l.place[a.from], a.from
	}
}

// prune keeps, in place, the arcs on paths that cost less than the target.
func (l *lattice) prune(arcs []arc, target float64) []arc {
	upTo, onFrom, end := l.upTo, l.onFrom, int32(len(l.place)-1)
	for _, a := range arcs {
		onFrom[a.from], onFrom[a.to], upTo[a.from], upTo[a.to] = math.Inf(1), math.Inf(1), math.Inf(1), math.Inf(1)
	}
	upTo[0], onFrom[end] = 0, 0
	for _, a := range slices.Backward(arcs) {
		if through := a.cost + onFrom[a.to]; through < onFrom[a.from] {
			onFrom[a.from] = through
		}
	}
	kept := arcs[:0]
	for _, a := range arcs {
		if through := upTo[a.from] + a.cost; through+onFrom[a.to] < target {
			if kept = append(kept, a); through < upTo[a.to] {
				upTo[a.to] = through
			}
		}
	}
	// Rounding can keep the start of a path that costs just the target, and drop its end.
	if len(kept) == 0 || kept[len(kept)-1].to != end {
		return nil
	}
	return kept
}
