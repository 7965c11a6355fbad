package boxsearch

import (
	"math/bits"

	"github.com/schedbench/schedbench/algorithms"
)

// A tally is what a path remembers of the tracked classes whose interval it is
// passing: how many jobs of each it has used, and whether it still owes the others
// a pocket.
type tally [4]uint64

func (t tally) and(u tally) tally { return tally{t[0] & u[0], t[1] & u[1], t[2] & u[2], t[3] & u[3]} }
func (t tally) or(u tally) tally  { return tally{t[0] | u[0], t[1] | u[1], t[2] | u[2], t[3] | u[3]} }
func (t tally) andNot(u tally) tally {
	return tally{t[0] &^ u[0], t[1] &^ u[1], t[2] &^ u[2], t[3] &^ u[3]}
}
func (t tally) isZero() bool { return t[0]|t[1]|t[2]|t[3] == 0 }

func (t tally) hash() uint64 {
	const odd = 0x9e3779b97f4a7c15
	h := ((t[0]*odd+t[1])*odd+t[2])*odd + t[3]
	return (h ^ h>>32) * odd >> 32
}

// A field is a class's bits in a tally: a flag for the pocket owed, and above it
// a counter. Classes whose intervals are disjoint share bits.
type field struct{ word, shift, width uint8 }

func (f field) all() (t tally) {
	t[f.word] = (1<<f.width - 1) << f.shift
	return t
}

func (f field) owed() (t tally) {
	t[f.word] = 1 << f.shift
	return t
}

func (f field) counter() tally { return f.all().andNot(f.owed()) }

func (f field) used(t *tally) int { return int(t[f.word] >> (f.shift + 1) & (1<<(f.width-1) - 1)) }

// A ledger lays out the tallies for a set of tracked classes.
type ledger struct {
	classes []class
	fields  []field // by class; of width 0 if it is not tracked
	// starts and ends list the tracked classes by lower and by upper bound.
	starts, ends []int
	// For each node, how many of those have started, and how many have ended.
	started, ended []int32
	// flags[k] is the bits that are flags once k classes have started.
	flags []tally
}

// newLedger tracks as many of the wanted classes as a tally has room for.
func newLedger(along *line, nodes []node, wanted func(class int) bool) *ledger {
	l := &ledger{classes: along.classes, fields: make([]field, len(along.classes)), flags: []tally{{}}}

	// Sweep up the line, giving each wanted class bits that no class around it has.
	var taken tally
	ended := 0
	for i, cl := range along.classes {
		for ; along.classes[along.byUpper[ended]].Upper < cl.Lower; ended++ {
			taken = taken.andNot(l.fields[along.byUpper[ended]].all())
		}
		if !wanted(i) {
			continue
		}
		l.fields[i] = vacancy(taken, 1+bits.Len(uint(len(cl.jobs))))
		if f := l.fields[i]; l.tracks(i) {
			taken = taken.or(f.all())
			l.starts = append(l.starts, i)
			l.flags = append(l.flags, l.flags[len(l.flags)-1].andNot(f.all()).or(f.owed()))
		}
	}
	for _, i := range along.byUpper {
		if l.tracks(i) {
			l.ends = append(l.ends, i)
		}
	}

	// Place each node among the bounds of those classes.
	l.started = make([]int32, len(nodes))
	l.ended = make([]int32, len(nodes))
	var started, over int32
	for v, n := range nodes {
		started = l.passed(l.starts, started, n.at, lowerOf)
		over = l.passed(l.ends, over, n.at-1, upperOf)
		l.started[v], l.ended[v] = started, over
	}
	return l
}

func lowerOf(cl *class) algorithms.Time { return cl.Lower }
func upperOf(cl *class) algorithms.Time { return cl.Upper }

// passed counts on from k the classes with a bound up to at.
func (l *ledger) passed(classes []int, k int32, at algorithms.Time, bound func(*class) algorithms.Time) int32 {
	for int(k) < len(classes) && bound(&l.classes[classes[k]]) <= at {
		k++
	}
	return k
}

func (l *ledger) tracks(class int) bool {
	return uint(class) < uint(len(l.classes)) && l.fields[class].width > 0
}

// vacancy returns the first run of free bits, or the zero field.
func vacancy(taken tally, width int) field {
	for word, occupied := range taken {
		for shift := 0; shift+width <= 64; shift++ {
			if occupied>>shift&(1<<width-1) == 0 {
				return field{uint8(word), uint8(shift), uint8(width)}
			}
		}
	}
	return field{}
}

// use counts a job of a tracked class, and reports whether one was left.
func (l *ledger) use(t *tally, class int) bool {
	f := l.fields[class]
	left := len(l.classes[class].jobs) - f.used(t)
	t[f.word] += 2 << f.shift
	if left == 1 {
		t[f.word] &^= 1 << f.shift
	}
	return left > 0
}

// flagsAt returns the flags of the classes whose interval holds node v.
func (l *ledger) flagsAt(v int) tally { return l.flags[l.started[v]] }

// A crossing is what happens to a tally between two nodes.
type crossing struct {
	gone, due   tally // the fields and the flags of the classes that end
	fresh, born tally // the fields and the flags of the classes that start
}

// crossings gives the crossings from earlier nodes into one node.
type crossings struct {
	*ledger
	into int
	// The fields and flags of the last k classes to end, and to start.
	ending, starting [][2]tally
}

func (t *crossings) moveTo(v int) {
	if t.ending == nil || t.started[v] != t.started[t.into] || t.ended[v] != t.ended[t.into] {
		t.ending = append(t.ending[:0], [2]tally{})
		t.starting = append(t.starting[:0], [2]tally{})
	}
	t.into = v
}

// from relies on no class lying wholly between the ends of an arc.
func (t *crossings) from(u int32) crossing {
	ends := t.latest(&t.ending, t.ends[t.ended[u]:t.ended[t.into]])
	starts := t.latest(&t.starting, t.starts[t.started[u]:t.started[t.into]])
	return crossing{ends[0], ends[1], starts[0], starts[1]}
}

func (t *crossings) latest(known *[][2]tally, classes []int) *[2]tally {
	for k := len(*known); k <= len(classes); k++ {
		f := t.fields[classes[len(classes)-k]]
		before := (*known)[k-1]
		*known = append(*known, [2]tally{before[0].or(f.all()), before[1].or(f.owed())})
	}
	return &(*known)[len(classes)]
}
