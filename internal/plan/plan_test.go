package plan

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/problem"
	"github.com/schedbench/schedbench/internal/testkit/cases"
)

// naiveCost runs each machine's queue: first operations as they were started, then by Jackson's rule.
func naiveCost(r Request, s scenario, order []int) (cost int64, finish []algorithms.Time) {
	finish = make([]algorithms.Time, len(s))
	var free [2]algorithms.Time
	machines := len(r.Problem.Machines)
	for stage := range 3 {
		for _, j := range order {
			first, last := ends(r.Jobs[j], machines)
			machine, early := first, first != last || slices.Contains(r.Started, j)
			if stage == 2 {
				machine = last
			}
			if stage == 0 && early || stage == 1 && !early || stage == 2 && first != last {
				free[machine] = max(free[machine], finish[j]) + s[j][machine]
				finish[j] = free[machine]
			}
		}
	}
	if machines == 2 {
		return int64(max(free[0], free[1]) / algorithms.Unit), finish
	}
	for j, job := range r.Jobs {
		cost += int64(max(job.Weight/algorithms.Unit, 1) * finish[j] / algorithms.Unit)
	}
	return cost, finish
}

func smallRequest(random *rand.Rand, name string) Request {
	definition, _ := problem.Named(algorithms.Problem(name))
	r, weighted := Request{Instance: problem.Instance{Problem: definition}, Deadline: time.Now().Add(time.Minute)}, random.IntN(2) == 0
	for range 1 + random.IntN(4) {
		var job problem.Job
		if definition.Routed {
			job.Route = [...]uint8{12, 12, 12, 12, 21, 21, 1, 2}[random.IntN(8)]
		}
		for m := range definition.Machines {
			if !job.Skips(m) {
				job.Times[m] = cases.Interval(random, 12, true)
			}
		}
		if definition.TakesWeights && weighted {
			job.Weight = algorithms.Time(1+random.IntN(3)) * algorithms.Unit
		}
		r.Jobs = append(r.Jobs, job)
	}
	r.Own = random.Perm(len(r.Jobs))
	r.Started = r.Own[:random.IntN(len(r.Jobs))]
	return r
}

func TestPlansMatchEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 900 {
		r := smallRequest(random, problem.Names()[trial%3])
		p := Make(t.Context(), r, [...]func(Request) Model{1: OneMachine, 2: TwoMachines}[len(r.Problem.Machines)])
		var orders [][]int
		for order := range cases.Permutations(len(r.Jobs)) {
			if slices.Equal(order[:len(r.Started)], r.Started) {
				orders = append(orders, slices.Clone(order))
			}
		}
		var planned []int
		for _, step := range p.Steps {
			planned = append(planned, step.Job)
		}
		regrets, latest := map[string]int64{}, make([]algorithms.Time, len(r.Jobs))
		for corner := range 1 << (2 * len(r.Jobs)) {
			s := planner{Request: r}.scenario(func(v algorithms.Interval) algorithms.Time {
				corner = corner>>1 | corner&1<<30
				return [...]algorithms.Time{v.Lower, v.Upper}[corner>>30]
			})
			optimum, withNext := int64(math.MaxInt64), int64(math.MaxInt64)
			for _, order := range orders {
				cost, _ := naiveCost(r, s, order)
				if optimum = min(optimum, cost); order[len(r.Started)] == p.Next[0].Job {
					withNext = min(withNext, cost)
				}
			}
			for _, order := range orders {
				cost, _ := naiveCost(r, s, order)
				regrets[fmt.Sprint(order)] = max(regrets[fmt.Sprint(order)], cost-optimum)
			}
			if p.Next[0].Safe && withNext > optimum {
				t.Fatalf("%+v: %+v can lose", r, p.Next)
			}
			_, finish := naiveCost(r, s, planned)
			for j := range latest {
				latest[j] = max(latest[j], finish[j])
			}
		}
		for _, c := range p.Candidates {
			if want := regrets[fmt.Sprint([]int(c.Order))]; !c.Regret.Exact() || c.Regret.Upper.Float() != float64(want) {
				t.Fatalf("%+v: %s has %v, want %d", r, c.Name, c.Regret, want)
			}
		}
		if least := slices.Min(slices.Collect(maps.Values(regrets))); !p.Proved || p.Bound.Float() != float64(least) || regrets[fmt.Sprint(planned)] != least {
			t.Fatalf("%+v: %+v, want %d", r, p, least)
		}
		for _, step := range p.Steps {
			if step.Finish.Upper != latest[step.Job] {
				t.Fatalf("%+v: %+v, want a latest finish of %v", r, step, latest[step.Job])
			}
		}
	}
}
