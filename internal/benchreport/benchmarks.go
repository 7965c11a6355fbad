// Package benchreport makes tables and figures of the output of go test -bench, and of the changes between two.
package benchreport

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"golang.org/x/perf/benchmath"

	"github.com/schedbench/schedbench/internal/base/index"
	"github.com/schedbench/schedbench/internal/benchreport/internal/benchtext"
	"github.com/schedbench/schedbench/internal/page"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/plots"
)

// A benchmark is the results that share a base name, with keys and units in the sequence first seen.
type benchmark struct {
	name   string
	keys   []key
	units  []string
	cases  []*benchmarkCase
	byName map[string]*benchmarkCase
}

// A key is something in which cases can differ. Those of different origin are
// never the same, whatever their names.
type key struct {
	name   string
	origin int
}

const (
	ofSource = iota
	ofGo
	ofConfig
	ofName
)

// A benchmarkCase is the repeated runs of one sub-benchmark.
type benchmarkCase struct {
	source   int
	settings map[key]string
	samples  [][]float64 // by unit
}

// A Source is output of go test -bench, with the name that it has in tables and messages.
type Source struct {
	Name string
	io.Reader
}

// FromBenchmarks returns the report of benchmark output. Results of different
// sources or configurations are set side by side, not pooled.
func FromBenchmarks(sources ...Source) (*page.Report, error) {
	r := &page.Report{Title: "Benchmarks"}
	benchmarks, err := readBenchmarks(r, sources)
	for _, b := range benchmarks {
		s := r.AddSection(b.name, "")
		s.AddHeadline(b.table())
		b.addFigures(s)
	}
	return r, err
}

func readBenchmarks(r *page.Report, sources []Source) (benchmarks []*benchmark, err error) {
	byName, known := map[string]*benchmark{}, map[page.Fact]bool{}
	for k, source := range sources {
		file, err := benchtext.Read(source, source.Name)
		if err != nil {
			return nil, err
		}
		r.Warnings = append(r.Warnings, file.Warnings...)
		for _, result := range file.Results {
			for _, config := range result.Config {
				if fact := (page.Fact{Name: config.Key, Value: config.Value}); !known[fact] {
					known[fact], r.Provenance = true, append(r.Provenance, fact)
				}
			}
			if byName[result.Base] == nil {
				byName[result.Base] = &benchmark{name: result.Base, byName: map[string]*benchmarkCase{}}
				benchmarks = append(benchmarks, byName[result.Base])
			}
			byName[result.Base].add(result, k, source.Name)
		}
	}
	return benchmarks, nil
}

func (b *benchmark) add(result benchtext.Result, source int, sourceName string) {
	settings := map[key]string{{"file", ofSource}: sourceName, {"procs", ofGo}: result.Procs}
	index.Place(&b.keys, key{"file", ofSource})
	for _, config := range result.Config {
		k := key{config.Key, ofConfig}
		if config.Key == "pkg" {
			k = key{"package", ofSource}
		}
		settings[k] = config.Value
		index.Place(&b.keys, k)
	}
	for _, part := range result.Parts {
		settings[key{part.Key, ofName}] = part.Value
		index.Place(&b.keys, key{part.Key, ofName})
	}
	index.Place(&b.keys, key{"procs", ofGo})
	name := fmt.Sprintf("%d %q %q %q", source, result.Config, result.Parts, result.Procs)
	if b.byName[name] == nil {
		b.byName[name] = &benchmarkCase{source: source, settings: settings}
		b.cases = append(b.cases, b.byName[name])
	}
	for _, value := range result.Values {
		c, unit := b.byName[name], index.Place(&b.units, value.Unit)
		c.samples = append(c.samples, make([][]float64, max(unit+1-len(c.samples), 0))...)
		c.samples[unit] = append(c.samples[unit], value.Value)
	}
}

// header names a key, and says where it is from if another column has its name.
func (b *benchmark) header(k key) string {
	twin := func(other key) bool { return other.name == k.name && other.origin > k.origin }
	if k.name == "runs" || slices.Contains(b.units, k.name) || slices.ContainsFunc(b.keys, twin) {
		return k.name + [...]string{" (source)", " (go test)", " (configuration)", " (name)"}[k.origin]
	}
	return k.name
}

