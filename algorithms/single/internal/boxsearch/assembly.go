package boxsearch

import (
	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/internal/base/index"
)

// An assembly joins the components' skeletons into an order, at the end and for a listener.
type assembly struct {
	ruler
	jobs       []job
	components []*component
	meter      *budget.Meter
	// isStale says that a skeleton has changed since the last order was put together.
	isStale bool
	orders  int64
	// told is the score of the last order that the listener has heard of.
	told Score
}

// order returns the best order so far, and tells the listener of it if it is news.
func (a *assembly) order() algorithms.Order {
	order := make(algorithms.Order, 0, len(a.jobs))
	for _, c := range a.components {
		order = arrange(order, c.line, c.best)
	}
	jobs := index.Pick(a.jobs, order)
	relaxTowardsMidpoints(jobs, order, a.ruler)
	a.isStale = false
	a.orders++

	// Free jobs may hold a segment by luck, so a better skeleton need not give a better order.
	if a.meter.HasListener() {
		score := a.sum(segmentsAt(nil, jobs, 0, len(jobs)))
		if a.orders == 1 || score.Compare(a.told) > 0 {
			a.told = score
			a.meter.Improved(func() algorithms.Order { return order })
		}
	}
	return order
}

// report puts an order together for the listener, if there may be news. After the first few,
// which are all that a small instance has, the search must do far more work than they take.
func (a *assembly) report() {
	const workPerJob, advance = 200, 2_000_000
	affordable := a.orders*workPerJob*int64(len(a.jobs)) <= a.meter.Spent()+advance
	if a.isStale && affordable && a.meter.HasListener() && !a.meter.Stopped() {
		a.order()
	}
}
