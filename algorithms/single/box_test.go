package single_test

import (
	"math"
	"slices"
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/internal/testkit/cases"
)

func segments(jobFromTo ...[3]float64) (all []single.Segment) {
	for _, s := range jobFromTo {
		from, to := algorithms.FromFloat(s[1]), algorithms.FromFloat(s[2])
		all = append(all, single.Segment{Job: int(s[0]) - 1, From: from, To: to})
	}
	return all
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-8 }

// The example of Sotskov, Egorova, Lai and Werner (2011).
func TestPublishedEightJobs(t *testing.T) {
	in := instance([][2]float64{{2, 3}, {1, 9}, {8, 8}, {6, 10}, {11, 12}, {10, 19}, {17, 19}, {15, 20}}...)
	order := algorithms.Order{0, 1, 2, 3, 4, 5, 6, 7}
	stability := single.StabilityBox(in, order)
	want := segments([][3]float64{{2, 3, 6}, {4, 9, 10}, {6, 12, 15}, {8, 19, 20}}...)
	if !slices.Equal(stability.Segments, want) ||
		!near(stability.Log10Volume, math.Log10(9)) || !near(stability.Log10RelativeVolume, math.Log10(1.0/160)) {
		t.Errorf("stability box %+v", stability)
	}
	optimality := single.OptimalityBox(in, order)
	want = segments([][3]float64{{2, 3, 8}, {4, 8, 10}, {6, 12, 17}, {8, 19, 20}}...)
	if !slices.Equal(optimality.Segments, want) {
		t.Errorf("optimality box %+v", optimality)
	}
}

func TestBoxAndReducedBoundsMatchTheirDefinitions(t *testing.T) {
	for in, random := range smallInstances(3000, 4, 7) {
		// The box is empty exactly if the order is optimal in no scenario.
		order := algorithms.Order(random.Perm(len(in.Jobs)))
		var optimal []single.Scenario
		for s := range scenarios(in, everyUnit) {
			if isOptimal(s, order) {
				optimal = append(optimal, slices.Clone(s))
			}
		}
		box := single.OptimalityBox(in, order)
		if box.Empty != (len(optimal) == 0) || box.Empty != single.StabilityBox(in, order).Empty {
			t.Fatalf("%v, order %v: empty is %v", in, order, box.Empty)
		}
		if box.Empty {
			continue
		}

		// A value is safe if it keeps the order optimal in all those scenarios, and possible if one has it.
		var want []single.Segment
		for k, j := range order {
			var safe, possible []algorithms.Time
			for value := in.Jobs[j].Lower; value <= in.Jobs[j].Upper; value += algorithms.Unit {
				breaks := func(s single.Scenario) bool {
					s = slices.Clone(s)
					s[j] = value
					return !isOptimal(s, order)
				}
				if !slices.ContainsFunc(optimal, breaks) {
					safe = append(safe, value)
				}
				if slices.ContainsFunc(optimal, func(s single.Scenario) bool { return s[j] == value }) {
					possible = append(possible, value)
				}
			}
			if len(safe) > 1 {
				want = append(want, single.Segment{Job: j, From: safe[0], To: slices.Max(safe)})
			}
			got := single.ReducedBounds(in, order)[k]
			if got.Lower != possible[0] || got.Upper != slices.Max(possible) {
				t.Fatalf("%v, order %v: reduced bounds %v at %d, want %v", in, order, got, k, possible)
			}
		}
		if !slices.Equal(box.Segments, want) {
			t.Fatalf("%v, order %v: segments %v, want %v", in, order, box.Segments, want)
		}
	}
}

func TestStabilityBoxClearsAllOtherJobs(t *testing.T) {
	for in := range smallInstances(2000, 7, 30) {
		order := single.MidpointOrder(in)
		var want []single.Segment
		for k, j := range order {
			s := single.Segment{Job: j, From: in.Jobs[j].Lower, To: in.Jobs[j].Upper}
			for _, earlier := range order[:k] {
				s.From = max(s.From, in.Jobs[earlier].Upper)
			}
			for _, later := range order[k+1:] {
				s.To = min(s.To, in.Jobs[later].Lower)
			}
			if s.From < s.To {
				want = append(want, s)
			}
		}
		if got := single.StabilityBox(in, order).Segments; !slices.Equal(got, want) {
			t.Fatalf("%v: %v, want %v", in, got, want)
		}
	}
}

func TestVolumesDoNotOverflow(t *testing.T) {
	var in single.Instance
	for j := range 2000 {
		in.Jobs = append(in.Jobs, algorithms.Between(float64(j)*200, float64(j)*200+100))
	}
	box := single.OptimalityBox(in, single.MidpointOrder(in))
	if !near(box.Log10Volume, 4000) || !near(box.Perimeter, 2000) {
		t.Errorf("log10 volume %v, perimeter %v", box.Log10Volume, box.Perimeter)
	}
}

func TestShortestFirstIsOptimal(t *testing.T) {
	for in := range smallInstances(300, 6, 9) {
		s := in.Upper()
		least := new(single.Scorer).Optimum(s)
		for order := range cases.Permutations(len(s)) {
			if sign := single.TotalCompletion(s, order).Compare(least); sign < 0 || (sign == 0) != isOptimal(s, order) {
				t.Fatalf("%v: order %v against the optimum %v", s, order, least)
			}
		}
	}
}

func TestTotalCompletionPassesInt64(t *testing.T) {
	s := slices.Repeat(single.Scenario{algorithms.MaxTime}, 1000)
	if got := single.TotalCompletion(s, single.ShortestFirst(s)).String(); got != "500500000000000" {
		t.Errorf("ΣC = %s", got)
	}
}
