package report

import (
	"maps"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/base/index"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/page"
	"github.com/schedbench/schedbench/internal/standing"
	"github.com/schedbench/schedbench/results"
)

// warnOfUnknownFigures names what neutral and maximize list but no record has. A misspelt
// name leaves the real figure with verdicts that are senseless, or the wrong way round.
// Sweeps may share such a list, so a figure of any sweep will do.
func warnOfUnknownFigures(r *page.Report, d *results.Dataset) {
	type declaration struct{ key, name string }
	var declared []declaration
	for _, sweep := range d.Manifest.Sweeps {
		for _, name := range sweep.Neutral {
			index.Place(&declared, declaration{"neutral", name})
		}
		for _, name := range sweep.Maximize {
			index.Place(&declared, declaration{"maximize", name})
		}
	}
	if declared == nil {
		return
	}

	stored := map[string]bool{}
	for k := range d.Manifest.Sweeps {
		maps.Copy(stored, standing.StoredMetrics(d, k))
	}
	isOurs := func(name string) bool { return metric.IsReserved(name, false) }
	there := "The records have no figure of your own."
	if own := slices.DeleteFunc(slices.Sorted(maps.Keys(stored)), isOurs); len(own) > 0 {
		there = "Your own figures are " + strings.Join(own, ", ") + "."
	}
	for _, x := range declared {
		if !stored[x.name] {
			r.Warn("%s lists %q, which no record has. %s", x.key, x.name, there)
		}
	}
}
