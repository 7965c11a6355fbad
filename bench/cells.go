package bench

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/jobfile"
	"github.com/schedbench/schedbench/internal/problem"
	"github.com/schedbench/schedbench/results"
)

// A cell is the instances that share all parameters: replicates of a spec, or files.
type cell struct {
	problem   *problem.Definition
	label     string
	values    []string
	jobs      int
	instances int
	spec      generators.Spec
	files     []instanceFile
}

type instanceFile struct {
	// name is the file's own name and a hash of its jobs. It need not be UTF-8.
	name, path string
	options    jobfile.Options
}

// instanceName is the name in records and manifests. Bytes that are not UTF-8 are
// replaced as JSON replaces them, so that it reads back the same.
func (c *cell) instanceName(i int) string { return asStored(c.seedName(i)) }

func asStored(name string) string { return string([]rune(name)) }

func (c *cell) seedName(i int) string {
	if c.files != nil {
		return c.files[i].name
	}
	return strconv.Itoa(i)
}

func (c *cell) instance(seed uint64, i int) (problem.Instance, error) {
	if c.files == nil {
		return c.problem.Generate(c.spec, seed, i)
	}
	// Files are read when they are needed, so that they need not all fit in memory.
	f, err := jobfile.Open(c.files[i].path, c.files[i].options)
	if err != nil {
		return problem.Instance{}, err
	}
	if nameByContent(c.files[i].path, f) != c.files[i].name {
		return problem.Instance{}, fmt.Errorf("%s has changed since the run began", c.files[i].path)
	}
	return f.Instance, nil
}

func nameByContent(path string, f *jobfile.File) string {
	hash, r := sha256.New(), rulesOf(f.Problem.Name)
	hash.Write([]byte(r.hashPrefix))
	_ = jobfile.Write(hash, f.Instance) // a hash takes every write
	hash.Write([]byte(r.hashSuffix))
	return fmt.Sprintf("%s@%x", filepath.Base(path), hash.Sum(nil)[:8])
}

// generateCells makes a cell for each point of the grid. Parameters that the
// family does not read may be inherited, but not set in the sweep's own grid.
func (s *sweep) generateCells(given settings, own grid) error {
	family, g := generators.Family(cmp.Or(given.Family, string(generators.Centre))), given.Grid
	s.family, s.axes = string(family), family.Parameters()
	if err := (generators.Spec{Family: family, Jobs: 3, Delta: 1, Blocks: 1}).Validate(s.problem.Name); err != nil {
		return keyError{"family", err}
	}
	if given.Columns.given || given.Encoding+given.Decimal != "" {
		return keyErrorf("columns", "columns, encoding and decimal go with files, and the sweep has none")
	}
	g.Centres = g.Centres.or(list[string]{values: []string{"integer"}})
	points := 1
	for _, axis := range []struct {
		name   string
		own    bool
		values int
		err    error
	}{
		{"n", own.N.given, len(g.N.values), g.N.check("grid.n")},
		{"delta", own.Delta.given, len(g.Delta.values), g.Delta.check("grid.delta")},
		{"centres", own.Centres.given, len(g.Centres.values), g.Centres.check("grid.centres")},
		{"blocks", own.Blocks.given, len(g.Blocks.values), g.Blocks.check("grid.blocks")},
		{"shared", own.Shared.given, len(g.Shared.values), g.Shared.check("grid.shared")},
	} {
		switch read := slices.Contains(s.axes, axis.name); {
		case axis.err != nil:
			return axis.err
		case !read && axis.own:
			return keyErrorf("grid."+axis.name, "family %q has no parameter %s; valid ones are %s", family, axis.name, strings.Join(s.axes, ", "))
		case read && axis.values == 0:
			return keyErrorf("grid."+axis.name, "the grid needs values for %s", axis.name)
		case read:
			if points *= axis.values; points > maxCells {
				return keyErrorf("grid", "the grid has more than %d cells, which is the limit", maxCells)
			}
		}
	}
	replicates := valueOr(given.Replicates, 10)
	if replicates < 1 || replicates > results.MaxRecords {
		return keyErrorf("replicates", "replicates is %d, and must be from 1 to %d", replicates, results.MaxRecords)
	}
	specs, err := g.specs(family)
	for _, spec := range specs {
		if err := spec.Validate(s.problem.Name); err != nil {
			parameter, _, _ := strings.Cut(err.Error(), " ")
			return keyError{"grid." + parameter, err}
		}
		s.cells = append(s.cells, &cell{problem: s.problem, label: spec.String(), values: spec.Values(), jobs: spec.Jobs, instances: replicates, spec: spec})
	}
	return err
}

// specs returns the points of the grid, sorted, so that the sequence in the file changes no table.
func (g grid) specs(family generators.Family) (specs []generators.Spec, err error) {
	for _, n := range g.N.sorted() {
		if family == generators.Blocks {
			for _, blocks := range g.Blocks.sorted() {
				for _, shared := range g.Shared.sorted() {
					specs = append(specs, generators.Spec{Family: family, Jobs: n, Blocks: blocks, Shared: shared})
				}
			}
			continue
		}
		for _, delta := range g.Delta.sorted() {
			for _, centres := range g.Centres.sorted() {
				if centres != "integer" && centres != "real" {
					return nil, keyErrorf("grid.centres", "unknown centres %q; valid ones are integer, real", centres)
				}
				specs = append(specs, generators.Spec{Family: family, Jobs: n, Delta: delta, RealCentres: centres == "real"})
			}
		}
	}
	return specs, nil
}

// readCells makes a cell of the files with each number of jobs.
func (s *sweep) readCells(given settings, folder string, warnings *[]string) error {
	s.family, s.axes = "files", []string{"n"}
	g := given.Grid
	if given.Family != "" || given.Replicates != nil || g.N.given || g.Delta.given || g.Centres.given || g.Blocks.given || g.Shared.given {
		return keyErrorf("files", "a sweep over files takes no family, grid or replicates")
	}
	if err := cmp.Or(given.Files.check("files"), given.Columns.check("columns")); err != nil {
		return err
	}
	paths, err := expand(given.Files.values, folder)
	if err != nil {
		return keyError{"files", err}
	}
	options := jobfile.Options{Columns: strings.Join(given.Columns.values, ","), Encoding: given.Encoding, Decimal: given.Decimal}
	byJobs, pathOf := map[int]*cell{}, map[string]string{}
	for _, path := range paths {
		f, err := jobfile.Open(path, options)
		if err != nil {
			return err
		}
		if f.Problem != s.problem {
			return keyErrorf("files", "%s is for problem %s, and the sweep for %s", path, f.Problem.Name, s.problem.Name)
		}
		*warnings = append(*warnings, f.Warnings...)
		name, n := nameByContent(path, f), len(f.Names)
		if first, repeated := pathOf[asStored(name)]; repeated {
			*warnings = append(*warnings, fmt.Sprintf("%s: a copy of %s, so it is counted once", path, first))
			continue
		}
		if pathOf[asStored(name)] = path; byJobs[n] == nil {
			byJobs[n] = &cell{problem: s.problem, label: fmt.Sprintf("family=files/n=%d", n), values: []string{strconv.Itoa(n)}, jobs: n}
		}
		byJobs[n].files = append(byJobs[n].files, instanceFile{name, path, options})
		byJobs[n].instances++
	}
	for _, n := range slices.Sorted(maps.Keys(byJobs)) {
		s.cells = append(s.cells, byJobs[n])
	}
	return nil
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
