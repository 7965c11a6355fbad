package overrun

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
)

// A cut marks some jobs. Every order has one position at which a marked job is critical,
// with a given number of marked jobs before it. So the shortest path that such a position
// can have, the cut's height, is a lower bound. Marking only long jobs raises it, since
// the critical job adds both its operations.
type cut struct {
	marked, others []int
	before         int
	height         algorithms.Time
	lowest         gate
}

// A gate is a threshold for each machine. The sum of the Γ greatest deviations is the least,
// over thresholds θ, of Γ·θ plus all that the deviations have above θ. So a path's length is
// the least, over the gates, of a plain sum over the jobs, and at one gate a sort minimises it.
type gate [2]algorithms.Time

// A pricing has the jobs' durations at a gate, or lower bounds on them.
type pricing struct {
	// allowance is Γ·θ on both machines.
	allowance algorithms.Time
	durations [2][]algorithms.Time

	leans   []algorithms.Time
	lengths []algorithms.Time
	sorter  radix.Sorter[algorithms.Time]
}

// price sets the durations at gate g, as if the deviations above the pivot's thresholds were those
// above its own. That is exact if the pivot is g, and else a lower bound that is linear in g.
func (p *pricing) price(s Shop, g, pivot gate) {
	p.allowance = 0
	for m, machine := range s {
		p.allowance += algorithms.Time(machine.budget) * g[m]
		p.durations[m] = p.durations[m][:0]
		for _, o := range machine.operations {
			duration := o.lower
			if o.deviation > pivot[m] {
				duration += o.deviation - g[m]
			}
			p.durations[m] = append(p.durations[m], duration)
		}
	}
}

// lean is what job j adds to a path by standing before the critical job, rather than after it.
func (p *pricing) lean(j int) algorithms.Time { return p.durations[0][j] - p.durations[1][j] }

// byLean returns the positions of the jobs by rising lean. Its next call overwrites them.
func (p *pricing) byLean(jobs []int) []int {
	p.leans = p.leans[:0]
	for _, j := range jobs {
		p.leans = append(p.leans, p.lean(j))
	}
	return p.sorter.Order(p.leans)
}

// base is the sum with the marked jobs on machine 2, and each other job where it is shorter.
func (p *pricing) base(marked, others []int) algorithms.Time {
	sum := p.allowance
	for _, j := range marked {
		sum += p.durations[1][j]
	}
	for _, j := range others {
		sum += min(p.durations[0][j], p.durations[1][j])
	}
	return sum
}

// shortest returns the shortest path for each number of marked jobs before the critical one.
// Its next call overwrites them.
func (p *pricing) shortest(marked, others []int) []algorithms.Time {
	a, b := p.durations[0], p.durations[1]
	sorted := p.byLean(marked)
	p.lengths = slices.Grow(p.lengths[:0], len(marked))[:len(marked)]

	// The jobs that lean least stand before. The critical job is one of the rest,
	critical := algorithms.Time(math.MaxInt64)
	for before, i := range slices.Backward(sorted) {
		critical = min(critical, a[marked[i]])
		p.lengths[before] = critical
	}

	// or one of those, and then the next takes its place.
	sum := p.base(marked, others)
	critical = math.MaxInt64
	for before, i := range sorted {
		critical = min(critical, b[marked[i]])
		p.lengths[before] = sum + min(p.lengths[before], critical+p.leans[i])
		sum += p.leans[i]
	}
	return p.lengths
}

// A region is a range of thresholds on each machine, each rising.
type region [2][]algorithms.Time

// allGates returns the thresholds that can be best for some path: 0, and the
// deviations up to the least that overruns among all the jobs.
func (s Shop) allGates() (r region) {
	for m, machine := range s {
		r[m] = slices.Compact(slices.Clone(machine.deviations[machine.budget-1:]))
		slices.Reverse(r[m])
	}
	return r
}

func (r region) width(m int) algorithms.Time { return r[m][len(r[m])-1] - r[m][0] }

func (r region) middle() gate { return gate{r[0][0] + r.width(0)/2, r[1][0] + r.width(1)/2} }

// halves splits the wider range at its middle.
func (r region) halves() (low, high region) {
	m := 0
	if r.width(1) > r.width(0) {
		m = 1
	}
	at, _ := slices.BinarySearch(r[m], r.middle()[m]+1)
	low, high = r, r
	low[m], high[m] = r[m][:at], r[m][at:]
	return low, high
}

