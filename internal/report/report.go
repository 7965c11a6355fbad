// Package report decides which findings, tables and figures a run gets, and in which
// sequence. The same records always give the same report.
//
// The stages beneath it read a sweep (view), match two runs (pairing), compute
// comparisons (comparison) and set figures out over cells (layout). Here they are only
// put into words. Each add function does nothing unless the sweep has what it needs.
package report

import (
	"fmt"
	"slices"

	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/page"
	"github.com/schedbench/schedbench/internal/report/internal/layout"
	"github.com/schedbench/schedbench/results"
)

// FromRun returns the report of an experiment's records.
func FromRun(d *results.Dataset, choice Choice) *page.Report {
	m := d.Manifest
	r := &page.Report{
		Title:       m.Name,
		Description: m.Description,
		Experiment:  m.Experiment,
		Warnings:    slices.Clone(d.Warnings),
		Provenance:  provenance(m, choice),
	}
	if len(d.MissingShards) > 0 {
		r.Warn("Shards missing, of %d: %s.", m.Shard.Count, words.Ranges(d.MissingShards))
	}
	styles := layout.StylesOf(m)
	for k, sweep := range m.Sweeps {
		if choice.takesSweep(sweep.Name) {
			v := choice.read(d, k)
			addSweep(&layout.Sheet{Section: r.AddSection(v.Name, v.Describe()), Sweep: v, Styles: styles}, choice)
		}
	}
	return r
}

func addSweep(s *layout.Sheet, choice Choice) {
	entry := entryOf(s.Sweep.Problem)
	criteria := criteriaOf(s.Sweep)
	addUnfinished(s)

	// The answer comes before the description of the instances, and a terminal gets one table of the two.
	shown := len(s.Headlines)
	ofErrors := addComparisons(s, criteria, choice.Pair)
	entry.describe(s)
	s.Headlines = s.Headlines[:min(len(s.Headlines), shown+1)]

	entry.conclude(s, ofErrors)
	if s.Sweep.Published != "" {
		s.AddFinding("Published, for comparison: %s", s.Sweep.Published)
	}
	addErrorsByCell(s)
	addCriteriaByCell(s, criteria)
	addRuntimes(s)
}

func provenance(m results.Manifest, choice Choice) []page.Fact {
	facts := []page.Fact{
		{Name: "Seed", Value: fmt.Sprint(m.Seed)},
		{Name: "Fingerprint", Value: m.Fingerprint()},
		{Name: "Record format", Value: fmt.Sprint(m.Format)},
	}
	facts = append(facts, choice.describe()...)
	for _, e := range m.Environments {
		if e.Program != "" {
			e.Revision += ", within " + e.Program
		}
		runBy := fmt.Sprintf("schedbench %s, revision %s; %s, %s; %s; %s",
			e.Version, e.Revision, e.Go, e.Platform, e.CPU, words.Plural(e.Workers, "worker"))
		facts = append(facts, page.Fact{Name: "Run by", Value: runBy})
	}
	return facts
}

// GlyphWarning is page.GlyphWarning.
func GlyphWarning(missing string) string { return page.GlyphWarning(missing) }
