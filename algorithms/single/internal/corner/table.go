package corner

import (
	"cmp"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/single/internal/line"
	"github.com/schedbench/schedbench/algorithms/single/internal/ratio"
)

// A table finds the worst corner with any weights. Making a job high gains its width times the
// weight behind it, less a toll, and less the overlap with each other high job. So a sweep up the line
// is exact, if it keeps the best gain for each count of high jobs in the kinds that it is passing.
type table struct {
	*line.Line
	events []event
	// toll has, for each kind, what the optimum rises by if one job of it alone is high, its own weight apart.
	toll []ratio.Wide
	// entries sums the sizes over the sweep, and largest is the greatest.
	entries, largest float64

	gains   []ratio.Wide
	choices []uint64 // a bit for each count above 0 that the end of a kind compares: whether it was the best yet
	bits    int
	own     []ratio.Wide
}

// An event is the start or the end of a kind that has a width.
type event struct {
	kind int
	ends bool
	// stride is the distance between entries that differ by one high job of the kind.
	stride int
}

// mostEntries is far more than any memory holds.
const mostEntries = 1 << 40

// newTable plans the sweep, or returns nil if its memory and work are beyond the meter.
func newTable(l *line.Line, meter *budget.Meter) *table {
	t := &table{Line: l}
	var passing []int
	size := 1
	// leaveUpTo ends the kinds that reach no higher than a point: the latest first, which is the cheapest.
	leaveUpTo := func(point int32) {
		stride := size
		for i, k := range slices.Backward(passing) {
			stride /= t.counts(k)
			if t.job(k).Last <= point {
				t.events = append(t.events, event{k, true, stride})
				size /= t.counts(k)
				passing = slices.Delete(passing, i, i+1)
			}
		}
	}
	for k := range l.Kinds {
		if t.job(k).Width() == 0 {
			continue
		}
		leaveUpTo(t.job(k).First)
		t.events = append(t.events, event{k, false, size})
		passing = append(passing, k)
		size *= t.counts(k)
		if size > mostEntries {
			return nil
		}
		t.entries += float64(size)
		t.largest = max(t.largest, float64(size))
	}
	leaveUpTo(int32(len(l.Length)))

	bytes := float64(16*t.largest) + float64(t.entries/8)
	if bytes >= float64(meter.Memory()) || !meter.Affords(t.work()) {
		return nil
	}
	t.findTolls()
	return t
}

// work is that of one sweep.
func (t *table) work() float64 { return float64(t.entries/4) + float64(8*len(t.events)) }

func (t *table) job(kind int) line.Job { return t.Jobs[t.Kinds[kind].From] }

// counts returns how many counts of high jobs a kind can have.
func (t *table) counts(kind int) int { return t.Kinds[kind].Len() + 1 }

// findTolls has a job rise past those that start within its interval, while those above it wait for all of its width.
func (t *table) findTolls() {
	n := len(t.Jobs)
	lowers, weights := make([]algorithms.Time, n+1), make([]algorithms.Time, n+1) // of the jobs before each
	for j, job := range t.Jobs {
		lowers[j+1] = lowers[j] + job.Lower
		weights[j+1] = weights[j] + job.Weight
	}
	startsAt := func(job line.Job, point int32) int { return cmp.Compare(job.First, point) }
	t.toll = make([]ratio.Wide, len(t.Kinds))
	for k, kind := range t.Kinds {
		job := t.job(k)
		within, _ := slices.BinarySearchFunc(t.Jobs[kind.To:], job.Last, startsAt)
		above := kind.To + within
		passed := ratio.Product(lowers[above]-lowers[kind.To], job.Weight)
		passed = passed.Minus(ratio.Product(weights[above]-weights[kind.To], job.Lower))
		t.toll[k] = passed.Plus(ratio.Product(weights[n]-weights[above], job.Width()))
	}
}

