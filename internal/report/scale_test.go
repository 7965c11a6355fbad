package report

import (
	"bufio"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"testing"
	"time"

	"github.com/schedbench/schedbench/results"
)

// enlarged returns the format 1 run with about the given number of records: its
// own over and over, with their figures shaken.
func enlarged(b *testing.B, records int) string {
	b.Helper()
	manifest, err := results.ReadManifest(format1)
	var patterns []results.Record
	_, readErr := results.ReadRecords(format1, func(r results.Record) {
		if r.Instance == "0" {
			patterns = append(patterns, r)
		}
	})
	instances, folder := (records+len(patterns)-1)/len(patterns), b.TempDir()
	for _, sweep := range manifest.Sweeps {
		for c := range sweep.Cells {
			sweep.Cells[c].Instances = instances
		}
	}
	plan, planErr := json.Marshal(manifest)
	file, openErr := os.Create(filepath.Join(folder, results.RecordsFile))
	if err := errors.Join(err, readErr, planErr, openErr, os.WriteFile(filepath.Join(folder, results.ManifestFile), plan, 0o666)); err != nil {
		b.Fatal(err)
	}
	log := bufio.NewWriter(file)
	random := rand.New(rand.NewPCG(1, 1))
	for i := range instances {
		for k, r := range patterns {
			patterns[k].Instance = strconv.Itoa(i)
			for m := range r.Metrics {
				if name := r.Metrics[m].Name; name == "error" || name == "seconds" {
					r.Metrics[m].Value = random.ExpFloat64()
				}
			}
			err = errors.Join(err, json.NewEncoder(log).Encode(patterns[k]))
		}
	}
	if err := errors.Join(err, log.Flush(), file.Close()); err != nil {
		b.Fatal(err)
	}
	return folder
}

// BenchmarkScale sets a report of a million records beside one of a tenth of that.
func BenchmarkScale(b *testing.B) {
	folders, elapsed := []string{enlarged(b, 1e5), enlarged(b, 1e6)}, make([]time.Duration, 2)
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

// BenchmarkExport reports the greatest heap while a million records are written.
func BenchmarkExport(b *testing.B) {
	folder, heap := enlarged(b, 1e6), new(heapWatcher)
	for runtime.GC(); b.Loop(); {
		e, err := OpenExport([]string{folder})
		if err != nil {
			b.Fatal(err)
		}
		if err := errors.Join(e.Write(b.Context(), heap), e.Close()); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(heap.greatest)/(1<<20), "MiB-of-heap")
}

type heapWatcher struct{ writes, greatest uint64 }

func (w *heapWatcher) Write(p []byte) (int, error) {
	if w.writes++; w.writes%100 == 0 {
		var memory runtime.MemStats
		runtime.ReadMemStats(&memory)
		w.greatest = max(w.greatest, memory.HeapAlloc)
	}
	return len(p), nil
}
