package comparison

import (
	"iter"
	"math"

	"github.com/schedbench/schedbench/results"
)

// Level is that below which a p-value is significant.
const Level = 0.05

// A Duel is one algorithm against another, instance by instance.
type Duel struct {
	Wins, Ties, Losses int
	// P is that of the signed-rank test.
	P float64
	// Difference is the mean of the first's value less the other's, or for times the geometric
	// mean of their ratio. It is over the Comparable instances, on which they are in one tier.
	Difference results.Interval
	Comparable int
}

// Instances counts those on which the two met.
func (d Duel) Instances() int { return d.Wins + d.Ties + d.Losses }

// Differs reports whether either was better on any instance.
func (d Duel) Differs() bool { return d.Wins+d.Losses > 0 }

// A meeting is the two standings on one instance. Meetings come cell by cell.
type meeting struct {
	cell       int
	own, other Standing
}

func newDuel(c Criterion, meetings iter.Seq[meeting]) (d Duel) {
	var excesses []float64
	var differences [][]float64 // by cell
	cell := -1
	for m := range meetings {
		excess := c.excess(m.own, m.other)
		excesses = append(excesses, excess)
		switch {
		case excess < 0:
			d.Wins++
		case excess > 0:
			d.Losses++
		default:
			d.Ties++
		}

		// Values of different tiers have no difference.
		if m.own.Tier != m.other.Tier || math.IsNaN(m.own.Value) {
			continue
		}
		if m.cell != cell {
			cell = m.cell
			differences = append(differences, nil)
		}
		if c.Greatest && excess != 0 {
			excess = -excess
		}
		last := len(differences) - 1
		differences[last] = append(differences[last], excess)
		d.Comparable++
	}
	d.P = results.SignedRank(excesses)
	d.Difference = results.MeanInterval(differences)
	if c.Timed {
		logs := d.Difference
		d.Difference = results.Interval{Centre: math.Exp(logs.Centre), Low: math.Exp(logs.Low), High: math.Exp(logs.High)}
	}
	return d
}

// correct adjusts the duels' p-values for being tested together, by Holm's method.
func correct(duels []*Duel) {
	ps := make([]float64, len(duels))
	for k, d := range duels {
		ps[k] = d.P
	}
	for k, p := range results.Holm(ps) {
		duels[k].P = p
	}
}
