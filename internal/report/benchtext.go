package report

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/perf/benchfmt"
	"golang.org/x/perf/benchmath"
	"golang.org/x/perf/benchunit"

	"github.com/schedbench/schedbench/internal/base/textfile"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/plots"
)

// A benchmark is the results that share a base name, with keys and units in the sequence first seen.
type benchmark struct {
	name        string
	keys, units []string
	cases       []*benchmarkCase
}

// A benchmarkCase is the repeated runs of one sub-benchmark.
type benchmarkCase struct {
	settings []Fact
	samples  [][]float64 // by unit
}

func (c *benchmarkCase) setting(key string) string {
	if k := slices.IndexFunc(c.settings, func(f Fact) bool { return f.Name == key }); k >= 0 {
		return c.settings[k].Value
	}
	return ""
}

// FromBenchmarks returns the report of files of `go test -bench` output. Results
// of different files are set side by side, not pooled.
func FromBenchmarks(paths []string) (*Report, error) {
	r := &Report{Title: "Benchmarks"}
	var benchmarks []*benchmark
	for _, path := range paths {
		text, err := readBenchmarks(path)
		found := false
		for reader := benchfmt.NewReader(bytes.NewReader(text), path); err == nil && reader.Scan(); err = reader.Err() {
			switch record := reader.Result().(type) {
			case *benchfmt.SyntaxError:
				r.Warnings = append(r.Warnings, record.Error())
			case *benchfmt.Result:
				found = true
				r.addResult(&benchmarks, record, path, len(paths) > 1)
			}
		}
		if err == nil && !found {
			err = errors.New("this is neither a run folder nor output of go test -bench")
		}
		if err != nil {
			return nil, &textfile.Error{File: path, Err: err}
		}
		for number, line := range strings.Split(string(text), "\n") {
			if strings.Contains(line, "--- FAIL") || strings.HasPrefix(line, "panic:") || strings.HasPrefix(line, "FAIL\t") {
				r.Warnings = append(r.Warnings, fmt.Sprintf("%s:%d: %s", path, number+1, strings.TrimSpace(line)))
			}
		}
	}
	for _, b := range benchmarks {
		s := r.addSection(b.name, "")
		s.addHeadline(b.table())
		b.addFigures(s)
	}
	return r, nil
}

func readBenchmarks(path string) ([]byte, error) {
	const mostBytes = 64 << 20
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return textfile.ReadAll(file, mostBytes)
}

func (r *Report) addResult(benchmarks *[]*benchmark, result *benchfmt.Result, path string, byFile bool) {
	for _, config := range result.Config {
		if fact := (Fact{config.Key, string(config.Value)}); !slices.Contains(r.Provenance, fact) {
			r.Provenance = append(r.Provenance, fact)
		}
	}
	base, parts := result.Name.Parts()
	var settings []Fact
	if byFile {
		settings = append(settings, Fact{"file", path})
	}
	settings = append(settings, Fact{"package", result.GetConfig("pkg")})
	for k, part := range parts {
		key, value, isPair := strings.Cut(string(part[1:]), "=")
		if part[0] == '-' {
			key, value = "procs", key
		} else if !isPair {
			key, value = "part "+strconv.Itoa(k+1), key
		}
		settings = append(settings, Fact{key, value})
	}
	if !slices.ContainsFunc(*benchmarks, func(b *benchmark) bool { return b.name == string(base) }) {
		*benchmarks = append(*benchmarks, &benchmark{name: string(base)})
	}
	b := (*benchmarks)[slices.IndexFunc(*benchmarks, func(b *benchmark) bool { return b.name == string(base) })]
	for _, f := range settings {
		place(&b.keys, f.Name)
	}
	at := slices.IndexFunc(b.cases, func(c *benchmarkCase) bool { return slices.Equal(c.settings, settings) })
	if at < 0 {
		at, b.cases = len(b.cases), append(b.cases, &benchmarkCase{settings: settings})
	}
	for _, value := range result.Values {
		// The reader leaves the unit of a zero as it was written.
		_, name := benchunit.Tidy(value.Value, value.Unit)
		c, unit := b.cases[at], place(&b.units, name)
		c.samples = append(c.samples, make([][]float64, max(unit+1-len(c.samples), 0))...)
		c.samples[unit] = append(c.samples[unit], value.Value)
	}
}

