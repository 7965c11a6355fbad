package flowshop_test

import (
	"strings"
	"testing"

	"github.com/schedbench/schedbench/algorithms/flowshop"
)

func TestJohnsonIsOptimal(t *testing.T) {
	var scorer flowshop.Scorer
	for in, random := range smallInstances(1000, 6) {
		s := randomScenario(in, random)
		want := naiveOptimum(s)
		order := flowshop.Johnson(s)
		if got := flowshop.Makespan(s, order); got != want || scorer.Optimum(s) != want || !isJohnsonOrder(s, order) {
			t.Fatalf("%v: order %v has makespan %v, want %v", s, order, got, want)
		}
	}
}

func TestMakespanWaitsForBothMachines(t *testing.T) {
	s := instance([4]float64{3, 3, 6, 6}, [4]float64{1, 1, 2, 2}, [4]float64{9, 9, 1.5, 1.5}).Lower()
	if got := flowshop.Makespan(s, []int{0, 1, 2}).String(); got != "14.5" {
		t.Errorf("makespan %s, want 14.5", got)
	}
}

func TestValidateNamesTheCause(t *testing.T) {
	for want, in := range map[string]flowshop.Instance{
		"no jobs": instance(),
		"job 2, machine 2: lower bound 4 is above": instance([4]float64{1, 2, 3, 4}, [4]float64{1, 2, 4, 3}),
		"negative": instance([4]float64{-1, 2, 3, 4}),
		"limit":    instance([4]float64{1, 2e9, 3, 4}),
	} {
		if err := in.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
