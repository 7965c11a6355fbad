package benchreport

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/perf/benchmath"

	"github.com/schedbench/schedbench/internal/base/index"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/page"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/plots"
)

// FromTwoBenchmarks returns the ratios of new to old benchmark output, with a table for each unit.
func FromTwoBenchmarks(sources ...Source) (*page.Report, error) {
	r := &page.Report{Title: "Changes from " + sources[0].Name + " to " + sources[1].Name}
	benchmarks, err := readBenchmarks(r, sources)
	if err != nil {
		return nil, err
	}
	s := r.AddSection("benchmarks", "")
	var units []string
	var rows [][][]table.Cell
	unpaired := table.Table{Name: "unpaired", Title: "What could not be paired", Keys: 1, Columns: []string{"benchmark", "only in"}}
	for _, b := range benchmarks {
		names, pairs := b.pairs()
		for k, pair := range pairs {
			for unit, name := range b.units {
				was, is := pair[0].sample(unit), pair[1].sample(unit)
				if was == nil && is != nil {
					unpaired.Rows = append(unpaired.Rows, []table.Cell{table.Text(names[k] + ", " + name), table.Text(sources[1].Name)})
				} else if was != nil && is == nil {
					unpaired.Rows = append(unpaired.Rows, []table.Cell{table.Text(names[k] + ", " + name), table.Text(sources[0].Name)})
				}
				if was == nil || is == nil {
					continue
				}
				if index.Place(&units, name) == len(rows) {
					rows = append(rows, nil)
				}
				rows[index.Place(&units, name)] = append(rows[index.Place(&units, name)], benchmarkChange(s, names[k], name, pair[0].summary(unit), pair[1].summary(unit), was, is))
			}
		}
	}
	for k, unit := range units {
		s.AddHeadline(table.Table{
			Name: unit, Title: "Changes in " + unit, Keys: 1, Rows: rows[k], Columns: []string{"benchmark", "old", "new", "new / old", "p", "runs", "change"},
			Caption: "Medians of the runs. p is from the Mann–Whitney test, as in benchstat, without correction; a change at the 5 % level takes four runs on each side.",
		})
	}
	if len(s.Findings) == 0 {
		s.AddFinding("No benchmark is shown to have changed.")
	}
	if len(unpaired.Rows) > 0 {
		s.AddHeadline(unpaired)
		s.AddFinding("%s could not be paired.", words.Plural(len(unpaired.Rows), "result"))
	}
	if cpus := slices.DeleteFunc(slices.Clone(r.Provenance), func(f page.Fact) bool { return f.Name != "cpu" }); len(cpus) > 1 {
		r.Warnings = append(r.Warnings, fmt.Sprintf("The results are from different processors (%s; %s), so a change in time need not be the code's.", cpus[0].Value, cpus[1].Value))
	}
	return r, nil
}

func benchmarkChange(s *page.Section, name, unit string, before, after plots.Point, was, is *benchmath.Sample) []table.Cell {
	test, ratio, verdict := benchmath.AssumeNothing.Compare(was, is), table.Cell{}, "not significant"
	if before.Y == after.Y {
		ratio = table.Number(1)
	} else if before.Y != 0 {
		ratio = table.Number(after.Y / before.Y)
	}
	switch {
	case test.P < test.Alpha && after.Y != before.Y:
		if verdict = "lower"; after.Y > before.Y {
			verdict = "higher"
		}
		s.AddFinding("%s: %s is %s, from %s to %s (ratio %s, p %s).", name, unit, verdict, table.Rounded(before.Y), table.Rounded(after.Y), ratio.Shown(), table.P(test.P).Text)
	case min(test.N1, test.N2) < 4:
		verdict = "too few runs"
	}
	return []table.Cell{
		table.Text(name), table.Interval(before.Y, before.Low, before.High), table.Interval(after.Y, after.Low, after.High),
		ratio, table.P(test.P), table.Text(fmt.Sprintf("%d and %d", test.N1, test.N2)), table.Text(verdict),
	}
}

// pairs matches the cases of two sources. A configuration that is the same throughout
// each, such as the commit, is what is being compared; one that varies within a source tells cases apart.
func (b *benchmark) pairs() (names []string, pairs [][2]*benchmarkCase) {
	telling := slices.DeleteFunc(slices.Clone(b.keys), func(k key) bool {
		var first [2]*benchmarkCase
		return k.origin != ofName && !slices.ContainsFunc(b.cases, func(c *benchmarkCase) bool {
			first[c.source] = cmp.Or(first[c.source], c)
			return c.settings[k] != first[c.source].settings[k] || k.origin == ofGo && c.settings[k] != b.cases[0].settings[k]
		})
	})
	for _, c := range b.cases {
		name := b.name
		for _, k := range telling {
			if value, has := c.settings[k]; has && strings.HasPrefix(k.name, "part ") {
				name += "/" + value
			} else if has {
				name += "/" + b.header(k) + "=" + value
			}
		}
		if index.Place(&names, name) == len(pairs) {
			pairs = append(pairs, [2]*benchmarkCase{})
		}
		pairs[index.Place(&names, name)][c.source] = c
	}
	return names, pairs
}
