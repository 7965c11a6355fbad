package plan

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/generators"
)

// compare adds the simple orders and the user's own, and scores all as far as time allows.
func (pl planner) compare(ctx context.Context, p *Plan) {
	if pl.Own != nil {
		p.Candidates = append(p.Candidates, Candidate{Name: "yours", Order: pl.Own})
	}
	for _, rule := range [...]struct {
		name string
		pick func(algorithms.Interval) algorithms.Time
	}{{"midpoint", midpoint}, {"lower", lower}, {"upper", upper}} {
		if len(pl.Started) < len(pl.Jobs) {
			p.Candidates = append(p.Candidates, Candidate{Name: rule.name, Order: pl.bestFromHere(pl.scenario(rule.pick))})
		}
	}
	longest := pl.scenario(upper)
	for k := range p.Candidates {
		c := &p.Candidates[k]
		c.WorstCost = pl.model.cost(longest, c.Order)
		if same := slices.IndexFunc(p.Candidates[:k], func(d Candidate) bool { return slices.Equal(c.Order, d.Order) }); same >= 0 {
			c.Regret = p.Candidates[same].Regret
		} else if c.Regret == nil && pl.hasTimeFor(2*time.Microsecond) {
			share, cancel := context.WithTimeout(ctx, time.Until(pl.Deadline)/2)
			c.Regret = pl.model.regret(share, c.Order[len(pl.Started):])
			cancel()
		}
		// A search that was stopped may be beaten.
		if best := &p.Candidates[0]; c.Regret != nil && best.Regret != nil && c.Regret.Upper.Compare(best.Regret.Lower) < 0 {
			best.Order, best.Regret, best.WorstCost = c.Order, c.Regret, c.WorstCost
		}
	}
	if regret := p.Candidates[0].Regret; regret.Exact() && (p.Proved || regret.Upper.Compare(p.Bound) <= 0) {
		p.Proved, p.Bound = true, regret.Upper
	}
	pl.sample(p)
}

// hasTimeFor takes the time that a step needs for each job.
func (pl planner) hasTimeFor(each time.Duration) bool {
	return time.Until(pl.Deadline) > each*time.Duration(len(pl.Jobs)) || len(pl.Jobs) <= 100
}

// sample scores every order on the same scenarios.
func (pl planner) sample(p *Plan) {
	const most, fewest, work = 1000, 10, 2_000_000
	random, squares := generators.NewRand(1, "plan"), make([]float64, len(p.Candidates))
	wanted := min(most, work/len(pl.Jobs))
	for ; p.Scenarios < wanted && wanted >= fewest && pl.hasTimeFor(time.Microsecond); p.Scenarios++ {
		s := pl.scenario(func(v algorithms.Interval) algorithms.Time {
			return v.Lower + algorithms.Time(random.Int64N(int64(v.Upper-v.Lower)+1))
		})
		optimum := pl.model.cost(s, pl.bestFromHere(s))
		for k := range p.Candidates {
			if excess := pl.model.cost(s, p.Candidates[k].Order).Sub(optimum).Float(); excess > 0 {
				percent := 100 * excess / optimum.Float()
				p.Candidates[k].MeanError += percent
				squares[k] += float64(percent * percent)
			}
		}
	}
	if p.Scenarios < fewest {
		p.Scenarios = 0
		return
	}
	for k := range p.Candidates {
		c, n := &p.Candidates[k], float64(p.Scenarios)
		c.MeanError /= n
		c.StdErr = math.Sqrt(max(squares[k]/n-float64(c.MeanError*c.MeanError), 0) / (n - 1))
	}
}
