package flowshop_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/internal/testkit/cases"
)

func TestDominantSetIsTheOrdersWithRisingKeys(t *testing.T) {
	for in := range smallInstances(1500, 6) {
		if hasZeroWidth(in) {
			continue
		}
		var got, want []string
		for member := range flowshop.DominantSet(in) {
			got = append(got, fmt.Sprint(member.Order))
			if !member.Needed {
				t.Fatalf("%v: %v is not shown to be needed", in, member.Order)
			}
		}
		for order := range cases.Permutations(len(in.Jobs)) {
			if hasRisingKeys(in, order) {
				want = append(want, fmt.Sprint(order))
			}
		}
		slices.Sort(got)
		slices.Sort(want)
		if !slices.Equal(got, want) {
			t.Fatalf("%v: got %v, want %v", in, got, want)
		}
	}
}

func TestDominantSetCoversEveryScenarioAndNeedsEveryOrder(t *testing.T) {
	for in, random := range smallInstances(6000, 5) {
		members := slices.Collect(flowshop.DominantSet(in))
		johnsonOrders := func(s flowshop.Scenario) (count int) {
			for _, m := range members {
				if isJohnsonOrder(s, m.Order) {
					count++
				}
			}
			return count
		}
		for range 30 {
			if s := randomScenario(in, random); johnsonOrders(s) == 0 {
				t.Fatalf("%v: no Johnson order for %v", in, s)
			}
		}
		for _, m := range members {
			for j, d := range m.Scenario {
				if !in.Jobs[j].A.Contains(d.A) || !in.Jobs[j].B.Contains(d.B) {
					t.Fatalf("%v: %v is no scenario", in, m.Scenario)
				}
			}
			fits := m.Order.Validate(len(in.Jobs)) == nil && isJohnsonOrder(m.Scenario, m.Order)
			if !fits || m.Needed && johnsonOrders(m.Scenario) != 1 {
				t.Fatalf("%v: %v does not need %v", in, m.Scenario, m.Order)
			}
		}
		if flowshop.NewDigraph(in).Conflicts() == 0 && len(members) != 1 {
			t.Fatalf("%v: no conflicts, but %d orders", in, len(members))
		}
	}
}

func TestDominantSetIsLazy(t *testing.T) {
	in := instance(slices.Repeat([][4]float64{{1, 9, 1, 9}}, 5000)...)
	seen := 0
	for range flowshop.DominantSet(in) {
		seen++
		if seen == 10 {
			return
		}
	}
	t.Fatalf("only %d of 5000! orders", seen)
}