func (t *table) count(behind []algorithms.Time, highs []int, meter *budget.Meter) bool {
	if t.gains == nil {
		t.gains = budget.Make[ratio.Wide](meter, int(t.largest))
		t.choices = budget.Make[uint64](meter, int(t.entries)/64+1)
		if t.gains == nil || t.choices == nil {
			return false
		}
		t.choices = t.choices[:cap(t.choices)]
	}

	// Sweep up the line.
	t.gains = append(t.gains[:0], ratio.Wide{})
	t.bits = 0
	clear(t.choices)
	var passing []int
	for i := 0; i < len(t.events); i++ {
		switch e := t.events[i]; {
		case e.ends:
			t.leave(e)
			passing = slices.DeleteFunc(passing, func(k int) bool { return k == e.kind })
		case t.events[i+1].kind == e.kind:
			t.visit(e.kind, passing, behind)
			meter.Spend(len(t.gains) * t.counts(e.kind) / 16)
			i++
		default:
			t.enter(e.kind, passing, behind)
			passing = append(passing, e.kind)
		}
		if !meter.Spend(4 + len(t.gains)/8) {
			return false
		}
	}

	// Go back through the choices, with the index of the best entry.
	at, size := 0, 1
	for _, e := range slices.Backward(t.events) {
		counts := t.counts(e.kind)
		if !e.ends {
			size = e.stride
			at %= size
			continue
		}
		t.bits -= size * (counts - 1)
		highs[e.kind] = t.choice(t.bits+at*(counts-1), counts-1)
		at = (at/e.stride*counts+highs[e.kind])*e.stride + at%e.stride
		size *= counts
	}
	return true
}

// choice returns the last of some bits that is set, counted from 1, or else 0.
func (t *table) choice(first, bits int) int {
	for b := first + bits - 1; b >= first; b-- {
		if t.choices[b/64]>>(b%64)&1 == 1 {
			return b - first + 1
		}
	}
	return 0
}

// enter adds a copy of the table for each high job of a kind.
func (t *table) enter(k int, passing []int, behind []algorithms.Time) {
	size := len(t.gains)
	t.gains = t.gains[:size*t.counts(k)]
	// Until its turn comes, the last copy holds the overlaps.
	overlaps := t.gains[len(t.gains)-size:]
	t.findOverlaps(k, passing, overlaps)
	for high, gain := range t.ownGains(k, behind) {
		from, to := t.gains[high*size:][:size], t.gains[(high+1)*size:][:size]
		for i, lost := range overlaps {
			to[i] = from[i].Plus(gain).Minus(lost)
		}
	}
}

// visit is enter and then leave, for a kind that ends next. Each of its jobs gains less
// than the one before, so it needs no copies: jobs are high for as long as that pays.
func (t *table) visit(k int, passing []int, behind []algorithms.Time) {
	size := len(t.gains)
	overlaps := t.gains[size : 2*size]
	t.findOverlaps(k, passing, overlaps)
	gains := t.ownGains(k, behind)
	for i, lost := range overlaps {
		best := t.gains[i]
		high := 0
		for ; high < len(gains) && lost.Less(gains[high]); high++ {
			best = best.Plus(gains[high]).Minus(lost)
		}
		t.gains[i] = best
		if high > 0 {
			bit := uint(t.bits + high - 1)
			t.choices[bit/64] |= 1 << (bit % 64)
		}
		t.bits += len(gains)
	}
}

// ownGains returns what each job of a kind gains by being high, if only those before it in the kind are.
func (t *table) ownGains(k int, behind []algorithms.Time) []ratio.Wide {
	kind, job := t.Kinds[k], t.job(k)
	t.own = t.own[:0]
	for high, weight := range behind[kind.From:kind.To] {
		weight -= algorithms.Time(high) * job.Weight
		t.own = append(t.own, ratio.Product(weight, job.Width()).Minus(t.toll[k]))
	}
	return t.own
}

// findOverlaps writes each entry's overlap with one high job of a kind.
func (t *table) findOverlaps(k int, passing []int, overlaps []ratio.Wide) {
	overlaps[0] = ratio.Wide{}
	stride := 1
	for _, other := range passing {
		each := overlap(t.job(other), t.job(k))
		more := overlaps[stride : stride*t.counts(other)]
		for i := range more {
			more[i] = overlaps[i].Plus(each)
		}
		stride *= t.counts(other)
	}
}

// overlap returns the length that two jobs share, times both weights. The second starts within the first.
func overlap(first, second line.Job) ratio.Wide {
	top := ratio.Product(first.Upper, second.Weight)
	if second.Last < first.Last {
		top = ratio.Product(second.Upper, first.Weight)
	}
	return top.Minus(ratio.Product(second.Lower, first.Weight))
}

// leave shrinks the table, keeping the best count of a kind.
func (t *table) leave(e event) {
	gains, choices := t.gains, t.choices
	block := e.stride * t.counts(e.kind)
	bit := uint(t.bits)
	kept := 0
	for start := 0; start < len(gains); start += block {
		for i := start; i < start+e.stride; i++ {
			best := gains[i]
			for other := i + e.stride; other < start+block; other += e.stride {
				if best.Less(gains[other]) {
					best = gains[other]
					choices[bit/64] |= 1 << (bit % 64)
				}
				bit++
			}
			gains[kept] = best
			kept++
		}
	}
	t.gains = gains[:kept]
	t.bits = int(bit)
}
