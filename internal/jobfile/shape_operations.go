package jobfile

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	machineColumn = regexp.MustCompile(`(?i)^(machine|resource|stage|station|станок|машина|прибор)[ _]?(id|no\.?|number|name)?$`)
	stepColumn    = regexp.MustCompile(`(?i)^(operation|op|step|sequence|seq|операция)[ _]?(id|no\.?|number)?$`)
	machineNumber = regexp.MustCompile(`(?i)^(?:machine|stage|станок|m|м)?[ _-]?([012ab])$`)
)

// An operationTable has a row for each operation.
type operationTable struct {
	header
	machine, step int // columns; step may be absent
	machines      []string
	// jobs has the rows of each job, in the sequence in which it visits the machines.
	jobs [][][]cell
}

// fromRowPerOperation joins the rows of each job, where a column gives their machines.
func (s *shaper) fromRowPerOperation() error {
	h, at := s.header()
	if s.stated != nil || at == absent || h.name == absent || len(h.operations) != 1 {
		return nil
	}
	labelled := func(pattern *regexp.Regexp) int {
		return slices.IndexFunc(h.columns, func(c column) bool { return pattern.MatchString(c.label) })
	}
	t := operationTable{header: h, machine: labelled(machineColumn), step: labelled(stepColumn)}
	if t.machine == absent {
		t.machine, t.step = t.step, absent
	}
	if t.machine == absent || t.machine == h.name {
		return nil
	}
	if err := s.readAll(); err != nil {
		return err
	}
	rows := withoutComments(s.lines[at+1:])
	if t.gather(rows); len(t.jobs) == len(rows) || len(t.machines) < 2 {
		return nil
	}
	routed, err := t.check(s)
	if err != nil {
		return err
	}
	if routed && t.step == absent {
		s.warn(s.lines[at].number, "read as a job shop, in which each job's route is the sequence of its rows")
	}
	if !machineNumber.MatchString(t.machines[0]) {
		s.warn(s.lines[at].number, fmt.Sprintf("machine 1 is %q, and machine 2 is %q", clipped(t.machines[0]), clipped(t.machines[1])))
	}
	legacy := anyLegacy(rows)
	s.lines = append(s.lines[:at], h.delimiter.join(t.labels(s.lines[at].number, routed), s.lines[at].legacy))
	for _, job := range t.jobs {
		s.lines = append(s.lines, h.delimiter.join(t.row(job, routed), legacy))
	}
	s.delimiters = delimiters
	return nil
}

func (t *operationTable) gather(rows []line) {
	place := map[string]int{}
	for _, l := range rows {
		cells := t.delimiter.cells(l)
		for len(cells) < len(t.columns) {
			cells = append(cells, cell{line: l.number})
		}
		j, known := place[cells[t.name].text]
		if !known {
			j, place[cells[t.name].text], t.jobs = len(t.jobs), len(t.jobs), append(t.jobs, nil)
		}
		t.jobs[j] = append(t.jobs[j], cells)
		if name := cells[t.machine].text; len(t.machines) < 3 && name != "" && !slices.Contains(t.machines, name) {
			t.machines = append(t.machines, name)
		}
	}
}

// numberMachines goes by their numbers if they have them, and else by who comes first.
func (t *operationTable) numberMachines() {
	a, b := machineNumber.FindStringSubmatch(t.machines[0]), machineNumber.FindStringSubmatch(t.machines[1])
	if a != nil && b != nil && strings.ToLower(a[1]) > strings.ToLower(b[1]) {
		t.machines[0], t.machines[1] = t.machines[1], t.machines[0]
	}
}

// check puts each job's rows in sequence, and reports whether any route is not 12.
func (t *operationTable) check(s *shaper) (routed bool, err error) {
	t.numberMachines()
	for _, job := range t.jobs {
		for k, row := range job {
			switch at, machine := (line{number: row[0].line}), row[t.machine].text; {
			case len(row) > len(t.columns):
				return false, s.fail(at, "%w", t.miscount(len(row)))
			case statistics[strings.ToLower(row[t.name].text)] == sum && !slices.Contains(t.machines[:2], machine):
				return false, s.fail(at, "the row %q sums up the others, and is no operation; delete it", row[t.name].text)
			case machine == "":
				return false, s.fail(at, "%s is empty; each row must be one operation", t.columns[t.machine].label)
			case !slices.Contains(t.machines[:2], machine):
				return false, s.fail(at, "%q is a third machine, beside %q and %q, which changes the problem", clipped(machine), clipped(t.machines[0]), clipped(t.machines[1]))
			case k > 1 || k == 1 && machine == job[0][t.machine].text:
				return false, s.fail(at, "job %q visits machine %q twice", clipped(row[t.name].text), clipped(machine))
			}
		}
		if t.step != absent && len(job) == 2 {
			a, isFirst := parseFloat(job[0][t.step].text)
			if b, isSecond := parseFloat(job[1][t.step].text); isFirst && isSecond && a > b {
				slices.Reverse(job)
			}
		}
		routed = routed || t.routeOf(job) != "12"
	}
	return routed, nil
}

func (t *operationTable) routeOf(job [][]cell) (route string) {
	for _, row := range job {
		route += strconv.Itoa(1 + slices.Index(t.machines, row[t.machine].text))
	}
	return route
}

// spread returns a row of the plain table: a column of durations becomes two, and the route comes last.
func (t *operationTable) spread(of func(column, machine int) cell, route cell, routed bool) (row []cell) {
	for i, c := range t.columns {
		switch {
		case c.meaning.isDuration() || c.meaning == actual:
			row = append(row, of(i, 0), of(i, 1))
		case i != t.machine && i != t.step:
			row = append(row, of(i, absent))
		}
	}
	if routed {
		row = append(row, route)
	}
	return row
}

func (t *operationTable) labels(number int, routed bool) []cell {
	return t.spread(func(i, machine int) cell {
		if i == t.name {
			return cell{"job", number}
		}
		return cell{[...]string{"", "M1 ", "M2 "}[machine+1] + t.columns[i].label, number}
	}, cell{"route", number}, routed)
}

func (t *operationTable) row(job [][]cell, routed bool) []cell {
	return t.spread(func(i, machine int) cell {
		for _, row := range job {
			if machine == absent && row[i].text != "" || machine != absent && row[t.machine].text == t.machines[machine] {
				return row[i]
			}
		}
		return cell{line: job[0][0].line}
	}, cell{t.routeOf(job), job[0][0].line}, routed)
}
