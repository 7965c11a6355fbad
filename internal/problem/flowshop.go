package problem

import (
	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/generators"
)

var flowShop = Definition{
	Name: algorithms.FlowShop, Title: "flow shop", Machines: []string{"1", "2"},
	BudgetShare: flowshop.BudgetShare,
	HashSuffix:  "job,lower,upper\n",
	draw: func(spec generators.Spec, seed uint64, replicate int) ([]Job, error) {
		in, err := spec.FlowShop(seed, replicate)
		return flowShopJobs(in), err
	},
}

// FlowShop returns a copy of the jobs as a flow shop.
func (in Instance) FlowShop() flowshop.Instance {
	return flowshop.Instance{Jobs: convert(in.Jobs, func(j Job) flowshop.Job {
		return flowshop.Job{A: j.Times[0], B: j.Times[1]}
	})}
}

// OfFlowShop is the reverse of [Instance.FlowShop].
func OfFlowShop(in flowshop.Instance) Instance { return Instance{&flowShop, flowShopJobs(in)} }

func flowShopJobs(in flowshop.Instance) []Job {
	return convert(in.Jobs, func(j flowshop.Job) Job { return Job{Times: [2]algorithms.Interval{j.A, j.B}} })
}
