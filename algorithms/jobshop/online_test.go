package jobshop_test

import (
	"slices"
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/algorithms/jobshop"
	"github.com/schedbench/schedbench/internal/base/index"
)

func watch(t *testing.T, in jobshop.Instance, actual jobshop.Scenario) (flowshop.Run, []jobshop.Observation) {
	t.Helper()
	plan := jobshop.MinMaxRegret(t.Context(), in, algorithms.Limits{}).Order
	policy := jobshop.Online(t.Context(), plan, algorithms.Limits{})
	var seen []jobshop.Observation
	run, err := jobshop.Simulate(t.Context(), in, actual, func(o jobshop.Observation) int {
		seen = append(seen, o)
		return policy(o)
	})
	if err != nil {
		t.Fatal(err)
	}
	return run, seen
}

func TestAPolicySeesThePastAndNoMore(t *testing.T) {
	for in, random := range smallInstances(1500, 7) {
		actual := randomScenario(in, random)
		run, seen := watch(t, in, actual)
		for k, o := range seen {
			if k > 0 && o.Now < seen[k-1].Now {
				t.Fatalf("%v in %v: time runs backwards", in, actual)
			}
			for m, machine := range jobshop.Schedule(in, actual, run.Order) {
				for _, op := range machine {
					given, known := in.Jobs[op.Job].A, o.Known.Jobs[op.Job].A
					if m == 1 {
						given, known = in.Jobs[op.Job].B, o.Known.Jobs[op.Job].B
					}
					want := algorithms.Interval{Lower: max(given.Lower, o.Now-op.Start), Upper: given.Upper}
					if op.End <= o.Now {
						want = algorithms.Interval{Lower: op.End - op.Start, Upper: op.End - op.Start}
					}
					// An operation of no length at this very moment may not have been chosen yet.
					if known != want && (op.Start != o.Now || known != given) {
						t.Fatalf("%v in %v: at %v, %+v is known as %v, want %v", in, actual, o.Now, op, known, want)
					}
				}
			}
		}
	}
}

func TestOutcomesMeanWhatTheySay(t *testing.T) {
	outcomes := map[flowshop.Outcome]int{}
	for in, random := range smallInstances(2500, 6) {
		actual := randomScenario(in, random)
		plan := jobshop.MinMaxRegret(t.Context(), in, algorithms.Limits{})
		run, seen := watch(t, in, actual)
		want := flowshop.NotOptimal
		switch {
		case plan.Regret == 0:
			want = flowshop.CertifiedAtStart
		case jobshop.MaxRegret(seen[len(seen)-1].Known, run.Order).Regret == 0:
			want = flowshop.CertifiedOnline
		case run.Makespan == run.Optimum:
			want = flowshop.OptimalUncertified
		}
		outcomes[want]++
		makespan := simulated(in, actual, sequencesOf(in, run.Order))
		if run.Outcome != want || run.Makespan != makespan || run.Makespan-run.Optimum > plan.Regret {
			t.Fatalf("%v in %v: %+v, want %s and a loss within %v", in, actual, run, want, plan.Regret)
		}
	}
	if len(outcomes) != 4 {
		t.Errorf("not every outcome came up: %v", outcomes)
	}
}

func TestOnlineAnswersAnyObservation(t *testing.T) {
	for in, random := range smallInstances(1500, 7) {
		policy := jobshop.Online(t.Context(), random.Perm(len(in.Jobs)), algorithms.Limits{})
		for _, shop := range in.Shops() {
			started := index.Pick(shop.Members, random.Perm(len(shop.Members))[:random.IntN(len(shop.Members)+1)])
			j := policy(jobshop.Observation{Route: shop.Route, Started: started, Known: in})
			if slices.Contains(started, j) || slices.Contains(shop.Members, j) != (len(started) < len(shop.Members)) {
				t.Fatalf("%v: job %d after %v", in, j, started)
			}
		}
	}
}
