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
var allRules = []*rules{&flowShopRules, &singleRules}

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
	// playOnline is nil if the problem has no decisions on-line.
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

// A scorer judges orders of one instance.
type scorer interface {
	// metrics returns the figures of a solution that depend on no scenario.
	metrics(ctx context.Context, s Solution, withRegret bool) []results.Metric
	// draw moves on to another scenario. It allocates nothing, and nor does excess.
	draw(law generators.Law, random *rand.Rand)
	// excess is the order's cost above that scenario's optimum, in percent of the optimum.
	excess(order algorithms.Order) float64
}
