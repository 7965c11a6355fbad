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

// A started job without durations changes no loss, and leaves the search to the probes alone.
func TestSplitsAgreeWithProbes(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 1))
	for trial := range 600 {
		jobs, variants := []minmax.Job{{}}, make(flowshop.Scenario, loss.Roles)
		draw := func() algorithms.Interval {
			if centre := float64(1 + random.IntN(20)); trial%2 == 0 {
				return algorithms.Between(centre/2, 3*centre/2)
			}
			return cases.Interval(random, 20, true)
		}
		for range 8 + random.IntN(8) {
			a, b := draw(), draw()
			jobs = append(jobs, minmax.Job{A: a, B: b})
			variants = append(variants, flowshop.Scenario{{A: a.Upper, B: b.Lower}, {A: a.Upper, B: b.Upper}, {A: a.Lower, B: b.Upper}}...)
		}
		search := func(started int, work int64) minmax.Result {
			order := make([]int, len(jobs))
			for j := range order {
				order[j] = j
			}
			return minmax.Search(minmax.Shop{Jobs: jobs, Losses: loss.NewTree(variants, flowshop.Johnson(variants)), Started: order[:started],
				Waiting: order[started:], GroupEnds: []int{len(jobs) - started}}, budget.New(t.Context(), algorithms.Limits{Work: work}))
		}
		want := search(1, 0).Regret
		if got, stopped := search(0, 0), search(0, int64(1+10*trial)); got.Regret != want || got.Bound != want || stopped.Bound > want {
			t.Fatalf("%v: %+v and %+v, want %v", jobs, got, stopped, want)
		}
	}
}
