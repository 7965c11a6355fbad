package jobfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/problem"
)

// A layout says which columns make a job.
type layout struct {
	columns       []column
	name          int // the column of the names, or absent
	route, weight int // their columns, or absent
	problem       *problem.Definition
	// operations has an entry for each of its machines.
	operations []operation
	// wide says that it took the wide vocabulary.
	wide bool
}

const absent = -1

// An operation's interval comes from two columns: the same one twice if it is fixed.
type operation struct {
	first, second int
	// added says that the second column is a deviation above the first.
	added bool
}

// newLayout returns the first reading that works, or the fault in the first.
func newLayout(labels []string) (first layout, fault error) {
	for _, v := range [...]vocabulary{{}, {unitFirst: true}} {
		l, err := layOut(labels, v)
		if v.wide = l.recognised() == 0; v.wide {
			l, err = layOut(labels, v)
		}
		if err == nil || fault == nil {
			first, fault = l, err
		}
		if err == nil {
			break
		}
	}
	return first, fault
}

func layOut(labels []string, v vocabulary) (layout, error) {
	l := layout{columns: make([]column, len(labels)), wide: v.wide}
	for i, label := range labels {
		l.columns[i] = classify(label, v)
	}
	machines, err := l.check()
	if err != nil {
		return l, err
	}
	l.problem = problem.ForTable(machines, l.find(route, "") != absent)
	if l.weight = l.find(weight, ""); l.weight != absent && !l.problem.TakesWeights {
		return l, fmt.Errorf("column %q gives weights, which change the problem: a %s takes none; remove it to solve the problem without them", l.columns[l.weight].label, l.problem.Title)
	}
	if l.route = absent; l.problem.Routed {
		l.route = l.find(route, "")
	}
	if l.name = l.find(jobName, ""); l.name == absent {
		l.name = l.find(jobID, "")
	}
	if l.name == absent && l.wide && len(labels) > 0 && l.columns[0].meaning == unknown {
		l.name, l.columns[0].meaning = 0, jobName
	}
	for _, machine := range machines {
		op, err := l.operationOn(machine)
		if err != nil {
			return l, err
		}
		l.operations = append(l.operations, op)
	}
	return l, nil
}

// check refuses columns that change the problem or contradict each other, and
// returns the machines.
func (l layout) check() (machines []string, err error) {
	var numbered, plain, withUnit *column
	for i := range l.columns {
		c := &l.columns[i]
		switch {
		case c.meaning >= release:
			what := [...]string{"release dates", "due dates"}[c.meaning-release]
			return nil, fmt.Errorf("column %q gives %s, which change the problem; remove it to solve the problem without them", c.label, what)
		case !c.meaning.isDuration() && c.meaning != route && c.meaning != weight:
			continue
		case c.machine != "" && c.machine != "1" && c.machine != "2":
			return nil, thirdMachine(*c)
		case l.find(c.meaning, c.machine) != i:
			return nil, fmt.Errorf("columns %q and %q mean the same", l.columns[l.find(c.meaning, c.machine)].label, c.label)
		case c.meaning.isDuration() && strings.Contains(c.unit, "%") || strings.Contains(c.unit, "percent"):
			return nil, fmt.Errorf("column %q is a percentage; give it in units of time", c.label)
		case c.meaning.isDuration() && c.unit != "" && withUnit != nil && c.unit != withUnit.unit:
			return nil, fmt.Errorf("columns %q and %q have different units", withUnit.label, c.label)
		case !c.meaning.isDuration():
			continue
		case c.machine == "":
			plain = c
		default:
			numbered = c
		}
		if c.unit != "" {
			withUnit = c
		}
	}
	switch {
	case numbered != nil && plain != nil:
		return nil, fmt.Errorf("column %q is for a flow shop, but %q names no machine", numbered.label, plain.label)
	case numbered != nil:
		for _, c := range l.columns {
			if c = classify(c.label, vocabulary{wide: true}); c.meaning.isDuration() && c.machine != "" && c.machine != "1" && c.machine != "2" {
				return nil, thirdMachine(c)
			}
		}
		return []string{"1", "2"}, nil
	}
	return []string{""}, nil
}

func thirdMachine(c column) error {
	if c.machine == "0" {
		return fmt.Errorf("column %q is for machine 0; number the machines 1 and 2", c.label)
	}
	return fmt.Errorf("column %q is for machine %s, but the flow shop has two machines, 1 and 2; a third changes the problem", c.label, c.machine)
}

var minutes = regexp.MustCompile(`(?i)(min|мин)\W*\d?$`)

func (l layout) find(m meaning, machine string) int {
	return slices.IndexFunc(l.columns, func(c column) bool { return c.meaning == m && c.machine == machine })
}

func (l layout) operationOn(machine string) (operation, error) {
	for _, pair := range [...]struct {
		first, second meaning
		names         [2]string
	}{{lower, upper, [2]string{"lower", "upper"}}, {nominal, deviation, [2]string{"nominal", "deviation"}}, {fixed, fixed, [2]string{}}} {
		switch first, second := l.find(pair.first, machine), l.find(pair.second, machine); {
		case first != absent && second != absent:
			return operation{first, second, pair.second == deviation}, nil
		case first != absent && minutes.MatchString(l.columns[first].label):
			return operation{}, fmt.Errorf(`in column %q, "min" could be minutes or a minimum; call it %q for fixed durations, or add a column %q`,
				l.columns[first].label, "time"+machine, pair.names[1]+machine)
		case first != absent:
			return operation{}, fmt.Errorf("column %q needs a column %q beside it", l.columns[first].label, pair.names[1]+machine)
		case second != absent:
			return operation{}, fmt.Errorf("column %q needs a column %q beside it", l.columns[second].label, pair.names[0]+machine)
		}
	}
	if machine != "" {
		return operation{}, fmt.Errorf("no column gives durations on machine %s; valid columns are %s", machine, ValidColumns)
	}
	return operation{}, fmt.Errorf("no column gives durations; valid columns are %s", ValidColumns)
}

// reads reports whether column i holds a number that makes part of a job.
func (l layout) reads(i int) bool {
	return i == l.weight || slices.ContainsFunc(l.operations, func(op operation) bool { return op.first == i || op.second == i })
}

// recognised counts the columns that only a header would have.
func (l layout) recognised() (count int) {
	for _, c := range l.columns {
		if c.meaning.isDuration() {
			count++
		}
	}
	return count
}
