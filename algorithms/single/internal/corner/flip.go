package corner

import (
	"github.com/schedbench/schedbench/algorithms/internal/budget"
)

// flip improves a corner by giving one job at a time its other bound, until none gains.
func (s *Split) flip(high []bool, meter *budget.Meter) {
	// Price the corner itself.
	for j := range s.shares {
		s.shares[j].ahead = 0
		if high[j] {
			s.shares[j].ahead = 1
		}
	}
	s.price()

	positions := make([]float64, len(s.sums))
	for k, length := range s.Length {
		positions[k+1] = positions[k] + length
	}
	flipped := make(ramps, len(positions)+1)
	sumAt := func(point int32) float64 { return s.sums[point] + flipped.at(point, positions[point]) }

	const mostPasses = 30
	for pass, changed := 0, true; changed && pass < mostPasses; pass++ {
		changed = false
		for j := range s.shares {
			own := &s.shares[j]
			if !meter.Spend(4) {
				return
			}
			change := own.weight
			if high[j] {
				change = -change
			}
			// The gain is the slope halfway.
			threshold := float64((sumAt(own.last)-sumAt(own.first))*own.perLength) + float64(change/2)
			if own.first < own.last && change*(own.delayed-threshold) > 0 {
				high[j] = !high[j]
				flipped.add(own.first, positions[own.first], change)
				flipped.add(own.last, positions[own.last], -change)
				changed = true
			}
		}
	}
}

// ramps is a sum of functions that are 0 up to a point and then rise evenly, as a Fenwick tree.
type ramps []struct{ slope, offset float64 }

func (r ramps) add(point int32, position, slope float64) {
	offset := float64(slope * position)
	for k := int(point) + 1; k < len(r); k += k & -k {
		r[k].slope += slope
		r[k].offset += offset
	}
}

func (r ramps) at(point int32, position float64) float64 {
	var slope, offset float64
	for k := point + 1; k > 0; k -= k & -k {
		slope += r[k].slope
		offset += r[k].offset
	}
	return float64(slope*position) - offset
}
