package single_test

import (
	"slices"
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/single"
)

func TestBlocksAreTheMaximalSetsWithACommonPoint(t *testing.T) {
	for in := range smallInstances(3000, 9, 20) {
		// The blocks are the sets of jobs at a point that no other such set contains.
		var sets []uint
		for point := range algorithms.Time(21) {
			var set uint
			for j, job := range in.Jobs {
				if job.Contains(point * algorithms.Unit) {
					set |= 1 << j
				}
			}
			sets = append(sets, set)
		}
		want := slices.Compact(slices.DeleteFunc(slices.Clone(sets), func(set uint) bool {
			return slices.ContainsFunc(sets, func(other uint) bool { return other != set && other&set == set })
		}))

		blocks := single.NewBlocks(in)
		var got []uint
		var components []single.Range
		for b, core := range blocks.Cores {
			common := algorithms.Interval{Upper: algorithms.MaxTime}
			var set uint
			for j, r := range blocks.Jobs {
				if r.First <= b && b <= r.Last {
					set |= 1 << j
					common.Lower = max(common.Lower, in.Jobs[j].Lower)
					common.Upper = min(common.Upper, in.Jobs[j].Upper)
				}
			}
			if core != common {
				t.Fatalf("%v: core %v, want %v", in, core, common)
			}
			if b == 0 || got[b-1]&set == 0 {
				components = append(components, single.Range{First: b})
			}
			got = append(got, set)
			components[len(components)-1].Last = b
		}
		if !slices.Equal(got, want) || !slices.Equal(blocks.Components, components) {
			t.Fatalf("%v: blocks %b in %v, want %b in %v", in, got, blocks.Components, want, components)
		}
	}
}
