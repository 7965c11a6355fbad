package generators_test

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/base/check"
)

func Example() {
	in, err := generators.Spec{Family: generators.Centre, Jobs: 3, Delta: 10}.Single(1, 0)
	if err != nil {
		panic(err)
	}
	fmt.Println(in.Jobs)
	fmt.Println(generators.EndPoints.Single(generators.NewRand(1, "example"), in, nil))
	// Output:
	// [[18, 22] [17.1, 20.9] [28.8, 35.2]]
	// [22 20.9 35.2]
}

// Published results rest on these streams, so no change may alter them.
func TestStreamsArePinned(t *testing.T) {
	hash := sha256.New()
	for _, family := range generators.Families()[:5] {
		for _, realCentres := range []bool{false, true} {
			spec := generators.Spec{
				Family: family, Jobs: 20, Delta: 12.5, RealCentres: realCentres, Blocks: 4, Shared: 30,
			}
			shop, _ := spec.FlowShop(3, 2)
			machine, _ := spec.Single(3, 2)
			for _, law := range generators.Laws()[:5] {
				random := generators.NewRand(3, "law")
				unweighted := struct{ Jobs []algorithms.Interval }{machine.Jobs}
				fmt.Fprintln(hash, shop, unweighted, law.FlowShop(random, shop, nil), law.Single(random, machine, nil))
			}
		}
	}
	if got := fmt.Sprintf("%x", hash.Sum(nil)[:12]); got != "6eb08a2015b6ba0005e381de" {
		t.Errorf("the streams hash to %s", got)
	}
}

func TestNamesDoNotRunTogether(t *testing.T) {
	if generators.NewRand(1, "ab", "c").Uint64() == generators.NewRand(1, "a", "bc").Uint64() {
		t.Error("two lists of names give one stream")
	}
}

func TestIntervalsHaveTheirFamilysShape(t *testing.T) {
	for family, fits := range map[generators.Family]func(lower, upper float64) bool{
		generators.Centre:  func(l, u float64) bool { return l >= 0.8 && u <= 120 && math.Abs(u/l-1.5) < 1e-5 },
		generators.Nominal: func(l, u float64) bool { return l >= 10 && l <= 50 && math.Abs(u/l-1.2) < 1e-5 },
		generators.Nested:  func(l, u float64) bool { return l+u >= 2 && l+u <= 200 && u/l < 1.5+1e-5 },
	} {
		for _, realCentres := range []bool{false, true} {
			in, err := generators.Spec{Family: family, Jobs: 500, Delta: 20, RealCentres: realCentres}.Single(1, 0)
			whole := true
			nests := false
			for _, v := range in.Jobs {
				if !fits(v.Lower.Float(), v.Upper.Float()) {
					t.Fatalf("%s drew %v", family, v)
				}
				whole = whole && (v.Lower%algorithms.Unit == 0 || (v.Lower+v.Upper)%(2*algorithms.Unit) == 0)
				surrounds := func(w algorithms.Interval) bool { return w.Lower < v.Lower && v.Upper < w.Upper }
				nests = nests || slices.ContainsFunc(in.Jobs, surrounds)
			}
			if err != nil || whole == realCentres || nests != (family == generators.Nested) {
				t.Errorf("%s, real centres %v: error %v, whole centres %v, nesting %v",
					family, realCentres, err, whole, nests)
			}
		}
	}
}

func TestBlocksHasTheBlocksAndSharedJobsAskedFor(t *testing.T) {
	for replicate := range 300 {
		spec := generators.Spec{Family: generators.Blocks, Jobs: 20, Blocks: 2 + replicate%9}
		spec.Shared = float64(replicate % 6 * 10)
		in, err := spec.Single(1, replicate)
		blocks := single.NewBlocks(in)
		if err != nil || len(blocks.Cores) != spec.Blocks || blocks.Shared() != int(spec.Shared)/5 {
			t.Fatalf("%v: %v, %d blocks, %d shared", spec, err, len(blocks.Cores), blocks.Shared())
		}
	}
}

func TestFirstPairHasOneConflictAtTheFront(t *testing.T) {
	for replicate := range 3000 {
		spec := generators.Spec{
			Family:      generators.FirstPair,
			Jobs:        3 + replicate%40,
			Delta:       []float64{0.5, 10, 60, 100}[replicate%4],
			RealCentres: replicate%3 == 0,
		}
		in, err := spec.FlowShop(1, replicate)
		candidates, ok := flowshop.FirstPair(in)
		if err != nil || in.Validate() != nil || !ok || candidates[0].Order[0]+candidates[0].Order[1] != 1 {
			t.Fatalf("%v: %v, %v", spec, err, in)
		}
	}
}

