package report

import (
	"fmt"
	"slices"

	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/results"
)

// A pairing matches the instances of a new run with those of an old one.
type pairing struct {
	old       []*view
	sameSeeds bool
	// cells has the old generated cells by what they draw, and files the old files by name and content.
	cells, files map[string][]origin
	// met marks, for each old series, the instances that have been paired or accounted for.
	met map[*results.Series][]bool
}

// An origin is an instance of the old run.
type origin struct {
	*view
	position
}

func newPairing(old *results.Dataset, seed uint64) *pairing {
	p := &pairing{sameSeeds: old.Manifest.Seed == seed, cells: map[string][]origin{}, files: map[string][]origin{}, met: map[*results.Series][]bool{}}
	for k := range old.Manifest.Sweeps {
		v := newView(old, k, nil, Choice{})
		p.old = append(p.old, v)
		for c, cell := range v.sweep.Cells {
			if cell.Files == nil {
				p.cells[v.identity(c)] = append(p.cells[v.identity(c)], origin{v, position{c, 0}})
			}
			for i, name := range cell.Files {
				p.files[v.sweep.Problem+name] = append(p.files[v.sweep.Problem+name], origin{v, position{c, i}})
			}
		}
	}
	return p
}

// identity is all but the seed that a cell's instances depend on.
func (v *view) identity(cell int) string {
	var settings []string
	spec := generators.Spec{Family: generators.Family(v.sweep.Family)}
	isBuiltIn := slices.Contains(generators.Families(), spec.Family)
	for axis, name := range v.sweep.Axes {
		value := v.sweep.Cells[cell].Values[axis]
		settings, isBuiltIn = append(settings, name+"="+value), isBuiltIn && spec.Set(name, value) == nil
	}
	if isBuiltIn {
		return v.sweep.Problem + spec.String() // in which an option at its default is as good as none
	}
	return fmt.Sprintf("%q %q %q", v.sweep.Problem, v.sweep.Family, slices.Sorted(slices.Values(settings)))
}

// A match is one instance on which an algorithm has finished in both runs.
type match struct {
	at  position
	old origin
	// before is the algorithm's series in the old run.
	before *results.Series
}

// pair returns an algorithm's matches in a new sweep, and counts the other instances by cause.
func (p *pairing) pair(v *view, t task) (matches []match, unpaired map[string]int) {
	unpaired = map[string]int{}
	for _, c := range v.all {
		identity := v.identity(c)
		for at := range v.positions([]int{c}) {
			candidates := p.cells[identity]
			if files := v.sweep.Cells[c].Files; files != nil {
				candidates = p.files[v.sweep.Problem+files[at.instance]]
			}
			if m, cause := p.match(v, t, at, candidates); cause == "" {
				matches = append(matches, m)
			} else {
				unpaired[cause]++
			}
		}
	}
	return matches, unpaired
}

func (p *pairing) match(v *view, t task, at position, candidates []origin) (m match, cause string) {
	cause = "the old run lacks the instance"
	for _, o := range candidates {
		if o.sweep.Cells[o.cell].Files == nil {
			if o.instance = at.instance; !p.sameSeeds {
				return m, "the seeds differ, so the instances do"
			}
		}
		oldTask, has := o.task(t.Name)
		switch {
		case o.instance >= o.sweep.Cells[o.cell].Instances:
		case !has:
			cause = "the old run lacks the algorithm"
		// Of several sweeps with this work, that of the same name is the one meant.
		case m.before == nil || o.sweep.Name == v.sweep.Name:
			m = match{at, o, o.series(o.cell, oldTask)}
		}
	}
	if m.before == nil {
		return m, cause
	}
	if p.met[m.before] == nil {
		p.met[m.before] = make([]bool, m.old.sweep.Cells[m.old.cell].Instances)
	}
	p.met[m.before][m.old.instance] = true
	now := v.series(at.cell, t)
	switch was, is := stateOf(m.before, m.old.instance), stateOf(now, at.instance); {
	case was != finished || is != finished:
		return m, was + " in the old run, " + is + " in the new"
	case m.before.Digest(m.old.instance) != now.Digest(at.instance):
		return m, "the family draws other instances now"
	}
	return m, ""
}

const finished = "finished"

func stateOf(s *results.Series, instance int) string {
	if s.Finished(instance) {
		return finished
	} else if _, failed := s.Failures[instance]; failed {
		return "failed"
	}
	return "missing"
}

// leftOver counts the instances of an old sweep that no pairing has come to.
func (p *pairing) leftOver(v *view, t task) (count int) {
	for at := range v.positions(v.all) {
		if met := p.met[v.series(at.cell, t)]; met == nil || !met[at.instance] {
			count++
		}
	}
	return count
}
