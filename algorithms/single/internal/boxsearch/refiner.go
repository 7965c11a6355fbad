package boxsearch

import (
	"slices"

	"github.com/schedbench/schedbench/algorithms/internal/budget"
)

// A refiner splits each node of a graph by the tallies with which paths reach
// it. Along its states, no path has a fault in a tracked class.
type refiner struct {
	paths *relaxation
	// target is what a path must exceed to be kept.
	target    float64
	crossings crossings
	// relevant is, for each node, the bits of a tally that a later arc may read.
	relevant []tally
	// alive is the tracked classes whose interval holds the node in hand.
	alive   []int
	started int32
	// priced is those of them that have a price, and that a path may yet use.
	priced []pricedField
	// leader is the best bound of a state at the latest pocket, leaderAt.
	leader   float64
	leaderAt node
	reach    float64
	// trackedRefund is the refund for the tracked classes that have started.
	trackedRefund float64

	// The states of node v are states[firstState[v]:firstState[v+1]].
	states     []state
	firstState []int32
	table      []int32 // a hash table of the states of the node in hand
	links      []link  // the arcs into those states
}

// A state is a node with a tally, and the longest path that reaches it so.
type state struct {
	tally tally
	// length pays the prices of the untracked classes only. Adding promise makes
	// it a bound on every path through the state.
	length, promise float64
	// The last arc of that path, and the node that it leads to.
	previous, class, node int32
}

func (f *refiner) bytes() int64 {
	const stateBytes = 64
	return stateBytes * int64(cap(f.states))
}

func (s *state) bound() float64 { return s.length + s.promise }

type link struct {
	arc
	to int32
}

type pricedField struct {
	field
	jobs  int
	price float64
}

// newRefiner needs onFrom. It returns nil if the meter stops it.
func newRefiner(r *relaxation, wanted func(class int) bool, target, reach float64) *refiner {
	g := r.graph
	l := newLedger(r.line, g.nodes, wanted)
	relevant := budget.Make[tally](r.meter, len(g.nodes))
	if relevant == nil {
		return nil
	}
	f := &refiner{
		paths:      r,
		target:     target,
		crossings:  crossings{ledger: l},
		relevant:   relevant[:len(g.nodes)],
		reach:      reach,
		leader:     unreached,
		states:     []state{{promise: r.onFrom[0], previous: none, class: none}},
		firstState: []int32{0, 1},
	}

	// Going back from the end, collect the bits that a later arc reads.
	for v := len(g.nodes) - 1; v > 0; v-- {
		f.crossings.moveTo(v)
		if g.nodes[v].kind == inPocket {
			// A pocket takes every job that is alive at it, so nothing is owed.
			f.relevant[v] = f.relevant[v].andNot(l.flagsAt(v))
		}
		for _, a := range g.into(v) {
			read := f.relevant[v]
			change := f.crossings.from(a.from)
			if l.tracks(int(a.class)) {
				read = read.or(l.fields[a.class].counter())
			}
			f.relevant[a.from] = f.relevant[a.from].or(read.andNot(change.fresh)).or(change.due)
		}
		if !r.meter.Spend(1 + len(g.into(v))) {
			return nil
		}
	}
	return f
}

// advance brings the sweep up to node v.
func (f *refiner) advance(v int) {
	if at := f.paths.graph.nodes[v]; at.kind == inPocket && at != f.leaderAt {
		f.leader = unreached
		f.leaderAt = at
	}
	f.priced = f.priced[:0]
	l := f.crossings.ledger
	for ; f.started < l.started[v]; f.started++ {
		i := l.starts[f.started]
		if f.paths.price[i] > 0 {
			f.alive = append(f.alive, i)
			f.trackedRefund += float64(f.paths.price[i] * float64(len(l.classes[i].jobs)))
		}
	}
	f.alive = slices.DeleteFunc(f.alive, func(i int) bool { return l.classes[i].Upper < f.paths.graph.nodes[v].at })
	for _, i := range f.alive {
		if l.fields[i].used(&f.relevant[v]) > 0 {
			f.priced = append(f.priced, pricedField{l.fields[i], len(l.classes[i].jobs), f.paths.price[i]})
		}
	}
}