// floor bounds a cut's paths at all gates of a region, exactly if that is one gate.
// The least of linear bounds is concave, so it is lowest at a corner.
func (s *search) floor(c *cut, r region) algorithms.Time {
	least := algorithms.Time(math.MaxInt64)
	for _, first := range slices.Compact([]algorithms.Time{r[0][0], r[0][0] + r.width(0)}) {
		for _, second := range slices.Compact([]algorithms.Time{r[1][0], r[1][0] + r.width(1)}) {
			if !s.Meter.Spend(len(c.others)/2 + 2*len(c.marked)) {
				return 0
			}
			s.pricing.price(s.Shop, gate{first, second}, r.middle())
			least = min(least, s.pricing.shortest(c.marked, c.others)[c.before])
		}
	}
	return least
}

// descend visits the gates of a region, the lower half first, while wanted accepts their floor.
func (s *search) descend(
	c *cut, r region, floor algorithms.Time, wanted func(algorithms.Time) bool, visit func(gate, algorithms.Time),
) {
	if s.Meter.Stopped() || !wanted(floor) {
		return
	}
	if len(r[0]) == 1 && len(r[1]) == 1 {
		visit(r.middle(), floor)
		return
	}
	first, second := r.halves()
	firstFloor, secondFloor := s.floor(c, first), s.floor(c, second)
	if secondFloor < firstFloor {
		first, second = second, first
		firstFloor, secondFloor = secondFloor, firstFloor
	}
	s.descend(c, first, firstFloor, wanted, visit)
	s.descend(c, second, secondFloor, wanted, visit)
}

// measure lowers a cut's height from a cap to its true value, unless that is at most enough.
func (s *search) measure(c *cut, enough algorithms.Time) {
	lower := func(floor algorithms.Time) bool { return floor < c.height && c.height > enough }
	s.descend(c, s.gates, s.floor(c, s.gates), lower, func(g gate, length algorithms.Time) {
		c.height = length
		c.lowest = g
	})
}

// raiseCut looks for a higher cut among those that mark the first jobs of a list, as many as one
// of the sizes. The gates seen so far cap each cut's height, so it measures the cut with the
// highest cap, which finds a new gate, until no cap is above the best height.
func (s *search) raiseCut(jobs []int, sizes []int, rounds int) {
	caps := make([][]algorithms.Time, len(sizes))
	for i, size := range sizes {
		caps[i] = slices.Repeat([]algorithms.Time{math.MaxInt64}, size)
	}
	for seen := s.cut.lowest; rounds > 0; rounds-- {
		c := cut{height: s.cut.height, lowest: seen}
		s.pricing.price(s.Shop, seen, seen)
		for i, size := range sizes {
			if !s.Meter.Spend(len(jobs) + size) {
				return
			}
			for before, length := range s.pricing.shortest(jobs[:size], jobs[size:]) {
				caps[i][before] = min(caps[i][before], length)
				if caps[i][before] > c.height {
					c = cut{marked: jobs[:size], others: jobs[size:], before: before, height: caps[i][before]}
				}
			}
		}
		if c.marked == nil {
			return
		}

		c.height++ // so that a gate at the cap itself is noted
		s.measure(&c, s.cut.height)
		if s.Meter.Stopped() {
			return
		}
		if c.height > s.cut.height {
			s.cut = c
			s.Raise(c.height)
			s.adoptJohnson(c.lowest)
		}
		seen = c.lowest
	}
}

// findCut marks all the jobs, which finds the gate at which paths are longest, and then those that are long there.
func (s *search) findCut() {
	const rounds, mostSizes = 40, 32
	n := len(s.best)
	s.gates = s.allGates()
	s.cut.lowest = gate{s.gates[0][len(s.gates[0])/2], s.gates[1][len(s.gates[1])/2]}
	s.raiseCut(s.best, []int{n}, rounds)

	var sizes []int
	for size := n; size > 0; size -= n/mostSizes + 1 {
		sizes = append(sizes, size)
	}
	for _, length := range [...]func(a, b algorithms.Time) algorithms.Time{
		func(a, b algorithms.Time) algorithms.Time { return max(a, b) },
		func(a, b algorithms.Time) algorithms.Time { return min(a, b) },
	} {
		if s.Halted() || s.Bound() == s.makespan {
			return
		}
		keys := make([]algorithms.Time, n)
		for j := range keys {
			keys[j] = -length(s.at(s.cut.lowest, j))
		}
		s.raiseCut(radix.Order(keys), sizes, rounds)
	}
}
