package flowshop

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
)

// Count is a number of orders, which may have thousands of digits.
type Count struct {
	// Kind is Exact; Estimate; or AtMost, when ties keep the set from being known
	// to be minimal or when the limits allow no sound estimate.
	Kind algorithms.Certainty
	// Orders is the number itself, or nil if only Log10 is known.
	Orders *big.Int
	Log10  float64
	// StdErr is the standard error of an estimated Log10.
	StdErr float64
}

// CountOptions control the counting of orders.
type CountOptions struct {
	// Limits apply to the exact count. Its cost is known beforehand, so a count
	// beyond them is not started. An estimate then takes up to as much work again,
	// or about a second's worth if there is no work limit.
	Limits algorithms.Limits
	// Seed fixes the random numbers of an estimate.
	Seed uint64
	// AlwaysEstimate skips the exact count, so that the two can be compared.
	AlwaysEstimate bool
}

// CountDominantSet returns |S*|, the number of orders that [DominantSet] yields.
// The exact count is exponential only in how many distinct jobs overlap at one
// value of min(a, b). If ctx ends first, the result is an upper bound.
func CountDominantSet(ctx context.Context, in Instance, options CountOptions) Count {
	d := NewDigraph(in)
	return countGroups(ctx, d, d.sweepOf, options)
}

// CountLinearExtensions returns the number of orders that respect every arc of
// the [Digraph]. It is at least |S*|, and often more: a job whose a and b
// overlap cannot stand in the hole between its two ranges of keys.
func CountLinearExtensions(ctx context.Context, in Instance, options CountOptions) Count {
	d := NewDigraph(in)
	return countGroups(ctx, d, d.extensionSweep, options)
}

// countGroups multiplies the counts of the independent groups, taking the
// cheapest exactly and estimating the rest.
func countGroups(ctx context.Context, d *Digraph, sweepOf func([]int) *sweep, options CountOptions) Count {
	meter := budget.New(ctx, options.Limits)
	count := Count{Kind: algorithms.Exact}
	var plans []*countPlan
	for group := range d.Groups() {
		if len(group) == 1 {
			continue
		}
		s := sweepOf(group)
		if s.tied {
			count.Kind = algorithms.AtMost
		}
		plans = append(plans, planCount(s, meter.Memory()))
	}
	slices.SortStableFunc(plans, func(a, b *countPlan) int { return cmp.Compare(a.work, b.work) })

	var factors []*big.Int
	for len(plans) > 0 && !options.AlwaysEstimate && meter.Affords(plans[0].work) {
		orders := plans[0].count(meter)
		if orders == nil {
			break
		}
		factors, plans = append(factors, orders), plans[1:]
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

func estimateGroups(ctx context.Context, plans []*countPlan, options CountOptions) Count {
	const defaultWork = 120_000_000
	work := float64(cmp.Or(max(options.Limits.Work, 0), defaultWork))
	meter := budget.New(ctx, algorithms.Limits{Memory: options.Limits.Memory})
	random := rand.New(rand.NewPCG(options.Seed, 0))
	bound, pieces := Count{Kind: algorithms.AtMost}, 0
	for _, plan := range plans {
		bound.Log10 += plan.log2Bound * math.Ln2 / math.Ln10
		pieces += len(plan.sweep.pieces)
	}
	var sum logEstimate
	for _, plan := range plans {
		share := float64(len(plan.sweep.pieces)) / float64(pieces)
		part, ok := estimateOrders(plan.sweep, share*work, share, random, meter)
		if !ok {
			return bound
		}
		sum.mean += part.mean
		sum.variance += part.variance
	}
	return Count{Kind: algorithms.Estimate, Log10: sum.mean / math.Ln10, StdErr: math.Sqrt(sum.variance) / math.Ln10}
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
	return math.Log10(float64(leading)) + float64(dropped)*math.Ln2/math.Ln10
}