// expand appends the states of node v, and sets links. It drops the paths that
// cannot pass the target, or that fall further behind the leader than the reach.
func (f *refiner) expand(v int) bool {
	l := f.crossings.ledger
	arcs := f.paths.graph.into(v)

	// Make room for a state for each path that arrives.
	arrivals := 0
	for _, a := range arcs {
		arrivals += int(f.firstState[a.from+1] - f.firstState[a.from])
	}
	f.links = f.links[:0]
	if arrivals == 0 {
		return f.paths.spendOn(arcs)
	}
	if len(f.states)+arrivals > cap(f.states) {
		f.states = enlarged(f.states, arrivals, f.paths.meter)
		if f.paths.meter.Stopped() {
			return false
		}
	}
	size := 4
	for size < 2*arrivals {
		size *= 2
	}
	f.table = slices.Grow(f.table[:0], size)[:size]
	clear(f.table)

	f.crossings.moveTo(v)
	f.advance(v)
	// Of the tracked classes that have started, only the jobs that a path can
	// still use are refunded.
	base := f.paths.onFrom[v] - f.trackedRefund
	// Only a path in a pocket is sure to have a way on, so only those lead.
	floor := f.target
	isPocket := f.paths.graph.nodes[v].kind == inPocket
	if !isPocket {
		floor = max(floor, f.leader-f.reach)
	}

	// Extend each state along each arc.
	work := len(arcs)/2 + arrivals/4
	for _, a := range arcs {
		from, to := f.firstState[a.from], f.firstState[a.from+1]
		if from == to {
			continue
		}
		change := f.crossings.from(a.from)
		gain := f.paths.length(a) + f.paths.rewardAt(v)
		tracked := l.tracks(int(a.class))
		for s := from; s < to; s++ {
			before := &f.states[s]
			if before.bound()-f.paths.onFrom[a.from]+gain+f.paths.onFrom[v] <= floor {
				continue
			}

			// Keep the rules: no class ends that is owed a pocket, and none is used too often.
			if !before.tally.and(change.due).isZero() {
				continue
			}
			t := before.tally.andNot(change.gone).or(change.born)
			length := before.length + gain
			if tracked {
				length += f.paths.price[a.class]
				if !l.use(&t, int(a.class)) {
					continue
				}
			}

			// Paths whose tallies differ only in what no later arc reads share a state.
			t = t.and(f.relevant[v])
			spare := f.spare(&t)
			work += 3 + len(f.priced)/4
			bound := length + base + spare
			if bound <= floor {
				continue
			}
			if isPocket {
				f.leader = max(f.leader, bound)
			}
			next := f.find(t)
			if length > f.states[next].length {
				f.states[next] = state{t, length, base + spare, s, a.class, int32(v)}
			}
			f.links = append(f.links, link{arc{s, a.class, a.value}, next})
		}
	}
	return f.paths.meter.Spend(work)
}

// spare is the refund for the jobs that a path with this tally can still use.
func (f *refiner) spare(t *tally) (refund float64) {
	for _, p := range f.priced {
		refund += float64(p.price * float64(p.jobs-p.used(t)))
	}
	return refund
}

// find returns the state of the node in hand with the given tally.
func (f *refiner) find(t tally) int32 {
	mask := uint64(len(f.table) - 1)
	for slot := t.hash() & mask; ; slot = (slot + 1) & mask {
		index := f.table[slot]
		if index == 0 {
			f.table[slot] = int32(len(f.states))
			f.states = append(f.states, state{tally: t, length: unreached})
			return f.table[slot]
		}
		if f.states[index].tally == t {
			return index
		}
	}
}
