package flowshop_test

import (
	"slices"
	"testing"

	"github.com/schedbench/schedbench/algorithms/flowshop"
)

func TestConditionsEqualTheOneInequality(t *testing.T) {
	for in := range smallInstances(5000, 2) {
		u, v := in.Jobs[0], in.Jobs[len(in.Jobs)-1]
		holds := []bool{
			!canPrecede(u, v),
			u.A.Upper <= u.B.Lower && v.B.Upper <= v.A.Lower,
			u.A.Upper <= u.B.Lower && u.A.Upper <= v.A.Lower,
			v.B.Upper <= v.A.Lower && v.B.Upper <= u.B.Lower,
		}
		if got := flowshop.Dominance(u, v); int(got) != slices.Index(holds, true) {
			t.Fatalf("%v, %v: %v, but these hold: %v", u, v, got, holds)
		}
	}
}

func TestConflictsAndGroupsMatchThePairTest(t *testing.T) {
	for in := range smallInstances(5000, 9) {
		d := flowshop.NewDigraph(in)
		groupOf := make([]int, len(in.Jobs))
		groups := 0
		for group := range d.Groups() {
			groups++
			for _, j := range group {
				groupOf[j] = groups
			}
		}

		// Test every pair, and hold the digraph against that.
		var want, got [][2]int
		for u, first := range in.Jobs {
			for v, second := range in.Jobs {
				if u < v && !canPrecede(first, second) && !canPrecede(second, first) {
					want = append(want, [2]int{u, v})
				}
				if groupOf[u] == 0 || groupOf[u] < groupOf[v] && !canPrecede(first, second) {
					t.Fatalf("%v: groups %v put %d before %d", in, groupOf, u, v)
				}
			}
		}
		for u, v := range d.ConflictingPairs() {
			got = append(got, [2]int{u, v})
		}
		slices.SortFunc(got, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
		if !slices.Equal(got, want) || d.Conflicts() != int64(len(want)) {
			t.Fatalf("%v: %d conflicts %v, want %v", in, d.Conflicts(), got, want)
		}
		if !hasZeroWidth(in) && groups != connectedParts(len(in.Jobs), want) {
			t.Fatalf("%v: %d groups are not the connected parts of %v", in, groups, want)
		}
	}
}

func connectedParts(n int, edges [][2]int) int {
	part := make([]int, n)
	for j := range part {
		part[j] = j
	}
	for range n {
		for _, e := range edges {
			least := min(part[e[0]], part[e[1]])
			part[e[0]], part[e[1]] = least, least
		}
	}
	slices.Sort(part)
	return len(slices.Compact(part))
}

// closure returns, for each job, the set of jobs that the reduction leads to.
func closure(in flowshop.Instance) []uint {
	reach := make([]uint, len(in.Jobs))
	for range in.Jobs {
		for u, v := range flowshop.NewDigraph(in).Reduction() {
			reach[u] |= 1<<v | reach[v]
		}
	}
	return reach
}

func TestReductionIsAcyclicSoundAndMinimal(t *testing.T) {
	for in := range smallInstances(2000, 8) {
		reach := closure(in)
		for u, first := range in.Jobs {
			for v, second := range in.Jobs {
				arc := reach[u]>>v&1 == 1
				valid := u != v && canPrecede(first, second)
				if arc && !valid || valid && !arc && !hasZeroWidth(in) {
					t.Fatalf("%v: arc %d → %d is %v", in, u, v, arc)
				}
			}
		}
		for u, v := range flowshop.NewDigraph(in).Reduction() {
			for w := range in.Jobs {
				if reach[u]>>w&1 == 1 && reach[w]>>v&1 == 1 {
					t.Fatalf("%v: %d → %d is implied through %d", in, u, v, w)
				}
			}
		}
	}
}
