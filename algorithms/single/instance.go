package single

import (
	"fmt"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/base/check"
	"github.com/schedbench/schedbench/internal/base/index"
)

// Instance is a set of jobs to be ordered, each known by its interval.
type Instance struct {
	Jobs []algorithms.Interval
	// Weights is nil, or has each job's weight in millionths: [algorithms.Unit] is a
	// weight of 1. With weights, the cost is ΣwC.
	Weights []algorithms.Time
}

// Validate returns an error unless the instance has jobs, valid intervals and weights, and
// a size within the limits of package algorithms.
func (in Instance) Validate() error {
	var intervals check.Intervals
	if in.Weights != nil && len(in.Weights) != len(in.Jobs) {
		return fmt.Errorf("there are %d weights for %d jobs", len(in.Weights), len(in.Jobs))
	}
	for j, job := range in.Jobs {
		err := intervals.Add(job)
		if err == nil {
			err = check.Weight(job, in.Weight(j))
		}
		if err != nil {
			return fmt.Errorf("job %d: %w", j+1, err)
		}
	}
	return check.JobCount(len(in.Jobs))
}

// Weight returns the weight of job j, which is 1 in an instance without weights.
func (in Instance) Weight(j int) algorithms.Time {
	if in.Weights == nil {
		return algorithms.Unit
	}
	return in.Weights[j]
}

// Pick returns the instance of the given jobs, in that sequence.
func (in Instance) Pick(jobs []int) Instance {
	picked := Instance{Jobs: index.Pick(in.Jobs, jobs)}
	if in.Weights != nil {
		picked.Weights = index.Pick(in.Weights, jobs)
	}
	return picked
}

// Scenario fixes the duration of every job.
type Scenario []algorithms.Time

// Lower returns the scenario in which every duration is at its lower bound.
func (in Instance) Lower() Scenario {
	return in.scenario(func(v algorithms.Interval) algorithms.Time { return v.Lower })
}

// Upper returns the scenario in which every duration is at its upper bound.
func (in Instance) Upper() Scenario {
	return in.scenario(func(v algorithms.Interval) algorithms.Time { return v.Upper })
}

func (in Instance) scenario(pick func(algorithms.Interval) algorithms.Time) Scenario {
	s := make(Scenario, len(in.Jobs))
	for j, job := range in.Jobs {
		s[j] = pick(job)
	}
	return s
}
