package problem

import (
	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/generators"
)

var singleMachine = Definition{
	Name: algorithms.Single, Title: "single machine", Machines: []string{""}, TakesWeights: true,
	HashPrefix: "job,lower1,upper1,lower2,upper2\n",
	draw: func(spec generators.Spec, seed uint64, replicate int) ([]Job, error) {
		in, err := spec.Single(seed, replicate)
		return singleMachineJobs(in), err
	},
}

// Single returns a copy of the jobs as a single machine.
func (in Instance) Single() single.Instance {
	copied := single.Instance{Jobs: convert(in.Jobs, func(j Job) algorithms.Interval { return j.Times[0] })}
	if in.Weighted() {
		copied.Weights = convert(in.Jobs, func(j Job) algorithms.Time { return j.Weight })
	}
	return copied
}

// OfSingle is the reverse of [Instance.Single].
func OfSingle(in single.Instance) Instance { return Instance{&singleMachine, singleMachineJobs(in)} }

func singleMachineJobs(in single.Instance) []Job {
	jobs := convert(in.Jobs, func(v algorithms.Interval) Job { return Job{Times: [2]algorithms.Interval{v}} })
	for j := range min(len(jobs), len(in.Weights)) {
		jobs[j].Weight = in.Weights[j]
	}
	return jobs
}
