package jobfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
)

// A table is how a file's rows are to be read.
type table struct {
	layout
	delimiter delimiter
	hasHeader bool
}

// preambleLines is how far down a file its table may begin.
const preambleLines = 200

// findTable reads up to the first row of jobs, and sets p.table.
func (p *parser) findTable(options Options) error {
	var preamble []line
	candidates := delimiters
	for len(preamble) < preambleLines {
		l, err := p.lines.next()
		if p.line = l.number; errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		if mark, ok := strings.CutPrefix(strings.ToLower(strings.Trim(l.text, `"`)), "sep="); ok && mark != "" && len(preamble) == 0 {
			candidates = []delimiter{delimiter(mark[0])}
		} else {
			preamble = append(preamble, l)
		}
	}
	p.line = 0
	s := shaper{lines: preamble, rest: p.lines, delimiters: candidates, firstLine: options.FirstLine, warn: p.warn}
	if options.Columns != "" {
		var err error
		if p.layout, err = statedLayout(options.Columns); err != nil {
			return fmt.Errorf("columns %q: %w", options.Columns, err)
		}
		s.stated = &p.layout
	}
	if err := s.reshape(); err != nil {
		p.line = s.faultAt
		return err
	}
	if preamble = s.lines[:min(len(s.lines), preambleLines)]; len(withoutComments(preamble)) == 0 {
		return errNoJobs
	}
	find := p.findHeader
	if s.stated != nil {
		find = p.findFirstRow
	}
	first, err := find(preamble, s.delimiters)
	p.lines.unread = s.lines[first:]
	return err
}

var errNoJobs = errors.New("there are no jobs")

func statedLayout(columns string) (layout, error) {
	labels, _ := delimiter(',').split(columns, nil)
	l, err := newLayout(labels)
	for _, c := range l.columns {
		if c.meaning == unknown {
			return l, fmt.Errorf("unknown column %q; valid ones are %s; and - to skip one", c.label, ValidColumns)
		}
	}
	return l, err
}

// findHeader returns the place after the header: the last line that names the
// columns before the numbers begin. A title may name some of them too.
func (p *parser) findHeader(preamble []line, candidates []delimiter) (first int, err error) {
	best, at := header{err: fmt.Errorf("no header names the columns (%s); add one, or give them in --columns", ValidColumns)}, absent
	for i, l := range preamble {
		if at != absent && best.err == nil && !l.isComment() && hasNumbers(l.text) {
			break
		}
		if h := readHeader(l, candidates); h.rank > 0 && h.rank >= best.rank && (!h.wide || at == absent || best.wide || best.err != nil) {
			best, at = h, i
		}
	}
	if p.line = preamble[max(at, 0)].number; best.err != nil {
		return 0, best.err
	}
	p.table = best.table
	for _, l := range preamble[:at] {
		if !l.isComment() && p.fits(l.text) {
			p.line = l.number
			return 0, fmt.Errorf("this looks like a job, but the header is below it, on line %d", preamble[at].number)
		}
	}
	for i, c := range p.columns {
		if c.meaning != rowNumber && c.meaning != precedence && (c.meaning != actual || !p.actuals) && i != p.name && i != p.route && !p.reads(i) {
			p.warn(p.line, fmt.Sprintf("column %q is not used; %s", c.label, cmp.Or(whyUnused[c.meaning], "valid columns are "+ValidColumns)))
		}
	}
	return at + 1, nil
}

var whyUnused = map[meaning]string{likely: "an interval has no most likely value", actual: "only plan reads it"}

// A header is a line read as the names of columns.
type header struct {
	table
	err error
	// rank is 0 for a line that is no header, and greatest for a whole and plain one.
	rank int
}

// beats compares two readings of one line.
func (h header) beats(other header) bool {
	if h.wide != other.wide {
		return h.err == nil && (other.wide || other.err != nil)
	}
	return h.recognised() > other.recognised()
}

