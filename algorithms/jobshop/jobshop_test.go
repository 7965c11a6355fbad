package jobshop_test

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/algorithms/jobshop"
	"github.com/schedbench/schedbench/internal/testkit/cases"
)

func Example() {
	in := jobshop.Instance{Jobs: []jobshop.Job{
		{Route: jobshop.Route12, A: algorithms.Between(1, 9), B: algorithms.Between(2, 11)},
		{Route: jobshop.Route2, B: algorithms.Between(3, 10)},
		{Route: jobshop.Route12, A: algorithms.Between(4, 7), B: algorithms.Between(2, 13)},
	}}
	s := jobshop.MinMaxRegret(context.Background(), in, algorithms.Limits{})
	fmt.Println(jobshop.Sequences(in, s.Order))
	fmt.Println(s.Regret, s.Proved)
	// Output:
	// [2 0] [1 2 0]
	// 5 true
}

func TestMakespansAndJacksonMatchTheMachines(t *testing.T) {
	var scorer jobshop.Scorer
	for in, random := range smallInstances(600, 4) {
		s, order, optimum := randomScenario(in, random), random.Perm(len(in.Jobs)), never
		for _, pair := range everyPair(in) {
			optimum = min(optimum, simulated(in, s, pair))
		}
		var end algorithms.Time
		for _, machine := range jobshop.Schedule(in, s, order) {
			for _, op := range machine {
				end = max(end, op.End)
			}
		}
		if want := simulated(in, s, sequencesOf(in, order)); jobshop.Makespan(in, s, order) != want || end != want {
			t.Fatalf("%v in %v, order %v: %v and %v, want %v", in, s, order, jobshop.Makespan(in, s, order), end, want)
		}
		if scorer.Optimum(in, s) != optimum || jobshop.Makespan(in, s, jobshop.Jackson(in, s)) != optimum {
			t.Fatalf("%v in %v: the optimum is %v", in, s, optimum)
		}
	}
}

func TestRegretsMatchEveryPairOfSequences(t *testing.T) {
	losing := 0
	for in, random := range smallInstances(160, 4) {
		order := random.Perm(len(in.Jobs))
		regrets := naiveRegrets(in, append(everyPair(in), sequencesOf(in, order)))
		worst, want := jobshop.MaxRegret(in, order), regrets[len(regrets)-1]
		attained := jobshop.Makespan(in, worst.Scenario, order) - new(jobshop.Scorer).Optimum(in, worst.Scenario)
		if worst.Regret != want || attained != want || in.ByMachine().Admits(worst.Scenario) != nil || (worst.Critical < 0) != (want == 0) {
			t.Fatalf("%v, order %v: %+v, attaining %v; want %v", in, order, worst, attained, want)
		}
		if s := jobshop.MinMaxRegret(t.Context(), in, algorithms.Limits{}); !s.Proved || s.Regret != slices.Min(regrets) {
			t.Fatalf("%v: %+v, want %v", in, s, slices.Min(regrets))
		} else if s.Regret > 0 {
			losing++
		}
	}
	if losing < 20 {
		t.Errorf("only %d instances have any regret", losing)
	}
}

func TestStoppedSearchesEncloseTheLeastRegret(t *testing.T) {
	for in, random := range smallInstances(400, 6) {
		least := never
		for order := range cases.Permutations(len(in.Jobs)) {
			least = min(least, jobshop.MaxRegret(in, order).Regret)
		}
		s := jobshop.MinMaxRegret(t.Context(), in, algorithms.Limits{Work: 1 + random.Int64N(600), Memory: 1 + random.Int64N(9000)})
		if s.LowerBound > least || s.Regret < least || s.Regret > jobshop.MaxRegret(in, jobshop.MidpointOrder(in)).Regret {
			t.Fatalf("%v: %+v, but the least is %v", in, s, least)
		}
		if order := jobshop.Dominant(t.Context(), in, algorithms.Limits{}); order.Validate(len(in.Jobs)) != nil {
			t.Fatalf("%v: %v", in, order)
		}
	}
}

func TestExpectedValues(t *testing.T) {
	type expected struct {
		Jobs               [][5]json.Number
		Conflicts          int64
		DominantSet        *string          `json:"dominant_set"`
		LeastMaxRegret     *algorithms.Time `json:"least_max_regret"`
		Order              []int
		OrderMaxRegret     algorithms.Time `json:"order_max_regret"`
		OrderWorstMakespan algorithms.Time `json:"order_worst_makespan"`
	}
	for line, want := range cases.Read[expected](t, "testdata/cases.jsonl") {
		var in jobshop.Instance
		for _, row := range want.Jobs {
			x := func(k int) float64 { value, _ := row[k].Float64(); return value }
			in.Jobs = append(in.Jobs, jobshop.Job{Route: jobshop.Route(x(0)), A: algorithms.Between(x(1), x(2)), B: algorithms.Between(x(3), x(4))})
		}
		shops, order := in.Shops(), cases.FromOne(want.Order)
		conflicts := flowshop.NewDigraph(shops[0].Instance).Conflicts() + flowshop.NewDigraph(shops[1].Instance).Conflicts()
		count, best := jobshop.CountDominantSet(t.Context(), in, flowshop.CountOptions{Limits: algorithms.Limits{Work: 2e7}}), jobshop.MinMaxRegret(t.Context(), in, algorithms.Limits{Work: 2e7})
		if in.Validate() != nil || conflicts != want.Conflicts || want.DominantSet != nil && (count.Kind != algorithms.Exact || count.Orders.String() != *want.DominantSet) ||
			want.LeastMaxRegret != nil && (!best.Proved || best.Regret != *want.LeastMaxRegret) ||
			jobshop.MaxRegret(in, order).Regret != want.OrderMaxRegret || jobshop.Makespan(in, in.Upper(), order) != want.OrderWorstMakespan {
			t.Errorf("line %d: %d conflicts, %+v, %+v", line+1, conflicts, count, best)
		}
	}
}
