package minmax

import (
	"cmp"
	"slices"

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
func (j Job) top() algorithms.Time        { return min(j.A.Upper, j.B.Upper) }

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

// knapsackBound returns a lower bound on every order's maximum regret.
//
// No optimum exceeds the larger machine load by more than the greatest min(a, b).
// So an order of regret r has a cut with both sums at most r plus that, and the
// same holds for any weighted mean of the two, which each job can minimise alone.
func knapsackBound(jobs []Job) algorithms.Time {
	const weightBits = 10
	mean := func(weight algorithms.Time) (sum algorithms.Time) {
		for _, job := range jobs {
			sum += min(weight*job.costBefore(), (1<<weightBits-weight)*job.costAfter()) >> weightBits
		}
		return sum
	}
	// The mean is concave in the weight.
	var weight algorithms.Time
	for step := algorithms.Time(1 << (weightBits - 1)); step > 0; step /= 2 {
		if mean(weight+step) > mean(weight+step-1) {
			weight += step
		}
	}
	tallest := slices.MaxFunc(jobs, func(a, b Job) int { return cmp.Compare(a.top(), b.top()) })
	return mean(weight) - tallest.top()
}
