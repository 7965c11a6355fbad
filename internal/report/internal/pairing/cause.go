package pairing

import "github.com/schedbench/schedbench/results"

// A Cause is why an instance has no match.
type Cause struct {
	obstacle obstacle
	// was and is are set where the work is unfinished in either run.
	was, is state
}

// NowFails is the cause for an instance that the algorithm finished before.
var NowFails = Cause{unfinished, finished, failed}

type obstacle int

const (
	none obstacle = iota
	noInstance
	noAlgorithm
	otherSeeds
	otherJobs
	unfinished
)

type state int

const (
	finished state = iota
	failed
	missing
)

func stateOf(s *results.Series, instance int) state {
	if s.Finished(instance) {
		return finished
	}
	if _, has := s.Failures[instance]; has {
		return failed
	}
	return missing
}

func (c Cause) String() string {
	if c.obstacle == unfinished {
		states := [...]string{finished: "finished", failed: "failed", missing: "missing"}
		return states[c.was] + " in the old run, " + states[c.is] + " in the new"
	}
	return [...]string{
		noInstance:  "the old run lacks the instance",
		noAlgorithm: "the old run lacks the algorithm",
		otherSeeds:  "the seeds differ, so the instances do",
		otherJobs:   "the family draws other instances now",
	}[c.obstacle]
}
