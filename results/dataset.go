package results

import (
	"math"
	"slices"
)

// Dataset is the records of one experiment, held by column.
type Dataset struct {
	// Manifest is that of the first shard, with the environments of all.
	Manifest Manifest
	// MissingShards lists the shards whose folders were not given.
	MissingShards []int
	Warnings      []string
	series        [][][]Series
}

// Series returns what a task gave on a cell. The arguments count from 0, in the
// sequence of the manifest.
func (d *Dataset) Series(sweep, cell, task int) *Series { return &d.series[sweep][cell][task] }

// Series is the records of one task on the instances of one cell.
type Series struct {
	// Failures is the error of each instance on which the task failed.
	Failures map[int]string
	// TimedOut counts the records that a time limit cut short.
	TimedOut int
	// TimedOn lists, sorted, each [Environment.TimedOn] that its runtimes are from.
	TimedOn []string

	finished []bool
	index    instanceIndex
	columns  []column
	digests  []string // nil while no record has one
}

type column struct {
	name, law string
	values    []float64 // NaN where there is none
	// kinds and stdErrs are nil while every value is exact.
	kinds   []uint8
	stdErrs []float64
}

var kinds = []Kind{Exact, AtMost, AtLeast, Estimate, Unproved}

// Finished reports whether the ith instance has a record that did not fail.
func (s *Series) Finished(i int) bool { return s.finished[i] }

// Digest returns the [Record.Digest] of the ith instance.
func (s *Series) Digest(i int) string {
	if s.digests == nil {
		return ""
	}
	return s.digests[i]
}

// Missing returns the instances without any record.
func (s *Series) Missing() (instances []int) {
	for i, finished := range s.finished {
		if _, failed := s.Failures[i]; !finished && !failed {
			instances = append(instances, i)
		}
	}
	return instances
}

// Metric returns a figure of the ith instance, if it has it.
func (s *Series) Metric(i int, name, law string) (Metric, bool) {
	c := s.column(name, law)
	if c == nil || math.IsNaN(c.values[i]) {
		return Metric{}, false
	}
	m := Metric{Name: name, Law: law, Value: c.values[i]}
	if c.kinds != nil {
		m.Kind, m.StdErr = kinds[c.kinds[i]], c.stdErrs[i]
	}
	return m, true
}

// MetricNames returns the names of its figures, sorted.
func (s *Series) MetricNames() (names []string) {
	for _, c := range s.columns {
		names = append(names, c.name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (s *Series) column(name, law string) *column {
	for k := range s.columns {
		if c := &s.columns[k]; c.name == name && c.law == law {
			return c
		}
	}
	return nil
}

// add keeps the first record of an instance that did not fail.
// A runtime that does not say where it is from is taken to be from the given places.
func (s *Series) add(r Record, places []string) {
	i, known := s.index.find(r.Instance)
	if !known || s.finished[i] {
		return
	}
	if r.Digest != "" {
		if s.digests == nil {
			s.digests = make([]string, len(s.finished))
		}
		s.digests[i] = r.Digest
	}
	if r.Error != "" {
		s.Failures[i] = r.Error
		return
	}
	delete(s.Failures, i)
	if s.finished[i] = true; r.TimedOut {
		s.TimedOut++
	}
	for _, m := range r.Metrics {
		if m.TimedOn != "" {
			places = []string{m.TimedOn}
		}
		c := s.column(m.Name, m.Law)
		if c == nil {
			s.columns = append(s.columns, column{name: m.Name, law: m.Law, values: slices.Repeat([]float64{math.NaN()}, len(s.finished))})
			c = &s.columns[len(s.columns)-1]
		}
		if c.values[i] = m.Value; m.Kind == Exact {
			continue
		}
		if c.kinds == nil {
			c.kinds, c.stdErrs = make([]uint8, len(s.finished)), make([]float64, len(s.finished))
		}
		if !slices.Contains(kinds, m.Kind) {
			m.Kind = Unproved // whatever it is, it is not known to be exact
		}
		c.kinds[i], c.stdErrs[i] = uint8(slices.Index(kinds, m.Kind)), m.StdErr
	}
	for _, place := range places {
		if at, known := slices.BinarySearch(s.TimedOn, place); !known {
			s.TimedOn = slices.Insert(s.TimedOn, at, place)
		}
	}
}

// Load reads a run folder, or merges the folders of an experiment's shards. It
// refuses folders whose manifests call for different work. Records that the
// manifest does not call for, such as those of earlier settings, are left alone.
//
// A folder that holds shards stands for them all. A manifest in a folder's "earlier"
// stands for that folder as it was under those settings.
func Load(folders ...string) (*Dataset, error) {
	run, err := openRun(folders)
	if err != nil {
		return nil, err
	}
	manifest := run.manifest
	d := &Dataset{Manifest: manifest, MissingShards: run.missingShards, Warnings: run.warnings}
	byKey := map[string][]*Series{}
	for _, sweep := range manifest.Sweeps {
		cells := make([][]Series, len(sweep.Cells))
		for c, cell := range sweep.Cells {
			index := newInstanceIndex(cell)
			cells[c] = make([]Series, len(cell.Tasks))
			for t, task := range cell.Tasks {
				cells[c][t] = Series{Failures: map[int]string{}, finished: make([]bool, cell.Instances), index: index}
				byKey[task.Key] = append(byKey[task.Key], &cells[c][t])
			}
		}
		d.series = append(d.series, cells)
	}
	for _, part := range run.parts {
		warnings, err := ReadRecords(part.folder, func(r Record) {
			for _, s := range byKey[r.Task] {
				s.add(r, part.places)
			}
		})
		if err != nil {
			return nil, err
		}
		d.Warnings = append(d.Warnings, warnings...)
	}
	return d, nil
}
