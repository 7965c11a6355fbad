package comparison

import (
	"math"

	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/results"
)

// Level is that below which a p-value is significant.
const Level = 0.05

// A Duel is one algorithm against another, instance by instance.
type Duel struct {
	// Undecided counts the instances on which the bounds of the two values overlap.
	Wins, Ties, Losses, Undecided int
	// P is that of the signed-rank test on the wins and losses, and Effect their
	// rank-biserial correlation: 1 if all are wins, and −1 if all are losses.
	P, Effect float64
	// Difference is the mean of the first's value less the other's, or for times the geometric
	// mean of their ratio. It is over the Comparable instances, on which they are in one tier.
	Difference results.Interval
	Comparable int
	// Bounded says that some of the differences are those of bounds.
	Bounded bool
}

// Instances counts those on which the two met.
func (d Duel) Instances() int { return d.Wins + d.Ties + d.Losses + d.Undecided }

// Differs reports whether either was better on any instance.
func (d Duel) Differs() bool { return d.Wins+d.Losses > 0 }

// newDuel takes the two algorithms' scores as [view.Units].
func newDuel(s *view.Sweep, c Criterion, own, other [][]score) (d Duel) {
	var leads []float64
	differences := make([][]float64, len(own))
	for cell := range own {
		for i, a := range own[cell] {
			b := other[cell][i]
			d.count(c.compare(a, b))
			leads = append(leads, c.lead(a, b))

			// Values of different tiers have no difference.
			if a.tier == b.tier && !math.IsNaN(a.sure+b.sure) {
				differences[cell] = append(differences[cell], c.difference(a, b))
				d.Comparable++
				d.Bounded = d.Bounded || !a.value().Exact() || !b.value().Exact()
			}
		}
	}
	d.P = results.SignedRank(leads)
	d.Effect = results.RankBiserial(leads)
	d.Difference = s.MeanInterval(differences)
	if ceiling := c.Of(view.Task{}).Ceiling; ceiling != 0 && !s.Student {
		d.Difference.Low = max(d.Difference.Low, -ceiling)
		d.Difference.High = min(d.Difference.High, ceiling)
	}
	if c.Timed {
		logs := d.Difference
		d.Difference.Centre = math.Exp(logs.Centre)
		d.Difference.Low, d.Difference.High = math.Exp(logs.Low), math.Exp(logs.High)
	}
	return d
}

// pValue is the P of [newDuel], at less cost.
func (c Criterion) pValue(own, other [][]score) float64 {
	var leads []float64
	for cell := range own {
		for i, a := range own[cell] {
			leads = append(leads, c.lead(a, other[cell][i]))
		}
	}
	return results.SignedRank(leads)
}

// lead is how much better a is than b, as the test ranks it: 0 unless that is decided.
func (c Criterion) lead(a, b score) float64 {
	const beyondAnyValue = 1e15
	if a.tier != b.tier {
		return (a.tier - b.tier) * beyondAnyValue
	}
	if order := c.order(a, b); order != 0 {
		return math.Copysign(c.difference(a, b), -float64(order))
	}
	return 0
}

func (d *Duel) count(order int, decided bool) {
	switch {
	case !decided:
		d.Undecided++
	case order < 0:
		d.Wins++
	case order > 0:
		d.Losses++
	default:
		d.Ties++
	}
}

// A Family is duels that are tested together.
type Family []*Duel

// correct adjusts the p-values by Holm's method.
func (f Family) correct() {
	ps := make([]float64, len(f))
	for k, d := range f {
		ps[k] = d.P
	}
	for k, p := range results.Holm(ps) {
		f[k].P = p
	}
}

// Power is whether a family of tests could have found anything.
type Power struct {
	// Needed is the least number of wins, without a loss, that is significant after the correction.
	Needed int
	// Instances and Differing are the most that any duel has of each.
	Instances, Differing int
}

// Power is zero for an empty family.
func (f Family) Power() (p Power) {
	for float64(len(f))*results.LeastP(p.Needed) >= Level {
		p.Needed++
	}
	for _, d := range f {
		p.Instances = max(p.Instances, d.Instances())
		p.Differing = max(p.Differing, d.Wins+d.Losses)
	}
	return p
}
