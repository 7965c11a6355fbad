package cli

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/single"
)

const regretUsage = "find the exact maximum regret of a single machine without weights, even beyond the time limit"

// mostForRegret is the most jobs without weights whose maximum regret is exact under any time limit.
const mostForRegret = 1000

// regretLimits allows about as much work as the time limit does, so that the answer is the same each time.
func regretLimits(in single.Instance, f solveFlags) algorithms.Limits {
	const stepsEachSecond = 1e7
	limits := algorithms.Limits{Memory: 600 << 20}
	if in.Weights != nil || !f.regret && len(in.Jobs) > mostForRegret {
		limits.Work = int64(min(f.timeLimit, 1000*time.Hour).Seconds()*stepsEachSecond) + 1
	}
	return limits
}

// losesNothing reports whether the order is known to be optimal in every scenario.
func (o singleOrder) losesNothing() bool { return o.regret.Upper == algorithms.Total{} }

func (o singleOrder) describeRegret() string {
	r := o.regret
	sum := "the completion times"
	whyBounds := "--regret finds the exact figure, however long it takes"
	if o.in.Weights != nil {
		sum = "the weighted completion times"
		whyBounds = "too many jobs overlap for the exact figure"
	}
	switch {
	case !r.Exact():
		return fmt.Sprintf("between %v and %v; %s, and the scenario below gives the lower", r.Regret, r.Upper, whyBounds)
	case o.losesNothing():
		return "0: this order is optimal whatever happens"
	}
	total := o.in.Cost(r.Scenario, o.Order)
	return fmt.Sprintf("%v: in the worst scenario %s add up to %v, where the best order's add up to %v",
		r.Regret, sum, total, total.Sub(r.Regret))
}

// leastRegret returns the bound of a search on the regret, or nil for any other answer.
func (o singleOrder) leastRegret() *algorithms.Total {
	if o.Search == nil || o.Search.TotalRegretBound == nil {
		return nil
	}
	// A proof by the pair rule leaves the regret to be found here.
	if o.Search.Proved && o.regret.Regret.Compare(*o.Search.TotalRegretBound) > 0 {
		return &o.regret.Regret
	}
	return o.Search.TotalRegretBound
}

// safer says so if mid-point order can lose less than this one, or may.
func (o singleOrder) safer(ctx context.Context, limits algorithms.Limits) string {
	const advice = " To run the jobs, 'schedbench plan' gives the order that can lose least."
	const unsure = "Mid-point order may be safer: its maximum regret is never more than twice the least." + advice
	if o.leastRegret() != nil || o.losesNothing() {
		return ""
	}
	midpoint := single.MidpointOrder(o.in)
	if slices.Equal(midpoint, o.Order) {
		return ""
	}

	// With many jobs, a second regret must not overrun the time limit. Rough bounds will do.
	const many, stepsEachJob = 30_000, 20
	if limits.Work > 0 && len(midpoint) > many {
		rough := stepsEachJob * int64(len(midpoint))
		if rough > limits.Work/4 {
			return unsure
		}
		limits.Work = rough
	}

	other := single.BoundMaxRegret(ctx, o.in, midpoint, limits)
	switch {
	case other.Regret.Compare(o.regret.Upper) >= 0:
		return ""
	case other.Upper.Compare(o.regret.Regret) >= 0:
		return unsure
	case other.Exact():
		return fmt.Sprintf("Mid-point order is safer: its maximum regret is %v.", other.Regret) + advice
	}
	return fmt.Sprintf("Mid-point order is safer: its maximum regret is at most %v.", other.Upper) + advice
}
