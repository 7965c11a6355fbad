package portable

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestAgreesWithPackageMath(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	values := []float64{0, 1, 2, 0.5, -1, 1e-300, math.MaxFloat64, math.Inf(1), math.Inf(-1), math.NaN(), -700, 700}
	for range 50_000 {
		anySize := math.Ldexp(random.Float64(), random.IntN(80)-40)
		values = append(values, anySize, 2*random.Float64()-1, 600*random.Float64()-300)
	}
	for name, pair := range map[string][2]func(float64) float64{
		"Log":   {Log, math.Log},
		"Log10": {Log10, math.Log10},
		"Exp":   {Exp, math.Exp},
	} {
		for _, x := range values {
			got, want := pair[0](x), pair[1](x)
			if got != want && !(math.Abs(got-want) <= 7e-16*math.Abs(want)) && !(math.IsNaN(got) && math.IsNaN(want)) {
				t.Fatalf("%s(%v) = %v, want %v", name, x, got, want)
			}
		}
	}
	if Log2(8) != 3 || math.Abs(Log2(10)-math.Ln10/math.Ln2) > 1e-15 {
		t.Errorf("Log2 gives %v and %v", Log2(8), Log2(10))
	}
}
