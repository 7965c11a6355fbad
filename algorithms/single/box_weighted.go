package single

import (
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/single/internal/ratio"
)

// With weights, a box is that of the intervals over their weights, with each segment
// multiplied by its job's weight to be a duration again.

// fencesOf returns, by position, the greatest bound of the given kind (0 for lower) up to
// there, and the least of the other kind from there on.
func fencesOf(bounds []ratio.Ratio, risingKind int) []ratio.Ratio {
	fences := slices.Clone(bounds)
	for k := 2 + risingKind; k < len(fences); k += 2 {
		if fences[k].Less(fences[k-2]) {
			fences[k] = fences[k-2]
		}
		if back := len(fences) - 1 - k; fences[back+2].Less(fences[back]) {
			fences[back] = fences[back+2]
		}
	}
	return fences
}

func weightedBox(in Instance, order algorithms.Order, clearsAll bool) Box {
	in = in.Pick(order)
	bounds := ratio.Bounds(in.Jobs, in.Weights)
	fences := bounds
	if clearsAll {
		fences = fencesOf(bounds, 1)
	}
	cutAt := func(k int) (from, to ratio.Ratio) {
		from, to = bounds[2*k], bounds[2*k+1]
		if k > 0 && from.Less(fences[2*k-1]) {
			from = fences[2*k-1]
		}
		if k+1 < len(order) && fences[2*k+2].Less(to) {
			to = fences[2*k+2]
		}
		return from, to
	}

	// See whether the box is empty, and count its segments.
	greatestLower := bounds[0]
	dimension := 0
	for k := range order {
		if greatestLower.Less(bounds[2*k]) {
			greatestLower = bounds[2*k]
		} else if bounds[2*k+1].Less(greatestLower) {
			return Box{Empty: true}
		}
		if from, to := cutAt(k); from.Less(to) {
			dimension++
		}
	}

	// Collect and measure them.
	box := Box{Segments: make([]Segment, 0, dimension), Ends: make([][2]float64, 0, dimension)}
	volume, relative := logProduct{factor: 1}, logProduct{factor: 1}
	for k, weight := range in.Weights {
		if from, to := cutAt(k); from.Less(to) {
			length := ratio.Gap(from, to)
			share := length / ratio.Gap(bounds[2*k], bounds[2*k+1])
			box.Segments = append(box.Segments, Segment{order[k], from.Times(weight), to.Times(weight)})
			box.Perimeter += share
			box.Ends = append(box.Ends, [2]float64{inUnits(from, weight), inUnits(to, weight)})
			volume.times(length * weight.Float())
			relative.times(share)
		}
	}
	box.Log10Volume = volume.log10()
	box.Log10RelativeVolume = relative.log10()
	return box
}

// inUnits gives a job's own bound exactly as it was written.
func inUnits(r ratio.Ratio, weight algorithms.Time) float64 {
	if rounded := r.Times(weight); r.Compare(ratio.Ratio{P: rounded, W: weight}) == 0 {
		return rounded.Float()
	}
	return r.Float() * weight.Float()
}

// reducedRatios keeps Lower above Upper wherever it is before rounding.
func reducedRatios(in Instance) []algorithms.Interval {
	fences := fencesOf(ratio.Bounds(in.Jobs, in.Weights), 0)
	reduced := make([]algorithms.Interval, len(in.Jobs))
	for k, weight := range in.Weights {
		lower, upper := fences[2*k], fences[2*k+1]
		if limit := (ratio.Ratio{P: 2 * algorithms.MaxTime, W: weight}); limit.Less(lower) {
			lower = limit
		}
		reduced[k] = algorithms.Interval{Lower: lower.Times(weight), Upper: upper.Times(weight)}
		if upper.Less(lower) {
			reduced[k].Lower = max(reduced[k].Lower, reduced[k].Upper+1)
		}
	}
	return reduced
}
