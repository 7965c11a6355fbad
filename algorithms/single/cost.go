package single

import (
	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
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

// Scorer finds the optimum of one scenario after another, allocating only for
// the first. The zero value is ready to use, by one goroutine at a time.
type Scorer struct{ sorter radix.Sorter[algorithms.Time] }

// Optimum returns the least ΣC of any order.
func (sc *Scorer) Optimum(s Scenario) algorithms.Total {
	return TotalCompletion(s, sc.sorter.Order(s))
}
