package single

import (
	"fmt"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/base/check"
)

// Instance is a set of jobs to be ordered, each known by its interval.
type Instance struct{ Jobs []algorithms.Interval }

// Validate returns an error unless the instance has jobs, valid intervals, and
// a size within the limits of package algorithms.
func (in Instance) Validate() error {
	var intervals check.Intervals
	for j, job := range in.Jobs {
		if err := intervals.Add(job); err != nil {
			return fmt.Errorf("job %d: %w", j+1, err)
		}
	}
	return check.JobCount(len(in.Jobs))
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

// MidpointOrder returns the jobs by rising mid-point. Its maximum regret is
// within twice the least, and no order has a lower expected cost when every
// duration's mean is its mid-point.
func MidpointOrder(in Instance) algorithms.Order { return ShortestFirst(in.scenario(twiceMidpoint)) }

// twiceMidpoint sorts as the mid-point does, and needs no rounding.
func twiceMidpoint(v algorithms.Interval) algorithms.Time { return v.Lower + v.Upper }
