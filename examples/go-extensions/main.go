// This program is schedbench with one extension of each kind. Try: go run . run experiment.toml
package main

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/schedbench/schedbench"
	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/bench"
)

// blend sorts by the point that lies the share alpha of the way up each interval.
var blend = bench.Algorithm{
	Name: "blend", Parameters: []bench.Parameter{{Name: "alpha", Default: 0.5}},
	FlowShop: func(_ context.Context, in flowshop.Instance, o bench.Options) (bench.Solution, error) {
		guess, alpha := in.Lower(), o.Parameters.Get("alpha")
		for j, job := range in.Jobs {
			guess[j].A += algorithms.FromFloat(alpha * job.A.Width().Float())
			guess[j].B += algorithms.FromFloat(alpha * job.B.Width().Float())
		}
		return bench.Solution{Order: flowshop.Johnson(guess)}, nil
	},
}

// risky gives the share p of the operations a wide interval, and the others none.
var risky = bench.Family{
	Name: "risky", Parameters: []bench.Parameter{{Name: "p", Default: 0.2}},
	FlowShop: func(random *rand.Rand, jobs int, p bench.Parameters) (in flowshop.Instance) {
		draw := func() algorithms.Interval {
			usual := float64(1 + random.IntN(100))
			if random.Float64() < p.Get("p") {
				return algorithms.Between(usual, 3*usual)
			}
			return algorithms.Between(usual, usual)
		}
		for range jobs {
			in.Jobs = append(in.Jobs, flowshop.Job{A: draw(), B: draw()})
		}
		return in
	},
}

// breakdown takes the upper bound one time in five, and otherwise the lower.
var breakdown = bench.Law{
	Name: "breakdown",
	Draw: func(random *rand.Rand, v algorithms.Interval) algorithms.Time {
		if random.IntN(5) == 0 {
			return v.Upper
		}
		return v.Lower
	},
}

// spread is how far an order's makespan can vary.
var spread = bench.Metric{
	Name: "spread",
	FlowShop: func(in flowshop.Instance, order algorithms.Order) float64 {
		return (flowshop.Makespan(in.Upper(), order) - flowshop.Makespan(in.Lower(), order)).Float()
	},
}

// replan starts the first waiting job of mid-point order, by what is known now.
var replan = bench.Algorithm{
	Name: "replan",
	FlowShopPolicy: func(context.Context, flowshop.Instance, bench.Options) (flowshop.Policy, error) {
		return func(seen flowshop.Observation) int {
			order := flowshop.MidpointOrder(seen.Known)
			return order[slices.IndexFunc(order, func(j int) bool { return !slices.Contains(seen.Started, j) })]
		}, nil
	},
}

func main() { schedbench.MainWith(blend, risky, breakdown, spread, replan) }