func TestLawsHaveTheirMeanAndVariance(t *testing.T) {
	const draws = 40_000
	v := algorithms.Between(3, 4)
	for law, want := range map[generators.Law][2]float64{
		generators.Uniform:    {1. / 2, 1. / 12},
		generators.Triangular: {1. / 2, 1. / 24},
		generators.SkewedLow:  {1. / 3, 1. / 18},
		generators.SkewedHigh: {2. / 3, 1. / 18},
		generators.EndPoints:  {1. / 2, 1. / 4},
		generators.Normal:     {1. / 2, 0.9733 / 36},
		"beta(2,5)":           {2. / 7, 10. / 392},
		"beta(0.5,0.5)":       {1. / 2, 1. / 8},
		"gamma(9)":            {8.986 / 21.156, 8.82 / (21.156 * 21.156)},
	} {
		random := generators.NewRand(1)
		var mean, square float64
		for range draws {
			d := law.Draw(random, v)
			if !v.Contains(d) || law.Draw(random, algorithms.Between(5, 5)) != 5*algorithms.Unit {
				t.Fatalf("%s drew outside its interval", law)
			}
			x := d.Float() - 3
			mean += x / draws
			square += x * x / draws
		}
		if math.Abs(mean-want[0]) > 0.01 || math.Abs(square-mean*mean-want[1]) > 0.003 {
			t.Errorf("%s: mean %v and variance %v, want %v", law, mean, square-mean*mean, want)
		}
	}
}

func TestLaterStreamsArePinned(t *testing.T) {
	hash := sha256.New()
	spec := generators.Spec{Family: generators.Kouvelis, Jobs: 2000, Alpha1: 0.6, Alpha2: 0.2, Slower: 2}
	shop, _ := spec.FlowShop(3, 2)
	for _, law := range []generators.Law{generators.Normal, "beta(2,5)", "gamma(9)"} {
		fmt.Fprintln(hash, shop, law.FlowShop(generators.NewRand(3, "law"), shop, nil))
	}
	if got := fmt.Sprintf("%x", hash.Sum(nil)[:12]); got != "d22c506768c99e778982684d" {
		t.Errorf("the streams hash to %s", got)
	}
}

func TestKouvelisDrawsEveryWholeIntervalInRangeAndNoOther(t *testing.T) {
	spec := generators.Spec{Family: generators.Kouvelis, Jobs: 20_000, Alpha1: 0.2, Alpha2: 0.6, Slower: 2}
	in, err := spec.FlowShop(1, 0)
	for machine, lowers := range [][2]int{{10, 18}, {12, 21}} {
		got, want := map[algorithms.Interval]bool{}, map[algorithms.Interval]bool{}
		for _, job := range in.Jobs {
			got[[]algorithms.Interval{job.A, job.B}[machine]] = true
		}
		for lower := lowers[0]; lower <= lowers[1]; lower++ {
			for upper := lower; 10*upper <= 16*lower; upper++ {
				want[algorithms.Between(float64(lower), float64(upper))] = true
			}
		}
		if err != nil || !maps.Equal(got, want) {
			t.Errorf("machine %d: %v, %v", machine+1, got, err)
		}
	}
}

func TestLawsAreSpeltOneWay(t *testing.T) {
	for text, want := range map[string]generators.Law{
		"beta( 2.0, 5 )": "beta(2,5)", "gamma (9)": "gamma(9)",
		"beta": "", "beta(2)": "", "gamma(0)": "", "gamma(nan)": "", "normal(1)": "",
	} {
		if got, err := generators.ParseLaw(text); got != want || (err == nil) != (want != "") {
			t.Errorf("%s: %q, %v", text, got, err)
		}
	}
}

func TestLineSpreadsItsJobsAlongItsLength(t *testing.T) {
	in, err := generators.Spec{Family: generators.Line, Jobs: 2000}.Single(1, 0)
	var sum float64
	for _, job := range in.Jobs {
		sum += job.Lower.Float()
		if job.Lower.Float() > 2000 || math.Abs(job.Width().Float()-8.4) > 0.4 {
			t.Fatalf("%v", job)
		}
	}
	if err != nil || math.Abs(sum/2000-1000) > 50 {
		t.Errorf("mean lower bound %v, error %v", sum/2000, err)
	}
}

func TestAnErrorNamesItsParameter(t *testing.T) {
	for name, spec := range map[string]generators.Spec{
		"n":       {Family: generators.Centre},
		"delta":   {Family: generators.Centre, Jobs: 5, Delta: 101},
		"mix":     {Family: generators.Centre, Jobs: 5, Mix: 50},
		"weights": {Family: generators.Centre, Jobs: 5, Weights: 0.5},
		"blocks":  {Family: generators.Blocks, Jobs: 5},
		"shared":  {Family: generators.Blocks, Jobs: 5, Blocks: 2, Shared: -1},
		"alpha2":  {Family: generators.Kouvelis, Jobs: 5, Alpha2: math.NaN()},
	} {
		err := spec.Validate(algorithms.Single)
		if fault, ok := errors.AsType[*check.ParameterError](err); !ok || fault.Name != name {
			t.Errorf("%s: %v", name, err)
		}
	}
}
