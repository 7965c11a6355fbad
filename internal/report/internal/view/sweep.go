// Package view reads one sweep's records: its tasks in a fixed sequence, its cells by
// their axes, and a figure's values as a sample. It neither compares nor draws.
//
// The instance is the unit. Its runs become one figure before anything else is done, and
// its figures under several budgets become one before any interval or test.
package view

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/standing"
	"github.com/schedbench/schedbench/results"
)

// Sweep is the records of a sweep, narrowed to the tasks that a report is about.
type Sweep struct {
	results.Sweep
	// Index is its place in the manifest.
	Index int
	// Tasks are in a fixed sequence, whatever that of the experiment file.
	Tasks []Task
	// All has the numbers of all cells, and Varying those of the axes on which they differ.
	All, Varying []int
	// Student says that the interval of a mean is the textbook's.
	Student bool

	data         *results.Dataset
	problemTitle string
	// conduct is by [Task.Index].
	conduct []conduct
	// twins is nil unless cells share their instances.
	twins []int
}

// Options say how a sweep is read. The zero value takes it as the experiment has it.
type Options struct {
	// ProblemTitle starts each caption.
	ProblemTitle string
	// Takes, if not nil, picks the algorithms. Analyses are always taken.
	Takes func(algorithm string) bool
	// Baseline replaces that of the experiment.
	Baseline string
	Student  bool
}

// New reads the sweep at a place in the manifest.
func New(d *results.Dataset, sweep int, o Options) *Sweep {
	s := &Sweep{
		Sweep:        d.Manifest.Sweeps[sweep],
		Index:        sweep,
		Student:      o.Student,
		data:         d,
		problemTitle: o.ProblemTitle,
	}
	for _, t := range s.EveryTask() {
		if t.Analysis || o.Takes == nil || o.Takes(t.Name) {
			s.Tasks = append(s.Tasks, t)
		}
	}
	slices.SortStableFunc(s.Tasks, compareTasks)
	s.chooseBaseline(o.Baseline)
	for c := range s.Cells {
		s.All = append(s.All, c)
	}
	for axis := range s.Axes {
		if len(s.Groups(s.All, axis)) > 1 {
			s.Varying = append(s.Varying, axis)
		}
	}
	s.findTwins()
	s.readConduct()
	return s
}

// chooseBaseline lets a baseline that is not among the tasks give way to the first algorithm.
func (s *Sweep) chooseBaseline(wanted string) {
	for _, name := range [...]string{wanted, s.Baseline, "midpoint"} {
		if t, ok := s.Task(name); ok && !t.Analysis {
			s.Baseline = name
			return
		}
	}
	if algorithms := s.Algorithms(); len(algorithms) > 0 {
		s.Baseline = algorithms[0].Name
	}
}

// Runs returns what a task gave on a cell, in as many runs as the task says.
func (s *Sweep) Runs(cell int, t Task) []*results.Series {
	return s.data.Runs(s.Index, cell, t.Index)[:t.RunCount()]
}

// Standing returns the best known value and bound of each instance by a goal, from all tasks.
func (s *Sweep) Standing(g standing.Goal) *standing.Table { return standing.New(s.data, s.Index, g) }

// HeldOut says, by cell and instance, which are kept for judging. It is nil without a holdout.
func (s *Sweep) HeldOut() [][]bool { return standing.Holdout(s.data.Manifest.Seed, s.Sweep) }

// A Position is an instance of a sweep.
type Position = standing.Position

// Positions yields the instances of some cells, cell by cell.
func (s *Sweep) Positions(cells []int) iter.Seq[Position] {
	return func(yield func(Position) bool) {
		for _, c := range cells {
			for i := range s.Cells[c].Instances {
				if !yield(Position{Cell: c, Instance: i}) {
					return
				}
			}
		}
	}
}

// Size returns the number of positions.
func (s *Sweep) Size() (count int) {
	for _, cell := range s.Cells {
		count += cell.Instances
	}
	return count
}

// InstanceName names an instance within its cell.
func (s *Sweep) InstanceName(at Position) string { return s.Cells[at.Cell].Label(at.Instance) }

// FullName names an instance with the axes that tell its cell apart, as replay takes it.
func (s *Sweep) FullName(at Position) string {
	cell := s.Cells[at.Cell]
	var parts []string
	for _, axis := range s.Varying {
		if cell.Files == nil || slices.Contains(s.BudgetAxes(), axis) {
			parts = append(parts, s.Axes[axis]+"="+cell.Values[axis])
		}
	}
	if parts == nil {
		return s.InstanceName(at)
	}
	return strings.Join(parts, ",") + ":" + s.InstanceName(at)
}

// Setting is a sentence that names the problem and all that the cells have in common.
func (s *Sweep) Setting() string {
	text := s.problemTitle
	if s.Cells[0].Files != nil {
		text += ", instances from files"
	} else {
		text += ", family " + s.Family
	}
	for axis := range s.Axes {
		if !slices.Contains(s.Varying, axis) {
			text += ", " + s.Label(0, axis)
		}
	}
	return text + "."
}

// Describe says what the sweep is, and how large.
func (s *Sweep) Describe() string {
	size := s.Count(s.Size())
	if s.twins != nil {
		size = words.Plural(s.Instances(), "instance") + " under several budgets make " + size
	}
	text := fmt.Sprintf("%s %s in %s", s.Setting(), size, words.Plural(len(s.All), "cell"))
	if s.Scenarios > 0 {
		text += fmt.Sprintf(", with %s for each instance and law", words.Plural(s.Scenarios, "scenario"))
	}
	if s.Description != "" {
		text = strings.TrimSuffix(s.Description, ".") + ". " + text
	}
	return text + "."
}

// Places returns, sorted, the machines and numbers of workers with which some tasks were timed.
func (s *Sweep) Places(tasks []Task) (places []string) {
	for _, t := range tasks {
		for _, c := range s.All {
			for _, series := range s.Runs(c, t) {
				places = append(places, series.TimedOn...)
			}
		}
	}
	slices.Sort(places)
	return slices.Compact(places)
}

// IsCrowded reports whether several workers shared one of the [Sweep.Places].
func (s *Sweep) IsCrowded(place string) bool {
	return slices.ContainsFunc(s.data.Manifest.Environments, func(e results.Environment) bool {
		return e.TimedOn() == place && e.Workers > 1
	})
}
