package problem

import (
	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/jobshop"
	"github.com/schedbench/schedbench/generators"
)

var jobShop = Definition{
	Name: algorithms.JobShop, Title: "job shop", Machines: []string{"1", "2"}, Routed: true,
	draw: func(spec generators.Spec, seed uint64, replicate int) ([]Job, error) {
		in, err := spec.JobShop(seed, replicate)
		return jobShopJobs(in), err
	},
}

// JobShop returns a copy of the jobs as a job shop.
func (in Instance) JobShop() jobshop.Instance {
	return jobshop.Instance{Jobs: convert(in.Jobs, func(j Job) jobshop.Job {
		return jobshop.Job{Route: jobshop.Route(j.Route), A: j.Times[0], B: j.Times[1]}
	})}
}

// OfJobShop is the reverse of [Instance.JobShop].
func OfJobShop(in jobshop.Instance) Instance { return Instance{&jobShop, jobShopJobs(in)} }

func jobShopJobs(in jobshop.Instance) []Job {
	return convert(in.Jobs, func(j jobshop.Job) Job {
		return Job{Times: [2]algorithms.Interval{j.A, j.B}, Route: uint8(j.Route)}
	})
}