func readHeader(l line, candidates []delimiter) (best header) {
	text := l.text
	if l.isComment() {
		text = strings.TrimPrefix(trim(text), "#")
	}
	for _, d := range candidates {
		labels, _ := d.split(text, nil)
		for len(labels) > 0 && labels[len(labels)-1] == "" {
			labels = labels[:len(labels)-1]
		}
		if d == ' ' {
			labels = joinWords(labels)
		}
		h := header{table: table{delimiter: d, hasHeader: true}}
		h.layout, h.err = newLayout(labels)
		strange := slices.ContainsFunc(h.columns, func(c column) bool { return c.meaning == unknown })
		switch {
		case h.recognised() == 0, h.wide && (l.isComment() || strange && d == ' ' && h.recognised() < 2), l.isComment() && strange && d == ' ':
		case h.err != nil:
			h.rank = 1
		case l.isComment() || strange && d == ' ' || h.wide:
			h.rank = 2
		default:
			h.rank = 3
		}
		if h.rank > 0 && (best.rank == 0 || h.beats(best)) {
			best = h
		}
	}
	return best
}

// findFirstRow returns the place of the first job in a file whose columns are
// stated, and sets the delimiter by it. Only words may stand above it.
func (p *parser) findFirstRow(preamble []line, candidates []delimiter) (first int, err error) {
	headed := false
	for i, l := range preamble {
		if l.isComment() {
			continue
		}
		for _, p.delimiter = range candidates {
			if p.fits(l.text) {
				return i, nil
			}
		}
		// Reading a faulty row will say what is wrong with it.
		for _, p.delimiter = range candidates {
			if p.isFaultyRow(l, withoutComments(preamble[i+1:]), headed) {
				return i, nil
			}
		}
		if hasNumbers(l.text) {
			p.delimiter = slices.MaxFunc(candidates, func(a, b delimiter) int { return a.numbersIn(l.text) - b.numbersIn(l.text) })
			return i, nil
		}
		headed = slices.ContainsFunc(candidates, func(d delimiter) bool { return d != ' ' && len(d.cells(l)) == len(p.columns) })
		if h := readHeader(l, candidates); h.rank > 1 && !h.agreesWith(p.layout) {
			p.warn(l.number, "this header is overruled by the columns given")
		} else if h.rank <= 1 {
			p.warn(l.number, "skipped as a title or header")
		}
	}
	return 0, errNoJobs
}

// attempt matches what people put where a number should be.
var attempt = regexp.MustCompile(`(?i)^([-+~<>≈\[]?\.?\d[^\pL]*(h|hrs?|hours?|m|mins?|s|secs?|d|days?|ч|мин)?[\d.]*|\?+|tb[acd]|none|null|#.*[!a])$`)

// isFaultyRow tells a job with bad cells from a title or a header.
func (t table) isFaultyRow(l line, below []line, headed bool) bool {
	fields, _ := t.delimiter.split(l.text, nil)
	if fields = t.dropSurplus(fields); len(fields) != len(t.columns) || !slices.ContainsFunc(fields, func(f string) bool { return !isBlank(f) }) {
		return false
	}
	var attempts, words int
	for i, field := range fields {
		switch {
		case !t.reads(i) || field == "":
		case attempt.MatchString(field) || isBlank(field):
			attempts++
		default:
			words++
		}
	}
	if attempts+words > 0 {
		return attempts > 0 && (words == 0 || t.delimiter != ' ')
	}
	// A spreadsheet pads a title with empty cells too. It stands above the header, or is longer than a name.
	if len(below) == 0 || headed {
		return true
	}
	next := t.delimiter.cells(below[0])
	return t.fits(below[0].text) && len(next) > 0 && len(fields[0]) <= len(next[0].text)+2
}

func (l layout) agreesWith(other layout) bool {
	return l.name == other.name && slices.Equal(l.operations, other.operations)
}

// fits reports whether text has the table's fields, with a number in each that needs one.
func (t table) fits(text string) bool {
	fields, _ := t.delimiter.split(text, nil)
	if fields = t.dropSurplus(fields); len(fields) != len(t.columns) {
		return false
	}
	for i, field := range fields {
		if t.reads(i) && !isDuration(field) && (t.route == absent || !isBlank(field)) {
			return false
		}
	}
	return slices.ContainsFunc(fields, isDuration)
}

func (d delimiter) numbersIn(text string) (count int) {
	fields, _ := d.split(text, nil)
	for _, field := range fields {
		if isNumber(field) || d != ' ' && isDuration(field) {
			count++
		}
	}
	return count
}

// hasNumbers reports whether a line is more like a row than like a title or header.
func hasNumbers(text string) bool {
	return slices.ContainsFunc(delimiters, func(d delimiter) bool {
		fields, _ := d.split(text, nil)
		numbers := d.numbersIn(text)
		return numbers == len(fields) || numbers > 0 && d != ' ' || numbers > 1 && 2*numbers > len(fields) || isNumber(fields[0])
	})
}
