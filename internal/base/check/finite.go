package check

import "math"

// IsFinite reports whether x is a number that JSON can hold.
func IsFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
