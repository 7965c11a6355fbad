package index

import "slices"

// Place returns the index of a value in a list, to which it adds the value if need be.
func Place[T comparable](list *[]T, value T) int {
	if k := slices.Index(*list, value); k >= 0 {
		return k
	}
	*list = append(*list, value)
	return len(*list) - 1
}
