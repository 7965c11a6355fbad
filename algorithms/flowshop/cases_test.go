package flowshop_test

import (
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/internal/testkit/cases"
)

// The expected values come from enumeration, or for larger instances from a separate program.
func TestExpectedValues(t *testing.T) {
	type expected struct {
		Jobs           [][4]float64
		Conflicts      int64
		DominantSet    *string          `json:"dominant_set"`
		LeastMaxRegret *algorithms.Time `json:"least_max_regret"`
		Order          []int
		OrderMaxRegret algorithms.Time `json:"order_max_regret"`
	}
	for i, want := range cases.Read[expected](t, "testdata/cases.jsonl") {
		in := instance(want.Jobs...)
		if got := flowshop.NewDigraph(in).Conflicts(); got != want.Conflicts {
			t.Errorf("line %d: %d conflicts, want %d", i+1, got, want.Conflicts)
		}
		if got := regret(in, cases.FromOne(want.Order)); got != want.OrderMaxRegret {
			t.Errorf("line %d: regret %v, want %v", i+1, got, want.OrderMaxRegret)
		}
		if want.DominantSet != nil {
			got := flowshop.CountDominantSet(t.Context(), in, flowshop.CountOptions{})
			if got.Kind != algorithms.Exact || got.Orders.String() != *want.DominantSet {
				t.Errorf("line %d: |S*| is %+v, want %s", i+1, got, *want.DominantSet)
			}
		}
		got := flowshop.MinMaxRegret(t.Context(), in, algorithms.Limits{Work: 1e9})
		if !got.Proved || want.LeastMaxRegret != nil && got.Regret != *want.LeastMaxRegret {
			t.Errorf("line %d: least regret from %v to %v, want %v",
				i+1, got.LowerBound, got.Regret, want.LeastMaxRegret)
		}
	}
}
