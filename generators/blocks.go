package generators

import (
	"math/rand/v2"

	"github.com/schedbench/schedbench/algorithms"
)

// blockJobs gives block b the anchor 10·(b + 1). Lower bounds fall less than 5
// below an anchor and upper bounds less than 5 above one, so there is exactly one
// core around each anchor that has a job of its own.
func (s Spec) blockJobs(random *rand.Rand) []algorithms.Interval {
	const spacing = 10 * algorithms.Unit
	jobs := make([]algorithms.Interval, s.Jobs)
	for j := range jobs {
		first := j
		further := 0
		if j >= s.Jobs-s.sharedJobs() {
			further = min(1+random.IntN(2), s.Blocks-1)
		}
		if j >= s.Blocks {
			first = random.IntN(s.Blocks - further)
		}
		jobs[j] = algorithms.Interval{
			Lower: algorithms.Time(first+1)*spacing - between(random, 1, spacing/2-1),
			Upper: algorithms.Time(first+further+1)*spacing + between(random, 1, spacing/2-1),
		}
	}
	random.Shuffle(len(jobs), func(i, j int) { jobs[i], jobs[j] = jobs[j], jobs[i] })
	return jobs
}
