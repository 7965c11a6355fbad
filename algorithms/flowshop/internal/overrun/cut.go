package overrun

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop/internal/probe"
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

// measure lowers a cut's height from a cap to its true value, or to a bound within the
// tolerance of that. It stops early once the height is at most enough.
func (s *search) measure(c *cut, enough, tolerance algorithms.Time) {
	skipped := c.height
	lower := func(floor algorithms.Time) bool {
		if floor < c.height-tolerance && c.height > enough {
			return true
		}
		skipped = min(skipped, floor)
		return false
	}
	s.descend(c, s.gates, s.floor(c, s.gates), lower, func(g gate, length algorithms.Time) {
		c.height = length
		c.lowest = g
	})
	c.height = min(c.height, skipped)
}

// raiseCut looks for a higher cut among those that mark the first jobs of a list, as many as one
// of the sizes. The gates seen so far cap each cut's height, so it measures the cut with the
// highest cap, which finds a new gate, until no cap is above the best height.
func (s *search) raiseCut(jobs []int, sizes []int, seen ...gate) {
	const mostRounds = 40
	caps := make([][]algorithms.Time, len(sizes))
	for i, size := range sizes {
		caps[i] = slices.Repeat([]algorithms.Time{math.MaxInt64}, size)
	}
	for range mostRounds {
		// Lower the caps at the new gates.
		for _, g := range seen {
			s.pricing.price(s.Shop, g, g)
			for i, size := range sizes {
				if !s.Meter.Spend(len(jobs) + size) {
					return
				}
				for before, length := range s.pricing.shortest(jobs[:size], jobs[size:]) {
					caps[i][before] = min(caps[i][before], length)
				}
			}
		}

		// Measure the cut with the highest. While the gap is wide, a rough measure is much quicker.
		tolerance := (s.makespan - s.Bound()) / s.Grain() / 128 * s.Grain()
		c := cut{height: s.cut.height + tolerance}
		for i, size := range sizes {
			if highest := slices.Max(caps[i]); highest > c.height {
				c = cut{marked: jobs[:size], others: jobs[size:], height: highest}
				c.before = slices.Index(caps[i], highest)
			}
		}
		if c.marked == nil {
			return
		}
		c.height += tolerance + s.Grain() // so that some gate is visited
		s.measure(&c, s.cut.height, tolerance)
		if s.Meter.Stopped() {
			return
		}
		if c.height > s.cut.height {
			s.cut = c
			s.Raise(c.height)
			s.adoptJohnson(c.lowest)
		}
		seen = []gate{c.lowest}
	}
}

// findCut marks all the jobs, which finds the gate at which paths are longest, and then those that are long there.
func (s *search) findCut() {
	const parts, mostSizes = 16, 32
	n := len(s.best)
	s.gates = s.allGates()

	// Start from the thresholds that a random order would have along its way.
	var typical []gate
	for part := int64(1); part < parts; part++ {
		var g gate
		for m, held := range [...]int64{part, parts - part} {
			g[m] = s.Shop[m].deviations[min(int64(s.Shop[m].budget)*parts/held, int64(n))]
		}
		typical = append(typical, g)
	}
	s.adoptJohnson(typical[len(typical)/2])
	s.raiseCut(s.best, []int{n}, typical...)

	var sizes []int
	for size := n; size > 0; size -= n/mostSizes + 1 {
		sizes = append(sizes, size)
	}

	// A job whose deviations are below the thresholds can stand anywhere at little cost, so marking
	// it lowers the cut. How much that should count against its length depends on the instance.
	for _, weight := range [...]struct{ further, nearer algorithms.Time }{{1, 0}, {0, 4}, {0, 0}} {
		if s.Halted() || s.Bound() == s.makespan {
			return
		}
		g := s.cut.lowest
		s.raiseCut(probe.SortedBy(s.best, func(j int) algorithms.Time {
			first := max(g[0]-s.Shop[0].operations[j].deviation, 0)
			second := max(g[1]-s.Shop[1].operations[j].deviation, 0)
			return weight.further*max(first, second) + weight.nearer*min(first, second) - max(s.at(g, j))
		}), sizes, g)
	}
}
