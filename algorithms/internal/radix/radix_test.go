package radix

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestOrderIsAStableSort(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{0, 1, 7, shortInput - 1, shortInput, 3000} {
		for _, keyBits := range []int{0, 1, 5, 27, 53, 64} {
			keys := make([]int64, n)
			want := make([]int, n)
			for i := range keys {
				keys[i] = int64(random.Uint64()>>(64-keyBits)) - 3
				want[i] = i
			}
			slices.SortStableFunc(want, func(i, j int) int { return cmp.Compare(keys[i], keys[j]) })
			if !slices.Equal(Order(keys), want) {
				t.Errorf("%d keys of %d bits: not the stable order", n, keyBits)
			}
		}
	}
}
