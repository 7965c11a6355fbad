package cli

import (
	"context"
	"fmt"
	"time"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/single"
)

// mostForRegret is the most jobs without weights whose maximum regret is found without being asked for.
const mostForRegret = 1000

// A totalRegret is what is known of an order's maximum regret on a single machine.
type totalRegret struct {
	single.RegretBounds
	// unknown says why nothing is.
	unknown error
}

// findRegret takes about as much work as the time limit allows, so that it gives the same answer each time.
func findRegret(ctx context.Context, in single.Instance, order algorithms.Order, timeLimit time.Duration, atAnySize bool) (r totalRegret) {
	switch {
	case in.Weights != nil:
		r.RegretBounds = single.BoundMaxRegret(ctx, in, order, algorithms.Limits{Work: int64(min(timeLimit, 1000*time.Hour).Seconds()*1e7) + 1, Memory: 600 << 20})
	case len(in.Jobs) > mostForRegret && !atAnySize:
		r.unknown = fmt.Errorf("its time is cubic, so above %d jobs it needs --regret", mostForRegret)
	default:
		r.WorstCase, r.unknown = single.MaxRegret(ctx, in, order)
		r.Upper = r.Regret
	}
	return r
}

func (r totalRegret) exact() bool { return r.unknown == nil && r.Exact() }

func (r totalRegret) describe(in single.Instance, order algorithms.Order) string {
	switch sum := "the completion times"; {
	case r.unknown != nil:
		return "not computed: " + r.unknown.Error()
	case !r.Exact():
		return fmt.Sprintf("between %v and %v; too many jobs overlap for the exact figure, and the scenario below gives the lower", r.Regret, r.Upper)
	case r.Regret == algorithms.Total{}:
		return "0: this order is optimal whatever happens"
	default:
		if in.Weights != nil {
			sum = "the weighted completion times"
		}
		total := in.Cost(r.Scenario, order)
		return fmt.Sprintf("%v: in the worst scenario %s add up to %v, where the best order's add up to %v", r.Regret, sum, total, total.Sub(r.Regret))
	}
}
