package cells

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/schedbench/schedbench/bench/internal/document"
	"github.com/schedbench/schedbench/bench/internal/files"
	"github.com/schedbench/schedbench/bench/internal/grid"
	"github.com/schedbench/schedbench/internal/jobfile"
	"github.com/schedbench/schedbench/internal/problem"
)

// FilesFamily stands for the family in a sweep over files.
const FilesFamily = "files"

// A sorter puts files into cells: one for each number of jobs, and each value of the other axes.
type sorter struct {
	set     Set
	problem *problem.Definition
	folder  string
	options jobfile.Options
	pattern namePattern
	// widths is nil unless the files are to be widened.
	widths []float64

	byValues map[string]*Cell
	// pathOf has the files so far, by their names in records.
	pathOf map[string]string
	// withJobs has the first file with each set of jobs, in whatever sequence.
	withJobs map[string]string
	// readAs has the files of each reading but the plain one.
	readAs map[string][]string
}

func read(given document.Settings, d *problem.Definition, folder string) (Set, error) {
	if given.Family != "" || given.Replicates != nil || len(given.Grid) > 0 {
		return Set{}, document.Errorf("files",
			"a sweep over files takes no family or replicates, and no grid but budget1 and budget2")
	}
	pattern, err := newNamePattern(given.FileAxes)
	if err := cmp.Or(given.Files.Check("files"), given.Columns.CheckType("columns"), err); err != nil {
		return Set{}, err
	}
	paths, err := files.Expand(given.Files.Values, folder)
	if err != nil {
		return Set{}, document.At("files", err)
	}
	if len(paths) == 0 {
		return Set{}, document.Errorf("files", "files is empty")
	}

	s := sorter{
		set:     Set{Family: FilesFamily, Axes: slices.Clone(pattern.axes)},
		problem: d, folder: folder, pattern: pattern,
		options: jobfile.Options{
			Columns:  strings.Join(given.Columns.Values, ","),
			Encoding: given.Encoding, Decimal: given.Decimal, FirstLine: given.FirstLine, Layout: given.Layout,
		},
		byValues: map[string]*Cell{}, pathOf: map[string]string{}, withJobs: map[string]string{},
		readAs: map[string][]string{},
	}
	if err := s.setWidths(given.Widen); err != nil {
		return Set{}, err
	}
	for _, path := range paths {
		if err := s.add(path); err != nil {
			return Set{}, err
		}
	}
	s.label()
	s.stateReadings()
	slices.SortFunc(s.set.Cells, func(a, b *Cell) int { return slices.CompareFunc(a.Values, b.Values, compareValues) })
	return s.set, nil
}

func (s *sorter) label() {
	labels := label(slices.Collect(maps.Values(s.pathOf)))
	for _, c := range s.set.Cells {
		for i, f := range c.files {
			c.files[i].label = labels[f.path]
		}
	}
}

func (s *sorter) stateReadings() {
	for _, reading := range slices.Sorted(maps.Keys(s.readAs)) {
		paths := s.readAs[reading]
		which := paths[0]
		if len(paths) > 1 {
			which += fmt.Sprintf(" and %d more", len(paths)-1)
		}
		s.set.Warnings = append(s.set.Warnings, which+": read as "+reading)
	}
}

func compareValues(a, b string) int {
	x, _ := strconv.ParseFloat(a, 64) // a text counts as 0
	y, _ := strconv.ParseFloat(b, 64)
	return cmp.Or(cmp.Compare(x, y), cmp.Compare(a, b))
}

func (s *sorter) setWidths(given document.Numbers) error {
	s.widths = slices.Compact(slices.Sorted(slices.Values(given)))
	switch {
	case s.widths == nil:
		return nil
	case !(s.widths[0] >= 0 && s.widths[len(s.widths)-1] <= 100):
		return document.Errorf("widen", "widen must be a percentage from 0 to 100, or a list of such")
	case slices.Contains(s.set.Axes, "delta"):
		return document.Errorf("widen", "widen makes the axis delta, which file_axes has too")
	}
	s.set.Axes = append(s.set.Axes, "delta")
	if len(s.widths) > 1 {
		s.set.Repeating = []string{"delta"}
	}
	return nil
}

func (s *sorter) add(path string) error {
	file, err := jobfile.Open(path, s.options)
	if err != nil {
		return err
	}
	if file.Problem != s.problem {
		return document.Errorf("files", "%s is for problem %s, and the sweep for %s", path, file.Problem.Name, s.problem.Name)
	}
	s.set.Warnings = append(s.set.Warnings, file.Warnings...)
	name := nameByContent(path, file)
	if first, repeated := s.pathOf[asStored(name)]; repeated {
		s.set.Warnings = append(s.set.Warnings, fmt.Sprintf("%s: a copy of %s, so it is counted once", path, first))
		return nil
	}
	s.pathOf[asStored(name)] = path
	s.warnOfTwin(path, file.Instance)
	if file.Reading != "" {
		s.readAs[file.Reading] = append(s.readAs[file.Reading], path)
	}

	values, err := s.pattern.values(path, s.folder, len(file.Jobs))
	if err != nil {
		return document.At("file_axes", err)
	}
	if s.widths == nil {
		s.place(values, len(file.Jobs), instanceFile{name: name, path: path, options: s.options})
	}
	for _, width := range s.widths {
		wide, err := widened(file, width)
		if err != nil {
			return document.Errorf("widen", "%s: %v", path, err)
		}
		f := instanceFile{name: nameByContent(path, wide), path: path, options: s.options, widen: width}
		s.place(append(slices.Clip(values), grid.Number(width).Text), len(file.Jobs), f)
	}
	return nil
}

// warnOfTwin leaves the choice to the user, since a published set may count an instance twice too.
func (s *sorter) warnOfTwin(path string, in problem.Instance) {
	in.Jobs = slices.SortedFunc(slices.Values(in.Jobs), problem.Job.Compare)
	jobs := hashOf(in)
	if first, repeated := s.withJobs[jobs]; repeated {
		warning := fmt.Sprintf("%s: the same jobs as in %s, so that instance counts twice; leave one out", path, first)
		s.set.Warnings = append(s.set.Warnings, warning)
	} else {
		s.withJobs[jobs] = path
	}
}

func (s *sorter) place(values []string, jobs int, f instanceFile) {
	key := fmt.Sprintf("%q", values)
	c := s.byValues[key]
	if c == nil {
		// The label has n alone, so that naming axes moves no scenario and repeats no work.
		label := fmt.Sprintf("family=files/n=%d", jobs)
		c = &Cell{Problem: s.problem, Label: label, Jobs: jobs, Values: values}
		s.byValues[key] = c
		s.set.Cells = append(s.set.Cells, c)
	}
	c.files = append(c.files, f)
	c.Instances++
}
