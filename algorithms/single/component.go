package single

import (
	"math"
	"sort"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
)

const (
	none = -1
	// The bounds of the missing neighbours of the first and the last job.
	beforeAll algorithms.Time = -1
	afterAll  algorithms.Time = math.MaxInt64
)

// A component is one independent part of the search for the largest box, with the
// best skeleton found for it so far.
type component struct {
	measure Measure
	classes []class // by rising lower bound
	byUpper []int
	// nextEnd[i] is the least upper bound from class i on.
	nextEnd []algorithms.Time
	cores   []algorithms.Interval
	// A window of a longer skeleton must begin or end with a pocket.
	afterPocket, beforePocket bool

	best  skeleton
	score Score
	// bound is a score that no order exceeds.
	bound Score
}

// A class is the jobs with one interval. The search counts them, not names them.
type class struct {
	algorithms.Interval
	blocks Range // within the component
	jobs   []int
}

// A skeleton is the jobs of an order that hold a segment or stand next to one
// that does. Between two of them that hold none lies a pocket, as it does before
// the first and after the last. The pockets take all other jobs, the free ones:
// each needs a pocket that spans one of its blocks.
type skeleton []step

func (s skeleton) holders() (count int) {
	for _, st := range s {
		if st.holds {
			count++
		}
	}
	return count
}

type step struct {
	class int
	holds bool
}

// newComponent takes jobs sorted by lower and then upper bound.
func newComponent(in Instance, jobs []int, blocks Blocks, span Range, m Measure) *component {
	c := &component{measure: m, cores: blocks.Cores[span.First : span.Last+1]}
	var uppers []algorithms.Time
	for from, to := 0, 0; from < len(jobs); from = to {
		interval, at := in.Jobs[jobs[from]], blocks.Jobs[jobs[from]]
		for to < len(jobs) && in.Jobs[jobs[to]] == interval {
			to++
		}
		c.classes = append(c.classes, class{interval, Range{at.First - span.First, at.Last - span.First}, jobs[from:to]})
		uppers = append(uppers, interval.Upper)
	}
	c.byUpper, c.nextEnd = radix.Order(uppers), uppers
	c.nextEnd = append(c.nextEnd, afterAll)
	for i := len(c.classes) - 1; i >= 0; i-- {
		c.nextEnd[i] = min(c.nextEnd[i], c.nextEnd[i+1])
	}
	return c
}

func (c *component) proved() bool { return c.score.Compare(c.bound) >= 0 }

// startingAfter returns the first class whose lower bound is above t.
func (c *component) startingAfter(t algorithms.Time) int {
	return sort.Search(len(c.classes), func(i int) bool { return c.classes[i].Lower > t })
}

// offer keeps a feasible skeleton if it beats the best.
func (c *component) offer(s skeleton) {
	if score := c.scoreOf(s); score.Compare(c.score) > 0 {
		c.best, c.score = append(c.best[:0], s...), score
	}
}

func (c *component) scoreOf(s skeleton) (sum Score) {
	for k, st := range s {
		if !st.holds {
			continue
		}
		job := c.classes[st.class].Interval
		from, to := job.Lower, job.Upper
		if k > 0 {
			from = max(from, c.classes[s[k-1].class].Upper)
		}
		if k+1 < len(s) {
			to = min(to, c.classes[s[k+1].class].Lower)
		}
		sum = sum.plus(c.measure.of(job, to-from))
	}
	return sum
}

// A pocket stands before the skeleton's step at position before.
type pocket struct {
	before int
	blocks Range
}

func (c *component) pockets(s skeleton) []pocket {
	var all []pocket
	for k := 0; k <= len(s); k++ {
		if k > 0 && s[k-1].holds || k < len(s) && s[k].holds {
			continue
		}
		p := pocket{k, Range{0, len(c.cores) - 1}}
		if k > 0 {
			p.blocks.First = c.classes[s[k-1].class].blocks.First
		}
		if k < len(s) {
			p.blocks.Last = c.classes[s[k].class].blocks.Last
		}
		all = append(all, p)
	}
	return all
}

// usage is how a skeleton treats a class.
type usage struct{ steps, pockets int }

// audit fills in each class's usage.
func (c *component) audit(s skeleton, usages []usage) {
	pockets := c.pockets(s)
	for i, cl := range c.classes {
		for len(pockets) > 0 && pockets[0].blocks.Last < cl.blocks.First {
			pockets = pockets[1:]
		}
		open := 0
		for open < len(pockets) && pockets[open].blocks.First <= cl.blocks.Last {
			open++
		}
		usages[i] = usage{pockets: open}
	}
	for _, st := range s {
		usages[st.class].steps++
	}
}

// isFault reports whether a skeleton uses the class too often, or leaves one of
// its jobs without a pocket.
func (cl *class) isFault(u usage) bool {
	return u.steps > len(cl.jobs) || u.steps < len(cl.jobs) && u.pockets == 0
}
