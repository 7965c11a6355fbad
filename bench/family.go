package bench

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/algorithms/jobshop"
	"github.com/schedbench/schedbench/algorithms/single"
	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/problem"
)

// Family draws random instances of one problem or several. An experiment's grid gives
// it n, the number of jobs, and its parameters.
//
// Its functions are called from several goroutines at once. They must draw only from
// the given stream, which is seeded by the experiment, the cell and the replicate.
type Family struct {
	Name, Description string
	// Version is as for an [Algorithm].
	Version    string
	Parameters []Parameter
	FlowShop   func(random *rand.Rand, jobs int, p Parameters) flowshop.Instance
	Single     func(random *rand.Rand, jobs int, p Parameters) single.Instance
	JobShop    func(random *rand.Rand, jobs int, p Parameters) jobshop.Instance
}

// Problems returns the problems for which the family draws instances.
func (f Family) Problems() []algorithms.Problem {
	return problemsWith(func(r *rules) bool { return r.drawer(f) != nil })
}

func (f Family) addTo(r *Registry) error {
	err := cmp.Or(checkName(f.Name), checkParameters(f.Parameters))
	switch {
	case err != nil:
		return fmt.Errorf("family %q: %w", f.Name, err)
	case f.Name == filesFamily || slices.Contains(r.familyNames(), f.Name):
		return errTaken(f.Name)
	case slices.ContainsFunc(f.Parameters, func(p Parameter) bool { return p.Name == "n" }):
		return fmt.Errorf("family %q: n is the number of jobs, and is not to be declared", f.Name)
	case f.Problems() == nil:
		return fmt.Errorf("family %q has no function for any problem, such as FlowShop or Single", f.Name)
	}
	r.families = append(r.families, f)
	return nil
}

func (r *Registry) familyNames() (names []string) {
	for _, f := range generators.Families() {
		names = append(names, string(f))
	}
	for _, f := range r.families {
		names = append(names, f.Name)
	}
	return names
}

// A generator is a family, built in or added, for one problem.
type generator struct {
	// version is "" for a built-in one.
	version string
	// axes has its parameters, each with its default or with no value. The options
	// are axes only where the grid names them.
	axes    []axis
	options []string
	// cell makes the cell at one point of the grid, all but its values and its size.
	cell func([]setting) (*cell, error)
}

func (r *Registry) generator(name string, d *problem.Definition) (generator, error) {
	if k := slices.IndexFunc(r.families, func(f Family) bool { return f.Name == name }); k >= 0 {
		return r.families[k].generator(d)
	}
	family := generators.Family(name)
	if !slices.Contains(generators.Families(), family) {
		return generator{}, fmt.Errorf("unknown family %q; valid ones are %s", name, strings.Join(r.familyNames(), ", "))
	}
	if !slices.Contains(family.Problems(), d.Name) {
		return generator{}, generators.Spec{Family: family}.Validate(d.Name)
	}
	g := generator{options: family.Options(d.Name), cell: func(settings []setting) (*cell, error) { return builtInCell(family, d, settings) }}
	for _, parameter := range family.Parameters() {
		if g.axes = append(g.axes, axis{name: parameter}); parameter == "centres" {
			g.axes[len(g.axes)-1].values = []value{{text: "integer", isText: true}}
		}
	}
	return g, nil
}

func builtInCell(family generators.Family, d *problem.Definition, settings []setting) (*cell, error) {
	spec := generators.Spec{Family: family}
	for _, s := range settings {
		text := s.text
		if s.isText && s.name != "centres" {
			text = strconv.Quote(text)
		}
		if err := spec.Set(s.name, text); err != nil {
			return nil, keyErrorf("grid."+s.name, "grid.%w", err)
		}
	}
	if err := spec.Validate(d.Name); err != nil {
		parameter, _, _ := strings.Cut(err.Error(), " ")
		return nil, keyError{"grid." + parameter, err}
	}
	return &cell{problem: d, label: spec.String(), jobs: spec.Jobs, draw: func(seed uint64, i int) (problem.Instance, error) { return d.Generate(spec, seed, i) }}, nil
}

func (f Family) generator(d *problem.Definition) (generator, error) {
	draw := rulesOf(d.Name).drawer(f)
	if draw == nil {
		return generator{}, fmt.Errorf("family %q is for problem %s, not %q", f.Name, f.Problems()[0], d.Name)
	}
	g := generator{version: versionOrProgram(f.Version), axes: []axis{{name: "n"}}}
	for _, p := range f.Parameters {
		g.axes = append(g.axes, axis{p.Name, []value{numberValue(p.Default)}})
	}
	g.cell = func(settings []setting) (*cell, error) {
		c := &cell{problem: d, label: "family=" + f.Name}
		for _, s := range settings {
			if c.label += "/" + s.name + "=" + s.text; !s.isNumber || !isFinite(s.number) {
				return nil, keyErrorf("grid."+s.name, "grid.%s must be a number, or a list of such", s.name)
			}
		}
		if c.jobs, _ = strconv.Atoi(settings[0].text); c.jobs < 1 || c.jobs > algorithms.MaxJobs {
			return nil, keyErrorf("grid.n", "n is %s, and must be a whole number from 1 to %d", settings[0].text, algorithms.MaxJobs)
		}
		c.draw = func(seed uint64, i int) (in problem.Instance, err error) {
			err = shielded(func() (err error) {
				if in, err = draw(generators.NewRand(seed, string(d.Name), c.label, strconv.Itoa(i)), c.jobs, Parameters{&settings}); err == nil && len(in.Jobs) != c.jobs {
					err = fmt.Errorf("it has drawn %d jobs, not %d", len(in.Jobs), c.jobs)
				}
				return err
			})
			if err != nil {
				err = fmt.Errorf("%s, instance %d: %w", c.label, i, err)
			}
			return in, err
		}
		return c, nil
	}
	return g, nil
}
