package generators

import (
	"math/rand/v2"

	"github.com/schedbench/schedbench/algorithms"
)

func (s Spec) validateKouvelis() error {
	const most = 100
	switch {
	case !(s.Alpha1 >= 0 && s.Alpha1 <= most):
		return parameterErrorf("alpha1", "is %v, and must be from 0 to %d", s.Alpha1, most)
	case !(s.Alpha2 >= 0 && s.Alpha2 <= most):
		return parameterErrorf("alpha2", "is %v, and must be from 0 to %d", s.Alpha2, most)
	case s.Slower < 0 || s.Slower > 2:
		return parameterErrorf("slower", "is %d, and must be machine 1 or 2, or 0 for neither", s.Slower)
	}
	return nil
}

// kouvelisInterval follows Kouvelis, Daniels and Vairaktarakis (2000), as later papers describe them.
func (s Spec) kouvelisInterval(random *rand.Rand, machine int) algorithms.Interval {
	least := 10 * algorithms.Unit
	greatest := least + percent(4000*algorithms.Unit, s.Alpha1)
	if machine == s.Slower {
		least, greatest = least*6/5, greatest*6/5
	}
	lower := between(random, least/algorithms.Unit, greatest/algorithms.Unit)
	upper := lower + between(random, 0, percent(100*lower*algorithms.Unit, s.Alpha2)/algorithms.Unit)
	return algorithms.Interval{Lower: lower * algorithms.Unit, Upper: upper * algorithms.Unit}
}
