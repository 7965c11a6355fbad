package bench

import (
	"bytes"
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/schedbench/schedbench/internal/base/textfile"
	"github.com/schedbench/schedbench/results"
)

// Experiment is an experiment file, checked and resolved into the work that it calls for.
type Experiment struct {
	Name, Description string
	// Warnings name what was ignored, rounded or guessed in reading its files.
	Warnings []string

	seed uint64
	text string
	// folder is where its files and commands are found from.
	folder string
	sweeps []*sweep
}

//go:embed experiments/*.toml
var builtIn embed.FS

// BuiltInExperiments returns the names that [Load] knows without a file.
func BuiltInExperiments() (names []string) {
	entries, _ := builtIn.ReadDir("experiments") // it is embedded
	for _, entry := range entries {
		names = append(names, strings.TrimSuffix(entry.Name(), ".toml"))
	}
	return names
}

// Load reads a built-in experiment, or else the TOML file at the given path. Its
// errors name the file, the line and the cause. docs/experiments.md gives the format.
func Load(nameOrPath string, registry *Registry) (*Experiment, error) {
	if slices.Contains(BuiltInExperiments(), nameOrPath) {
		text, err := builtIn.ReadFile("experiments/" + nameOrPath + ".toml")
		if err != nil {
			return nil, err
		}
		return Parse(bytes.NewReader(text), nameOrPath, registry)
	}
	file, err := os.Open(nameOrPath)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("no such file or experiment; the built-in ones are %s", strings.Join(BuiltInExperiments(), ", "))
	}
	if err != nil {
		return nil, &textfile.Error{File: nameOrPath, Err: err}
	}
	defer file.Close()
	return Parse(file, nameOrPath, registry)
}

// Parse reads an experiment. The path names it in messages, and the files and
// commands that it mentions are found from that path's folder.
func Parse(r io.Reader, path string, registry *Registry) (*Experiment, error) {
	text, warning, err := readText(r)
	if err != nil {
		return nil, &textfile.Error{File: path, Err: err}
	}
	d, err := decode(path, text)
	if err != nil {
		return nil, err
	}
	lines, folder := findKeys(text), filepath.Dir(path)
	e := &Experiment{
		Name:        cmp.Or(d.Name, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))),
		Description: d.Description, seed: 1, text: string(text), folder: folder,
	}
	if warning != "" {
		e.Warnings = []string{path + ": " + warning}
	}
	if err := checkName(d.Name); d.Name != "" && err != nil {
		return nil, lines.locate(path, "", keyError{"name", err})
	}
	if d.Seed != nil {
		if e.seed = uint64(*d.Seed); *d.Seed < 0 {
			return nil, lines.locate(path, "", keyErrorf("seed", "the seed is negative"))
		}
	}
	if registry, err = d.extend(registry, path, lines); err != nil {
		return nil, err
	}
	for i, own := range d.sweeps() {
		if err := e.addSweep(own, d.settings, folder, registry); err != nil {
			return nil, lines.locate(path, "sweep."+strconv.Itoa(i), err)
		}
	}
	return e, nil
}

// sweeps returns the document's sweeps, before they inherit from its top.
func (d document) sweeps() []settings {
	if len(d.Sweeps) > 0 {
		return d.Sweeps
	}
	only := d.settings
	only.Name, only.Description = "", ""
	return []settings{only}
}

// extend returns a copy of the registry with the document's commands and values of parameters.
func (d document) extend(registry *Registry, path string, lines keyLines) (*Registry, error) {
	registry = registry.clone()
	for i, entry := range d.Tunings {
		err := keyErrorf("name", "there is no Go algorithm %q; a [[command]] lists its parameters itself", entry.Name)
		if slices.ContainsFunc(d.Tunings[:i], func(other algorithmEntry) bool { return other.Name == entry.Name }) {
			err = keyErrorf("name", "the parameters of %q are given twice", entry.Name)
		} else if k := slices.IndexFunc(registry.algorithms, func(a Algorithm) bool { return a.Name == entry.Name }); k >= 0 {
			err = registry.algorithms[k].sweepOver(entry.Parameters)
		}
		if err != nil {
			return nil, lines.locate(path, "algorithm."+strconv.Itoa(i), err)
		}
	}
	for i, entry := range d.Commands {
		a, err := entry.algorithm(filepath.Dir(path))
		if err == nil {
			err = registry.Add(a)
		}
		if err != nil {
			return nil, lines.locate(path, "command."+strconv.Itoa(i), err)
		}
	}
	return registry, nil
}

// maxCells is the limit on the cells of an experiment.
const maxCells = 10_000

func (e *Experiment) addSweep(own, top settings, folder string, registry *Registry) error {
	given := own.inheriting(top)
	s, err := newSweep(given, registry)
	if err != nil {
		return err
	}
	if given.Files.given {
		err = s.readCells(given, folder, &e.Warnings)
	} else {
		err = s.generateCells(given, own.Grid, registry)
	}
	if err != nil {
		return err
	}
	taken := func(other *sweep) bool { return other.name == s.name }
	if s.name = own.Name; s.name == "" {
		s.name = string(s.problem.Name)
		for k := 2; slices.ContainsFunc(e.sweeps, taken); k++ {
			s.name = fmt.Sprintf("%s-%d", s.problem.Name, k)
		}
	}
	if err := checkName(s.name); err != nil {
		return keyError{"name", err}
	} else if slices.ContainsFunc(e.sweeps, taken) {
		return keyErrorf("name", "two sweeps are named %q", s.name)
	}
	e.sweeps = append(e.sweeps, s)

	cells, records := 0, 0
	for _, s := range e.sweeps {
		for _, c := range s.cells {
			cells, records = cells+1, records+c.instances*len(s.tasks)
		}
	}
	if cells > maxCells || records > results.MaxRecords {
		return keyErrorf("replicates", "the experiment has %d cells and %d records; the limits are %d and %d", cells, records, maxCells, results.MaxRecords)
	}
	return nil
}

// manifest returns the plan of the experiment, without shard or environment.
func (e *Experiment) manifest() results.Manifest {
	m := results.Manifest{Format: results.Format, Name: e.Name, Description: e.Description, Seed: e.seed, Experiment: e.text}
	for _, s := range e.sweeps {
		planned := results.Sweep{
			Name: s.name, Description: s.description, Published: s.published, Problem: string(s.problem.Name), Family: s.family,
			Axes: s.axes, Scenarios: s.scenarios, Baseline: s.baseline, Maximize: s.maximize, Versions: s.versions(),
		}
		for _, law := range s.laws {
			planned.Laws = append(planned.Laws, law.Name)
		}
		for _, t := range s.tasks {
			if a := t.algorithm; a.variantOf != "" {
				variant := results.Variant{Task: a.Name, Of: a.variantOf}
				for _, setting := range a.settings {
					variant.Parameters, variant.Values = append(variant.Parameters, setting.name), append(variant.Values, setting.text)
				}
				planned.Variants = append(planned.Variants, variant)
			}
		}
		for _, c := range s.cells {
			cell := results.Cell{Values: c.values, Instances: c.instances}
			for _, f := range c.files {
				cell.Files = append(cell.Files, asStored(f.name))
			}
			for _, t := range s.tasks {
				cell.Tasks = append(cell.Tasks, results.Task{Name: t.name(), Analysis: t.analysis != nil, Key: t.key(e.seed, c)})
			}
			planned.Cells = append(planned.Cells, cell)
		}
		m.Sweeps = append(m.Sweeps, planned)
	}
	return m
}
