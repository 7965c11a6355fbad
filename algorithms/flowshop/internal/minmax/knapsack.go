package minmax

import (
	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
	"github.com/schedbench/schedbench/internal/base/index"
)

// With wide intervals, a position's loss is close to the smaller of two sums:
// Σ(aU − bL) over the jobs before it, and Σ(bU − aL) over those after it. The worst
// position is where they cross, so the best order nearly solves a knapsack problem.

func (j Job) costBefore() algorithms.Time { return j.A.Upper - j.B.Lower }
func (j Job) costAfter() algorithms.Time  { return j.B.Upper - j.A.Lower }
func (j Job) surelyLeft() bool            { return j.costBefore() <= 0 }
func (j Job) surelyRight() bool           { return j.costAfter() <= 0 }
func (j Job) twoSided() bool              { return !j.surelyLeft() && !j.surelyRight() }
func (j Job) mirrored() Job               { return Job{j.B, j.A} }

// knapsackOrder returns the group with its two-sided jobs in the middle, sorted by
// the ratio of their two costs. The other jobs keep their sequence.
func knapsackOrder(jobs []Job, group []int) []int {
	const scale = 1 << 30
	keys := make([]int64, len(group))
	for p, j := range group {
		switch job := jobs[j]; {
		case job.surelyLeft():
			keys[p] = -1
		case job.surelyRight():
			keys[p] = scale + 1
		default:
			keys[p] = int64(scale * float64(job.costBefore()) / float64(job.costBefore()+job.costAfter()))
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
	twoSided   int // its number among those, or −1
}

func newSack(all []Job) (s sack) {
	var heads, tails []int64
	for _, job := range all {
		s.top = max(s.top, min(job.A.Upper, job.B.Upper))
		if job.surelyLeft() {
			s.fillers = append(s.fillers, filler{job.A.Upper, -job.costBefore(), -1})
			heads = append(heads, int64(job.A.Upper))
			s.base += job.costBefore()
		} else if job.twoSided() {
			s.fillers = append(s.fillers, filler{job.A.Lower, job.costAfter(), len(s.jobs)})
			heads = append(heads, int64(job.A.Lower))
			s.jobs = append(s.jobs, job)
			tails = append(tails, int64(job.B.Lower))
		}
	}
	s.fillers = index.Pick(s.fillers, radix.Order(heads))
	s.byTail = radix.Order(tails)
	s.longestWait = s.wait(make([]bool, len(s.jobs)), false)
	s.base -= s.longestWait
	return s
}

// wait returns eA for a split.
func (s sack) wait(inFront []bool, inside bool) (longest algorithms.Time) {
	var gained algorithms.Time
	for k := 0; k < len(s.fillers) && s.top-gained > longest; k++ {
		if f := s.fillers[k]; f.twoSided < 0 || inFront[f.twoSided] != inside {
			longest = max(longest, f.head-gained)
			gained += f.gain
		}
	}
	return max(longest, s.top-gained)
}

// leastLoss takes the load of the jobs that are inside, base included, and returns
// the greatest of their losses in the best sequence, which is by falling bL.
func (s sack) leastLoss(load algorithms.Time, inFront []bool, inside bool) (lost algorithms.Time, steps int) {
	load += s.longestWait - s.wait(inFront, inside)
	longest := s.jobs[s.byTail[len(s.byTail)-1]].B.Lower
	for ; steps < len(s.byTail) && load+longest > lost; steps++ {
		if k := s.byTail[steps]; inFront[k] == inside {
			lost = max(lost, load+s.jobs[k].B.Lower)
			load -= s.jobs[k].costBefore()
		}
	}
	return lost, steps
}

// A knapsack bounds the greater of the two loads by a weighted mean of them, which each
// job can minimise alone.
type knapsack struct {
	front, back sack
	bound       algorithms.Time
	// inFront is the side that each job prefers, and penalty what the other adds to the bound.
	inFront []bool
	penalty []algorithms.Time
}

func newKnapsack(jobs []Job) knapsack {
	mirror := make([]Job, len(jobs))
	for j, job := range jobs {
		mirror[j] = job.mirrored()
	}
	k := knapsack{front: newSack(jobs), back: newSack(mirror)}

	const weightBits = 10
	const whole = 1 << weightBits
	share := func(weight, t algorithms.Time) algorithms.Time { // rounds down, and cannot overflow
		return t>>weightBits*weight + t&(whole-1)*weight>>weightBits
	}
	mean := func(weight algorithms.Time) algorithms.Time {
		sum := share(weight, k.front.base) + share(whole-weight, k.back.base)
		for _, job := range k.front.jobs {
			sum += min(share(weight, job.costBefore()), share(whole-weight, job.costAfter()))
		}
		return sum
	}
	// The mean is concave in the weight.
	var weight algorithms.Time
	for step := algorithms.Time(whole / 2); step > 0; step /= 2 {
		if mean(weight+step) > mean(weight+step-1) {
			weight += step
		}
	}
	k.bound = mean(weight)

	// At that weight, each job prefers one side.
	for _, job := range k.front.jobs {
		gain := share(whole-weight, job.costAfter()) - share(weight, job.costBefore())
		k.inFront = append(k.inFront, gain > 0)
		k.penalty = append(k.penalty, max(gain, -gain))
	}
	return k
}
