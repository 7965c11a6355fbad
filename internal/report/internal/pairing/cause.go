package pairing

import "github.com/schedbench/schedbench/internal/report/internal/view"

// A Cause is why an instance has no match.
type Cause struct {
	obstacle obstacle
	// was and is are set where the work is unfinished in either run.
	was, is view.State
}

// NowFails is the cause for an instance that the algorithm finished before.
var NowFails = Cause{unfinished, view.Finished, view.Failed}

type obstacle int

const (
	none obstacle = iota
	noInstance
	noAlgorithm
	otherSeeds
	otherJobs
	unfinished
)

func (c Cause) String() string {
	if c.obstacle == unfinished {
		states := [...]string{view.Finished: "finished", view.Failed: "failed", view.Missing: "missing"}
		return states[c.was] + " in the old run, " + states[c.is] + " in the new"
	}
	return [...]string{
		noInstance:  "the old run lacks the instance",
		noAlgorithm: "the old run lacks the algorithm",
		otherSeeds:  "the seeds differ, so the instances do",
		otherJobs:   "the family draws other instances now",
	}[c.obstacle]
}
