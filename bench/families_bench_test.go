package bench_test

import (
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/bench"
	"github.com/schedbench/schedbench/generators"
)

// replicates is the number of instances behind a custom metric. One operation is
// all of them, so that every run of a benchmark times the same work.
const replicates = 5

var benchLimits = algorithms.Limits{Work: 1e8}

func realCentres(jobs int, delta float64) generators.Spec {
	return generators.Spec{Family: generators.Centre, Jobs: jobs, Delta: delta, RealCentres: true}
}

// eachFamily runs a sub-benchmark for a few specs of each family of a problem.
func eachFamily(b *testing.B, problem algorithms.Problem, run func(*testing.B, generators.Spec)) {
	for _, family := range generators.Families() {
		for _, jobs := range []int{10, 30, 100} {
			specs := []generators.Spec{{Jobs: jobs, Delta: 5}, {Jobs: jobs, Delta: 20}}
			switch family {
			case generators.Blocks:
				specs = []generators.Spec{{Jobs: jobs, Blocks: 4, Shared: 30}}
			case generators.Line:
				specs = []generators.Spec{{Jobs: jobs}}
			case generators.Kouvelis:
				specs = []generators.Spec{{Jobs: jobs, Alpha1: 1, Alpha2: 0.2}}
			}
			for _, spec := range specs {
				spec.Family = family
				if spec.Validate(problem) == nil {
					b.Run(spec.String(), func(b *testing.B) { run(b, spec) })
				}
			}
		}
	}
}

func generate[In any](b *testing.B, draw func(seed uint64, replicate int) (In, error), count int) []In {
	b.Helper()
	instances := make([]In, count)
	for replicate := range instances {
		var err error
		if instances[replicate], err = draw(1, replicate); err != nil {
			b.Fatal(err)
		}
	}
	return instances
}

func share(holds bool, of int) float64 {
	if holds {
		return 1 / float64(of)
	}
	return 0
}

func BenchmarkDominantSet(b *testing.B) {
	eachFamily(b, algorithms.FlowShop, func(b *testing.B, spec generators.Spec) {
		instances := generate(b, spec.FlowShop, replicates)
		var log10, exact float64
		for b.Loop() {
			log10, exact = 0, 0
			for _, in := range instances {
				count := flowshop.CountDominantSet(b.Context(), in, flowshop.CountOptions{Limits: benchLimits})
				log10 += count.Log10 / replicates
				exact += share(count.Kind == algorithms.Exact, replicates)
			}
		}
		b.ReportMetric(log10, "log10|S*|")
		b.ReportMetric(exact, "share-exact")
	})
}

func BenchmarkMaxVolume(b *testing.B) {
	eachFamily(b, algorithms.Single, func(b *testing.B, spec generators.Spec) {
		instances := generate(b, spec.Single, replicates)
		var dimension, log10, proved float64
		for b.Loop() {
			dimension, log10, proved = 0, 0, 0
			for _, in := range instances {
				s := single.MaxBox(b.Context(), in, single.BoxOptions{Limits: benchLimits})
				dimension += float64(s.Box.Dimension()) / replicates
				log10 += s.Box.Log10Volume / replicates
				proved += share(s.Proved, replicates)
			}
		}
		b.ReportMetric(dimension, "dimension")
		b.ReportMetric(log10, "log10-volume")
		b.ReportMetric(proved, "share-proved")
	})
}

// BenchmarkAlgorithms times one call of each built-in algorithm.
func BenchmarkAlgorithms(b *testing.B) {
	registry, err := bench.NewRegistry()
	if err != nil {
		b.Fatal(err)
	}
	spec := generators.Spec{Family: generators.Nested, Jobs: 50, Delta: 20}
	shop := generate(b, spec.FlowShop, 1)[0]
	machine := generate(b, spec.Single, 1)[0]
	routed := generate(b, spec.JobShop, 1)[0]
	options := bench.Options{Limits: benchLimits, Rand: generators.NewRand(1)}
	for _, a := range registry.Algorithms() {
		for _, problem := range a.Problems() {
			if a.Online() {
				continue
			}
			b.Run("problem="+string(problem)+"/algorithm="+a.Name+"/"+spec.String(), func(b *testing.B) {
				for b.Loop() {
					switch problem {
					case algorithms.FlowShop:
						_, err = a.FlowShop(b.Context(), shop, options)
					case algorithms.Single:
						_, err = a.Single(b.Context(), machine, options)
					case algorithms.JobShop:
						_, err = a.JobShop(b.Context(), routed, options)
					}
					if err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
