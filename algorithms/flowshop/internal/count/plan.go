package count

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms/flowshop/internal/sweep"
	"github.com/schedbench/schedbench/algorithms/internal/portable"
)

// A plan lays out the exact count of a sweep's orders, and prices it,
// before any of it is done.
//
// The sweep is cut into epochs: runs of pieces that start with no end between
// them. Units that are alike from an epoch on form a class, and a state says only
// how many of each class are still unplaced.
type plan struct {
	sweep     *sweep.Sweep
	epochs    []epoch // nil if the count does not fit in memory
	work      float64 // +Inf if it does not
	words     int     // the size of the largest table
	log2Bound float64 // an upper bound on the count
}

// wordBits is the same on every processor, so that a count costs the same work on all.
const wordBits = 64

type epoch struct {
	classes []class
	// heirs maps the classes of the epoch before to these, or to none where they have ended.
	heirs []int
	limbs int // words in each number
	// allStarted says that every unit has a piece in this epoch or before.
	allStarted bool
}

// sides is a set of left and right.
type sides uint8

const bothSides sides = 1<<sweep.Left | 1<<sweep.Right

type class struct {
	future
	size     int
	arrivals int // members new in this epoch
}

// future is all that tells two waiting units apart.
type future struct {
	open    sides // where the unit can be placed
	fresh   sides // where it can be placed for the first time
	opensAt int   // the epoch in which its other side opens, or none
	last    int   // the last epoch in which it can be placed
}

func newPlan(s *sweep.Sweep, memory int64) *plan {
	pl := &plan{sweep: s}
	epochOf, lastOnSide := cutEpochs(s)

	// Bound the count by the units' places, and by the number of all orders.
	growth := growthBits(s)
	for _, b := range growth {
		pl.log2Bound += b
	}
	var log2Factorial float64
	for k := range s.Units {
		log2Factorial += portable.Log2(float64(k + 1))
	}
	pl.log2Bound = min(pl.log2Bound, log2Factorial)

	// Lay out the epochs. A unit joins a class at its first piece.
	var current epoch
	unstarted := len(s.Units)
	numberBits := 0.0
	for i := 0; i < len(s.Pieces); {
		now := epochOf[i]
		current = current.next(now)
		for ; i < len(s.Pieces) && epochOf[i] == now; i++ {
			p := s.Pieces[i]
			arrival := future{open: 1 << p.Side, opensAt: sweep.None, last: epochOf[lastOnSide[p.Side][p.Reach-1]]}
			switch {
			case p.Mate == sweep.None:
			case p.Mate < i:
				continue
			case epochOf[p.Mate] == now:
				arrival.open = bothSides
				arrival.last = epochOf[p.Reach-1]
			default:
				arrival.opensAt = epochOf[p.Mate]
				arrival.last = epochOf[p.Reach-1]
			}
			arrival.fresh = arrival.open
			current.classes[current.join(arrival, 1)].arrivals++
			numberBits += growth[i]
			unstarted--
			if len(current.classes) >= wordBits {
				return pl.tooLarge()
			}
		}
		current.allStarted = unstarted == 0
		if !pl.add(current, numberBits, memory) {
			return pl.tooLarge()
		}
	}
	return pl
}

func (pl *plan) tooLarge() *plan {
	pl.epochs = nil
	pl.work = math.Inf(1)
	return pl
}

// add prices an epoch, and reports whether its two tables fit in memory.
func (pl *plan) add(e epoch, numberBits float64, memory int64) bool {
	states := 1.0
	waiting := 0
	for _, c := range e.classes {
		states *= float64(c.size + 1)
		waiting += c.size
	}
	// Being unplaced at most doubles a waiting unit's choices.
	e.limbs = (int(numberBits)+waiting+1)/wordBits + 1
	words := float64(states * float64(e.limbs))
	if 16*words > float64(memory) {
		return false
	}
	pl.words = max(pl.words, int(words))
	pl.work += float64(states * float64(stateWork(len(e.classes), e.limbs)))
	pl.epochs = append(pl.epochs, e)
	return true
}

// stateWork is the work of taking one state through an epoch.
func stateWork(classes, limbs int) int { return 1 + (classes+8)*(limbs+2)/32 }

// next returns the classes that survive into epoch now.
func (e epoch) next(now int) epoch {
	next := epoch{heirs: make([]int, len(e.classes))}
	for i, c := range e.classes {
		c.fresh = 0
		if c.opensAt == now {
			c.fresh = bothSides &^ c.open
			c.open = bothSides
			c.opensAt = sweep.None
		}
		next.heirs[i] = sweep.None
		if c.last >= now {
			next.heirs[i] = next.join(c.future, c.size)
		}
	}
	return next
}

// join adds units to the class with the given future, and returns its index.
func (e *epoch) join(f future, units int) int {
	i := slices.IndexFunc(e.classes, func(c class) bool { return c.future == f })
	if i < 0 {
		i = len(e.classes)
		e.classes = append(e.classes, class{future: f})
	}
	e.classes[i].size += units
	return i
}

// cutEpochs returns each piece's epoch and, for each side, the last piece of
// that side up to each index.
func cutEpochs(s *sweep.Sweep) (epochOf []int, lastOnSide [2][]int) {
	n := len(s.Pieces)
	epochOf = make([]int, n)
	lastOnSide = [2][]int{make([]int, n), make([]int, n)}
	endsBefore := make([]bool, n+1)
	var last [2]int
	now := 0
	for i, p := range s.Pieces {
		if endsBefore[i] {
			now++
		}
		endsBefore[p.Reach] = true
		last[p.Side] = i
		epochOf[i] = now
		for side, piece := range last {
			lastOnSide[side][i] = piece
		}
	}
	return epochOf, lastOnSide
}

// growthBits returns, at each unit's first piece, log2 of the most places that
// the unit can take among those before it: on each side, one more than the
// pieces that have not ended.
func growthBits(s *sweep.Sweep) []float64 {
	growth := make([]float64, len(s.Pieces))
	ending := make([][2]int, len(s.Pieces)+1)
	var running [2]int
	for i, p := range s.Pieces {
		running[sweep.Left] -= ending[i][sweep.Left]
		running[sweep.Right] -= ending[i][sweep.Right]
		running[p.Side]++
		ending[p.Reach][p.Side]++
		first := i
		if p.Mate != sweep.None {
			first = min(i, p.Mate)
		}
		growth[first] += float64(running[p.Side])
	}
	for i, places := range growth {
		growth[i] = portable.Log2(max(places, 1))
	}
	return growth
}
