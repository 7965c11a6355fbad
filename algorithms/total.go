package algorithms

import (
	"cmp"
	"math/big"
	"math/bits"
)

// Total is a non-negative sum of times in 128 bits: the total completion time
// of a million jobs does not fit a [Time]. The zero value is zero, and totals
// can be compared with ==.
type Total struct{ high, low uint64 }

// Add returns s + t, for t ≥ 0.
func (s Total) Add(t Time) Total {
	low, carry := bits.Add64(s.low, uint64(t), 0)
	return Total{s.high + carry, low}
}

// Sub returns s − t, for t ≤ s.
func (s Total) Sub(t Total) Total {
	low, borrow := bits.Sub64(s.low, t.low, 0)
	return Total{s.high - t.high - borrow, low}
}

// Compare returns −1, 0 or +1 as s is less than, equal to or greater than t.
func (s Total) Compare(t Total) int {
	return cmp.Or(cmp.Compare(s.high, t.high), cmp.Compare(s.low, t.low))
}

// Float returns s in units, rounded.
func (s Total) Float() float64 {
	return (float64(float64(s.high)*(1<<64)) + float64(s.low)) / float64(Unit)
}

// String returns s in units, exactly and without trailing zeros.
func (s Total) String() string {
	n := new(big.Int).SetUint64(s.high)
	n.Lsh(n, 64).Or(n, new(big.Int).SetUint64(s.low))
	return inUnits(n.String())
}

// MarshalJSON writes s as an exact number of units.
func (s Total) MarshalJSON() ([]byte, error) { return []byte(s.String()), nil }
