package overrun

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
)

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
