package minmax

import (
	"math/bits"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
	"github.com/schedbench/schedbench/internal/base/index"
)

// With wide intervals, a position's loss is close to the smaller of two sums:
// Σ(aU − bL) over the jobs before it, and Σ(bU − aL) over those after it. The worst
// position is where they cross, so the best order nearly solves a knapsack problem.

func costBefore(j Job) algorithms.Time { return j.A.Upper - j.B.Lower }
func costAfter(j Job) algorithms.Time  { return j.B.Upper - j.A.Lower }
func surelyLeft(j Job) bool            { return costBefore(j) <= 0 }
func surelyRight(j Job) bool           { return costAfter(j) <= 0 }
func twoSided(j Job) bool              { return !surelyLeft(j) && !surelyRight(j) }
func mirrored(j Job) Job               { return Job{A: j.B, B: j.A} }

// knapsackOrder returns the group with its two-sided jobs in the middle, sorted by
// the ratio of their two costs. The other jobs keep their sequence.
func knapsackOrder(jobs []Job, group []int) []int {
	const scale = 1 << 30
	keys := make([]int64, len(group))
	for p, j := range group {
		switch job := jobs[j]; {
		case surelyLeft(job):
			keys[p] = -1
		case surelyRight(job):
			keys[p] = scale + 1
		default:
			keys[p] = int64(scale * float64(costBefore(job)) / float64(costBefore(job)+costAfter(job)))
		}
	}
	return index.Pick(group, radix.Order(keys))
}

// A sack is the front of an order. The back is the front of the mirrored shop.
//
// In every scenario the optimum is at most max(Σb + eA, Σa + eB), where eA is the longest
// that machine 2 can wait for work, and eB its mirror. So each position
// within a target has Σ(aU − bL) before it, plus its own aU, within the target plus eA, or
// the same in the mirror. The two-sided jobs of the first kind can be taken to come first.
type sack struct {
	// jobs are the two-sided ones, and byTail their numbers by rising bL.
	jobs   []Job
	byTail []int
	// base is Σ(aU − bL) over the surely left jobs, less eA.
	base algorithms.Time
	// fillers go by rising head. No min(a, b) is above top, and longestWait is eA whatever the split.
	fillers          []filler
	top, longestWait algorithms.Time
}

// A filler is a job that can give machine 2 more work than machine 1: a surely left one,
// or a two-sided one that stands outside the sack.
type filler struct {
	head, gain algorithms.Time
	twoSided   int // its number among those, or none
}

const none = -1

func newSack(all []Job) (s sack) {
	heads := make([]int64, 0, len(all))
	tails := make([]int64, 0, len(all))
	s.fillers = make([]filler, 0, len(all))
	s.jobs = make([]Job, 0, len(all))
	for _, job := range all {
		s.top = max(s.top, min(job.A.Upper, job.B.Upper))
		if surelyLeft(job) {
			s.fillers = append(s.fillers, filler{job.A.Upper, -costBefore(job), none})
			heads = append(heads, int64(job.A.Upper))
			s.base += costBefore(job)
		} else if twoSided(job) {
			s.fillers = append(s.fillers, filler{job.A.Lower, costAfter(job), len(s.jobs)})
			heads = append(heads, int64(job.A.Lower))
			s.jobs = append(s.jobs, job)
			tails = append(tails, int64(job.B.Lower))
		}
	}
	s.fillers = index.Pick(s.fillers, radix.Order(heads))
	s.byTail = radix.Order(tails)
	s.longestWait = s.wait(func(int) bool { return false })
	s.base -= s.longestWait
	return s
}

// wait returns eA, given the two-sided jobs that surely stand outside.
func (s sack) wait(outside func(k int) bool) (longest algorithms.Time) {
	var gained algorithms.Time
	for k := 0; k < len(s.fillers) && s.top-gained > longest; k++ {
		if f := s.fillers[k]; f.twoSided == none || outside(f.twoSided) {
			longest = max(longest, f.head-gained)
			gained += f.gain
		}
	}
	return max(longest, s.top-gained)
}

