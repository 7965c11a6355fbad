package jobfile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/problem"
)

// A schema says which columns make a job.
type schema struct {
	columns []column
	// name, route and weight are columns, or absent.
	name, route, weight int
	problem             *problem.Definition
	// operations has an entry for each of the problem's machines.
	operations []operation
	// loose says that no column has a plain word for a duration.
	loose bool
}

const absent = -1

// An operation's interval comes from two columns: the same one twice if it is fixed.
type operation struct {
	first, second int
	// added says that the second column is a deviation above the first.
	added bool
}

// newSchema reads the labels of a header. With an error, it still says what each column means.
func newSchema(labels []string) (schema, error) {
	s := classifyAll(labels, asName)
	err := s.complete()
	if err == nil {
		return s, nil
	}
	if other := classifyAll(labels, asUnit); other.complete() == nil {
		return other, nil
	}
	return s, err
}

func classifyAll(labels []string, first brackets) (s schema) {
	for _, label := range labels {
		s.columns = append(s.columns, plainWords.classify(label, first))
	}
	s.loose = s.durations() == 0
	for i, label := range labels {
		c := &s.columns[i]
		if c.meaning == unknown && s.loose {
			*c = looseWords.classify(label, first)
		}
		if c.meaning == unknown && isAside(label) {
			c.meaning = aside
		}
	}
	if s.loose {
		markMachines(s.columns, first)
	}
	if slices.ContainsFunc(s.columns, column.isOnMachine) {
		markFurtherMachines(s.columns, first)
	}
	s.findName()
	return s
}

// complete works out the problem, and the columns of each part of a job.
func (s *schema) complete() error {
	if err := cmp.Or(s.checkEach(), s.checkUnits()); err != nil {
		return err
	}
	machines, err := s.machines()
	if err != nil {
		return err
	}
	s.problem = problem.ForTable(machines, s.find(route, "") != absent)
	s.weight = s.find(weight, "")
	if s.weight != absent && !s.problem.TakesWeights {
		return s.changesProblem(s.weight, "weights on two machines")
	}
	s.route = absent
	if s.problem.Routed {
		s.route = s.find(route, "")
	}
	s.operations = nil
	for _, machine := range machines {
		op, err := s.operationOn(machine)
		if err != nil {
			return err
		}
		s.operations = append(s.operations, op)
	}
	return nil
}

func (s *schema) findName() {
	s.name = s.find(jobName, "")
	if s.name == absent {
		s.name = s.find(jobID, "")
	}
	if s.name == absent && s.loose && len(s.columns) > 0 && s.columns[0].isIdle() {
		s.name = 0
	}
}

func (c column) isOnMachine() bool { return c.meaning.isDuration() && c.machine != "" }

// isIdle reports whether a column's label gives the reader nothing to do with it.
func (c column) isIdle() bool {
	return slices.Contains([]meaning{unknown, aside, machineName, step}, c.meaning)
}

// checkEach refuses columns that change the problem or repeat another.
func (s schema) checkEach() error {
	for i, c := range s.columns {
		switch first := s.find(c.meaning, c.machine); {
		case c.meaning == release:
			return s.changesProblem(i, "release dates")
		case c.meaning == due:
			return s.changesProblem(i, "due dates")
		case !c.meaning.isDuration() && c.meaning != route && c.meaning != weight:
		case c.machine == "0":
			return &labelError{fmt.Errorf("column %q is for machine 0; number the machines 1 and 2", c.label)}
		case !slices.Contains([]string{"", "1", "2"}, c.machine):
			return fmt.Errorf("column %q is for machine %s, but the flow shop has two machines, 1 and 2; "+
				"a third changes the problem", c.label, c.machine)
		case first != i && c.guessed:
			return &labelError{fmt.Errorf("columns %q and %q could each be machine %s",
				s.columns[first].label, c.label, c.machine)}
		case first != i:
			return &labelError{fmt.Errorf("columns %q and %q mean the same", s.columns[first].label, c.label)}
		}
	}
	return nil
}

