package assignment

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/internal/testkit/cases"
)

func TestDenseMatchesEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	meter := budget.New(t.Context(), algorithms.Limits{})
	for n := 1; n <= 6; n++ {
		d := NewDense(n)
		for range 100 {
			for row, costs := range d.Cost {
				for k := range costs {
					costs[k] = float64(random.IntN(9) - 4)
					if k != row && random.IntN(4) == 0 {
						costs[k] = math.Inf(1)
					}
				}
			}
			want := math.Inf(1)
			for columns := range cases.Permutations(n) {
				sum := 0.0
				for row, k := range columns {
					sum += d.Cost[row][k]
				}
				want = min(want, sum)
			}
			got, _ := d.Solve(meter)
			if got > want || got < want-1e-9 || algorithms.Order(d.ColumnOf).Validate(n) != nil {
				t.Fatalf("%v: %v by %v, want %v", d.Cost, got, d.ColumnOf, want)
			}
		}
	}
}
