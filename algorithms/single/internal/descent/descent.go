// Package descent improves an order of one machine by local search on its maximum regret.
//
// [Descend] works at any size. Prices on the line give an upper bound in which each job has a cost of
// its own, so an exchange of two jobs is judged in O(1). It alternates passes of exchanges with steps
// that improve the prices. [Polish] works on the exact regret, where that is affordable.
package descent

import (
	"slices"

	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/single/internal/corner"
	"github.com/schedbench/schedbench/algorithms/single/internal/line"
)

// These are tuned on the families nested and kouvelis, at 200 to 10,000 jobs.
const (
	// stepsEach is the number of steps on the prices in a round.
	stepsEach = 24
	// A cycle of rounds starts with the thresholds blurred, so that jobs which stand just at theirs can move.
	cycleRounds, cooling = 50, 0.8
)

// blurs has each cycle's first, as a share of the weight that covers a job.
var blurs = [...]float64{0.03, 0.2, 0.1, 0.3}

// Descend returns the order of least upper bound that it meets, and whether that is sure to
// lose less than the start. On its way it calls better with each order that surely beats all before it.
func Descend(l *line.Line, start []int, meter *budget.Meter, better func([]int)) (best []int, sure bool) {
	n := len(start)
	order := slices.Clone(start)
	best = slices.Clone(start)
	split := corner.NewSplit(l)
	high := make([]bool, n)
	split.Follow(order)
	if !split.Climb(stepsEach, meter) {
		return best, false
	}
	first := split.Bounds(high, meter)
	least := first.Upper
	toBeat := first.Lower

	// Few jobs need few rounds, and with very many one cycle leaves little to gain.
	rounds := min(n, len(blurs)*cycleRounds, max(cycleRounds, 500_000/n))
	slots := make(row, n)
	var blur float64
	for round := 0; round < rounds && !meter.Stopped(); round++ {
		blur *= cooling
		if round%cycleRounds == 0 {
			blur = blurs[round/cycleRounds]
		}
		slots.fill(split, order, blur)
		slots.exchange(meter)
		for k := range slots {
			order[k] = slots[k].job
		}

		split.Follow(order)
		split.Climb(stepsEach, meter)
		bounds := split.Bounds(high, meter)
		if bounds.Upper.Less(least) {
			least = bounds.Upper
			copy(best, order)
		}
		if bounds.Upper.Less(toBeat) {
			toBeat = bounds.Lower
			better(order)
		}
	}
	return best, least.Less(first.Lower)
}
