package report

import (
	"fmt"
	"iter"
	"math"
	"strings"

	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/results"
)

// A duel is one algorithm against another, instance by instance.
type duel struct {
	wins, ties, losses int
	// p is that of the signed-rank test.
	p float64
	// difference is the mean of the first's value less the other's, or for times the
	// geometric mean of their ratio. It is over the instances on which they are in one tier.
	difference results.Interval
	comparable int
}

// A meeting is the two standings on one instance. Meetings come cell by cell.
type meeting struct {
	cell       int
	own, other standing
}

func newDuel(c criterion, meetings iter.Seq[meeting]) (d duel) {
	var excesses []float64
	var differences [][]float64
	cell := -1
	for m := range meetings {
		excess := c.excess(m.own, m.other)
		switch excesses = append(excesses, excess); {
		case excess < 0:
			d.wins++
		case excess > 0:
			d.losses++
		default:
			d.ties++
		}
		if m.own.tier != m.other.tier || math.IsNaN(m.own.value) {
			continue
		}
		if m.cell != cell {
			cell, differences = m.cell, append(differences, nil)
		}
		if c.greatest && excess != 0 {
			excess = -excess
		}
		differences[len(differences)-1], d.comparable = append(differences[len(differences)-1], excess), d.comparable+1
	}
	if d.p, d.difference = results.SignedRank(excesses), results.MeanInterval(differences); c.timed {
		d.difference = results.Interval{Centre: math.Exp(d.difference.Centre), Low: math.Exp(d.difference.Low), High: math.Exp(d.difference.High)}
	}
	return d
}

// correct adjusts the duels' p-values for being tested together, by Holm's method.
func correct(duels []*duel) {
	ps := make([]float64, len(duels))
	for k, d := range duels {
		ps[k] = d.p
	}
	for k, p := range results.Holm(ps) {
		duels[k].p = p
	}
}

func (d duel) differenceCell() table.Cell {
	c := intervalCell(d.difference)
	if d.comparable < d.wins+d.ties+d.losses {
		c.Over = d.comparable
	}
	return c
}

func (d duel) cells() []table.Cell {
	return []table.Cell{table.Count(d.wins), table.Count(d.ties), table.Count(d.losses), table.P(d.p), d.differenceCell()}
}

// verdict states a duel. The test is of ranks, not of means, so it is quoted and not interpreted.
func (d duel) verdict(other string) string {
	if d.wins+d.losses == 0 {
		return "the same as " + other + " on every instance"
	}
	p := table.P(d.p).Text
	if !strings.HasPrefix(p, "<") {
		p = "= " + p
	}
	return fmt.Sprintf("better than %s on %s, and worse on %d (p %s)", other, words.Plural(d.wins, "instance"), d.losses, p)
}
