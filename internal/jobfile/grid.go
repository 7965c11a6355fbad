package jobfile

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
)

// A grid cuts lines into rows with a field for each column.
type grid struct {
	schema
	delimiter delimiter
}

// A row has a field for each column of its table.
type row struct {
	fields []string
	line   int
	// lines has the line of each field, if they were gathered from several.
	lines []int
	// legacy says that a field may not have been UTF-8. See [line].
	legacy bool
}

func (r row) lineOf(field int) int {
	if r.lines == nil {
		return r.line
	}
	return r.lines[field]
}

// add appends a field of another row.
func (r *row) add(from row, field int) {
	r.addText(from.fields[field], from.lineOf(field))
	r.legacy = r.legacy || from.legacy
}

func (r *row) addText(text string, line int) {
	if r.line == 0 {
		r.line = line
	}
	r.fields = append(r.fields, text)
	r.lines = append(r.lines, line)
}

// fits reports whether a line has the grid's fields, with a number in each that needs one.
func (g grid) fits(l line) bool {
	fields := g.fieldsOf(l)
	if len(fields) != len(g.columns) {
		return false
	}
	for i, field := range fields {
		if g.reads(i) && !isDuration(field) && (g.route == absent || !isBlank(field)) {
			return false
		}
	}
	return slices.ContainsFunc(fields, isDuration)
}

func (g grid) fieldsOf(l line) []string {
	fields, _ := g.delimiter.split(l.text, nil)
	return g.dropSurplus(fields)
}

// dropSurplus removes a comment after the last column, empty fields beyond it, and
// tabs that only align.
func (g grid) dropSurplus(fields []string) []string {
	width := len(g.columns)
	for i := width - 1; i < len(fields); i++ {
		value, _, commented := strings.Cut(fields[i], "#")
		if commented && (i >= width && value == "" || isNumber(trim(value)) && i != g.name) {
			fields = append(fields[:i], trim(value))
		}
	}
	for len(fields) > width && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	if len(fields) > width && g.delimiter == '\t' {
		filled := slices.DeleteFunc(slices.Clone(fields), func(f string) bool { return f == "" })
		if len(filled) == width {
			return filled
		}
	}
	return fields
}

// firstRowNumber returns the 0 or 1 that a line has in a first field that the header lacks, as R
// writes it. It returns absent for any other line.
func (g grid) firstRowNumber(l line) int {
	fields := g.fieldsOf(l)
	// With commas, a surplus field could as well come from a decimal comma.
	if len(fields) != len(g.columns)+1 || g.delimiter == ',' && !strings.HasPrefix(l.text, `"`) {
		return absent
	}
	return slices.Index([]string{"0", "1"}, fields[0])
}

// rows yields the rows in the lines, and ends at the first error. Each row's fields last until
// the next. Unless rowNumber is absent, the rows count on from it in an extra first field.
func (g grid) rows(lines []line, rowNumber int) iter.Seq2[row, error] {
	return func(yield func(row, error) bool) {
		c := cutter{grid: g, rest: lines, rowNumber: rowNumber}
		for len(c.rest) > 0 {
			if c.rest[0].isComment() {
				c.rest = c.rest[1:]
				continue
			}
			r, err := c.next()
			if !yield(r, err) || err != nil {
				return
			}
		}
	}
}

type cutter struct {
	grid
	rest      []line
	rowNumber int
	buffer    []string
	// hasCut says that a row above had the right fields.
	hasCut bool
}

func (c *cutter) next() (row, error) {
	l, err := c.nextRecord()
	if err != nil {
		return row{}, err
	}
	fields := c.dropSurplus(c.buffer)
	if c.rowNumber != absent {
		if len(fields) != len(c.columns)+1 || fields[0] != strconv.Itoa(c.rowNumber) {
			return row{}, faultAt(l.number, "the rows above have one more field than the header, "+
				"but do not count on to this one; name every column")
		}
		fields = fields[1:]
		c.rowNumber++
	}
	// Spreadsheets leave out empty cells at the end of a row.
	for len(fields) < len(c.columns) && !c.needsAnyFrom(len(fields)) && c.delimiter != ' ' {
		fields = append(fields, "")
	}
	if len(fields) != len(c.columns) {
		return row{}, faultAt(l.number, "%w", c.miscount(fields))
	}
	c.hasCut = true
	return row{fields: fields, line: l.number, legacy: l.legacy}, nil
}

// nextRecord splits the next line into the buffer. A quoted field may run over further lines.
func (c *cutter) nextRecord() (line, error) {
	const mostJoined = 100
	l := c.rest[0]
	for taken := 1; ; taken++ {
		var closed bool
		c.buffer, closed = c.delimiter.split(l.text, c.buffer[:0])
		if closed {
			c.rest = c.rest[taken:]
			return l, nil
		}
		if taken == len(c.rest) || taken > mostJoined || len(l.text) > maxLineBytes {
			return l, faultAt(l.number, "a quote is not closed")
		}
		l.text += "\n" + c.rest[taken].text
		l.legacy = l.legacy || c.rest[taken].legacy
	}
}

func (g grid) needsAnyFrom(first int) bool {
	if g.route != absent {
		return max(g.name, g.route) >= first // the route says which cells may be empty
	}
	return g.name >= first || slices.ContainsFunc(g.operations, func(op operation) bool {
		return max(op.first, op.second) >= first
	})
}

// miscount blames a missing quote only in a row that is wider than the others.
func (c *cutter) miscount(fields []string) error {
	message := fmt.Sprintf("expected %d fields, and found %d", len(c.columns), len(fields))
	below := firstRowOf(c.rest)
	isOdd := c.hasCut || below.text == "" || len(c.fieldsOf(below)) != len(fields)
	switch {
	case !isOdd:
		return &labelError{fmt.Errorf("%s, as in the next row", message)}
	case len(fields) > len(c.columns) && c.delimiter == ',':
		message += "; a decimal comma, or a name with a comma, needs quotes"
	case len(fields) > len(c.columns) && c.delimiter == ' ':
		message += "; a name with spaces needs quotes"
	}
	return &labelError{errors.New(message)}
}
