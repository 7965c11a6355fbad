// Package report decides which tables and figures a run gets. The same
// records always give the same bytes.
package report

import (
	"fmt"
	"slices"

	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/page"
	"github.com/schedbench/schedbench/results"
)

// FromRun returns the report of an experiment's records.
func FromRun(d *results.Dataset, choice Choice) *page.Report {
	m := d.Manifest
	r := &page.Report{Title: m.Name, Description: m.Description, Experiment: m.Experiment, Warnings: slices.Clone(d.Warnings)}
	if len(d.MissingShards) > 0 {
		r.Warnings = append(r.Warnings, fmt.Sprintf("Shards missing, of %d: %s.", m.Shard.Count, words.Ranges(d.MissingShards)))
	}
	styles := assignStyles(m)
	for k, sweep := range m.Sweeps {
		if !choice.takesSweep(sweep.Name) {
			continue
		}
		v := newView(d, k, styles, choice)
		v.Section = r.AddSection(sweep.Name, v.describe())
		v.report = r
		v.addUnfinished()
		start := v.Ends()
		v.chapter.before(v)
		described := v.Ends()
		comparisons := v.addComparisons()
		v.MoveAhead(start, described)
		v.chapter.after(v, comparisons)
		if sweep.Published != "" {
			v.AddFinding("Published, for comparison: %s", sweep.Published)
		}
		v.addErrors()
		v.addByCell()
		v.addRuntimes()
	}
	r.Provenance = []page.Fact{{Name: "Seed", Value: fmt.Sprint(m.Seed)}, {Name: "Fingerprint", Value: m.Fingerprint()}, {Name: "Record format", Value: fmt.Sprint(m.Format)}}
	r.Provenance = append(r.Provenance, choice.describe()...)
	for _, e := range m.Environments {
		if e.Program != "" {
			e.Revision += ", within " + e.Program
		}
		r.Provenance = append(r.Provenance, page.Fact{Name: "Run by", Value: fmt.Sprintf("schedbench %s, revision %s; %s, %s; %s; %s",
			e.Version, e.Revision, e.Go, e.Platform, e.CPU, words.Plural(e.Workers, "worker"))})
	}
	return r
}

// GlyphWarning is page.GlyphWarning.
func GlyphWarning(missing string) string { return page.GlyphWarning(missing) }
