package overrun

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop/internal/probe"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/internal/testkit/cases"
)

// naivePath is the length of job k's path after a set of jobs, by sorting.
func naivePath(jobs []probe.Job, overruns [2]int, set uint, k int) (length algorithms.Time) {
	for m, allowed := range overruns {
		var widths []algorithms.Time
		for j, job := range jobs {
			if j == k || (set>>j&1 == 1) == (m == 0) {
				v := [...]algorithms.Interval{job.A, job.B}[m]
				length += v.Lower
				widths = append(widths, v.Width())
			}
		}
		slices.Sort(widths)
		for _, width := range widths[max(len(widths)-allowed, 0):] {
			length += width
		}
	}
	return length
}

// Any cut will do, so these are random. Neither a first probe nor the annealing can hide a fault here.
func TestCutsAndCrossingsMatchAllSets(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 1200 {
		// Draw jobs, some of them equal, and a cut.
		n := 2 + random.IntN(7)
		var jobs []probe.Job
		for j := range n {
			job := probe.Job{A: cases.Interval(random, 4+trial%20, true), B: cases.Interval(random, 4+trial%20, true)}
			if trial%3 == 0 && j >= 3 {
				job = jobs[random.IntN(3)]
			}
			jobs = append(jobs, job)
		}
		overruns := [2]int{random.IntN(n + 1), random.IntN(n + 1)}
		s := newSearch(jobs, overruns, budget.New(t.Context(), algorithms.Limits{}))
		s.adopt(random.Perm(n))
		size := 1 + random.IntN(n)
		s.cut = cut{marked: s.best[:size], others: s.best[size:], before: random.IntN(size)}
		var marked uint
		for _, j := range s.cut.marked {
			marked |= 1 << j
		}

		// Go through all sets for the cut's height, and for the least budget makespan.
		height := algorithms.Time(math.MaxInt64)
		least := slices.Repeat([]algorithms.Time{math.MaxInt64}, 1<<n)
		least[0] = 0
		for set := range uint(1 << n) {
			for k := range n {
				if set>>k&1 == 1 {
					continue
				}
				path := naivePath(jobs, overruns, set, k)
				least[set|1<<k] = min(least[set|1<<k], max(least[set], path))
				if marked>>k&1 == 1 && bits.OnesCount(set&marked) == s.cut.before {
					height = min(height, path)
				}
			}
		}
		want := least[1<<n-1]

		// Hold the measure and the crossing against those.
		s.gates = s.allGates()
		s.cut.height = math.MaxInt64
		rough := s.cut
		s.measure(&rough, -1, 3*algorithms.Unit)
		s.measure(&s.cut, -1, 0)
		if s.cut.height != height || rough.height > height || rough.height < height-3*algorithms.Unit {
			t.Fatalf("%v, budget %v: %+v, want height %v", jobs, overruns, s.cut, height)
		}
		if got := s.cross(want-1, 1e6); want > 0 && got.Unavoidable != want {
			t.Fatalf("%v, budget %v: %+v just below %v", jobs, overruns, got, want)
		}
		order := algorithms.Order(s.cross(want, 1e6).Order)
		if got, _ := s.Longest(order); order.Validate(n) != nil || got != want {
			t.Fatalf("%v, budget %v: %v has %v, want %v", jobs, overruns, order, got, want)
		}
	}
}
