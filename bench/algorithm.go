package bench

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/algorithms/jobshop"
	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/generators"
)

// Algorithm orders the jobs of one problem or several.
//
// Its functions are called from several goroutines at once, each on its own copy
// of an instance, and again on a fresh copy when one call is too short to
// time. They should return by the deadline of their context.
type Algorithm struct {
	Name, Description string
	// Version is part of the key of the algorithm's records: change it when the
	// results would change. If it is empty, any change to the program counts.
	Version  string
	FlowShop func(context.Context, flowshop.Instance, Options) (Solution, error)
	Single   func(context.Context, single.Instance, Options) (Solution, error)
	JobShop  func(context.Context, jobshop.Instance, Options) (Solution, error)
	// A policy, in place of the functions above, decides while the jobs run. It is
	// called once for each run, and the policy that it returns serves that run alone.
	FlowShopPolicy func(context.Context, flowshop.Instance, Options) (flowshop.Policy, error)
	JobShopPolicy  func(context.Context, jobshop.Instance, Options) (jobshop.Policy, error)
	// Parameters declares the numbers that it reads from [Options].
	Parameters []Parameter

	// axes has the values to sweep for each parameter, by name. A variant has one
	// setting of each, and the name of the algorithm that it is of.
	axes      []axis
	settings  []setting
	variantOf string
	builtIn   bool
	// online says that its functions give only the first plan of an on-line policy.
	online bool
	// command is set instead of the functions for a program outside this one.
	command *command
}

// Options are what an algorithm is given besides its instance.
type Options struct {
	Limits algorithms.Limits
	// Rand is seeded by the experiment, the instance and the algorithm's name.
	// All values of its parameters meet the same stream.
	Rand       *rand.Rand
	Parameters Parameters
}

// random lets the built-in algorithms take the zero Options.
func (o Options) random() *rand.Rand {
	if o.Rand == nil {
		return generators.NewRand(0)
	}
	return o.Rand
}

// Solution is an algorithm's answer. The harness scores the order itself.
type Solution struct {
	Order algorithms.Order
	// Search is nil unless the algorithm is an exact search.
	Search *Search
}

func (s Solution) clone() Solution {
	if s.Order = slices.Clone(s.Order); s.Search != nil {
		s.Search = new(*s.Search)
	}
	return s
}

// Search is how far an exact search got.
type Search struct {
	// Proved says that the order is best for the search's own measure.
	Proved bool
	Nodes  int64
	// RegretBound is, for a search on the regret, a maximum regret below which no order gets.
	RegretBound algorithms.Time
	// BoxBound is, for a single machine, a score under Measure above which no box ranks.
	BoxBound single.Score
	Measure  single.Measure
	// TotalRegretBound is nil unless a single machine's search is on the regret. It is then
	// a maximum regret below which no order gets.
	TotalRegretBound *algorithms.Total
}

// Problems returns the problems that the algorithm solves.
func (a Algorithm) Problems() []algorithms.Problem {
	return problemsWith(func(r *rules) bool { return a.command != nil || r.solver(a) != nil || r.hasPolicy(a) })
}

// Online reports whether the algorithm decides while the jobs run, so that it has
// no order outside a scenario.
func (a Algorithm) Online() bool {
	return a.online || slices.ContainsFunc(allRules, func(r *rules) bool { return r.hasPolicy(a) })
}

func (a *Algorithm) bind(p Parameters) {
	a.FlowShop, a.Single, a.FlowShopPolicy = bound(p, a.FlowShop), bound(p, a.Single), bound(p, a.FlowShopPolicy)
	a.JobShop, a.JobShopPolicy = bound(p, a.JobShop), bound(p, a.JobShopPolicy)
}

func (a Algorithm) addTo(r *Registry) error {
	err := cmp.Or(checkName(a.Name), checkParameters(a.Parameters))
	switch {
	case err != nil:
		return fmt.Errorf("algorithm %q: %w", a.Name, err)
	case slices.ContainsFunc(r.algorithms, func(b Algorithm) bool { return b.Name == a.Name }),
		slices.ContainsFunc(Analyses(), func(b Analysis) bool { return b.Name == a.Name }):
		return errTaken(a.Name)
	case a.Problems() == nil:
		return fmt.Errorf("algorithm %q has no function for any problem, such as FlowShop or Single", a.Name)
	case a.Online() && !a.online && slices.ContainsFunc(allRules, func(r *rules) bool { return r.solver(a) != nil }):
		return fmt.Errorf("algorithm %q has both a policy and a function for a fixed order; make it two", a.Name)
	}
	if len(a.Parameters) > 0 {
		var defaults []setting
		a.axes = nil
		for _, p := range slices.SortedFunc(slices.Values(a.Parameters), func(p, q Parameter) int { return cmp.Compare(p.Name, q.Name) }) {
			defaults, a.axes = append(defaults, setting{p.Name, numberValue(p.Default)}), append(a.axes, axis{p.Name, []value{numberValue(p.Default)}})
		}
		a.bind(Parameters{&defaults})
	}
	// A copy of a built-in algorithm may have been given other functions.
	a.builtIn = false
	r.algorithms = append(r.algorithms, a)
	return nil
}
