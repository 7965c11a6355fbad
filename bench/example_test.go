package bench_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/bench"
	"github.com/schedbench/schedbench/results"
)

// runExperiment runs a text in a folder of its own, and returns what that holds.
func runExperiment(text string, extensions ...bench.Extension) (results.Manifest, []results.Record) {
	check := func(err error) {
		if err != nil {
			log.Panic(err)
		}
	}
	registry, err := bench.NewRegistry()
	check(err)
	check(registry.Add(extensions...))
	experiment, err := bench.Parse(strings.NewReader(text), "example.toml", registry)
	check(err)

	folder, err := os.MkdirTemp("", "example")
	check(err)
	defer os.RemoveAll(folder)
	_, err = bench.Run(context.Background(), experiment, bench.RunOptions{Folder: folder, Workers: 1})
	check(err)

	manifest, err := results.ReadManifest(folder)
	check(err)
	var records []results.Record
	_, err = results.ReadRecords(folder, func(r results.Record) { records = append(records, r) })
	check(err)
	return manifest, records
}

// printMetric prints one metric of each record.
func printMetric(records []results.Record, name string) {
	for _, r := range records {
		k := slices.IndexFunc(r.Metrics, func(m results.Metric) bool { return m.Name == name })
		fmt.Printf("%s, %s: %s = %.4g\n", r.Cell, r.Algorithm, name, r.Metrics[k].Value)
	}
}

func ExampleFamily() {
	// All jobs share their lower bound, and differ in width.
	fan := bench.Family{
		Name:       "fan",
		Parameters: []bench.Parameter{{Name: "widest", Default: 10}},
		Single: func(random *rand.Rand, jobs int, p bench.Parameters) (in single.Instance) {
			for range jobs {
				width := random.Float64() * p.Get("widest")
				in.Jobs = append(in.Jobs, algorithms.Between(5, 5+width))
			}
			return in
		},
	}
	_, records := runExperiment(`
		problem = "single"
		family = "fan"
		grid = { n = 4, widest = [1, 20] }
		replicates = 1
		analyses = "blocks"`, fan)
	printMetric(records, "blocks")
	// Output:
	// family=fan/n=4/widest=1, blocks: blocks = 1
	// family=fan/n=4/widest=20, blocks: blocks = 1
}

func ExampleLaw() {
	longest := bench.Law{
		Name: "longest",
		Draw: func(_ *rand.Rand, v algorithms.Interval) algorithms.Time { return v.Upper },
	}
	_, records := runExperiment(`
		problem = "single"
		family = "nested"
		grid = { n = 10, delta = 90 }
		replicates = 1
		laws = "longest"
		analyses = []
		algorithms = ["upper", "lower"]`, longest)
	printMetric(records, "optimal")
	// Output:
	// family=nested/n=10/delta=90/centres=integer, upper: optimal = 1
	// family=nested/n=10/delta=90/centres=integer, lower: optimal = 0
}

func ExampleMetric() {
	// This is how long machine 2 may have to wait for its first job.
	wait := bench.Metric{
		Name: "first_wait",
		FlowShop: func(in flowshop.Instance, order algorithms.Order) float64 {
			return in.Jobs[order[0]].A.Upper.Float()
		},
	}
	_, records := runExperiment(`
		problem = "flowshop"
		grid = { n = 10, delta = 10 }
		replicates = 1
		metrics = "first_wait"
		analyses = []
		algorithms = ["midpoint", "random"]`, wait)
	printMetric(records, "first_wait")
	// Output:
	// family=centre/n=10/delta=10/centres=integer, midpoint: first_wait = 5.5
	// family=centre/n=10/delta=10/centres=integer, random: first_wait = 74.8
}

func ExampleReplay() {
	manifest, records := runExperiment(`
		problem = "single"
		grid = { n = 3, delta = 10 }
		replicates = 1
		analyses = []
		algorithms = "midpoint"`)
	replayed, err := bench.Replay(context.Background(), nil, bench.ReplayOptions{Manifest: manifest, Record: records[0]})
	if err != nil {
		log.Panic(err)
	}
	fmt.Printf("%s%v\n", replayed.File, replayed.Order)
	// Output:
	// job,lower,upper
	// 1,18,22
	// 2,17.1,20.9
	// 3,28.8,35.2
	// [1 0 2]
}

// A randomised heuristic reports each better order, and the harness scores them.
func ExampleOptions_Improved() {
	sample := func(_ context.Context, in flowshop.Instance, o bench.Options) (bench.Solution, error) {
		var best algorithms.Order
		var least algorithms.Time
		for step := range int64(100) {
			order := o.Rand.Perm(len(in.Jobs))
			regret := flowshop.MaxRegret(in, order).Regret
			if best == nil || regret < least {
				best = order
				least = regret
				o.Improved(step, best)
			}
		}
		return bench.Solution{Order: best}, nil
	}
	_, records := runExperiment(`
		problem = "flowshop"
		grid = { n = 8, delta = 50 }
		replicates = 1
		runs = 2
		objective = "max_regret"
		analyses = []
		algorithms = "sample"`, bench.Algorithm{Name: "sample", FlowShop: sample})
	for _, r := range records {
		fmt.Printf("run %d:", r.Run)
		for _, point := range r.Trace {
			fmt.Printf(" %v at step %d;", point.Value, *point.Step)
		}
		fmt.Println()
	}
	// Output:
	// run 0: 291 at step 0; 273 at step 1; 215 at step 2; 199.5 at step 5; 182 at step 14; 157.5 at step 93;
	// run 1: 289.5 at step 0; 279.5 at step 4; 256.5 at step 6; 226.5 at step 7; 177.5 at step 8; 157.5 at step 15;
}

// An algorithm is told the budgets, and can report figures and a claim beside its order.
func ExampleFigure() {
	cautious := func(_ context.Context, in flowshop.Instance, o bench.Options) (bench.Solution, error) {
		// No order is quicker than the best one for the lower bounds.
		bound := flowshop.Makespan(in.Lower(), flowshop.Johnson(in.Lower())).Float()
		return bench.Solution{
			Order:   flowshop.Johnson(in.Upper()),
			Figures: []bench.Figure{{Name: "overruns", Value: float64(o.Budget[0] + o.Budget[1])}},
			Claim:   &results.Claim{Bound: &bound},
		}, nil
	}
	_, records := runExperiment(`
		problem = "flowshop"
		grid = { n = 10, delta = 20, budget1 = 20, budget2 = 50 }
		replicates = 1
		objective = "budget_makespan"
		neutral = "overruns"
		analyses = []
		algorithms = "cautious"`, bench.Algorithm{Name: "cautious", FlowShop: cautious, Deterministic: true})
	printMetric(records, "overruns")
	printMetric(records, "budget_makespan")
	fmt.Println("bound:", *records[0].Claim.Bound)
	// Output:
	// family=centre/n=10/delta=20/centres=integer/budget=2,5, cautious: overruns = 7
	// family=centre/n=10/delta=20/centres=integer/budget=2,5, cautious: budget_makespan = 618.8
	// bound: 456.8
}