// sample returns the runs of a unit, or nil if there are none.
func (c *benchmarkCase) sample(unit int) *benchmath.Sample {
	if c == nil || unit >= len(c.samples) || len(c.samples[unit]) == 0 {
		return nil
	}
	return benchmath.NewSample(c.samples[unit], &benchmath.DefaultThresholds)
}

// summary returns the median of a unit, with a 95 % interval if there are enough runs for one.
func (c *benchmarkCase) summary(unit int) plots.Point {
	if c.sample(unit) == nil {
		return plots.Point{Y: math.NaN(), Low: math.NaN()}
	}
	s := benchmath.AssumeNothing.Summary(c.sample(unit), 0.95)
	return plots.Point{Y: s.Center, Low: s.Lo, High: s.Hi}
}

// split parts the keys on which cases differ from those that they share.
func (b *benchmark) split() (varying []key, shared string) {
	for _, k := range b.keys {
		value := b.cases[0].settings[k]
		if slices.ContainsFunc(b.cases, func(c *benchmarkCase) bool { return c.settings[k] != value }) {
			varying = append(varying, k)
		} else if (k.origin == ofName || k.origin == ofGo) && value != "" {
			shared += b.header(k) + " = " + value + "; "
		}
	}
	return varying, shared
}

func (b *benchmark) headers(keys []key) (headers []string) {
	for _, k := range keys {
		headers = append(headers, b.header(k))
	}
	return headers
}

func (b *benchmark) table() table.Table {
	keys, shared := b.split()
	t := table.Table{
		Name: "table", Title: "Benchmark " + b.name, Keys: len(keys) + 1, Columns: slices.Concat(b.headers(keys), []string{"runs"}, b.units),
		Caption: "Medians of the runs (" + shared + "six or more runs give an interval).",
	}
	for _, c := range b.cases {
		var row []table.Cell
		for _, k := range keys {
			row = append(row, table.Name(c.settings[k]))
		}
		row = append(row, table.Count(len(slices.MaxFunc(c.samples, func(a, b []float64) int { return len(a) - len(b) }))))
		for unit := range b.units {
			p := c.summary(unit)
			row = append(row, table.Interval(p.Y, p.Low, p.High))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// addFigures plots each unit against n, if every case has a number there, or else as one box for each case.
func (b *benchmark) addFigures(s *page.Section) {
	const mostLines = 8
	keys, shared := b.split()
	n, others := key{"n", ofName}, keys
	if !slices.ContainsFunc(b.cases, func(c *benchmarkCase) bool { return math.IsNaN(benchtext.Number(c.settings[n])) }) {
		others = slices.DeleteFunc(slices.Clone(keys), func(k key) bool { return k == n })
	}
	for unit, name := range b.units {
		frame := plots.Frame{Title: b.name + ": " + name, Note: strings.TrimSuffix(shared, "; ")}
		var labels []string
		var lines []plots.Series
		var samples []plots.Sample
		for _, c := range b.cases {
			var parts []string
			for _, k := range others {
				if value := c.settings[k]; value != "" {
					parts = append(parts, b.header(k)+"="+value)
				}
			}
			k := index.Place(&labels, strings.Join(parts, " "))
			if k == len(lines) {
				lines = append(lines, plots.Series{Name: labels[k], Style: plots.Style(k % mostLines)})
				samples = append(samples, plots.Sample{Name: cmp.Or(labels[k], b.name), Style: plots.Style(k)})
			}
			p := c.summary(unit)
			p.X = benchtext.Number(c.settings[n])
			if lines[k].Points = append(lines[k].Points, p); unit < len(c.samples) {
				samples[k].Values = c.samples[unit]
			}
			slices.SortFunc(lines[k].Points, func(a, b plots.Point) int { return cmp.Compare(a.X, b.X) })
		}
		if len(others) == len(keys) {
			frame.X = plots.Axis{Label: name, Log: true}
			for part := range slices.Chunk(samples, 3*mostLines) {
				s.AddFigure(name, frame.Title, plots.Boxes(frame, part))
			}
			continue
		}
		frame.X, frame.Y = plots.Axis{Label: "n", Log: true}, plots.Axis{Label: name, Log: true}
		for part := range slices.Chunk(lines, mostLines) {
			s.AddFigure(name, frame.Title, plots.Lines(frame, part))
		}
	}
}
