package bench

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/problem"
	"github.com/schedbench/schedbench/results"
)

// allRules is the runner's table of problems.
var allRules = []*rules{&flowShopRules, &singleRules, &jobShopRules}

// rules is what the runner needs of a problem.
type rules struct {
	name            algorithms.Problem
	analyses        []Analysis
	defaultAnalyses []string
	// regretJobs is the default of limits.regret_jobs.
	regretJobs int
	// hashPrefix and hashSuffix stand around a file's jobs in the hash that names it.
	// Stored names and seeds rest on them; a new problem needs neither.
	hashPrefix, hashSuffix string
	// solver returns nil for an algorithm without a function for the problem.
	solver    func(Algorithm) solver
	newScorer func(problem.Instance) scorer
	// drawer and measurer return nil likewise.
	drawer   func(Family) drawer
	measurer func(Metric) measurer
	// hasPolicy reports whether an algorithm has an on-line policy of its own for the
	// problem. playOnline is nil if the problem has no decisions on-line.
	hasPolicy  func(Algorithm) bool
	playOnline func(context.Context, problem.Instance, play) (playedRun, error)
}

// rulesOf takes a problem that [problem.Named] knows.
func rulesOf(name algorithms.Problem) *rules {
	return allRules[slices.IndexFunc(allRules, func(r *rules) bool { return r.name == name })]
}

// A solver makes an algorithm's own copy of an instance, and returns the call on that.
type solver func(problem.Instance) func(context.Context, Options) (Solution, error)

func solving[Instance any](copyOf func(problem.Instance) Instance, solve func(context.Context, Instance, Options) (Solution, error)) solver {
	if solve == nil {
		return nil
	}
	return func(in problem.Instance) func(context.Context, Options) (Solution, error) {
		own := copyOf(in)
		return func(ctx context.Context, o Options) (Solution, error) { return solve(ctx, own, o) }
	}
}

func problemsWith(has func(*rules) bool) (problems []algorithms.Problem) {
	for _, r := range allRules {
		if has(r) {
			problems = append(problems, r.name)
		}
	}
	return problems
}

type drawer func(random *rand.Rand, jobs int, p Parameters) (problem.Instance, error)

func drawing[Instance interface{ Validate() error }](hold func(Instance) problem.Instance, draw func(*rand.Rand, int, Parameters) Instance) drawer {
	if draw == nil {
		return nil
	}
	return func(random *rand.Rand, jobs int, p Parameters) (problem.Instance, error) {
		in := draw(random, jobs, p)
		return hold(in), in.Validate()
	}
}

type measurer func(problem.Instance, algorithms.Order) float64

func measuring[Instance any](copyOf func(problem.Instance) Instance, measure func(Instance, algorithms.Order) float64) measurer {
	if measure == nil {
		return nil
	}
	return func(in problem.Instance, order algorithms.Order) float64 { return measure(copyOf(in), order) }
}

// scoring is what an order's figures depend on, besides the instance.
type scoring struct {
	algorithm  string
	withRegret bool
	limits     algorithms.Limits
}

// A scorer judges orders of one instance.
type scorer interface {
	// metrics returns the figures of a solution that depend on no scenario.
	metrics(ctx context.Context, s Solution, o scoring) []results.Metric
	// draw moves on to another scenario. It allocates nothing, and nor does excess.
	draw(law generators.Sampler, random *rand.Rand)
	// excess is the order's cost above that scenario's optimum, in percent of the optimum.
	excess(order algorithms.Order) float64
}
