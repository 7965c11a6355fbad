package single_test

// Proofs of the largest box are held against a model in rational numbers, which rounds nothing.

import (
	"cmp"
	"fmt"
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/single"
)

// An exactScore has a product or a sum, and no logarithm. A nil value stands for an empty box.
type exactScore struct {
	dimension int
	value     *big.Rat
}

func (s exactScore) String() string { return fmt.Sprintf("{%d %v}", s.dimension, s.value) }

func (s exactScore) isBelow(t exactScore) bool {
	if s.value == nil || t.value == nil {
		return t.value != nil
	}
	return cmp.Or(cmp.Compare(s.dimension, t.dimension), s.value.Cmp(t.value)) < 0
}

// An exactBoxes measures the optimality or the stability boxes of an instance.
type exactBoxes struct {
	measure              single.Measure
	stability            bool
	lower, upper, weight []*big.Rat // the bounds are over the weight
}

func newExactBoxes(in single.Instance, m single.Measure, stability bool) exactBoxes {
	e := exactBoxes{measure: m, stability: stability}
	for j, job := range in.Jobs {
		weight := int64(in.Weight(j))
		e.lower = append(e.lower, big.NewRat(int64(job.Lower), weight))
		e.upper = append(e.upper, big.NewRat(int64(job.Upper), weight))
		e.weight = append(e.weight, big.NewRat(weight, 1))
	}
	return e
}

func (e exactBoxes) noSegments() exactScore {
	if e.measure == single.Perimeter {
		return exactScore{value: new(big.Rat)}
	}
	return exactScore{value: big.NewRat(1, 1)}
}

// with adds to a score the segment of job j, between the given jobs. The nearest of each come first.
func (e exactBoxes) with(s exactScore, earlier []int, j int, later []int) exactScore {
	if s.value == nil || slices.ContainsFunc(later, func(k int) bool { return e.upper[k].Cmp(e.lower[j]) < 0 }) {
		return exactScore{}
	}
	if !e.stability {
		earlier, later = earlier[:min(len(earlier), 1)], later[:min(len(later), 1)]
	}
	from, to := e.lower[j], e.upper[j]
	for _, k := range earlier {
		from = slices.MaxFunc([]*big.Rat{from, e.upper[k]}, (*big.Rat).Cmp)
	}
	for _, k := range later {
		to = slices.MinFunc([]*big.Rat{to, e.lower[k]}, (*big.Rat).Cmp)
	}

	size := new(big.Rat).Sub(to, from)
	switch {
	case size.Sign() <= 0:
		return s
	case e.measure == single.Volume:
		size.Mul(size, e.weight[j])
	default:
		size.Quo(size, new(big.Rat).Sub(e.upper[j], e.lower[j]))
	}
	if e.measure == single.Perimeter {
		return exactScore{0, size.Add(size, s.value)}
	}
	return exactScore{s.dimension + 1, size.Mul(size, s.value)}
}

func (e exactBoxes) of(order algorithms.Order) exactScore {
	score := e.noSegments()
	var earlier []int
	for k, j := range order {
		score = e.with(score, earlier, j, order[k+1:])
		earlier = slices.Insert(earlier, 0, j)
	}
	return score
}

// best tries every order. Those that have the same jobs left, after the same last two, share the work.
func (e exactBoxes) best() exactScore {
	type state struct{ left, last, beforeLast int }
	known := map[state]exactScore{}
	var from func(placed, left []int) exactScore // placed has the last job first
	from = func(placed, left []int) (best exactScore) {
		if len(left) == 0 {
			return e.with(e.noSegments(), placed[1:], placed[0], nil)
		}
		lastTwo := append(slices.Clone(placed), -1, -1)
		at := state{last: lastTwo[0], beforeLast: lastTwo[1]}
		for _, j := range left {
			at.left |= 1 << j
		}
		if score, ok := known[at]; ok {
			return score
		}
		for k, j := range left {
			others := slices.Delete(slices.Clone(left), k, k+1)
			if slices.ContainsFunc(others, func(k int) bool { return e.upper[k].Cmp(e.lower[j]) < 0 }) {
				continue
			}
			score := from(append([]int{j}, placed...), others)
			if len(placed) > 0 {
				score = e.with(score, placed[1:], placed[0], append([]int{j}, others...))
			}
			if best.isBelow(score) {
				best = score
			}
		}
		known[at] = best
		return best
	}
	all := make([]int, len(e.lower))
	for j := range all {
		all[j] = j
	}
	return from(nil, all)
}

