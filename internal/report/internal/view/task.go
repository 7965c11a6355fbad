package view

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/results"
)

// A Task is an algorithm or an analysis, with its place among those of a cell.
type Task struct {
	results.Task
	Index int
}

// builtIn lists the built-in tasks as tables show them.
var builtIn = []string{
	"dominance", "dominant-set", "extensions", "lemmas", "max-regret", "blocks", "box",
	"lower", "midpoint", "upper", "random", "dominant", "minmax-regret", "minmax-budget", "online",
	"max-volume", "max-relative-volume", "max-perimeter", "max-stability", "geometric", "harmonic", "regret-search",
}

// IsBuiltIn tells the harness's tasks from users' own.
func (t Task) IsBuiltIn() bool { return !t.Own && slices.Contains(builtIn, t.Name) }

// compareTasks puts other algorithms after the built-in ones.
func compareTasks(a, b Task) int {
	rank := func(t Task) int {
		if t.IsBuiltIn() {
			return slices.Index(builtIn, t.Name)
		}
		return len(builtIn)
	}
	return cmp.Or(rank(a)-rank(b), compareNames(a.Name, b.Name))
}

var wordsAndNumbers = regexp.MustCompile(`\d+(\.\d+)?|\D+`)

// compareNames reads numbers as such, so that k=2 comes before k=10.
func compareNames(a, b string) int {
	compareParts := func(a, b string) int {
		x, errA := strconv.ParseFloat(a, 64)
		y, errB := strconv.ParseFloat(b, 64)
		if errA != nil || errB != nil {
			return cmp.Compare(a, b)
		}
		return cmp.Compare(x, y)
	}
	parts := func(name string) []string { return wordsAndNumbers.FindAllString(name, -1) }
	return cmp.Or(slices.CompareFunc(parts(a), parts(b), compareParts), cmp.Compare(a, b))
}

// EveryTask returns the tasks of the manifest, whether the report takes them or not.
func (s *Sweep) EveryTask() (tasks []Task) {
	for k, t := range s.Cells[0].Tasks {
		tasks = append(tasks, Task{t, k})
	}
	return tasks
}

// Task looks a task up by its name.
func (s *Sweep) Task(name string) (Task, bool) {
	if k := slices.IndexFunc(s.Tasks, func(t Task) bool { return t.Name == name }); k >= 0 {
		return s.Tasks[k], true
	}
	return Task{}, false
}

// Algorithms returns the tasks that give orders.
func (s *Sweep) Algorithms() []Task {
	return slices.DeleteFunc(slices.Clone(s.Tasks), func(t Task) bool { return t.Analysis })
}

// Having returns those of the tasks that have a metric on some instance.
func (s *Sweep) Having(tasks []Task, name, law string) []Task {
	return slices.DeleteFunc(slices.Clone(tasks), func(t Task) bool { return !s.Has(t.Under(name, law)) })
}

// A State is how far a task has got on an instance.
type State int

// The states. One failed run makes an instance failed.
const (
	Finished State = iota
	Missing
	Failed
)

// State sums up a task's runs on an instance.
func (s *Sweep) State(t Task, at Position) (state State) {
	for _, series := range s.Runs(at.Cell, t) {
		if series.Finished(at.Instance) {
			continue
		}
		if _, failed := series.Failures[at.Instance]; failed {
			return Failed
		}
		state = Missing
	}
	return state
}

// Finished counts the instances on which a task has finished all its runs.
func (s *Sweep) Finished(t Task) (count int) {
	for at := range s.Positions(s.All) {
		if s.State(t, at) == Finished {
			count++
		}
	}
	return count
}

// Finishers returns those of the tasks that have finished all their runs on every instance.
func (s *Sweep) Finishers(tasks []Task) []Task {
	return slices.DeleteFunc(slices.Clone(tasks), func(t Task) bool { return s.Finished(t) < s.Size() })
}

// OwnMetrics returns, sorted, the names of the users' own figures.
func (s *Sweep) OwnMetrics() (names []string) {
	withBudgets := s.BudgetAxes() != nil
	isOurs := func(name string) bool { return metric.IsReserved(name, withBudgets) }
	for _, t := range s.Tasks {
		for _, c := range s.All {
			// An instance has a figure only if all its runs have, so the first tells.
			names = append(names, slices.DeleteFunc(s.Runs(c, t)[0].MetricNames(), isOurs)...)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// VariantOf returns the parameters of an algorithm, or nil if it has none.
func VariantOf(sweep results.Sweep, algorithm string) *results.Variant {
	if k := slices.IndexFunc(sweep.Variants, func(x results.Variant) bool { return x.Task == algorithm }); k >= 0 {
		return &sweep.Variants[k]
	}
	return nil
}
