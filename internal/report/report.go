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
	"strings"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/version"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/page"
	"github.com/schedbench/schedbench/internal/report/internal/comparison"
	"github.com/schedbench/schedbench/internal/report/internal/layout"
	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/internal/standing"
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
	warnOfUnknownFigures(r, d)
	styles := layout.StylesOf(m)
	for k, sweep := range m.Sweeps {
		if choice.takesSweep(sweep.Name) {
			v := choice.read(d, k)
			r.Warnings = append(r.Warnings, standing.Warnings(d, k)...)
			addSweep(&layout.Sheet{Section: r.AddSection(v.Name, v.Describe()), Sweep: v, Styles: styles}, choice)
		}
	}
	return r
}

func addSweep(s *layout.Sheet, choice Choice) {
	v := s.Sweep
	entry := entryOf(v.Problem)
	criteria := criteriaOf(v)

	// A sweep of the built-in algorithms is first of all a survey of its instances. Any other has a question.
	hasOwn := slices.ContainsFunc(v.Algorithms(), func(t view.Task) bool { return !t.IsBuiltIn() })
	s.AnswerFirst = hasOwn || v.Objective != "" || v.BudgetAxes() != nil
	s.Subject = strings.ToLower(entry.title) + " (" + v.Count(v.Size()) + ")"

	// The answer, and what it lacks.
	addUnfinished(s)
	if first := criteria[0]; first.IsObjective && len(first.Rivals(v)) == 0 {
		s.Warn("no algorithm has its objective, %s, in all runs of any instance.", v.Objective)
		addGaps(s, first)
	}
	made := addComparisons(s, criteria, choice.Pair)
	addTuningCaveat(s, made)
	addEqualRuns(s, criteria)

	// The instances and the searches.
	entry.describe(s)
	addSearches(s)
	addPriceOfRobustness(s)
	isOfOther := func(c *comparison.Comparison) bool { return c.Metric != metric.Error }
	entry.conclude(s, slices.DeleteFunc(made, isOfOther))
	addRegretBounds(s)
	if v.Published != "" {
		s.AddFinding("Published, for comparison: %s", v.Published)
	}

	// The detail.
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
		program := "schedbench " + e.Version
		if e.Revision != version.Unknown {
			program += ", revision " + e.Revision
		}
		if e.Program != "" {
			program += ", within " + e.Program
		}
		runBy := fmt.Sprintf("%s; %s, %s; %s; %s",
			program, e.Go, e.Platform, e.CPU, words.Plural(e.Workers, "worker"))
		facts = append(facts, page.Fact{Name: "Run by", Value: runBy})
	}
	return facts
}
