package single

import (
	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
	"github.com/schedbench/schedbench/algorithms/single/internal/ratio"
	"github.com/schedbench/schedbench/internal/base/index"
)

// MaxStability returns an order whose [StabilityBox] is largest by all three measures,
// in O(n log n).
//
// Cut the line at every bound. A piece that only one interval covers is lone, and only
// a lone piece can be a segment. Each job takes its longest, and these choices never
// conflict. The jobs without one stand in mid-point order between them.
func MaxStability(in Instance) algorithms.Order {
	bounds := ratio.Bounds(in.Jobs, in.Weights)
	sorted := new(ratio.Sorter).Order(bounds)
	type piece struct {
		length float64
		after  int // its place among the sorted bounds
	}
	longest := make([]piece, len(in.Jobs))
	// While one interval is open, the exclusive or of the jobs passed is that job.
	open, passed := 0, 0
	for p, b := range sorted[:len(sorted)-1] {
		if open, passed = open+1-2*(b%2), passed^b/2; open != 1 {
			continue
		}
		if length := ratio.Gap(bounds[b], bounds[sorted[p+1]]); length > longest[passed].length {
			longest[passed] = piece{length, p}
		}
	}
	// Slot 2k is between the kth chosen piece and the next, and a holder has an odd one.
	slots, holds := make([]int64, len(in.Jobs)), make([]bool, len(sorted))
	for _, chosen := range longest {
		holds[chosen.after] = holds[chosen.after] || chosen.length > 0
	}
	slot := int64(0)
	passed = 0
	for p, b := range sorted {
		if passed ^= b / 2; b%2 == 0 {
			slots[b/2] = slot
		}
		if holds[p] {
			slots[passed], slot = slot+1, slot+2
		}
	}
	order := MidpointOrder(in)
	return index.Pick(order, radix.Order(index.Pick(slots, order)))
}
