package jobfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/base/check"
	"github.com/schedbench/schedbench/internal/problem"
)

// rows is what the parser carries from row to row.
type rows struct {
	fields    []string
	intervals check.Intervals
	// numbered says that each row starts with its number, for which the header has no field.
	numbered  bool
	firstRow  int
	lastLine  int
	cellLines []int
	suspects  []suspect
	legacyRow bool
	legacy    []int // the jobs whose names are not UTF-8
	strayText bool  // a column without a name has been reported
}

func (p *parser) readRow(l line) error {
	if l.isComment() {
		if p.name == 0 && !strings.HasPrefix(trim(l.text), "# ") && p.fits(l.text) {
			p.warn(l.number, "skipped as a comment; if it is a job, put its name in quotes")
		}
		return nil
	}
	fields, err := p.fieldsOf(&l)
	if err != nil {
		return err
	}
	if err := check.JobCount(len(p.file.Names) + 1); err != nil {
		return err
	}
	const mostSuspects = 30
	p.cellLines, p.legacyRow = l.cellLines, l.legacy
	s, suspected := p.suspectIn(fields)
	if suspected && (len(p.suspects) < mostSuspects || s.plain && len(p.suspects) < 3*mostSuspects) {
		p.suspects = append(p.suspects, s)
	}
	if err := p.readJob(fields); err != nil && suspected && s.plain && s.row > 0 {
		return fmt.Errorf("the row %q seems to sum up the others, and is no job; delete it (%w)", s.label, err)
	} else if err != nil {
		return err
	}
	p.lastLine = l.number
	if p.name != absent {
		p.turnTo(p.name)
	}
	return p.readName(fields, l)
}

// turnTo makes the line of a field that of any error.
func (p *parser) turnTo(field int) {
	if field < len(p.cellLines) {
		p.line = p.cellLines[field]
	}
}

func (p *parser) readNumber(fields []string, i int) (algorithms.Time, error) {
	p.turnTo(i)
	t, err := p.numbers.read(fields[i], p.line)
	if err != nil {
		return 0, fmt.Errorf("%s %w", p.columns[i].label, err)
	}
	return t, nil
}

func (p *parser) readJob(fields []string) (err error) {
	var job problem.Job
	if p.route != absent {
		if job.Route, err = parseRoute(fields[p.route]); err != nil {
			return fmt.Errorf("%s %w", p.columns[p.route].label, err)
		}
	}
	for k, op := range p.operations {
		if job.Skips(k) {
			err = p.checkSkipped(fields, op, job.Route)
		} else if job.Times[k], err = p.readInterval(fields, op); err != nil && job.Route != 0 && isBlank(fields[op.first]) {
			err = fmt.Errorf("%w, but route %d visits machine %d", err, job.Route, k+1)
		}
		if err != nil {
			return err
		}
	}
	if p.weight != absent {
		if job.Weight, err = p.readNumber(fields, p.weight); err != nil {
			return err
		}
		if err := check.Weight(job.Times[0], job.Weight); err != nil {
			return err
		}
	}
	p.file.Problem, p.file.Jobs = p.problem, append(p.file.Jobs, job)
	return p.readExtras(fields, job)
}

