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

func naiveRegret(in single.Instance, order algorithms.Order) (worst float64) {
	for s := range scenarios(in, algorithms.Interval.Width) {
		var sum float64
		for k, u := range order {
			for _, v := range order[k+1:] {
				sum += max(0, in.Weight(v).Float()*s[u].Float()-in.Weight(u).Float()*s[v].Float())
			}
		}
		worst = max(worst, sum)
	}
	return worst
}

func TestWeightedBoxesAndBlocksAreThoseOfTheRatios(t *testing.T) {
	for in, random := range weightedInstances(3000, 6, 14) {
		plain, order := ratios(in), algorithms.Order(random.Perm(len(in.Jobs)))
		if random.IntN(4) > 0 {
			order = in.BestOrder(generators.Uniform.Single(random, in, nil))
		}
		for _, boxOf := range []func(single.Instance, algorithms.Order) single.Box{single.OptimalityBox, single.StabilityBox} {
			got, want, volume := boxOf(in, order), boxOf(plain, order), 0.0
			for k, s := range want.Segments {
				scale := in.Weight(s.Job).Float() / 12
				if volume += math.Log10((s.To - s.From).Float() * scale); got.Dimension() != want.Dimension() || got.Segments[k].Job != s.Job ||
					math.Abs(got.Ends[k][0]-s.From.Float()*scale) > 1e-12 || got.Segments[k].To != algorithms.FromFloat(s.To.Float()*scale) {
					t.Fatalf("%v, order %v: %+v, want %+v in twelfths", in, order, got, want)
				}
			}
			if got.Empty != want.Empty || got.Dimension() != want.Dimension() ||
				math.Abs(got.Log10Volume-volume)+math.Abs(got.Perimeter-want.Perimeter)+math.Abs(got.Log10RelativeVolume-want.Log10RelativeVolume) > 1e-9 {
				t.Fatalf("%v, order %v: %+v, want %+v", in, order, got, want)
			}
			if slices.ContainsFunc(single.ReducedBounds(in, order), func(v algorithms.Interval) bool { return v.Lower > v.Upper }) != want.Empty {
				t.Fatalf("%v, order %v: the reduced bounds disagree with the box", in, order)
			}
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
		best, stable := bestByEnumeration(in), single.StabilityBox(in, single.MaxStability(in))
		for _, m := range measures {
			expectBest(t, in, m, best[m])
			if s := search(t, in, m, algorithms.Limits{Work: 1}); s.Bound.Compare(best[m]) < 0 {
				t.Fatalf("%v, %v: the bound %v is below %v", in, m, s.Bound, best[m])
			}
		}
		for order := range cases.Permutations(len(in.Jobs)) {
			box := single.StabilityBox(in, order)
			if slices.ContainsFunc(measures, func(m single.Measure) bool { return box.Score(m).Compare(stable.Score(m)) > 0 }) {
				t.Fatalf("%v: %v has a larger stability box than %+v", in, order, stable)
			}
		}
	}
}

func TestMeansAreComparedExactly(t *testing.T) {
	for in := range weightedInstances(1000, 8, 12) {
		plain := ratios(in)
		for name, order := range map[string]algorithms.Order{"geometric": single.GeometricOrder(in), "harmonic": single.HarmonicOrder(in)} {
			key := func(j int) *big.Rat {
				l, u := int64(plain.Jobs[j].Lower/algorithms.Unit), int64(plain.Jobs[j].Upper/algorithms.Unit)
				return big.NewRat(l*u, map[string]int64{"geometric": 1, "harmonic": max(l+u, 1)}[name])
			}
			if !slices.IsSortedFunc(order, func(i, j int) int { return cmp.Or(key(i).Cmp(key(j)), i-j) }) {
				t.Fatalf("%v: %s order %v", in, name, order)
			}
		}
	}
}

func TestNothingIsLostAtTheLimits(t *testing.T) {
	// The ratios differ by one part in 10²⁷, and the second is the smaller.
	const p, w = algorithms.MaxTime, algorithms.MaxWeight
	in := single.Instance{Jobs: []algorithms.Interval{{Lower: p - 1, Upper: p - 1}, {Lower: p - 1001, Upper: p - 1001}}, Weights: []algorithms.Time{w, w - 1}}
	worst, err := single.MaxRegret(t.Context(), in, algorithms.Order{0, 1})
	if err != nil || in.Validate() != nil || worst.Regret.String() != "0.000000000001" || single.MidpointOrder(in)[0] != 1 || !single.OptimalityBox(in, algorithms.Order{0, 1}).Empty {
		t.Errorf("regret %v, %v", worst.Regret, err)
	}
	if cost := in.Cost(in.Upper(), algorithms.Order{1, 0}).String(); cost != "2999999999996997.000000001001" {
		t.Error(cost)
	}
}

func TestWeightedRegretMatchesAllCorners(t *testing.T) {
	for in, random := range weightedInstances(1500, 8, 20) {
		order := algorithms.Order(random.Perm(len(in.Jobs)))
		if random.IntN(2) == 0 {
			order = single.MidpointOrder(in)
		}
		want := naiveRegret(in, order)
		if worst, err := single.MaxRegret(t.Context(), in, order); err != nil || worst.Regret.Float() != want {
			t.Fatalf("%v, order %v: %v, %v; want %v", in, order, worst.Regret, err, want)
		}
		for _, limits := range []algorithms.Limits{{Memory: 1}, {Work: 1 + random.Int64N(200)}} {
			if b := single.BoundMaxRegret(t.Context(), in, order, limits); b.Regret.Float() > want || b.Upper.Float() < want {
				t.Fatalf("%v, order %v: %v to %v does not enclose %v", in, order, b.Regret, b.Upper, want)
			}
		}
	}
}

func TestLeastRegretMatchesEnumeration(t *testing.T) {
	for in, random := range weightedInstances(1200, 6, 25) {
		switch random.IntN(3) {
		case 0:
			in.Weights = nil
		case 1: // weights far apart, with which even a sure pair may be best turned round
			for j := range in.Jobs {
				factor := algorithms.Time(1) << (3 * random.IntN(3))
				in.Jobs[j], in.Weights[j] = algorithms.Interval{Lower: factor * in.Jobs[j].Lower, Upper: factor * in.Jobs[j].Upper}, factor*in.Weights[j]
			}
		}
		least := math.Inf(1)
		for order := range cases.Permutations(len(in.Jobs)) {
			worst, _ := single.MaxRegret(t.Context(), in, order)
			least = min(least, worst.Regret.Float())
		}
		if s := single.MinMaxRegret(t.Context(), in, algorithms.Limits{}); !s.Proved || s.LowerBound.Float() != least || naiveRegret(in, s.Order) != least {
			t.Fatalf("%v: %+v, want %v", in, s, least)
		}
		for _, limits := range []algorithms.Limits{{Work: 1 + random.Int64N(3000)}, {Memory: 1 + random.Int64N(4000)}} {
			s, local := single.MinMaxRegret(t.Context(), in, limits), naiveRegret(in, single.RegretSearch(t.Context(), in, limits))
			if got := naiveRegret(in, s.Order); s.LowerBound.Float() > least || s.Proved && got != least || got > local || local > naiveRegret(in, single.MidpointOrder(in)) {
				t.Fatalf("%v, %+v: %+v with regret %v; the least is %v, and local search gives %v", in, limits, s, got, least, local)
			}
		}
	}
}

func TestExpectedLeastRegrets(t *testing.T) {
	type expected struct {
		Jobs  [][2]float64
		Least float64 `json:"least_max_regret"`
	}
	for line, want := range cases.Read[expected](t, "testdata/single-regret.jsonl") {
		in := instance(want.Jobs...)
		s := single.MinMaxRegret(t.Context(), in, algorithms.Limits{Work: 2e9})
		if worst, _ := single.MaxRegret(t.Context(), in, s.Order); !s.Proved || worst.Regret.Float() != want.Least || s.LowerBound != worst.Regret {
			t.Errorf("line %d: %v to %v, want %v", line+1, s.LowerBound, worst.Regret, want.Least)
		}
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
			in.Jobs, in.Weights = append(in.Jobs, algorithms.Between(job[0], job[1])), append(in.Weights, algorithms.FromFloat(job[2]))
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
		checkBest(want.Best, func(m single.Measure) single.Box { return search(t, in, m, algorithms.Limits{Work: 1e9}).Box })
		checkBest(want.Stability, func(single.Measure) single.Box { return single.StabilityBox(in, single.MaxStability(in)) })
		if want.Least != nil {
			check("the least regret", single.MinMaxRegret(t.Context(), in, algorithms.Limits{Work: 1e9}).LowerBound.Float(), *want.Least)
		}
		order := cases.FromOne(want.Order)
		if want.Regret != nil {
			worst, _ := single.MaxRegret(t.Context(), in, order)
			check("the regret", worst.Regret.Float(), *want.Regret)
		}
		box := single.OptimalityBox(in, order)
		if box.Empty != (want.Segments == nil) || !box.Empty && box.Dimension() != len(*want.Segments) {
			t.Fatalf("line %d: %+v", line+1, box)
		}
		for k, ends := range box.Ends {
			check("a segment", float64(box.Segments[k].Job+1)+ends[0]+ends[1]/3, (*want.Segments)[k][0]+(*want.Segments)[k][1]+(*want.Segments)[k][2]/3)
		}
	}
}
