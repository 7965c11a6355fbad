package boxsearch

import (
	"cmp"
	"math/big"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/single/internal/ratio"
)

// roundingOver bounds the error of any sum that the search forms along a line of so many classes,
// if the sizes of its terms add up to at most magnitude. A path has at most four arcs for each class,
// and with the prices such a sum takes under 64 operations for each. Each is off by at most 2⁻⁵³ of that.
func roundingOver(classes int, magnitude float64) float64 {
	return float64(float64(classes+1) * magnitude * (64.0 / (1 << 53)))
}

// A lead is exactly how far some segments are ahead of others. Its value is the quotient of
// their products or, for the perimeter, the difference of their sums. The zero lead is level.
type lead struct {
	dimension int
	value     *big.Rat // never changed, so that leads can share it
}

var noDifference, noQuotient = new(big.Rat), big.NewRat(1, 1)

func (r ruler) valueOf(l lead) *big.Rat {
	switch {
	case l.value != nil:
		return l.value
	case r.measure == Perimeter:
		return noDifference
	}
	return noQuotient
}

// compareLeads returns −1, 0 or +1 as a ranks below, with or above b.
func (r ruler) compareLeads(a, b lead) int {
	if a.dimension != b.dimension || a.value == b.value {
		return cmp.Compare(a.dimension, b.dimension)
	}
	return r.valueOf(a).Cmp(r.valueOf(b))
}

// after returns the lead once it has gained some segments and lost others.
func (r ruler) after(l lead, gained, lost []segment) lead {
	gained, lost = r.cancel(gained, lost)
	if len(gained)+len(lost) == 0 {
		return l
	}
	gain, lose := (*big.Rat).Add, (*big.Rat).Sub
	if r.measure != Perimeter {
		gain, lose = (*big.Rat).Mul, (*big.Rat).Quo
		l.dimension += len(gained) - len(lost)
	}
	l.value = new(big.Rat).Set(r.valueOf(l))
	for _, s := range gained {
		gain(l.value, l.value, r.exactSize(s))
	}
	for _, s := range lost {
		lose(l.value, l.value, r.exactSize(s))
	}
	return l
}

// compare returns −1, 0 or +1 as a few segments rank exactly below, with or above a few others.
func (r ruler) compare(a, b []segment) int {
	a, b = r.cancel(a, b)
	if rank := r.sum(a).Compare(r.sum(b)); rank != 0 {
		return rank
	}
	return r.compareLeads(r.after(lead{}, a, b), lead{})
}

// isLarger is compare for two lone segments, which needs no logarithm.
func (r ruler) isLarger(a, b segment) bool {
	sizeA, sizeB := r.size(a.holder, a.Lower, a.Upper), r.size(b.holder, b.Lower, b.Upper)
	if !ratio.NearlyEqual(sizeA, sizeB) {
		return sizeA > sizeB
	}
	return !r.plainlyEqual(a, b) && r.exactSize(a).Cmp(r.exactSize(b)) > 0
}

// cancel drops from both ends of two lists the segments that are plainly of one size. That
// settles most ties without big numbers.
func (r ruler) cancel(a, b []segment) ([]segment, []segment) {
	for len(a) > 0 && len(b) > 0 && r.plainlyEqual(a[0], b[0]) {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && r.plainlyEqual(a[len(a)-1], b[len(b)-1]) {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return a, b
}

// plainlyEqual reports whether two segments have the same size. With weights it may miss that.
func (r ruler) plainlyEqual(a, b segment) bool {
	switch {
	case r.scale == nil && r.measure == Volume:
		return a.Width() == b.Width()
	case r.scale == nil:
		return ratio.Product(a.Width(), b.holder.Width()) == ratio.Product(b.Width(), a.holder.Width())
	case r.measure == Volume:
		return a.Interval == b.Interval && a.holder.weight == b.holder.weight
	}
	return a.isWhole() && b.isWhole() || a.Interval == b.Interval && a.holder.Interval == b.holder.Interval
}

// exactSize is size without rounding, in some fixed unit.
func (r ruler) exactSize(s segment) *big.Rat {
	size := r.scale.Exactly(s.Interval)
	switch {
	case r.measure != Volume:
		return size.Quo(size, r.scale.Exactly(s.holder.Interval))
	case r.scale != nil:
		return size.Mul(size, big.NewRat(int64(algorithms.FromFloat(s.holder.weight)), 1))
	}
	return size
}
