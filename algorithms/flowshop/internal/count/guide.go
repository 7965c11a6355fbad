package count

import (
	"math"

	"github.com/schedbench/schedbench/algorithms/flowshop/internal/sweep"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
)

// A guide steers the sampling of a sweep's orders towards typical ones. It
// changes only the variance of the estimate, never its expectation.
//
// Read from the start of a part, a piece that starts later than all before it
// leads a run, and the others follow in the current run. The guide is the
// mean-field solution of that model: a unit leads or joins a run in proportion
// to the run's mass, and the masses are those that the units then give them.
type guide struct {
	// lead is, for each piece, the weight of leading a run.
	lead []float64
	// worth is the weight of all the places that a piece offers.
	worth []float64
	// demand is what all units together ask of the piece's run.
	demand []float64
	// massBefore sums, on each side, the masses of the runs before each piece.
	massBefore [][2]float64
}

// unitWorth is the weight of all places of the unit that owns piece i.
func (g *guide) unitWorth(s *sweep.Sweep, i int) float64 {
	if mate := s.Pieces[i].Mate; mate != sweep.None {
		return g.worth[i] + g.worth[mate]
	}
	return g.worth[i]
}

func newGuide(s *sweep.Sweep, rounds int, meter *budget.Meter) *guide {
	n := len(s.Pieces)
	g := &guide{lead: make([]float64, n), worth: make([]float64, n), demand: make([]float64, n)}
	mass := make([]float64, n)
	for i := range mass {
		mass[i] = 1
		g.lead[i] = 1
	}
	massBefore := make([][2]float64, n+1)
	ending := make([][2]float64, n+1)
	g.massBefore = massBefore
	for round := 0; round < rounds && meter.Spend(n); round++ {
		// The masses give each piece its worth.
		for i, p := range s.Pieces {
			massBefore[i+1] = massBefore[i]
			massBefore[i+1][p.Side] += mass[i]
		}
		for i, p := range s.Pieces {
			g.worth[i] = g.lead[i] + massBefore[p.Reach][p.Side] - massBefore[i+1][p.Side]
		}

		// The worths give each run its demand, and so its new mass.
		clear(ending)
		var demand [2]float64
		for i, p := range s.Pieces {
			demand[sweep.Left] -= ending[i][sweep.Left]
			demand[sweep.Right] -= ending[i][sweep.Right]
			worth := g.unitWorth(s, i)
			g.demand[i] = max(demand[p.Side], 0)
			mass[i] = g.lead[i]/worth + float64(mass[i]*g.demand[i])
			g.lead[i] = math.Sqrt(mass[i] * worth)
			demand[p.Side] += 1 / worth
			ending[p.Reach][p.Side] += 1 / worth
		}
	}
	return g
}
