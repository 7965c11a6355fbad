package single

import (
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
	"github.com/schedbench/schedbench/algorithms/single/internal/ratio"
)

// TotalCompletion returns ΣC, the sum of the times at which the jobs finish. It
// takes O(n) time and allocates nothing.
func TotalCompletion(s Scenario, order algorithms.Order) algorithms.Total {
	var now algorithms.Time
	var total algorithms.Total
	for _, j := range order {
		now += s[j]
		total = total.Add(now)
	}
	return total
}

// ShortestFirst returns an order of least ΣC. Equal jobs keep their order.
func ShortestFirst(s Scenario) algorithms.Order { return radix.Order(s) }

// Cost returns ΣwC, which is [TotalCompletion] if the instance has no weights. It allocates nothing.
func (in Instance) Cost(s Scenario, order algorithms.Order) algorithms.Total {
	if in.Weights == nil {
		return TotalCompletion(s, order)
	}
	var now algorithms.Time
	var total algorithms.Total
	for _, j := range order {
		now += s[j]
		total = total.AddProduct(now, in.Weights[j])
	}
	return total
}

// BestOrder returns an order of least [Instance.Cost]: by rising duration over weight.
// Equal jobs keep their order.
func (in Instance) BestOrder(s Scenario) algorithms.Order { return new(Scorer).bestOrder(in, s) }

// Scorer finds the optimum of one scenario after another, allocating only for
// the first. The zero value is ready to use, by one goroutine at a time.
type Scorer struct {
	sorter  radix.Sorter[algorithms.Time]
	ratios  []ratio.Ratio
	byRatio ratio.Sorter
}

// Optimum returns the least ΣC of any order.
func (sc *Scorer) Optimum(s Scenario) algorithms.Total {
	return TotalCompletion(s, sc.sorter.Order(s))
}

// LeastCost returns the least [Instance.Cost] of any order.
func (sc *Scorer) LeastCost(in Instance, s Scenario) algorithms.Total {
	return in.Cost(s, sc.bestOrder(in, s))
}

func (sc *Scorer) bestOrder(in Instance, s Scenario) algorithms.Order {
	if in.Weights == nil {
		return sc.sorter.Order(s)
	}
	sc.ratios = slices.Grow(sc.ratios[:0], len(s))
	for j, p := range s {
		sc.ratios = append(sc.ratios, ratio.Ratio{P: p, W: in.Weights[j]})
	}
	return sc.byRatio.Order(sc.ratios)
}
