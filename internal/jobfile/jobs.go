package jobfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/base/check"
	"github.com/schedbench/schedbench/internal/base/textfile"
	"github.com/schedbench/schedbench/internal/problem"
)

// A jobReader turns the rows of a table into jobs.
type jobReader struct {
	table
	options Options
	file    File
	// row is the one in hand, and line that of the field in hand, and so of any error.
	row  row
	line int

	numbers   numberReader
	intervals check.Intervals
	names     nameReader
	suspects  []suspect
	// routes has those read so far, by their spelling.
	routes map[string]uint8
	// strayText says that a column without a name has been reported.
	strayText bool
}

func (s *source) readJobs(m match) (*File, error) {
	p := &jobReader{table: m.table, options: s.options, routes: map[string]uint8{}}
	p.numbers.stated = s.options.Decimal
	p.file.Problem = p.problem
	p.file.Unit = p.columns[p.operations[0].first].unit
	p.file.Jobs = make([]problem.Job, 0, min(len(s.lines), algorithms.MaxJobs))
	p.file.Names = make([]string, 0, cap(p.file.Jobs))
	p.remarkOnColumns(s.options)
	for r, err := range p.rows {
		if err != nil {
			return nil, err
		}
		if err := p.readRow(r); err != nil {
			return nil, faultAt(p.line, "%w", err)
		}
	}
	if err := p.finish(); err != nil {
		return nil, err
	}

	if m.name != rowsLayout || len(p.reading) > 0 {
		p.file.Reading = strings.Join(append([]string{m.title}, p.reading...), "; ")
	}
	for k, w := range p.warnings {
		placed := &textfile.Error{File: s.name, Line: w.line, Err: errors.New(w.message)}
		if k == mostWarnings {
			placed = &textfile.Error{File: s.name, Err: errors.New("further warnings are not shown")}
		}
		p.file.Warnings = append(p.file.Warnings, placed.Error())
	}
	return new(p.file), nil // a copy, so that the reader and the text can be freed
}

func (p *jobReader) readRow(r row) error {
	p.row = r
	p.line = r.line
	if err := check.JobCount(len(p.file.Jobs) + 1); err != nil {
		return err
	}
	s, suspected := p.noteSuspect()
	if err := p.readJob(); err != nil {
		if suspected && s.plain && s.row > 0 {
			return fmt.Errorf("the row %q seems to sum up the others, and is no job; delete it (%w)", s.label, err)
		}
		return err
	}
	return p.readName()
}

// field returns a field of the row, and makes its line that of any error.
func (p *jobReader) field(i int) string {
	p.line = p.row.lineOf(i)
	return p.row.fields[i]
}

func (p *jobReader) readJob() (err error) {
	var job problem.Job
	if p.route != absent {
		if job.Route, err = p.readRoute(); err != nil {
			return err
		}
	}
	for machine, op := range p.operations {
		if job.Skips(machine) {
			err = p.checkSkipped(job.Route, op.first, op.second)
		} else {
			job.Times[machine], err = p.readInterval(op)
		}
		if err != nil && job.Route != 0 && !job.Skips(machine) && isBlank(p.row.fields[op.first]) {
			return fmt.Errorf("%w, but route %d visits machine %d", err, job.Route, machine+1)
		}
		if err != nil {
			return err
		}
	}
	if p.weight != absent {
		if job.Weight, err = p.readNumber(p.weight); err != nil {
			return err
		}
		if err := check.Weight(job.Times[0], job.Weight); err != nil {
			return err
		}
	}
	p.file.Jobs = append(p.file.Jobs, job)
	if err := p.checkOtherColumns(); err != nil || !p.options.Actuals {
		return err
	}
	return p.readActuals(job)
}

func (p *jobReader) readRoute() (_ uint8, err error) {
	text := p.field(p.route)
	if p.routes[text] == 0 {
		if p.routes[text], err = parseRoute(text); err != nil {
			return 0, fmt.Errorf("%s %w", p.columns[p.route].label, err)
		}
	}
	return p.routes[text], nil
}

// checkSkipped refuses a duration on a machine that the route does not visit.
func (p *jobReader) checkSkipped(route uint8, fields ...int) error {
	for _, i := range fields {
		if text := p.field(i); !isNothing(text) {
			return fmt.Errorf("%s is %s, but route %d does not visit that machine; empty the cell, or mend the route",
				p.columns[i].label, clipped(text), route)
		}
	}
	return nil
}

