package bench

import (
	"math/rand/v2"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/generators"
)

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
