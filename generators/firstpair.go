package generators

import (
	"math/rand/v2"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
)

// firstPairJobs draws two jobs as the family Nested does, until they conflict;
// with equal relative widths, lemma 1 could never fire on them. The
// others get disjoint ranges of Johnson keys, uniformly on the part of the
// line that the pair leaves free.
func (s Spec) firstPairJobs(random *rand.Rand) []flowshop.Job {
	jobs := make([]flowshop.Job, 2, s.Jobs)
	dominates := func(u, v flowshop.Job) bool { return flowshop.Dominance(u, v) != flowshop.NoCondition }
	for dominates(jobs[0], jobs[1]) || dominates(jobs[1], jobs[0]) {
		jobs[0], jobs[1] = s.flowShopJob(random), s.flowShopJob(random)
	}

	// Keys are a up to middle, and 2·middle − b beyond it.
	middle := 100*algorithms.Unit + percent(100*algorithms.Unit, s.Delta)
	var taken algorithms.Time
	for _, job := range jobs {
		if job.A.Upper <= job.B.Lower {
			taken = max(taken, job.A.Upper)
		} else {
			taken = max(taken, 2*middle-job.B.Lower)
		}
	}
	keys := make([]algorithms.Time, s.Jobs-2, s.Jobs-1)
	for i := range keys {
		keys[i] = between(random, taken, 2*middle)
	}
	slices.Sort(keys)
	keys = append(keys, 2*middle)

	// Each job's range runs from its key towards the next.
	for i, key := range keys[:len(keys)-1] {
		if key < middle {
			a := algorithms.Interval{Lower: key, Upper: min(key+percent(key, 2*s.Delta), keys[i+1], middle)}
			jobs = append(jobs, flowshop.Job{A: a, B: s.above(random, a)})
		} else {
			upper := 2*middle - key
			b := algorithms.Interval{Lower: max(upper-percent(upper, 2*s.Delta), 2*middle-keys[i+1]), Upper: upper}
			jobs = append(jobs, flowshop.Job{A: s.above(random, b), B: b})
		}
	}
	return jobs
}

// above draws an interval that starts up to 50 beyond the end of v.
func (s Spec) above(random *rand.Rand, v algorithms.Interval) algorithms.Interval {
	lower := v.Upper + between(random, 1, 50*algorithms.Unit)
	return algorithms.Interval{Lower: lower, Upper: lower + percent(lower, 2*s.Delta)}
}