// nearlyTiedBoxes yields instances on a coarse grid, where many orders tie, with bounds and weights
// then moved by a few millionths. The grid's step runs from a millionth to the limit.
func nearlyTiedBoxes(count, mostJobs int) iter.Seq[single.Instance] {
	const greatest = 16
	return func(yield func(single.Instance) bool) {
		for in, random := range smallInstances(count, mostJobs, greatest) {
			step := oneTimeOf(random, 1, 1000*algorithms.Unit, 1e6*algorithms.Unit, algorithms.MaxTime/(greatest+1))
			weights := [][]algorithms.Time{
				nil, nil, {algorithms.MaxWeight - 3}, {1e9, 2e9, 3e9},
				{1000, algorithms.Unit, algorithms.MaxWeight - 3},
			}[random.IntN(5)]
			nudge := func() algorithms.Time { return oneTimeOf(random, 0, 0, 0, 1, 2, 3) }
			for j, job := range in.Jobs {
				// A job's step is in proportion to its weight, so that the ratios still overlap.
				ownStep := step
				if weights != nil {
					weight := oneTimeOf(random, weights...)
					ownStep = max(step/(slices.Max(weights)/weight), 1)
					in.Weights = append(in.Weights, weight+nudge())
				}
				lower := job.Lower/algorithms.Unit*ownStep + nudge()
				upper := job.Upper/algorithms.Unit*ownStep + nudge()
				in.Jobs[j] = algorithms.Interval{Lower: min(lower, upper), Upper: max(lower, upper)}
			}
			if !yield(in) {
				return
			}
		}
	}
}

func oneTimeOf(random *rand.Rand, times ...algorithms.Time) algorithms.Time {
	return times[random.IntN(len(times))]
}

func TestBoxProofsAreExact(t *testing.T) {
	for in := range nearlyTiedBoxes(900, 8) {
		if err := in.Validate(); err != nil {
			t.Fatal(err)
		}
		for _, m := range measures {
			exact := newExactBoxes(in, m, false)
			best := exact.best()
			for _, limits := range []algorithms.Limits{{Work: 1}, {Work: 3000}, {}} {
				s := search(t, in, m, limits)
				got := exact.of(s.Order)
				if s.Proved && got.isBelow(best) || !s.Proved && limits.Work == 0 {
					t.Errorf("%v, %v, %+v: %v, proved %v; the best is %v", in, m, limits, got, s.Proved, best)
				}
			}
		}
	}
}

func TestTheLargestStabilityBoxIsExact(t *testing.T) {
	instances := slices.Collect(nearlyTiedBoxes(400, 6))
	// The first job has two lone pieces, which differ by one part in 10²⁷.
	const p, w = algorithms.MaxTime, algorithms.MaxWeight
	instances = append(instances, single.Instance{
		Jobs:    []algorithms.Interval{{Lower: 0, Upper: p - 2}, {Lower: p/2 - 501, Upper: p/2 - 501}},
		Weights: []algorithms.Time{w, w - 1},
	})
	for _, in := range instances {
		for _, m := range measures {
			exact := newExactBoxes(in, m, true)
			got, best := exact.of(single.MaxStability(in)), exact.best()
			if got.isBelow(best) {
				t.Errorf("%v, %v: %v, and the best is %v", in, m, got, best)
			}
		}
	}
}
