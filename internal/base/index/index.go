// Package index applies a list of indices, such as an order, to a slice.
package index

// Pick returns the values at the given indices, in that sequence.
func Pick[T any](values []T, indices []int) []T {
	picked := make([]T, len(indices))
	for p, i := range indices {
		picked[p] = values[i]
	}
	return picked
}
