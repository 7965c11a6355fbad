package bench

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/base/check"
	"github.com/schedbench/schedbench/internal/jobfile"
	"github.com/schedbench/schedbench/internal/problem"
)

// filesFamily stands for the family in a sweep over files.
const filesFamily = "files"

type instanceFile struct {
	// name is the file's own name and a hash of its jobs. It need not be UTF-8.
	name, path string
	options    jobfile.Options
	// widen is the percentage by which its durations become intervals, or 0.
	widen float64
}

// open reads the file when it is needed, so that they need not all fit in memory.
func (f instanceFile) open() (*jobfile.File, error) {
	file, err := jobfile.Open(f.path, f.options)
	if err == nil && f.widen > 0 {
		file, err = widened(file, f.widen)
	}
	if err == nil && nameByContent(f.path, file) != f.name {
		err = fmt.Errorf("%s has changed since the run began", f.path)
	}
	return file, err
}

// widened returns a copy in which each fixed duration p has become p·(1 ± percent/100).
func widened(f *jobfile.File, percent float64) (*jobfile.File, error) {
	copied, intervals := *f, check.Intervals{}
	copied.Jobs = slices.Clone(f.Jobs)
	for j := range copied.Jobs {
		for m, v := range copied.Jobs[j].Times {
			if v.Lower != v.Upper {
				return nil, fmt.Errorf("job %q already has the interval %v; widen is for fixed durations", f.Names[j], v)
			}
			radius := algorithms.Time(math.Round(float64(v.Lower) * percent / 100))
			copied.Jobs[j].Times[m] = algorithms.Interval{Lower: v.Lower - radius, Upper: v.Upper + radius}
			if err := intervals.Add(copied.Jobs[j].Times[m]); err != nil {
				return nil, fmt.Errorf("job %q: %w", f.Names[j], err)
			}
		}
	}
	return &copied, nil
}

func nameByContent(path string, f *jobfile.File) string {
	return filepath.Base(path) + "@" + hashOf(f.Instance)
}

func hashOf(in problem.Instance) string {
	hash, r := sha256.New(), rulesOf(in.Problem.Name)
	hash.Write([]byte(r.hashPrefix))
	_ = jobfile.Write(hash, in, nil) // a hash takes every write
	hash.Write([]byte(r.hashSuffix))
	return hex.EncodeToString(hash.Sum(nil)[:8])
}

// readCells makes a cell of the files with each number of jobs, and each value of the axes in their names.
func (s *sweep) readCells(given settings, folder string, warnings *[]string) error {
	if given.Family != "" || given.Replicates != nil || len(given.Grid) > 0 {
		return keyErrorf("files", "a sweep over files takes no family, grid or replicates")
	}
	pattern, err := newNamePattern(given.FileAxes)
	if err := cmp.Or(given.Files.check("files"), given.Columns.check("columns"), err); err != nil {
		return err
	}
	paths, err := expand(given.Files.values, folder)
	if err != nil {
		return keyError{"files", err}
	}
	s.family, s.axes = filesFamily, slices.Clone(pattern.axes)
	widths := slices.Compact(slices.Sorted(slices.Values(given.Widen)))
	switch {
	case widths == nil:
		widths = []float64{0}
	case !(widths[0] >= 0 && widths[len(widths)-1] <= 100):
		return keyErrorf("widen", "widen must be a percentage from 0 to 100, or a list of such")
	case slices.Contains(s.axes, "delta"):
		return keyErrorf("widen", "widen makes the axis delta, which file_axes has too")
	default:
		s.axes = append(s.axes, "delta")
	}
	options := jobfile.Options{Columns: strings.Join(given.Columns.values, ","), Encoding: given.Encoding, Decimal: given.Decimal, FirstLine: given.FirstLine}
	byValues, pathOf := map[string]*cell{}, map[string]string{}
	for _, path := range paths {
		read, err := jobfile.Open(path, options)
		if err != nil {
			return err
		}
		if read.Problem != s.problem {
			return keyErrorf("files", "%s is for problem %s, and the sweep for %s", path, read.Problem.Name, s.problem.Name)
		}
		*warnings = append(*warnings, read.Warnings...)
		name, n := asStored(nameByContent(path, read)), len(read.Names)
		if first, repeated := pathOf[name]; repeated {
			*warnings = append(*warnings, fmt.Sprintf("%s: a copy of %s, so it is counted once", path, first))
			continue
		}
		pathOf[name] = path
		named, err := pattern.values(path, folder, n)
		if err != nil {
			return keyError{"file_axes", err}
		}
		for _, width := range widths {
			f, values := read, named
			if given.Widen != nil {
				if f, err = widened(read, width); err != nil {
					return keyErrorf("widen", "%s: %v", path, err)
				}
				values = append(slices.Clip(named), numberValue(width).text)
			}
			key := fmt.Sprintf("%q", values)
			if byValues[key] == nil {
				// The label has n alone, so that naming axes moves no scenario and repeats no work.
				byValues[key] = &cell{problem: s.problem, label: fmt.Sprintf("family=files/n=%d", n), values: values, jobs: n}
				s.cells = append(s.cells, byValues[key])
			}
			byValues[key].files = append(byValues[key].files, instanceFile{nameByContent(path, f), path, options, width})
			byValues[key].instances++
		}
	}
	slices.SortFunc(s.cells, func(a, b *cell) int {
		return slices.CompareFunc(a.values, b.values, func(a, b string) int {
			x, _ := strconv.ParseFloat(a, 64)
			y, _ := strconv.ParseFloat(b, 64)
			return cmp.Or(cmp.Compare(x, y), cmp.Compare(a, b))
		})
	})
	return nil
}

