package single_test

import (
	"cmp"
	"iter"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/testkit/cases"
)

// weightedInstances has small whole weights, so that ratios such as 1/3 and 2/6 tie.
func weightedInstances(count, mostJobs, greatest int) iter.Seq2[single.Instance, *rand.Rand] {
	return func(yield func(single.Instance, *rand.Rand) bool) {
		for in, random := range smallInstances(count, mostJobs, greatest) {
			for range in.Jobs {
				in.Weights = append(in.Weights, algorithms.Unit*[]algorithms.Time{1, 2, 3, 3, 4, 6}[random.IntN(6)])
			}
			if !yield(in, random) {
				return
			}
		}
	}
}

// ratios returns the instance without weights whose durations are 12 times the ratios, which is exact.
func ratios(in single.Instance) (plain single.Instance) {
	for j, job := range in.Jobs {
		factor := 12 * algorithms.Unit / in.Weight(j)
		plain.Jobs = append(plain.Jobs, algorithms.Interval{Lower: factor * job.Lower, Upper: factor * job.Upper})
	}
	return plain
}

// expectBoxOfRatios holds a weighted box against that of the instance's ratios, in twelfths.
func expectBoxOfRatios(t *testing.T, in single.Instance, got, want single.Box) {
	t.Helper()
	if got.Empty != want.Empty || got.Dimension() != want.Dimension() {
		t.Fatalf("%v: %+v, want %+v", in, got, want)
	}
	var volume float64
	for k, s := range want.Segments {
		scale := in.Weight(s.Job).Float() / 12
		volume += math.Log10((s.To - s.From).Float() * scale)
		sameStart := math.Abs(got.Ends[k][0]-s.From.Float()*scale) <= 1e-12
		sameEnd := got.Segments[k].To == algorithms.FromFloat(s.To.Float()*scale)
		if got.Segments[k].Job != s.Job || !sameStart || !sameEnd {
			t.Fatalf("%v: %+v, want %+v in twelfths", in, got, want)
		}
	}
	apart := math.Abs(got.Log10Volume-volume) + math.Abs(got.Perimeter-want.Perimeter) +
		math.Abs(got.Log10RelativeVolume-want.Log10RelativeVolume)
	if apart > 1e-9 {
		t.Fatalf("%v: %+v, want the measures of %+v", in, got, want)
	}
}

func TestWeightedBoxesAndBlocksAreThoseOfTheRatios(t *testing.T) {
	for in, random := range weightedInstances(3000, 6, 14) {
		plain := ratios(in)
		order := algorithms.Order(random.Perm(len(in.Jobs)))
		if random.IntN(4) > 0 {
			order = in.BestOrder(generators.Uniform.Single(random, in, nil))
		}
		box := single.OptimalityBox(in, order)
		expectBoxOfRatios(t, in, box, single.OptimalityBox(plain, order))
		expectBoxOfRatios(t, in, single.StabilityBox(in, order), single.StabilityBox(plain, order))
		isEmpty := func(v algorithms.Interval) bool { return v.Lower > v.Upper }
		if slices.ContainsFunc(single.ReducedBounds(in, order), isEmpty) != box.Empty {
			t.Fatalf("%v, order %v: the reduced bounds disagree with the box", in, order)
		}

		var conflicts int64
		for i, u := range plain.Jobs {
			for _, v := range plain.Jobs[:i] {
				if u.Upper > v.Lower && v.Upper > u.Lower {
					conflicts++
				}
			}
		}
		if !slices.Equal(single.NewBlocks(in).Jobs, single.NewBlocks(plain).Jobs) || single.Conflicts(in) != conflicts ||
			!slices.Equal(single.MidpointOrder(in), single.MidpointOrder(plain)) {
			t.Fatalf("%v: the blocks, the conflicts or mid-point order differ", in)
		}
	}
}

func TestWeightedLargestBoxesMatchEnumeration(t *testing.T) {
	for in, random := range weightedInstances(1200, 6, 20) {
		if random.IntN(4) == 0 {
			in.Weights = nil
		}
		best := bestByEnumeration(in)
		stable := single.StabilityBox(in, single.MaxStability(in))
		for _, m := range measures {
			expectBest(t, in, m, best[m])
			if s := search(t, in, m, algorithms.Limits{Work: 1}); s.Bound.Compare(best[m]) < 0 {
				t.Fatalf("%v, %v: the bound %v is below %v", in, m, s.Bound, best[m])
			}
		}
		for order := range cases.Permutations(len(in.Jobs)) {
			box := single.StabilityBox(in, order)
			larger := func(m single.Measure) bool { return box.Score(m).Compare(stable.Score(m)) > 0 }
			if slices.ContainsFunc(measures, larger) {
				t.Fatalf("%v: %v has a larger stability box than %+v", in, order, stable)
			}
		}
	}
}

