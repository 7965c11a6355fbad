// Package export writes a run's records as one tidy CSV.
package export

import (
	"cmp"
	"context"
	"encoding/csv"
	"io"
	"maps"
	"slices"

	"github.com/schedbench/schedbench/internal/base/escape"
	"github.com/schedbench/schedbench/internal/base/index"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/results"
)

// An Export is a run's current records as one table, which it reads as it writes.
type Export struct {
	*results.Index
	// Unfinished counts the failed and missing records that Write has met.
	Unfinished int

	axes, parameters []string
	metrics          []exportedMetric
}

type exportedMetric struct {
	name             string
	marked, estimate bool
}

// Open goes through the records once, to find the columns.
func Open(folders []string) (e *Export, err error) {
	e, found := new(Export), map[string]exportedMetric{}
	e.Index, err = results.OpenIndex(folders, func(r results.Record) {
		for _, m := range r.Metrics {
			old := found[m.Name]
			found[m.Name] = exportedMetric{m.Name, old.marked || m.Kind != results.Exact || metric.CanBeMarked(m.Name), old.estimate || m.Kind == results.Estimate}
		}
	})
	if err != nil {
		return nil, err
	}
	for _, name := range slices.Concat(metric.BuiltIn(), slices.Sorted(maps.Keys(found))) {
		if m, ok := found[name]; ok {
			e.metrics = append(e.metrics, m)
			delete(found, name)
		}
	}
	for _, sweep := range e.Manifest.Sweeps {
		for _, axis := range sweep.Axes {
			index.Place(&e.axes, axis)
		}
		for _, x := range sweep.Variants {
			for _, name := range x.Parameters {
				index.Place(&e.parameters, name)
			}
		}
	}
	return e, nil
}

// header gives every column a name of its own. Fixed names come first in that, then
// metrics, then axes, then parameters.
func (e *Export) header() []string {
	taken := []string{"sweep", "problem", "instance", "algorithm", "law", "status", "timed_out", "timed_on", "cause"}
	distinct := func(suffix string, names ...string) (free []string) {
		for _, name := range names {
			for slices.Contains(taken, name) {
				name += suffix
			}
			taken, free = append(taken, name), append(free, escape.Cell(name))
		}
		return free
	}
	var metrics []string
	for _, m := range e.metrics {
		if metrics = append(metrics, distinct("_metric", m.name)...); m.marked {
			metrics = append(metrics, distinct("_", m.name+"_mark")...)
		}
		if m.estimate {
			metrics = append(metrics, distinct("_", m.name+"_stderr")...)
		}
	}
	return slices.Concat(taken[:2], distinct("_axis", e.axes...), taken[2:4], distinct("_parameter", e.parameters...), taken[4:6], metrics, taken[6:9])
}

// Write writes the table as CSV, with a row for each instance, task and law.
func (e *Export) Write(ctx context.Context, w io.Writer) error {
	out := csv.NewWriter(w)
	if err := out.Write(e.header()); err != nil {
		return err
	}
	for s, sweep := range e.Manifest.Sweeps {
		for c, cell := range sweep.Cells {
			start := slices.Concat([]string{escape.Cell(sweep.Name), escape.Cell(sweep.Problem)}, lineUp(e.axes, sweep.Axes, cell.Values))
			for i := 0; i < cell.Instances && ctx.Err() == nil; i++ {
				for t, task := range cell.Tasks {
					r, found, err := e.Record(s, c, t, i)
					if err != nil {
						return err
					}
					variant := cmp.Or(variantIn(sweep, task.Name), new(results.Variant))
					row := slices.Concat(start, []string{escape.Cell(cell.Instance(i)), escape.Cell(task.Name)}, lineUp(e.parameters, variant.Parameters, variant.Values))
					laws := sweep.Laws
					if task.Analysis || len(laws) == 0 {
						laws = []string{""}
					}
					if !found || r.Error != "" {
						e.Unfinished++
					}
					for _, law := range laws {
						if err := out.Write(e.appendFigures(row, r, found, law)); err != nil {
							return err
						}
					}
				}
			}
		}
	}
	out.Flush()
	return cmp.Or(ctx.Err(), out.Error())
}

// lineUp returns the value of each of the columns that is among the names.
func lineUp(columns, names, values []string) []string {
	row := make([]string, len(columns))
	for k, name := range names {
		if text := values[k]; table.Name(text).IsNumber {
			row[slices.Index(columns, name)] = text
		} else {
			row[slices.Index(columns, name)] = escape.Cell(text)
		}
	}
	return row
}

func (e *Export) appendFigures(row []string, r results.Record, found bool, law string) []string {
	status, timedOut, timedOn := "ok", "0", ""
	switch {
	case !found:
		status, timedOut = "missing", ""
	case r.Error != "":
		status, timedOut = "failed", ""
	case r.TimedOut:
		timedOut = "1"
	}
	row = append(row, escape.Cell(law), status)
	for _, column := range e.metrics {
		var value, mark, stdErr string
		if k := slices.IndexFunc(r.Metrics, func(m results.Metric) bool { return m.Name == column.name && (m.Law == law || m.Law == "") }); k >= 0 {
			m := r.Metrics[k]
			if value, mark, timedOn = table.InFull(m.Value), escape.Cell(string(m.Kind)), cmp.Or(timedOn, m.TimedOn); m.Kind == results.Estimate {
				stdErr = table.InFull(m.StdErr)
			}
		}
		if row = append(row, value); column.marked {
			row = append(row, mark)
		}
		if column.estimate {
			row = append(row, stdErr)
		}
	}
	return append(row, timedOut, escape.Cell(timedOn), escape.Cell(r.Error))
}

func variantIn(sweep results.Sweep, name string) *results.Variant {
	if k := slices.IndexFunc(sweep.Variants, func(x results.Variant) bool { return x.Task == name }); k >= 0 {
		return &sweep.Variants[k]
	}
	return nil
}
