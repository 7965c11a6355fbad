// Package report decides which tables and figures a run gets, and writes them
// with a page that holds them all. The same records always give the same bytes.
package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/base/escape"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/plots"
	"github.com/schedbench/schedbench/results"
)

// Report is all that is shown of a run, or of benchmark output.
type Report struct {
	Title, Description string
	// Warnings name the work that failed or is missing.
	Warnings []string
	Sections []*Section
	// Provenance says what made the records, and Experiment is the file that called for them.
	Provenance []Fact
	Experiment string

	// PaperWidth, if not 0, is that in points of the figures' files, which then have no title and note.
	PaperWidth float64

	names       map[string]bool
	lacksGlyphs bool
}

// Fact is one line of the provenance.
type Fact struct{ Name, Value string }

// Section is the part of a report about one sweep or one benchmark.
type Section struct {
	Name, Description string
	Findings          []string
	Tables            []table.Table
	Figures           []Figure

	// headlines are the tables that a terminal shows.
	headlines []table.Table
	report    *Report
}

// Figure is a drawing with the name of its files.
type Figure struct {
	Name, Title string
	*plots.Figure
}

// FromRun returns the report of an experiment's records.
func FromRun(d *results.Dataset, choice Choice) *Report {
	m := d.Manifest
	r := &Report{Title: m.Name, Description: m.Description, Experiment: m.Experiment, Warnings: slices.Clone(d.Warnings)}
	if len(d.MissingShards) > 0 {
		r.Warnings = append(r.Warnings, fmt.Sprintf("Shards missing, of %d: %s.", m.Shard.Count, ranges(d.MissingShards)))
	}
	styles := assignStyles(m)
	for index, sweep := range m.Sweeps {
		if !choice.takesSweep(sweep.Name) {
			continue
		}
		v := newView(d, index, styles, choice)
		v.Section = r.addSection(sweep.Name, v.describe())
		v.addUnfinished()
		start := v.ends()
		v.chapter.before(v)
		described := v.ends()
		comparisons := v.addComparisons()
		v.moveAhead(start, described)
		v.chapter.after(v, comparisons)
		if sweep.Published != "" {
			v.addFinding("Published, for comparison: %s", sweep.Published)
		}
		v.addErrors()
		v.addByCell()
		v.addRuntimes()
	}
	r.Provenance = []Fact{{"Seed", fmt.Sprint(m.Seed)}, {"Fingerprint", m.Fingerprint()}, {"Record format", fmt.Sprint(m.Format)}}
	r.Provenance = append(r.Provenance, choice.describe()...)
	for _, e := range m.Environments {
		if e.Program != "" {
			e.Revision += ", within " + e.Program
		}
		r.Provenance = append(r.Provenance, Fact{"Run by", fmt.Sprintf("schedbench %s, revision %s; %s, %s; %s; %s",
			e.Version, e.Revision, e.Go, e.Platform, e.CPU, plural(e.Workers, "worker"))})
	}
	return r
}

func (r *Report) addSection(name, description string) *Section {
	s := &Section{Name: name, Description: description, report: r}
	r.Sections = append(r.Sections, s)
	return s
}

// fileName returns a name for files in a folder that no other table or figure has.
func (s *Section) fileName(folder, name string) string {
	if s.report.names == nil {
		s.report.names = map[string]bool{}
	}
	base := escape.FileName(s.Name + " " + name)
	name = base
	for k := 2; s.report.names[folder+name]; k++ {
		name = fmt.Sprintf("%s-%d", base, k)
	}
	s.report.names[folder+name] = true
	return name
}

func (s *Section) addTable(t table.Table) {
	t.Name = s.fileName(tablesFolder, t.Name)
	s.Tables = append(s.Tables, t)
}

// addHeadline adds a table that a terminal shows too, unless it is long.
func (s *Section) addHeadline(t table.Table) {
	const mostRows = 24
	if len(t.Rows) <= mostRows {
		s.headlines = append(s.headlines, t)
	}
	s.addTable(t)
}

// ends are the lengths of a section's lists.
type ends struct{ findings, tables, figures, headlines int }

func (s *Section) ends() ends {
	return ends{len(s.Findings), len(s.Tables), len(s.Figures), len(s.headlines)}
}

// moveAhead puts what was added since from before what was added since to, so that the
// answer comes before the description of the instances. A terminal gets one table of those.
func (s *Section) moveAhead(to, from ends) {
	s.Findings, s.Tables, s.Figures = ahead(s.Findings, to.findings, from.findings), ahead(s.Tables, to.tables, from.tables), ahead(s.Figures, to.figures, from.figures)
	s.headlines = ahead(s.headlines, to.headlines, from.headlines)
	s.headlines = s.headlines[:min(len(s.headlines), to.headlines+1)]
}

func ahead[T any](list []T, to, from int) []T {
	return slices.Concat(list[:to], list[from:], list[to:from])
}

func (s *Section) addFigure(name, title string, f *plots.Figure) {
	if missing := f.MissingGlyphs(); missing != "" && !s.report.lacksGlyphs {
		s.report.lacksGlyphs, s.report.Warnings = true, append(s.report.Warnings, GlyphWarning(missing))
	}
	s.Figures = append(s.Figures, Figure{s.fileName(plotsFolder, name), title, f})
}

// GlyphWarning takes the characters that a figure's font lacks.
func GlyphWarning(missing string) string {
	return fmt.Sprintf("The font of PNG and PDF figures lacks characters such as %.10q, which come out as boxes. SVG has them.", missing)
}

func (s *Section) addFinding(format string, arguments ...any) {
	s.Findings = append(s.Findings, fmt.Sprintf(format, arguments...))
}

func plural(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

// inWords lists names as "a, b and c".
func inWords(names []string) string {
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}
