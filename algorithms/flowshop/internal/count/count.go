// Package count counts the orders of sweeps: exactly where that is affordable,
// and otherwise by an estimate or a bound.
//
// The exact count is a dynamic program up the sweep. An epoch is a run of pieces
// that start with no end between them. Units that are alike from an epoch on form
// a class, and a state says only how many of each class are unplaced. A plan lays
// out the epochs and prices the count before it starts.
//
// The estimate is sequential Monte Carlo. A particle is a weighted partial order,
// which a walk extends by one piece at a time. A guide steers the walk towards
// typical orders, and a hinge keeps an order from counting once for each place at
// which it splits into two parts. An island is a population of particles; the
// spread of independent islands gives the standard error.
package count

import (
	"cmp"
	"context"
	"iter"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop/internal/sweep"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/internal/portable"
)

// Result is a number of orders.
type Result struct {
	Kind algorithms.Certainty
	// Orders is nil if only Log10 is known.
	Orders        *big.Int
	Log10, StdErr float64
}

// Options limit the exact count, and seed the estimate.
type Options struct {
	Limits         algorithms.Limits
	Seed           uint64
	AlwaysEstimate bool
}

// Orders multiplies the counts of independent groups, taking the cheapest exactly
// and estimating the rest.
func Orders(ctx context.Context, groups iter.Seq[*sweep.Sweep], options Options) Result {
	meter := budget.New(ctx, options.Limits)
	count := Result{Kind: algorithms.Exact}

	// Price each group's count.
	var plans []*plan
	for s := range groups {
		if s.Tied {
			count.Kind = algorithms.AtMost
		}
		plans = append(plans, newPlan(s, meter.Memory()))
	}
	slices.SortStableFunc(plans, func(a, b *plan) int { return cmp.Compare(a.work, b.work) })

	// Count exactly while the work lasts, and estimate what is left.
	var factors []*big.Int
	for len(plans) > 0 && !options.AlwaysEstimate && meter.Affords(plans[0].work) {
		orders := plans[0].count(meter)
		if orders == nil {
			break
		}
		factors = append(factors, orders)
		plans = plans[1:]
	}
	exact := product(factors)
	count.Log10 = log10(exact)
	if len(plans) == 0 {
		count.Orders = exact
		return count
	}
	rest := estimateGroups(ctx, plans, options)
	rest.Log10 += count.Log10
	return rest
}

func estimateGroups(ctx context.Context, plans []*plan, options Options) Result {
	const defaultWork = 120_000_000
	work := float64(cmp.Or(max(options.Limits.Work, 0), defaultWork))
	meter := budget.New(ctx, algorithms.Limits{Memory: options.Limits.Memory})
	random := rand.New(rand.NewPCG(options.Seed, 0))
	bound := Result{Kind: algorithms.AtMost}
	pieces := 0
	for _, pl := range plans {
		bound.Log10 += pl.log2Bound * math.Ln2 / math.Ln10
		pieces += len(pl.sweep.Pieces)
	}
	var sum logEstimate
	for _, pl := range plans {
		share := float64(len(pl.sweep.Pieces)) / float64(pieces)
		part, ok := estimateOrders(pl.sweep, share*work, share, random, meter)
		if !ok {
			return bound
		}
		sum.mean += part.mean
		sum.variance += part.variance
	}
	return Result{Kind: algorithms.Estimate, Log10: sum.mean / math.Ln10, StdErr: math.Sqrt(sum.variance) / math.Ln10}
}

// product multiplies by halves, which keeps a million factors fast.
func product(factors []*big.Int) *big.Int {
	switch len(factors) {
	case 0:
		return big.NewInt(1)
	case 1:
		return factors[0]
	}
	half := len(factors) / 2
	return new(big.Int).Mul(product(factors[:half]), product(factors[half:]))
}

func log10(n *big.Int) float64 {
	dropped := max(n.BitLen()-64, 0)
	leading := new(big.Int).Rsh(n, uint(dropped)).Uint64()
	return portable.Log10(float64(leading)) + float64(dropped)*math.Ln2/math.Ln10
}