// leastLoss takes the load of the jobs that are inside, base included, and returns
// the greatest of their losses in the best sequence, which is by falling bL.
func (s sack) leastLoss(load algorithms.Time, inFront []bool, inside bool) (lost algorithms.Time, steps int) {
	load += s.longestWait - s.wait(func(k int) bool { return inFront[k] != inside })
	longest := s.jobs[s.byTail[len(s.byTail)-1]].B.Lower
	for ; steps < len(s.byTail) && load+longest > lost; steps++ {
		if k := s.byTail[steps]; inFront[k] == inside {
			lost = max(lost, load+s.jobs[k].B.Lower)
			load -= costBefore(s.jobs[k])
		}
	}
	return lost, steps
}

// surplus returns what the pinned jobs add to the load, whatever the sides of the others: a shorter
// wait, and the tail of the last job inside. If pinning a job could add more, open is the first such.
func (s sack) surplus(inFront, pinned []bool, inside bool) (added algorithms.Time, open int) {
	outside := func(k int) bool { return pinned[k] && inFront[k] != inside }
	wait := s.wait(outside)
	added = s.longestWait - wait
	for k := range s.jobs {
		if pinned[k] && !outside(k) {
			last := slices.IndexFunc(s.byTail, func(k int) bool { return !outside(k) })
			added += s.jobs[s.byTail[last]].B.Lower
			break
		}
	}
	if s.wait(func(k int) bool { return !pinned[k] || outside(k) }) == wait {
		return added, none
	}
	first := slices.IndexFunc(s.fillers, func(f filler) bool { return f.twoSided != none && !pinned[f.twoSided] })
	return added, s.fillers[first].twoSided
}

// loads are those of the front and the back.
type loads struct{ front, back algorithms.Time }

// A knapsack bounds the greater of the two loads by a weighted mean of them, which each
// job can minimise alone. Means are in fractions of a grain, and always rounded down.
type knapsack struct {
	front, back sack
	// weight is the front's, in parts of whole.
	weight algorithms.Time
	// A grain has 2^fineBits units of a mean.
	grain    algorithms.Time
	fineBits int
	// mean is the least of any split.
	mean algorithms.Time
	// inFront is the side that each job prefers, and penalty what the other adds to the mean.
	inFront []bool
	penalty []algorithms.Time
}

const (
	weightBits = 10
	whole      = 1 << weightBits
)

// fine returns a time in the units of a mean.
func (k *knapsack) fine(t algorithms.Time) algorithms.Time { return t / k.grain << k.fineBits }

// share returns a weight's part of t. It rounds down, and cannot overflow.
func share(weight, t algorithms.Time) algorithms.Time {
	return t>>weightBits*weight + t&(whole-1)*weight>>weightBits
}

// time returns the least loss that a mean allows.
func (k *knapsack) time(mean algorithms.Time) algorithms.Time {
	return -(-mean >> k.fineBits) * k.grain
}

func newKnapsack(jobs []Job, grain algorithms.Time) knapsack {
	mirror := make([]Job, len(jobs))
	var total algorithms.Time
	for j, job := range jobs {
		mirror[j] = mirrored(job)
		total += job.A.Upper + job.B.Upper
	}
	k := knapsack{
		front:    newSack(jobs),
		back:     newSack(mirror),
		grain:    grain,
		fineBits: min(weightBits, max(60-bits.Len64(uint64(total/grain)), 0)),
	}

	costs := make([]loads, len(k.front.jobs))
	for i, job := range k.front.jobs {
		costs[i] = loads{k.fine(costBefore(job)), k.fine(costAfter(job))}
	}

	// Find the best weight, in which the mean is concave.
	mean := func(weight algorithms.Time) algorithms.Time {
		sum := share(weight, k.fine(k.front.base)) + share(whole-weight, k.fine(k.back.base))
		for _, cost := range costs {
			sum += min(share(weight, cost.front), share(whole-weight, cost.back))
		}
		return sum
	}
	for step := algorithms.Time(whole / 2); step > 0; step /= 2 {
		if mean(k.weight+step) > mean(k.weight+step-1) {
			k.weight += step
		}
	}
	k.mean = mean(k.weight)

	// At that weight, each job prefers one side.
	for _, cost := range costs {
		gain := share(whole-k.weight, cost.back) - share(k.weight, cost.front)
		k.inFront = append(k.inFront, gain > 0)
		k.penalty = append(k.penalty, max(gain, -gain))
	}
	return k
}
