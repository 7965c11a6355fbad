package bench_test

import (
	"context"
	"testing"
	"time"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/generators"
)

func BenchmarkWideGap(b *testing.B) {
	onlyIfLong(b)
	for _, jobs := range []int{30, 50, 100, 200, 1000} {
		bothCentres(b, jobs, 50, func(b *testing.B, spec generators.Spec) {
			var gap float64
			for b.Loop() {
				for _, in := range generate(b, spec.FlowShop, 10) {
					within(b, time.Second, func(ctx context.Context) {
						s := flowshop.MinMaxRegret(ctx, in, algorithms.Limits{})
						gap = max(gap, 100*(s.Regret.Float()/s.LowerBound.Float()-1))
					})
				}
			}
			b.ReportMetric(gap, "worst-above-bound-%")
		})
	}
}

func BenchmarkWideProof(b *testing.B) {
	onlyIfLong(b)
	for _, jobs := range []int{50, 100} {
		for _, realCentres := range []bool{false, true} {
			spec := generators.Spec{Family: generators.Centre, Jobs: jobs, Delta: 50, RealCentres: realCentres}
			proves := func(ctx context.Context, in flowshop.Instance) bool {
				return flowshop.MinMaxRegret(ctx, in, algorithms.Limits{}).Proved
			}
			reportProofs(b, spec, generators.Spec.FlowShop, 10*time.Second, proves)
		}
	}
}
