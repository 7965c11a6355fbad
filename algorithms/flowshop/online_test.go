package flowshop_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
)

// watch runs the on-line policy, and returns what it saw at each decision.
func watch(t *testing.T, in flowshop.Instance, actual flowshop.Scenario) (flowshop.Run, []flowshop.Observation) {
	t.Helper()
	plan := flowshop.MinMaxRegret(t.Context(), in, algorithms.Limits{}).Order
	policy := flowshop.Online(t.Context(), plan, algorithms.Limits{})
	var seen []flowshop.Observation
	run, err := flowshop.Simulate(t.Context(), in, actual, func(o flowshop.Observation) int {
		seen = append(seen, o)
		return policy(o)
	})
	if err != nil {
		t.Fatal(err)
	}
	return run, seen
}

func TestUnrevealedDurationsChangeNoDecision(t *testing.T) {
	for in, random := range smallInstances(2000, 7) {
		actual := randomScenario(in, random)
		run, seen := watch(t, in, actual)
		k := random.IntN(len(in.Jobs))

		// Redraw all that had not finished at decision k; a running operation gets longer.
		other := randomScenario(in, random)
		var first, second algorithms.Time
		for _, j := range run.Order[:k] {
			first += actual[j].A
			second = max(first, second) + actual[j].B
			other[j].A = actual[j].A
			other[j].B = in.Jobs[j].B.Upper
			if second <= seen[k].Now {
				other[j].B = actual[j].B
			}
		}
		otherRun, otherSeen := watch(t, in, other)
		if !reflect.DeepEqual(seen[:k+1], otherSeen[:k+1]) || !slices.Equal(run.Order[:k+1], otherRun.Order[:k+1]) {
			t.Fatalf("%v: %v and %v differ by decision %d: %v, %v", in, actual, other, k, run.Order, otherRun.Order)
		}
	}
}

func TestOutcomesMeanWhatTheySay(t *testing.T) {
	outcomes := map[flowshop.Outcome]int{}
	for in, random := range smallInstances(1500, 5) {
		actual := randomScenario(in, random)
		run, seen := watch(t, in, actual)
		last := seen[len(seen)-1].Known
		for j, d := range actual {
			if !last.Jobs[j].A.Contains(d.A) || !last.Jobs[j].B.Contains(d.B) {
				t.Fatalf("%v: what is known, %v, excludes the truth %v", in, last, actual)
			}
		}

		// Judge the run by enumeration.
		want := flowshop.NotOptimal
		switch {
		case naiveMaxRegret(in, run.Order) == 0:
			want = flowshop.CertifiedAtStart
		case naiveMaxRegret(last, run.Order) == 0:
			want = flowshop.CertifiedOnline
		case flowshop.Makespan(actual, run.Order) == naiveOptimum(actual):
			want = flowshop.OptimalUncertified
		}
		measured := run.Makespan == flowshop.Makespan(actual, run.Order) && run.Optimum == naiveOptimum(actual)
		if run.Outcome != want || !measured {
			t.Fatalf("%v in %v: %+v, want %s", in, actual, run, want)
		}
		possible := flowshop.MinMaxRegret(t.Context(), in, algorithms.Limits{}).Regret == 0
		if possible != (want == flowshop.CertifiedAtStart) {
			t.Fatalf("%v: a certificate exists: %v, but the outcome is %s", in, possible, want)
		}
		outcomes[want]++
	}
	if len(outcomes) != 4 {
		t.Errorf("not every outcome came up: %v", outcomes)
	}
}

func TestOnlineLosesLessThanItsFirstPlan(t *testing.T) {
	var planned, adapted algorithms.Time
	for in, random := range smallInstances(2000, 6) {
		actual := randomScenario(in, random)
		plan := flowshop.MinMaxRegret(t.Context(), in, algorithms.Limits{})
		run, _ := watch(t, in, actual)
		if run.Makespan-run.Optimum > plan.Regret {
			t.Fatalf("%v in %v: lost more than the plan's guarantee of %v", in, actual, plan.Regret)
		}
		planned += flowshop.Makespan(actual, plan.Order)
		adapted += run.Makespan
	}
	if adapted >= planned {
		t.Errorf("makespans add up to %v on-line, and to %v as planned", adapted, planned)
	}
}

func TestSimulateRefusesABadChoiceOrScenario(t *testing.T) {
	in := instance([4]float64{1, 2, 3, 4}, [4]float64{1, 2, 3, 4})
	first := func(flowshop.Observation) int { return 0 }
	for _, actual := range []flowshop.Scenario{in.Lower(), in.Lower()[:1], make(flowshop.Scenario, 2)} {
		if _, err := flowshop.Simulate(t.Context(), in, actual, first); err == nil {
			t.Errorf("%v: no error", actual)
		}
	}
}

func TestOnlineAnswersAnyObservation(t *testing.T) {
	for in, random := range smallInstances(1500, 7) {
		n := len(in.Jobs)
		plan := random.Perm(n)
		used := flowshop.Online(t.Context(), plan, algorithms.Limits{})
		for range 4 {
			seen := flowshop.Observation{Started: random.Perm(n)[:random.IntN(n+1)], Known: in}
			fresh := flowshop.Online(t.Context(), plan, algorithms.Limits{})
			unplanned := flowshop.Online(t.Context(), nil, algorithms.Limits{})
			for _, policy := range []flowshop.Policy{used, fresh, unplanned} {
				j := policy(seen)
				if j >= n || slices.Contains(seen.Started, j) || (j < 0) != (len(seen.Started) == n) {
					t.Fatalf("%v, plan %v: job %d after %v", in, plan, j, seen.Started)
				}
			}
		}
	}
}
