package minmax_test

import (
	"math/rand/v2"
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/algorithms/flowshop/internal/loss"
	"github.com/schedbench/schedbench/algorithms/flowshop/internal/minmax"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/internal/base/index"
	"github.com/schedbench/schedbench/internal/testkit/cases"
)

// All waiting jobs form one group here, behind a prefix that need not be a good one.
func TestSearchMatchesEnumerationAfterAnyPrefix(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		n := 1 + random.IntN(6)
		var jobs []minmax.Job
		var variants flowshop.Scenario
		for range n {
			a, b := cases.Interval(random, 12, true), cases.Interval(random, 12, true)
			jobs = append(jobs, minmax.Job{A: a, B: b})
			variants = append(variants, flowshop.Scenario{{A: a.Upper, B: b.Lower}, {A: a.Upper, B: b.Upper}, {A: a.Lower, B: b.Upper}}...)
		}
		order, fixed := random.Perm(n), random.IntN(n)
		started, waiting := order[:fixed], order[fixed:]
		newTree := func() *loss.Tree { return loss.NewTree(variants, flowshop.Johnson(variants)) }
		worstLoss := func(waiting []int) algorithms.Time {
			tree := newTree()
			tree.Reset(started)
			worst, _ := tree.PassAll(waiting)
			return max(worst, 0)
		}
		want := worstLoss(waiting)
		for p := range cases.Permutations(len(waiting)) {
			want = min(want, worstLoss(index.Pick(waiting, p)))
		}
		shop := minmax.Shop{Jobs: jobs, Losses: newTree(), Started: started, Waiting: waiting, GroupEnds: []int{len(waiting)}}
		if got := minmax.Search(shop, budget.New(t.Context(), algorithms.Limits{})); got.Regret != want || got.Bound != want || worstLoss(waiting) != want {
			t.Fatalf("%v after %v: %+v, want %v", jobs, started, got, want)
		}
	}
}