func (p *jobReader) readNumber(i int) (algorithms.Time, error) {
	text := p.field(i)
	t, err := p.numbers.read(text, p.line)
	if err != nil {
		return 0, fmt.Errorf("%s %w", p.columns[i].label, err)
	}
	return t, nil
}

func (p *jobReader) readInterval(op operation) (v algorithms.Interval, err error) {
	if text := p.field(op.first); op.first == op.second && intervalIn(text) != nil {
		if v, err = p.numbers.readCell(text, p.line); err != nil {
			return v, fmt.Errorf("%s %w", p.columns[op.first].label, err)
		}
		return v, p.intervals.Add(v)
	}
	if v.Lower, err = p.readNumber(op.first); err != nil {
		return v, err
	}
	if v.Upper, err = p.readNumber(op.second); err != nil {
		return v, err
	}
	if op.added {
		v.Upper += v.Lower
	}
	if v.Lower > v.Upper {
		return v, p.crossedBounds(op, v)
	}
	return v, p.intervals.Add(v)
}

func (p *jobReader) crossedBounds(op operation, v algorithms.Interval) error {
	lower, upper := p.columns[op.first].label, p.columns[op.second].label
	err := fmt.Errorf("%s (%v) is above %s (%v)", lower, v.Lower, upper, v.Upper)
	if e, inDoubt := p.markInDoubt(); inDoubt {
		return fmt.Errorf("%w; %w", err, e.doubt())
	}
	if p.options.Actuals {
		return fmt.Errorf("%w; if the job is running and has passed its upper bound, raise %s too: "+
			"type there the longest that it may now take, %v or more", err, upper, v.Lower)
	}
	return err
}

// checkOtherColumns looks at the cells that must be empty, or should be.
func (p *jobReader) checkOtherColumns() error {
	for i, c := range p.columns {
		switch text := p.row.fields[i]; {
		case c.meaning == precedence && !isBlank(text) && !strings.EqualFold(text, "none"):
			return p.changesProblem(i, "precedences")
		case i > 0 && c.label == "" && text != "" && !p.uses(i) && !p.strayText:
			p.strayText = true
			p.warn(p.row.line, "column %d has no name, and is not used", i+1)
		}
	}
	return nil
}

func (p *jobReader) readActuals(job problem.Job) (err error) {
	seen := Actual{Unseen, Unseen}
	hasActuals := false
	for i, c := range p.columns {
		if c.meaning != actual {
			continue
		}
		hasActuals = true
		switch machine := slices.Index(p.problem.Machines, c.machine); {
		case machine == absent || p.find(actual, c.machine) != i:
			err = fmt.Errorf("column %q fits no machine; one machine has one column actual, "+
				"and two have actual1 and actual2", c.label)
		case job.Skips(machine):
			err = p.checkSkipped(job.Route, i)
		case !isBlank(p.row.fields[i]):
			seen[machine], err = p.readNumber(i)
		}
		if err != nil {
			return err
		}
	}
	if hasActuals {
		p.file.Actual = append(p.file.Actual, seen)
	}
	return nil
}

// finish checks what only the whole file shows.
func (p *jobReader) finish() error {
	if len(p.file.Jobs) == 0 {
		return errNoJobs
	}
	if err := p.checkDecimalMark(); err != nil {
		return err
	}
	if r := p.numbers.rounded; r.line > 0 {
		p.warn(r.line, "%s; all durations are kept to six decimal places", r.text)
	}
	if err := p.decodeLegacyNames(); err != nil {
		return err
	}
	return p.checkSummaries()
}

// checkDecimalMark goes by the delimiter where no number settles the mark: semicolons go with
// decimal commas, and the others with decimal points.
func (p *jobReader) checkDecimalMark() error {
	e, inDoubt := p.markInDoubt()
	if !inDoubt {
		return nil
	}
	usual, other := point, comma
	if p.delimiter == ';' {
		usual, other = comma, point
	}
	if !strings.Contains(e.text, usual.symbol) {
		return faultAt(e.line, "%w", e.doubt())
	}
	fraction, whole := e.readings()
	p.warn(e.line, "%s is read as %s; if it is %s, give --decimal %s", e.text, fraction, whole, other.name)
	return nil
}

// markInDoubt returns the first number with a mark, if every one with it could be in thousands.
// Between commas, a point is always a decimal one.
func (p *jobReader) markInDoubt() (e evidence, inDoubt bool) {
	e = p.numbers.comma
	if e.line == 0 && p.delimiter != ',' {
		e = p.numbers.point
	}
	return e, p.numbers.stated == "" && e.line > 0 && !e.decimal
}