func TestMeansAreComparedExactly(t *testing.T) {
	for in := range weightedInstances(1000, 8, 12) {
		plain := ratios(in)
		check := func(order algorithms.Order, mean func(lower, upper int64) *big.Rat) {
			key := func(j int) *big.Rat {
				return mean(int64(plain.Jobs[j].Lower/algorithms.Unit), int64(plain.Jobs[j].Upper/algorithms.Unit))
			}
			if !slices.IsSortedFunc(order, func(i, j int) int { return cmp.Or(key(i).Cmp(key(j)), i-j) }) {
				t.Fatalf("%v: order %v", in, order)
			}
		}
		check(single.GeometricOrder(in), func(l, u int64) *big.Rat { return big.NewRat(l*u, 1) })
		check(single.HarmonicOrder(in), func(l, u int64) *big.Rat { return big.NewRat(l*u, max(l+u, 1)) })
	}
}

func TestNothingIsLostAtTheLimits(t *testing.T) {
	// The ratios differ by one part in 10²⁷, and the second is the smaller.
	const p, w = algorithms.MaxTime, algorithms.MaxWeight
	in := single.Instance{
		Jobs:    []algorithms.Interval{{Lower: p - 1, Upper: p - 1}, {Lower: p - 1001, Upper: p - 1001}},
		Weights: []algorithms.Time{w, w - 1},
	}
	if got := regret(t, in, algorithms.Order{0, 1}); in.Validate() != nil || got.String() != "0.000000000001" {
		t.Errorf("regret %v", got)
	}
	if single.MidpointOrder(in)[0] != 1 || !single.OptimalityBox(in, algorithms.Order{0, 1}).Empty {
		t.Error("the first job passes for the more urgent")
	}
	if cost := in.Cost(in.Upper(), algorithms.Order{1, 0}).String(); cost != "2999999999996997.000000001001" {
		t.Error(cost)
	}
}

func TestExpectedWeightedValues(t *testing.T) {
	type best struct {
		Dimension int
		Volume    *float64 `json:"log10_volume"`
		Relative  float64  `json:"log10_relative_volume"`
		Perimeter float64
	}
	type expected struct {
		Jobs      [][3]float64
		Best      *best
		Stability *best    `json:"best_stability"`
		Least     *float64 `json:"least_max_regret"`
		Order     []int
		Regret    *float64      `json:"order_max_regret"`
		Segments  *[][3]float64 `json:"order_segments"`
	}
	for line, want := range cases.Read[expected](t, "testdata/weighted.jsonl") {
		var in single.Instance
		for _, job := range want.Jobs {
			in.Jobs = append(in.Jobs, algorithms.Between(job[0], job[1]))
			in.Weights = append(in.Weights, algorithms.FromFloat(job[2]))
		}
		check := func(what string, got, want float64) {
			if math.Abs(got-want) > 2e-9 {
				t.Errorf("line %d: %s is %v, want %v", line+1, what, got, want)
			}
		}
		checkBest := func(b *best, largest func(single.Measure) single.Box) {
			if b != nil {
				check("dimension", float64(largest(single.Volume).Dimension()), float64(b.Dimension))
				if b.Volume != nil {
					check("volume", largest(single.Volume).Log10Volume, *b.Volume)
				}
				check("relative volume", largest(single.RelativeVolume).Log10RelativeVolume, b.Relative)
				check("perimeter", largest(single.Perimeter).Perimeter, b.Perimeter)
			}
		}
		limits := algorithms.Limits{Work: 1e9}
		stable := single.StabilityBox(in, single.MaxStability(in))
		checkBest(want.Best, func(m single.Measure) single.Box { return search(t, in, m, limits).Box })
		checkBest(want.Stability, func(single.Measure) single.Box { return stable })
		if want.Least != nil {
			check("the least regret", single.MinMaxRegret(t.Context(), in, limits).LowerBound.Float(), *want.Least)
		}
		order := cases.FromOne(want.Order)
		if want.Regret != nil {
			check("the regret", regret(t, in, order).Float(), *want.Regret)
		}
		box := single.OptimalityBox(in, order)
		if box.Empty != (want.Segments == nil) || !box.Empty && box.Dimension() != len(*want.Segments) {
			t.Fatalf("line %d: %+v", line+1, box)
		}
		for k, ends := range box.Ends {
			segment := (*want.Segments)[k]
			check("a segment's job", float64(box.Segments[k].Job+1), segment[0])
			check("a segment's start", ends[0], segment[1])
			check("a segment's end", ends[1], segment[2])
		}
	}
}
