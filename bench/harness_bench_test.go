package bench

import (
	"context"
	"fmt"
	"testing"
	"time"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/problem"
	"github.com/schedbench/schedbench/results"
)

func nestedInstances(t testing.TB, jobs int) (instances []problem.Instance) {
	t.Helper()
	for _, name := range problem.Names() {
		definition, _ := problem.Named(algorithms.Problem(name))
		in, err := definition.Generate(generators.Spec{Family: generators.Nested, Jobs: jobs, Delta: 20}, 1, 0)
		if err != nil {
			t.Fatal(err)
		}
		instances = append(instances, in)
	}
	return instances
}

func scoringOnce(in problem.Instance) func() {
	scorer, random := rulesOf(in.Problem.Name).newScorer(in), generators.NewRand(1)
	order := random.Perm(len(in.Jobs))
	law := generators.Triangular.Sampler()
	score := func() {
		scorer.draw(law, random)
		scorer.excess(order)
	}
	score()
	return score
}

func TestScoringAllocatesNothing(t *testing.T) {
	for _, jobs := range []int{10, 1000} {
		for _, in := range nestedInstances(t, jobs) {
			if allocations := testing.AllocsPerRun(20, scoringOnce(in)); allocations > 0 {
				t.Errorf("%d jobs: %v allocations a scenario", jobs, allocations)
			}
		}
	}
}

func BenchmarkScoring(b *testing.B) {
	for _, in := range nestedInstances(b, 100) {
		b.Run(fmt.Sprintf("problem=%s/n=100", in.Problem.Name), func(b *testing.B) {
			b.ReportAllocs()
			for score := scoringOnce(in); b.Loop(); {
				score()
			}
		})
	}
}

func timeQuick(b *testing.B, workers int, do doer) time.Duration {
	b.Helper()
	e, err := Load("quick", &Registry{algorithms: builtInAlgorithms()})
	start := time.Now()
	if err == nil {
		_, err = runWith(b.Context(), e, RunOptions{Folder: b.TempDir(), Workers: workers}, do)
	}
	if err != nil {
		b.Fatal(err)
	}
	return time.Since(start)
}

func BenchmarkTwoWorkers(b *testing.B) {
	var one, two time.Duration
	for b.Loop() {
		one, two = one+timeQuick(b, 1, (*worker).do), two+timeQuick(b, 2, (*worker).do)
	}
	b.ReportMetric(float64(one)/float64(two), "x-one-worker")
}

// BenchmarkOverhead sets all else that a run does beside its generating, solving
// and scoring. Both are timed within one run, since two runs differ by more than that.
func BenchmarkOverhead(b *testing.B) {
	var whole, work time.Duration
	for b.Loop() {
		whole += timeQuick(b, 1, func(w *worker, ctx context.Context, a assignment) error {
			clocked, start := *w, time.Now()
			clocked.store = func(records []results.Record) error {
				defer func(start time.Time) { work -= time.Since(start) }(time.Now())
				return w.store(records)
			}
			defer func() { work += time.Since(start) }()
			return clocked.do(ctx, a)
		})
	}
	b.ReportMetric(100*float64(whole-work)/float64(work), "overhead-%")
}
