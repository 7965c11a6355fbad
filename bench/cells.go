package bench

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/problem"
	"github.com/schedbench/schedbench/results"
)

// A cell is the instances that share all parameters: replicates of a point of the grid, or files.
type cell struct {
	problem   *problem.Definition
	label     string
	values    []string
	jobs      int
	instances int
	draw      func(seed uint64, replicate int) (problem.Instance, error)
	files     []instanceFile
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
		return c.draw(seed, i)
	}
	f, err := c.files[i].open()
	if err != nil {
		return problem.Instance{}, err
	}
	return f.Instance, nil
}

// generateCells makes a cell for each point of the grid. Parameters that the
// family does not read may be inherited, but not set in the sweep's own grid.
func (s *sweep) generateCells(given settings, own grid, registry *Registry) error {
	s.family = cmp.Or(given.Family, string(generators.Centre))
	g, err := registry.generator(s.family, s.problem)
	if err != nil {
		return keyError{"family", err}
	}
	if given.Columns.given || given.Encoding+given.Decimal+given.FirstLine+given.FileAxes != "" || given.Widen != nil {
		return keyErrorf("columns", "columns, encoding, decimal, first_line, widen and file_axes go with files, and the sweep has none")
	}
	axes, err := g.over(given.Grid, own.inheriting(nil), s.family, registry.gridKeys())
	if err != nil {
		return err
	}
	points, ok := combinations(axes, maxCells)
	if !ok {
		return keyErrorf("grid", "the grid has more than %d cells, which is the limit", maxCells)
	}
	replicates := valueOr(given.Replicates, 10)
	if replicates < 1 || replicates > results.MaxRecords {
		return keyErrorf("replicates", "replicates is %d, and must be from 1 to %d", replicates, results.MaxRecords)
	}
	s.familyVersion = g.version
	for _, a := range axes {
		s.axes = append(s.axes, a.name)
	}
	for _, settings := range points {
		c, err := g.cell(settings)
		if err != nil {
			return err
		}
		for _, setting := range settings {
			c.values = append(c.values, setting.text)
		}
		c.instances, s.cells = replicates, append(s.cells, c)
	}
	return nil
}

// over returns the generator's axes with the grid's values.
func (g generator) over(given, own grid, family string, known []string) ([]axis, error) {
	axes, valid := slices.Clone(g.axes), []string{}
	for _, option := range g.options {
		if given[option] != nil {
			axes = append(axes, axis{name: option})
		}
	}
	for _, a := range g.axes {
		valid = append(valid, a.name)
	}
	valid = append(valid, g.options...)
	for _, name := range slices.Sorted(maps.Keys(given)) {
		values, err := valuesOf("grid."+name, given[name])
		switch k := slices.IndexFunc(axes, func(a axis) bool { return a.name == name }); {
		case !slices.Contains(known, name):
			return nil, keyErrorf("grid."+name, "unknown key %q; valid ones here are %s", name, strings.Join(known, ", "))
		case err != nil:
			return nil, err
		case k >= 0:
			axes[k].values = values
		case own[name] != nil:
			return nil, keyErrorf("grid."+name, "family %q has no parameter %s; valid ones are %s", family, name, strings.Join(valid, ", "))
		}
	}
	for _, a := range axes {
		if len(a.values) == 0 {
			return nil, keyErrorf("grid."+a.name, "the grid needs values for %s", a.name)
		}
	}
	return axes, nil
}

// gridKeys returns the parameters of all families.
func (r *Registry) gridKeys() (keys []string) {
	var all []string
	for _, f := range generators.Families() {
		all = append(all, f.Parameters()...)
	}
	for _, f := range generators.Families() {
		for _, p := range f.Problems() {
			all = append(all, f.Options(p)...)
		}
	}
	for _, f := range r.families {
		for _, p := range f.Parameters {
			all = append(all, p.Name)
		}
	}
	for _, key := range all {
		if !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	return keys
}

// digestOf lets a reader tell whether a user's family still draws the same instance.
func (s *sweep) digestOf(in problem.Instance) string {
	if s.familyVersion == "" {
		return ""
	}
	return hashOf(in)
}
