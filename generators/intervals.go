package generators

import (
	"math"
	"math/rand/v2"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/algorithms/single"
)

// FlowShop draws one replicate of a flow shop.
func (s Spec) FlowShop(seed uint64, replicate int) (flowshop.Instance, error) {
	if err := s.Validate(algorithms.FlowShop); err != nil {
		return flowshop.Instance{}, err
	}
	random := s.rand(algorithms.FlowShop, seed, replicate)
	if s.Family == FirstPair {
		return flowshop.Instance{Jobs: s.firstPairJobs(random)}, nil
	}
	jobs := make([]flowshop.Job, s.Jobs)
	for j := range jobs {
		jobs[j] = s.flowShopJob(random)
	}
	return flowshop.Instance{Jobs: jobs}, nil
}

// Single draws one replicate of a single machine.
func (s Spec) Single(seed uint64, replicate int) (in single.Instance, err error) {
	if err := s.Validate(algorithms.Single); err != nil {
		return in, err
	}
	random := s.rand(algorithms.Single, seed, replicate)
	if s.Family == Blocks {
		in.Jobs = s.blockJobs(random)
	} else {
		in.Jobs = make([]algorithms.Interval, s.Jobs)
		for j := range in.Jobs {
			in.Jobs[j] = s.interval(random, 1)
		}
	}
	for j := 0; j < s.Jobs && s.Weights > 0; j++ {
		in.Weights = append(in.Weights, between(random, algorithms.Unit, algorithms.FromFloat(s.Weights)))
	}
	return in, nil
}

func (s Spec) flowShopJob(random *rand.Rand) flowshop.Job {
	return flowshop.Job{A: s.interval(random, 1), B: s.interval(random, 2)}
}

func (s Spec) interval(random *rand.Rand, machine int) algorithms.Interval {
	if s.Family == Kouvelis {
		return s.kouvelisInterval(random, machine)
	}
	if s.Family == Line {
		lower := between(random, 0, algorithms.Time(s.Jobs)*algorithms.Unit)
		width := between(random, 8*algorithms.Unit, 88*algorithms.Unit/10)
		return algorithms.Interval{Lower: lower, Upper: lower + width}
	}
	if s.Family == Nominal {
		nominal := s.centre(random, 10, 50)
		return algorithms.Interval{Lower: nominal, Upper: nominal + percent(nominal, s.Delta)}
	}
	centre := s.centre(random, 1, 100)
	radius := percent(centre, s.Delta)
	if s.Family == Nested || s.Family == FirstPair {
		radius = between(random, 0, radius)
	}
	return algorithms.Interval{Lower: centre - radius, Upper: centre + radius}
}

func (s Spec) centre(random *rand.Rand, least, greatest algorithms.Time) algorithms.Time {
	if s.RealCentres {
		return between(random, least*algorithms.Unit, greatest*algorithms.Unit)
	}
	return between(random, least, greatest) * algorithms.Unit
}

// between draws uniformly from a closed range.
func between(random *rand.Rand, least, greatest algorithms.Time) algorithms.Time {
	return least + algorithms.Time(random.Int64N(int64(greatest-least)+1))
}

func percent(t algorithms.Time, p float64) algorithms.Time {
	return algorithms.Time(math.Round(float64(t) * p / 100))
}