func (s schema) checkUnits() error {
	var withUnit column
	for _, c := range s.columns {
		switch {
		case !c.meaning.isDuration() || c.unit == "":
		case strings.Contains(c.unit, "%") || strings.Contains(c.unit, "percent"):
			return fmt.Errorf("column %q is a percentage; give it in units of time", c.label)
		case withUnit.unit != "" && c.unit != withUnit.unit:
			return fmt.Errorf("columns %q and %q have different units", withUnit.label, c.label)
		default:
			withUnit = c
		}
	}
	return nil
}

// machines returns the ending of each machine's columns.
func (s schema) machines() ([]string, error) {
	with := slices.IndexFunc(s.columns, column.isOnMachine)
	without := slices.IndexFunc(s.columns, func(c column) bool { return c.meaning.isDuration() && c.machine == "" })
	switch {
	case with == absent:
		return []string{""}, nil
	case without == absent:
		return []string{"1", "2"}, nil
	}
	return nil, s.namesNoMachine(with, without)
}

func (s schema) namesNoMachine(with, without int) error {
	return &labelError{fmt.Errorf("column %q is for a flow shop, but %q names no machine",
		s.columns[with].label, s.columns[without].label)}
}

var minutes = regexp.MustCompile(`(?i)(min|мин)\W*\d?$`)

func (s schema) operationOn(machine string) (operation, error) {
	for _, pair := range [...][2]meaning{{lower, upper}, {nominal, deviation}, {fixed, fixed}} {
		op := operation{s.find(pair[0], machine), s.find(pair[1], machine), pair[1] == deviation}
		present, missing := op.first, pair[1]
		if op.first == absent {
			present, missing = op.second, pair[0]
		}
		switch {
		case op.first != absent && op.second != absent:
			return op, nil
		case present == absent:
		case missing == upper && minutes.MatchString(s.columns[present].label):
			return op, &minutesError{fmt.Errorf(`in column %q, "min" could be minutes or a minimum; `+
				`call it %q for fixed durations, or add a column %q`,
				s.columns[present].label, "time"+machine, "upper"+machine)}
		default:
			return op, &labelError{fmt.Errorf("column %q needs a column %q beside it",
				s.columns[present].label, plainNames[missing]+machine)}
		}
	}
	what := "durations"
	if machine != "" {
		what += " on machine " + machine
	}
	return operation{}, &labelError{fmt.Errorf("no column gives %s; valid columns are %s", what, validColumns)}
}

// A labelError is a fault that other names for the columns may mend.
type labelError struct{ error }

// A minutesError is a lone "min", which may be the unit of a fixed duration.
type minutesError struct{ error }

// An extraError is a column without which the file is a problem that schedbench solves.
type extraError struct{ error }

func (s schema) changesProblem(i int, what string) error {
	return &extraError{fmt.Errorf("column %q gives %s, which change the problem; "+
		"remove it to solve the problem without them", s.columns[i].label, what)}
}

func (s schema) find(m meaning, machine string) int {
	return slices.IndexFunc(s.columns, func(c column) bool { return c.meaning == m && c.machine == machine })
}

// reads reports whether column i holds a number that makes part of a job.
func (s schema) reads(i int) bool {
	return i == s.weight || slices.ContainsFunc(s.operations, func(op operation) bool {
		return op.first == i || op.second == i
	})
}

func (s schema) uses(i int) bool { return i == s.name || i == s.route || s.reads(i) }

// durations counts the columns that only a header would have.
func (s schema) durations() int {
	return count(s.columns, func(c column) bool { return c.meaning.isDuration() })
}

// statedSchema reads the list of [Options.Columns].
func statedSchema(list string) (schema, error) {
	labels, _ := delimiter(',').split(list, nil)
	s, err := newSchema(labels)
	for i, c := range s.columns {
		n, _ := parseNumbered(c.label)
		isUnknown := c.guessed || c.meaning == aside || c.meaning == unknown && !n.isMachine()
		if isUnknown && (err != nil || i != s.name) {
			return s, fmt.Errorf("unknown column %q; valid ones are %s; and - to skip one", c.label, validColumns)
		}
	}
	return s, err
}
