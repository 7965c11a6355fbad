package boxsearch

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
)

// arrange appends the line's jobs: the skeleton, with the free jobs
// in its pockets as near to mid-point order as they can stand.
func arrange(order algorithms.Order, l *line, s skeleton) algorithms.Order {
	// Each step takes the next job of its class.
	uses := make([]int, len(l.classes))
	fixed := make([]int, len(s))
	for k, st := range s {
		fixed[k] = l.classes[st.class].jobs[uses[st.class]]
		uses[st.class]++
	}

	if len(s) == l.jobCount() {
		return append(order, fixed...)
	}

	// The others go to the pocket that suits their mid-point, or the nearest that takes them.
	pockets := l.pockets(s)
	thresholds := pocketThresholds(l, s, pockets)
	first, last := pocketsByBlock(pockets, len(l.cores))
	free := make([][]int, len(pockets))
	wanted := 0
	for _, i := range l.byMidpoint() {
		cl := &l.classes[i]
		for wanted < len(thresholds) && thresholds[wanted] < l.twiceMidpoint(cl.job) {
			wanted++
		}
		if uses[i] < len(cl.jobs) {
			p := min(max(wanted, first[cl.blocks.First]), last[cl.blocks.Last])
			free[p] = append(free[p], cl.jobs[uses[i]:]...)
		}
	}

	// Stretches and pockets take turns.
	placed := 0
	for p, pk := range pockets {
		order = append(order, fixed[placed:pk.before]...)
		order = append(order, free[p]...)
		placed = pk.before
	}
	return append(order, fixed[placed:]...)
}

// byMidpoint returns the classes by rising mid-point over weight.
func (l *line) byMidpoint() []int {
	keys := make([]int64, len(l.classes))
	for i, cl := range l.classes {
		if l.scale == nil {
			keys[i] = int64(cl.Lower + cl.Upper)
		} else {
			keys[i] = int64(math.Float64bits(l.twiceMidpoint(cl.job))) // these sort as the floats do
		}
	}
	return radix.Order(keys)
}

// pocketsByBlock returns, for each block, the first pocket that is not wholly below it and the
// last that is not wholly above it. The pockets that take a class are consecutive.
func pocketsByBlock(pockets []pocket, blocks int) (first, last []int) {
	first = make([]int, blocks)
	for b, p := 0, 0; b < blocks; b++ {
		for p < len(pockets) && pockets[p].blocks.Last < b {
			p++
		}
		first[b] = p
	}
	last = make([]int, blocks)
	for b, p := blocks-1, len(pockets)-1; b >= 0; b-- {
		for p >= 0 && pockets[p].blocks.First > b {
			p--
		}
		last[b] = p
	}
	return first, last
}

// pocketThresholds returns, between each pocket and the next, twice the mid-point above
// which a free job should take the later one. Passing a stretch of the skeleton
// lowers ΣC at the mid-points when the job is longer than the stretch's mean;
// where those means fall, the stretches are pooled.
func pocketThresholds(l *line, s skeleton, pockets []pocket) []float64 {
	type pool struct{ sum, weight, stretches float64 }
	mean := func(p pool) float64 { return p.sum / p.weight }
	var pools []pool
	for p := 1; p < len(pockets); p++ {
		next := pool{stretches: 1}
		for _, st := range s[pockets[p-1].before:pockets[p].before] {
			j := l.classes[st.class].job
			next.sum += float64(j.weight * l.twiceMidpoint(j))
			next.weight += j.weight
		}
		for len(pools) > 0 && mean(pools[len(pools)-1]) > mean(next) {
			previous := pools[len(pools)-1]
			pools = pools[:len(pools)-1]
			next = pool{next.sum + previous.sum, next.weight + previous.weight, next.stretches + previous.stretches}
		}
		pools = append(pools, next)
	}
	var thresholds []float64
	for _, p := range pools {
		thresholds = append(thresholds, slices.Repeat([]float64{mean(p)}, int(p.stretches))...)
	}
	return thresholds
}

// relaxTowardsMidpoints swaps neighbours that are out of mid-point order wherever
// the score allows, exactly. Such a swap never empties the box. The swaps are few, but are
// capped so that a stopped search still returns promptly. The jobs are those of the order.
func relaxTowardsMidpoints(jobs []job, order algorithms.Order, r ruler) {
	var before, after []segment
	for k, tries := 1, 0; k < len(jobs) && tries < 50_000; k++ {
		if jobs[k-1].Upper < jobs[k].Lower || r.twiceMidpoint(jobs[k-1]) <= r.twiceMidpoint(jobs[k]) {
			continue
		}
		tries++
		before = segmentsAt(before[:0], jobs, k-2, k+2)
		jobs[k-1], jobs[k] = jobs[k], jobs[k-1]
		after = segmentsAt(after[:0], jobs, k-2, k+2)
		if r.compare(after, before) < 0 {
			jobs[k-1], jobs[k] = jobs[k], jobs[k-1]
			continue
		}
		order[k-1], order[k] = order[k], order[k-1]
		k = max(k-4, 0)
	}
}
