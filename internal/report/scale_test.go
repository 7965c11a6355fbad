package report

import (
	"runtime"
	"testing"
	"time"

	"github.com/schedbench/schedbench/internal/page/pagetest"
)

// BenchmarkScale sets a report of a million records beside one of a tenth of that.
func BenchmarkScale(b *testing.B) {
	folders := []string{pagetest.Enlarged(b, format1, 1e5), pagetest.Enlarged(b, format1, 1e6)}
	elapsed := make([]time.Duration, 2)
	for b.Loop() {
		for k, folder := range folders {
			start := time.Now()
			if err := load(b, folder).Write(folder); err != nil {
				b.Fatal(err)
			}
			elapsed[k] += time.Since(start)
		}
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(elapsed[1])/float64(elapsed[0]), "x-a-tenth")
	b.ReportMetric(float64(memory.Sys)/(1<<20), "MiB-from-system")
}
