package algorithms_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/schedbench/schedbench/algorithms"
)

func ExampleTime() {
	sum := algorithms.FromFloat(13) + algorithms.FromFloat(1.3)
	fmt.Println(sum, sum == algorithms.FromFloat(14.3), algorithms.Between(2, 3.5))
	// Output: 14.3 true [2, 3.5]
}

func TestTimesSurviveJSON(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for digits := range 5000 {
		want := algorithms.Time(random.Int64N(int64(math.Pow10(digits%16))+1)) * algorithms.Time(1-digits%2*2)
		var got algorithms.Time
		text, err := json.Marshal(want)
		if err != nil || json.Unmarshal(text, &got) != nil || got != want {
			t.Fatalf("%d became %s, then %d", want, text, got)
		}
	}
}

func TestTotalMatchesBigIntegers(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	want := new(big.Int)
	var total algorithms.Total
	for range 200 {
		step := algorithms.Time(1 + random.Int64N(math.MaxInt64-1))
		before := total
		total = total.Add(step)
		want.Add(want, big.NewInt(int64(step)))
		units := new(big.Rat).SetFrac(want, big.NewInt(int64(algorithms.Unit)))
		text := strings.TrimSuffix(strings.TrimRight(units.FloatString(6), "0"), ".")
		rounded := total.Float()
		if exact, _ := units.Float64(); total.String() != text || math.Abs(rounded/exact-1) > 1e-15 {
			t.Fatalf("%v (%v), want %s", total, rounded, text)
		}
		if total.Sub(before).String() != step.String() || total.Compare(before) != 1 {
			t.Fatalf("%v − %v is not %v", total, before, step)
		}
	}
}

func TestOrderValidate(t *testing.T) {
	for want, order := range map[string]algorithms.Order{
		"<nil>":            {2, 0, 1},
		"2 entries":        {0, 1},
		"index 3, outside": {1, 2, 3},
		"index -1":         {-1, 0, 1},
		"1 twice":          {1, 1, 0},
	} {
		if got := fmt.Sprint(order.Validate(3)); !strings.Contains(got, want) {
			t.Errorf("%v: %s, want %s", order, got, want)
		}
	}
}
