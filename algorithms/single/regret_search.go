package single

import (
	"context"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/single/internal/corner"
	"github.com/schedbench/schedbench/algorithms/single/internal/descent"
	"github.com/schedbench/schedbench/algorithms/single/internal/line"
	"github.com/schedbench/schedbench/algorithms/single/internal/ratio"
)

// RegretSearch improves mid-point order by local search on its maximum regret, at any size. The
// result is never worse than mid-point order, however soon ctx or the limits stop the search.
//
// It first descends on an upper bound, in some thousands of steps a job. Where each job overlaps at most a few
// hundred others and the exact regret is affordable, it then swaps jobs up to three places apart while that
// regret falls. It reports its progress; see [algorithms.WithProgress].
func RegretSearch(ctx context.Context, in Instance, limits algorithms.Limits) algorithms.Order {
	meter := budget.New(ctx, limits)
	order := MidpointOrder(in)
	meter.Improved(func() algorithms.Order { return order })
	if !meter.Spend(0) || in.obeysPairRule(order) {
		return order
	}
	s := newRegretSearch(in, order, meter)
	for _, p := range s.descend() {
		s.polish(p)
	}
	return s.finish()
}

// obeysPairRule takes mid-point order, along which both bounds rise unless some interval lies within another.
func (in Instance) obeysPairRule(order algorithms.Order) bool {
	if slices.ContainsFunc(in.Weights, func(w algorithms.Time) bool { return w != in.Weights[0] }) {
		return false
	}
	var last algorithms.Interval
	for _, j := range order {
		if in.Jobs[j].Lower < last.Lower || in.Jobs[j].Upper < last.Upper {
			return false
		}
		last = in.Jobs[j]
	}
	return true
}

// A regretSearch holds the best order so far, in parts.
type regretSearch struct {
	*line.Layout
	meter *budget.Meter
	// quiet is the work that must pass between two reports, and next is when the next may be made.
	quiet, next int64
	unreported  bool
}

func newRegretSearch(in Instance, midpoint algorithms.Order, meter *budget.Meter) *regretSearch {
	s := &regretSearch{Layout: line.NewLayout(in.Jobs, in.Weights, midpoint), meter: meter}
	// A report takes a pass over all jobs, so with many it must not follow each small gain.
	const few = 100
	if len(midpoint) > few {
		s.quiet = 16 * int64(len(midpoint))
	}
	return s
}

// adopt makes an order the best of its part.
func (s *regretSearch) adopt(p line.Part, order []int) {
	if slices.Equal(p.Order, order) {
		return
	}
	copy(p.Order, order)
	s.unreported = s.meter.Spent() < s.next
	if !s.unreported {
		s.meter.Improved(s.Order)
		s.next = s.meter.Spent() + s.quiet
	}
}

func (s *regretSearch) finish() algorithms.Order {
	order := s.Order()
	if s.unreported {
		s.meter.Improved(func() algorithms.Order { return order })
	}
	return order
}

// A polishing is a part whose orders are worth scoring exactly, and those to start from.
type polishing struct {
	line.Part
	starts [][]int
}

// descend improves every part by its bounds, which gains most for the work. It returns what is left to polish.
func (s *regretSearch) descend() (left []polishing) {
	// Beyond these, polishing takes seconds and gains next to nothing.
	const mostJobs, mostOverlaps = 10_000, 150
	for _, p := range s.Parts {
		if s.meter.Stopped() || p.Settled() {
			continue
		}
		midpoint := slices.Clone(p.Order)
		found, sure := descent.Descend(p.Line, midpoint, s.meter, func(order []int) { s.adopt(p, order) })
		switch {
		case len(found) > mostJobs || p.Overlaps() > mostOverlaps || corner.NewExact(p.Line, s.meter) == nil:
			if sure {
				s.adopt(p, found)
			}
		case slices.Equal(found, midpoint):
			left = append(left, polishing{p, [][]int{found}})
		default:
			// With few overlaps the bound is a rough guide, and mid-point order is sometimes the better start.
			left = append(left, polishing{p, [][]int{found, midpoint}})
		}
	}
	return left
}

// polish improves each start, and adopts whatever beats the part's best order.
func (s *regretSearch) polish(p polishing) {
	exact := corner.NewExact(p.Line, s.meter)
	if exact == nil {
		return
	}
	least, ok := exact.Regret(p.Order, s.meter)
	if !ok {
		return
	}
	for _, order := range p.starts {
		descent.Polish(exact, order, s.meter, func(regret ratio.Wide) {
			if regret.Less(least) {
				least = regret
				s.adopt(p.Part, order)
			}
		})
	}
}
