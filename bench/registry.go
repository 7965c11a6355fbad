package bench

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/generators"
)

// Algorithm orders the jobs of one problem or both.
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

	// online says that FlowShop gives only the first plan of an on-line policy.
	online bool
	// command is set instead of the functions for a program outside this one.
	command *command
}

// Options are what an algorithm is given besides its instance.
type Options struct {
	Limits algorithms.Limits
	// Rand is seeded by the experiment, the instance and the algorithm's name.
	Rand *rand.Rand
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
	// RegretBound is, for a flow shop, a maximum regret below which no order gets.
	RegretBound algorithms.Time
	// BoxBound is, for a single machine, a score under Measure above which no box ranks.
	BoxBound single.Score
	Measure  single.Measure
}

// Problems returns the problems that the algorithm solves.
func (a Algorithm) Problems() (problems []algorithms.Problem) {
	for _, r := range allRules {
		if a.command != nil || r.solver(a) != nil {
			problems = append(problems, r.name)
		}
	}
	return problems
}

// Online reports whether the algorithm decides while the jobs run, so that it has
// no order outside a scenario.
func (a Algorithm) Online() bool { return a.online }

// Registry is the algorithms that experiments can name. A nil one has the built-in ones.
type Registry struct{ algorithms []Algorithm }

// NewRegistry returns the built-in algorithms, with any others added. Names must
// be distinct, and each algorithm must solve a problem.
func NewRegistry(others ...Algorithm) (*Registry, error) {
	r := &Registry{algorithms: builtInAlgorithms()}
	for _, a := range others {
		if err := r.add(a); err != nil {
			return nil, err
		}
	}
	return r, nil
}

func (r *Registry) add(a Algorithm) error {
	switch err := checkName(a.Name); {
	case err != nil:
		return fmt.Errorf("algorithm %q: %w", a.Name, err)
	case slices.ContainsFunc(r.algorithms, func(b Algorithm) bool { return b.Name == a.Name }),
		slices.ContainsFunc(Analyses(), func(b Analysis) bool { return b.Name == a.Name }):
		return fmt.Errorf("the name %q is taken", a.Name)
	case a.Problems() == nil:
		return fmt.Errorf("algorithm %q has no function for any problem, such as FlowShop or Single", a.Name)
	}
	r.algorithms = append(r.algorithms, a)
	return nil
}

func checkName(name string) error {
	const longest = 40
	if name == "" || len([]rune(name)) > longest || strings.TrimSpace(name) != name || strings.ContainsFunc(name, unicode.IsControl) {
		return errors.New("a name has 1 to 40 characters, with no control character and no space at either end")
	}
	return nil
}

// Algorithms returns all algorithms, the built-in ones first.
func (r *Registry) Algorithms() []Algorithm {
	if r == nil {
		return builtInAlgorithms()
	}
	return slices.Clone(r.algorithms)
}

// Lookup returns the named algorithm for a problem. Its error lists the valid names.
func (r *Registry) Lookup(problem algorithms.Problem, name string) (Algorithm, error) {
	var valid []string
	for _, a := range r.Algorithms() {
		if !slices.Contains(a.Problems(), problem) {
			continue
		}
		if a.Name == name {
			return a, nil
		}
		valid = append(valid, a.Name)
	}
	return Algorithm{}, fmt.Errorf("unknown algorithm %q for problem %s; valid ones are %s", name, problem, strings.Join(valid, ", "))
}