// readExtras looks at the columns that are no part of a job.
func (p *parser) readExtras(fields []string, job problem.Job) (err error) {
	seen, hasActuals := Actual{Unseen, Unseen}, false
	for i, c := range p.columns {
		if c.meaning == precedence && !isBlank(fields[i]) && !strings.EqualFold(fields[i], "none") {
			return fmt.Errorf("column %q gives precedences, which change the problem; remove it to solve the problem without them", c.label)
		}
		if c.meaning != actual || !p.actuals {
			continue
		}
		machine := slices.Index([...][]string{1: {""}, 2: {"1", "2"}}[len(p.operations)], c.machine)
		switch hasActuals = true; {
		case machine == absent || p.find(actual, c.machine) != i:
			return fmt.Errorf("column %q fits no machine; one machine has one column actual, and two have actual1 and actual2", c.label)
		case job.Skips(machine):
			err = p.checkSkipped(fields, operation{first: i, second: i}, job.Route)
		case !isBlank(fields[i]):
			seen[machine], err = p.readNumber(fields, i)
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

// fieldsOf returns one field for each column. A quoted field may run over further lines.
func (p *parser) fieldsOf(l *line) ([]string, error) {
	fields, closed := p.delimiter.split(l.text, p.fields[:0])
	for joined := 0; !closed; joined++ {
		more, err := p.lines.next()
		if err != nil || joined == 100 || len(l.text) > maxLineBytes {
			return nil, errors.New("a quote is not closed")
		}
		l.text, l.legacy = l.text+"\n"+more.text, l.legacy || more.legacy
		fields, closed = p.delimiter.split(l.text, p.fields[:0])
	}
	p.fields = fields
	if fields = p.dropSurplus(fields); len(p.file.Names) == 0 {
		// With commas, a surplus field could as well come from a decimal comma.
		p.numbered = len(fields) == len(p.columns)+1 && (fields[0] == "0" || fields[0] == "1") &&
			(p.delimiter != ',' || strings.HasPrefix(l.text, `"`)) && p.hasHeader
		if p.firstRow, _ = strconv.Atoi(fields[0]); p.numbered {
			p.warn(l.number, "the rows have one more field than the header; the first is taken as a row number")
		}
	}
	if p.numbered {
		if len(fields) != len(p.columns)+1 || fields[0] != strconv.Itoa(p.firstRow+len(p.file.Names)) {
			return nil, errors.New("the rows above have one more field than the header, but do not count on to this one; name every column")
		}
		fields = fields[1:]
	}
	// Spreadsheets leave out empty cells at the end of a row.
	for len(fields) < len(p.columns) && !p.needsAnyFrom(len(fields)) && p.delimiter != ' ' {
		fields = append(fields, "")
	}
	if len(fields) != len(p.columns) {
		return nil, p.miscount(len(fields))
	}
	return fields, nil
}

func (t table) needsAnyFrom(first int) bool {
	if t.route != absent {
		return max(t.name, t.route) >= first // the route says which cells may be empty
	}
	return t.name >= first || slices.ContainsFunc(t.operations, func(op operation) bool { return max(op.first, op.second) >= first })
}

func (t table) miscount(fields int) error {
	hint := ""
	switch {
	case fields > len(t.columns) && t.delimiter == ',':
		hint = "; a decimal comma, or a name with a comma, needs quotes"
	case fields > len(t.columns) && t.delimiter == ' ':
		hint = "; a name with spaces needs quotes"
	}
	return fmt.Errorf("expected %d fields, separated by %q, and found %d%s", len(t.columns), string(rune(t.delimiter)), fields, hint)
}

// dropSurplus removes a comment after the last column, empty fields beyond it, and
// tabs that only align.
func (t table) dropSurplus(fields []string) []string {
	for i := len(t.columns) - 1; i < len(fields); i++ {
		if value, _, commented := strings.Cut(fields[i], "#"); commented && (i >= len(t.columns) && value == "" || isNumber(trim(value)) && i != t.name) {
			fields[i], fields = trim(value), fields[:i+1]
		}
	}
	for len(fields) > len(t.columns) && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	if len(fields) > len(t.columns) && t.delimiter == '\t' {
		if filled := slices.DeleteFunc(slices.Clone(fields), func(f string) bool { return f == "" }); len(filled) == len(t.columns) {
			return filled
		}
	}
	return fields
}

func (p *parser) readInterval(fields []string, op operation) (algorithms.Interval, error) {
	if text := fields[op.first]; op.first == op.second && intervalIn(text) != nil {
		p.turnTo(op.first)
		v, err := p.numbers.readCell(text, intervalIn(text), p.line)
		if err != nil {
			return v, fmt.Errorf("%s %w", p.columns[op.first].label, err)
		}
		return v, p.intervals.Add(v)
	}
	var values [2]algorithms.Time
	for k, i := range [...]int{op.first, op.second} {
		var err error
		if values[k], err = p.readNumber(fields, i); err != nil {
			return algorithms.Interval{}, err
		}
	}
	v := algorithms.Interval{Lower: values[0], Upper: values[1]}
	if op.added {
		v.Upper += v.Lower
	}
	if v.Lower > v.Upper {
		err := fmt.Errorf("%s (%v) is above %s (%v)", p.columns[op.first].label, v.Lower, p.columns[op.second].label, v.Upper)
		if doubt := p.numbers.doubt(p.numbers.comma); doubt != nil {
			err = fmt.Errorf("%w; %w", err, doubt)
		}
		return v, err
	}
	return v, p.intervals.Add(v)
}

// finish checks what only the whole file shows.
func (p *parser) finish(options Options) error {
	if len(p.file.Names) == 0 {
		return errNoJobs
	}
	p.file.Unit = p.columns[p.operations[0].first].unit
	// Semicolons go with decimal commas, and other delimiters with decimal points.
	if doubt := p.numbers.doubt(p.numbers.comma); doubt != nil && p.delimiter != ';' {
		p.line = p.numbers.comma.line
		return doubt
	}
	if doubt := p.numbers.doubt(p.numbers.point); doubt != nil && p.delimiter == ';' {
		p.line = p.numbers.point.line
		return doubt
	}
	if r := p.numbers.rounded; r.line > 0 {
		p.warn(r.line, r.text+"; all durations are kept to six decimal places")
	}
	if err := p.decodeLegacyNames(options); err != nil {
		return err
	}
	return p.checkSummaries()
}