// summary returns the median of a unit, with a 95 % interval if there are enough runs for one.
func (c *benchmarkCase) summary(unit int) plots.Point {
	if unit >= len(c.samples) || len(c.samples[unit]) == 0 {
		return plots.Point{Y: math.NaN()}
	}
	s := benchmath.AssumeNothing.Summary(benchmath.NewSample(c.samples[unit], &benchmath.DefaultThresholds), 0.95)
	return plots.Point{Y: s.Center, Low: s.Lo, High: s.Hi}
}

// split parts the keys on which cases differ from those that they share.
func (b *benchmark) split() (varying []string, shared string) {
	for _, key := range b.keys {
		value := b.cases[0].setting(key)
		if slices.ContainsFunc(b.cases, func(c *benchmarkCase) bool { return c.setting(key) != value }) {
			varying = append(varying, key)
		} else if key != "package" {
			shared += key + " = " + value + "; "
		}
	}
	return varying, shared
}

func (b *benchmark) table() table.Table {
	keys, shared := b.split()
	t := table.Table{
		Name: "table", Title: "Benchmark " + b.name, Keys: len(keys) + 1, Columns: slices.Concat(keys, []string{"runs"}, b.units),
		Caption: "Medians of the runs (" + shared + "six or more runs give an interval, of which ± is the longer side).",
	}
	for _, c := range b.cases {
		var row []table.Cell
		for _, key := range keys {
			x, err := strconv.ParseFloat(c.setting(key), 64)
			row = append(row, table.Cell{Text: c.setting(key), Value: x, IsNumber: err == nil})
		}
		row = append(row, table.Count(len(slices.MaxFunc(c.samples, func(a, b []float64) int { return len(a) - len(b) }))))
		for unit := range b.units {
			p := c.summary(unit)
			row = append(row, table.Interval(p.Y, max(p.High-p.Y, p.Y-p.Low)))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// addFigures plots each unit against n, or else as one box for each case.
func (b *benchmark) addFigures(s *Section) {
	const mostLines = 8
	keys, shared := b.split()
	others := slices.DeleteFunc(slices.Clone(keys), func(key string) bool { return key == "n" })
	for unit, name := range b.units {
		frame := plots.Frame{Title: b.name + ": " + name, Note: strings.TrimSuffix(shared, "; ")}
		var labels []string
		var lines []plots.Series
		var samples []plots.Sample
		for _, c := range b.cases {
			var parts []string
			for _, key := range others {
				if value := c.setting(key); value != "" {
					parts = append(parts, key+"="+value)
				}
			}
			k := place(&labels, strings.Join(parts, " "))
			if k == len(lines) {
				lines = append(lines, plots.Series{Name: labels[k], Style: plots.Style(k % mostLines)})
				samples = append(samples, plots.Sample{Name: cmp.Or(labels[k], b.name), Style: plots.Style(k)})
			}
			p := c.summary(unit)
			if _, err := fmt.Sscan(c.setting("n"), &p.X); err != nil {
				p.X = math.NaN()
			}
			if lines[k].Points = append(lines[k].Points, p); unit < len(c.samples) {
				samples[k].Values = c.samples[unit]
			}
			slices.SortFunc(lines[k].Points, func(a, b plots.Point) int { return cmp.Compare(a.X, b.X) })
		}
		if len(others) == len(keys) {
			frame.X = plots.Axis{Label: name, Log: true}
			for part := range slices.Chunk(samples, 3*mostLines) {
				s.addFigure(name, frame.Title, plots.Boxes(frame, part))
			}
			continue
		}
		frame.X, frame.Y = plots.Axis{Label: "n", Log: true}, plots.Axis{Label: name, Log: true}
		for part := range slices.Chunk(lines, mostLines) {
			s.addFigure(name, frame.Title, plots.Lines(frame, part))
		}
	}
}