// A namePattern reads axes from the paths of files.
type namePattern struct {
	*regexp.Regexp
	axes []string
}

func newNamePattern(text string) (namePattern, error) {
	compiled, err := regexp.Compile(text)
	p := namePattern{compiled, []string{"n"}}
	if err != nil {
		return p, keyError{"file_axes", err}
	}
	for k, name := range compiled.SubexpNames() {
		if name != "" && compiled.SubexpIndex(name) != k {
			return p, keyErrorf("file_axes", "file_axes has two groups named %s", name)
		} else if name != "" && name != "n" {
			p.axes = append(p.axes, name)
		}
	}
	if text != "" && len(p.axes) == 1 {
		return p, keyErrorf("file_axes", `file_axes names no axis but n; give a regular expression such as 'd(?<delta>\d+)'`)
	}
	return p, nil
}

var plainNumber = regexp.MustCompile(`^\d{1,15}(\.\d+)?$`)

// values matches the file's own name or, failing that, its path from the experiment's folder.
func (p namePattern) values(path, folder string, jobs int) ([]string, error) {
	if relative, err := filepath.Rel(folder, path); err == nil {
		path = relative
	}
	found := p.FindStringSubmatch(filepath.Base(path))
	if found == nil {
		found = p.FindStringSubmatch(filepath.ToSlash(path))
	}
	if found == nil {
		return nil, fmt.Errorf("%s does not match file_axes", path)
	}
	for k, text := range found {
		if x, _ := strconv.ParseFloat(text, 64); plainNumber.MatchString(text) {
			found[k] = numberValue(x).text // so that 05 is 5
		}
	}
	values := []string{strconv.Itoa(jobs)}
	if k := p.SubexpIndex("n"); k >= 0 && found[k] != values[0] {
		return nil, fmt.Errorf("the name of %s gives n = %s, but it has %d jobs", path, found[k], jobs)
	}
	for _, axis := range p.axes[1:] {
		values = append(values, asStored(found[p.SubexpIndex(axis)]))
	}
	return values, nil
}

// quoteGlob keeps a name from being read as a pattern.
var quoteGlob = strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]").Replace

// expand returns the files that match the patterns, each of which must match one.
func expand(patterns []string, folder string) (paths []string, err error) {
	for _, pattern := range patterns {
		full := pattern
		if !filepath.IsAbs(pattern) {
			full = filepath.Join(quoteGlob(folder), pattern)
		}
		matches, err := filepath.Glob(full)
		if err != nil || len(matches) == 0 {
			return nil, fmt.Errorf("no file matches %q, from the folder %s", pattern, folder)
		}
		paths = append(paths, matches...)
	}
	if slices.Sort(paths); len(paths) == 0 {
		return nil, errors.New("files is empty")
	}
	return slices.Compact(paths), nil
}
