// Package portable has logarithms and an exponential that give the same bits on
// every processor. Those of package math do not: some are in assembly, and the
// others are rounded differently where the compiler fuses x*y + z.
//
// The language forbids that fusion across a conversion. So here, and in all code
// behind a stored figure, a product that is added to is written float64(x*y).
// "make check-portable" finds any that is not.
package portable

import "math"

// ln2High has so few bits that its product with an exponent is exact.
const ln2High, ln2Low = 6.93147180369123816490e-01, 1.90821492927058770002e-10

// Log returns the natural logarithm, to within a unit in the last place. Its method
// and coefficients are fdlibm's, so it agrees with package math on plain amd64.
func Log(x float64) float64 {
	switch {
	case x == 0:
		return math.Inf(-1)
	case !(x > 0):
		return math.NaN()
	case x > math.MaxFloat64:
		return x
	}
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction = float64(2 * fraction)
		exponent--
	}
	// log(1 + f) = 2·artanh(s), whose series has odd powers only.
	f := fraction - 1
	k := float64(exponent)
	s := f / (2 + f)
	square := s * s
	fourth := square * square
	step := func(coefficient, inner float64) float64 { return coefficient + float64(fourth*inner) }
	odd := step(1.818357216161805012e-01, 1.479819860511658591e-01)
	odd = step(6.666666666666735130e-01, step(2.857142874366239149e-01, odd))
	even := step(3.999999999940941908e-01, step(2.222219843214978396e-01, 1.531383769920937332e-01))
	series := float64(square*odd) + float64(fourth*even)
	halfSquare := float64(0.5 * f * f)
	return float64(k*ln2High) - (halfSquare - (float64(s*(halfSquare+series)) + float64(k*ln2Low)) - f)
}

// Log10 returns the decimal logarithm.
func Log10(x float64) float64 { return float64(Log(x) * (1 / math.Ln10)) }

// Log2 returns the binary logarithm, which is exact for a power of two.
func Log2(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	if fraction == 0.5 {
		return float64(exponent - 1)
	}
	return float64(exponent) + float64(Log(fraction)*(1/math.Ln2))
}

// Exp returns e to the power x, to within two units in the last place.
func Exp(x float64) float64 {
	switch {
	case x < -750:
		return 0
	case !(x < 710):
		return x + math.Inf(1)
	case math.Abs(x) < math.Ln2/2:
		return smallExp(x)
	}
	k := math.Floor(x/math.Ln2 + 0.5)
	return math.Ldexp(smallExp(x-float64(k*ln2High)-float64(k*ln2Low)), int(k))
}

// smallExp sums the Taylor series as two chains, which a processor runs side by side.
func smallExp(x float64) float64 {
	square := x * x
	step := func(coefficient, inner float64) float64 { return coefficient + float64(square*inner) }
	even := step(1./2, step(1./24, step(1./720, step(1./40320, step(1./3628800, 1./479001600)))))
	odd := step(1./6, step(1./120, step(1./5040, step(1./362880, step(1./39916800, 1./6227020800)))))
	return 1 + step(x, even+float64(x*odd))
}
