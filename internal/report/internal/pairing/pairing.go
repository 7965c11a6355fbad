// Package pairing matches the instances of a new run with those of an old one, and
// says why the others have no match.
package pairing

import (
	"fmt"
	"slices"

	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/results"
)

// A Pairing holds an old run, and remembers which of its work has been accounted for.
type Pairing struct {
	// Old has the sweeps of the old run.
	Old []*view.Sweep

	sameSeeds bool
	// cells has the old generated cells by what they draw, and files the old files by name and content.
	cells, files map[string][]Origin
	met          map[work]bool
}

// An Origin is a task on an instance of the old run.
type Origin struct {
	Sweep *view.Sweep
	Task  view.Task
	At    view.Position
}

// work is a comparable [Origin].
type work struct {
	sweep, task int
	at          view.Position
}

// New takes the old run, and the seed of the new.
func New(old *results.Dataset, seed uint64) *Pairing {
	p := &Pairing{
		sameSeeds: old.Manifest.Seed == seed,
		cells:     map[string][]Origin{},
		files:     map[string][]Origin{},
		met:       map[work]bool{},
	}
	for k := range old.Manifest.Sweeps {
		s := view.New(old, k, view.Options{})
		p.Old = append(p.Old, s)
		for c, cell := range s.Cells {
			if cell.Files == nil {
				key := identity(s, c)
				p.cells[key] = append(p.cells[key], Origin{Sweep: s, At: view.Position{Cell: c}})
			}
			for i, name := range cell.Files {
				key := s.Problem + name
				p.files[key] = append(p.files[key], Origin{Sweep: s, At: view.Position{Cell: c, Instance: i}})
			}
		}
	}
	return p
}

// identity is all but the seed that a cell's instances depend on.
func identity(s *view.Sweep, cell int) string {
	var settings []string
	spec := generators.Spec{Family: generators.Family(s.Family)}
	isBuiltIn := slices.Contains(generators.Families(), spec.Family)
	for axis, name := range s.Axes {
		value := s.Cells[cell].Values[axis]
		settings = append(settings, name+"="+value)
		isBuiltIn = isBuiltIn && spec.Set(name, value) == nil
	}
	if isBuiltIn {
		return s.Problem + spec.String() // in which an option at its default is as good as none
	}
	slices.Sort(settings)
	return fmt.Sprintf("%q %q %q", s.Problem, s.Family, settings)
}

// A Match is one instance on which an algorithm has finished in both runs.
type Match struct {
	At view.Position
	// Task and that of Old have only the runs that both have. More runs of the same
	// algorithm give a steadier mean, which a test of ranks could take for a change.
	Task view.Task
	Old  Origin
	// SameScenarios says that both runs drew the same ones, and SamePlace that they were
	// timed on one machine with one number of workers.
	SameScenarios, SamePlace bool
	// ByClock says that the time limit cut the algorithm short in this cell, in either run.
	ByClock bool
}

// An Algorithm is one of a new sweep, with its matches and a count of the other instances.
type Algorithm struct {
	Task     view.Task
	Matches  []Match
	Unpaired map[Cause]int
}

// Pair matches each algorithm of a new sweep.
func (p *Pairing) Pair(s *view.Sweep) (paired []Algorithm) {
	for _, t := range s.Algorithms() {
		a := Algorithm{Task: t, Unpaired: map[Cause]int{}}
		for c, cell := range s.Cells {
			candidates := p.cells[identity(s, c)]
			for at := range s.Positions([]int{c}) {
				if cell.Files != nil {
					candidates = p.files[s.Problem+cell.Files[at.Instance]]
				}
				if m, cause := p.match(s, t, at, candidates); cause == (Cause{}) {
					a.Matches = append(a.Matches, m)
				} else {
					a.Unpaired[cause]++
				}
			}
		}
		paired = append(paired, a)
	}
	return paired
}

func (p *Pairing) match(s *view.Sweep, t view.Task, at view.Position, candidates []Origin) (Match, Cause) {
	old, obstacle := p.choose(s, t, at, candidates)
	if obstacle != none {
		return Match{}, Cause{obstacle: obstacle}
	}
	p.met[work{old.Sweep.Index, old.Task.Index, old.At}] = true

	t.Runs = min(t.RunCount(), old.Task.RunCount())
	old.Task.Runs = t.Runs
	before := old.Sweep.Runs(old.At.Cell, old.Task)
	now := s.Runs(at.Cell, t)
	was := old.Sweep.State(old.Task, old.At)
	is := s.State(t, at)
	switch {
	case was != view.Finished || is != view.Finished:
		return Match{}, Cause{unfinished, was, is}
	case before[0].Digest(old.At.Instance) != now[0].Digest(at.Instance):
		return Match{}, Cause{obstacle: otherJobs}
	}
	m := Match{At: at, Task: t, Old: old, SamePlace: true}
	m.SameScenarios = p.sameSeeds && old.Sweep.Scenarios == s.Scenarios
	for _, series := range slices.Concat(before, now) {
		m.SamePlace = m.SamePlace && len(series.TimedOn) <= 1 && slices.Equal(series.TimedOn, now[0].TimedOn)
		m.ByClock = m.ByClock || series.TimedOut > 0
	}
	return m, Cause{}
}

// choose returns the candidate that has the instance and the algorithm.
func (p *Pairing) choose(s *view.Sweep, t view.Task, at view.Position, candidates []Origin) (Origin, obstacle) {
	var chosen Origin
	lack := noInstance
	for _, o := range candidates {
		cell := o.Sweep.Cells[o.At.Cell]
		if cell.Files == nil {
			if !p.sameSeeds {
				return Origin{}, otherSeeds
			}
			o.At.Instance = at.Instance
		}
		oldTask, has := o.Sweep.Task(t.Name)
		switch {
		case o.At.Instance >= cell.Instances:
		case !has:
			lack = noAlgorithm
		// Of several sweeps with this work, that of the same name is the one meant.
		case chosen.Sweep == nil || o.Sweep.Name == s.Name:
			chosen = Origin{o.Sweep, oldTask, o.At}
		}
	}
	if chosen.Sweep == nil {
		return chosen, lack
	}
	return chosen, none
}

// LeftOver counts the instances of an old sweep that no call of [Pairing.Pair] has come to.
func (p *Pairing) LeftOver(old *view.Sweep, t view.Task) (count int) {
	for at := range old.Positions(old.All) {
		if !p.met[work{old.Index, t.Index, at}] {
			count++
		}
	}
	return count
}
