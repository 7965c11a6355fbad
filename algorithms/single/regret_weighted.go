package single

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/single/internal/corner"
)

// ErrRegretUnknown says that too many weighted jobs overlap for an exact regret.
var ErrRegretUnknown = errors.New("too many weighted jobs overlap for the exact maximum regret")

// RegretBounds enclose a maximum regret. The order loses Regret in Scenario, and in none more than Upper.
type RegretBounds struct {
	WorstCase
	Upper algorithms.Total
}

// Exact reports whether the bounds meet.
func (b RegretBounds) Exact() bool { return b.Regret == b.Upper }

// BoundMaxRegret is [MaxRegret] for an instance with weights, for which no polynomial
// method is known. It is exact where the limits allow a table over the jobs that overlap
// at one point, which is up to about 25. Elsewhere it gives two bounds.
func BoundMaxRegret(ctx context.Context, in Instance, order algorithms.Order, limits algorithms.Limits) RegretBounds {
	if in.Weights == nil {
		in.Weights = slices.Repeat([]algorithms.Time{algorithms.Unit}, len(in.Jobs))
	}
	high, excess := corner.Search(in.Jobs, in.Weights, order, budget.New(ctx, limits))
	s := in.corner(high)
	regret := in.Cost(s, order).Sub(new(Scorer).LeastCost(in, s))
	return RegretBounds{WorstCase{regret, s}, regret.Plus(totalOf(excess, math.Ceil))}
}

func (in Instance) corner(high []bool) Scenario {
	s := in.Lower()
	for j, isHigh := range high {
		if isHigh {
			s[j] = in.Jobs[j].Upper
		}
	}
	return s
}

// totalOf returns a number of units, rounded as given.
func totalOf(units float64, round func(float64) float64) algorithms.Total {
	const large = 1 << 42
	if units < large {
		return algorithms.Total{}.Add(algorithms.Time(round(units * float64(algorithms.Unit))))
	}
	return algorithms.Total{}.AddProduct(algorithms.Time(round(units/large*float64(algorithms.Unit))), large*algorithms.Unit)
}
