package jobfile

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/algorithms"
)

// maxLines leaves room for two rows a job, and for comments.
const maxLines = 3 * algorithms.MaxJobs

// preambleLines is how far down a file its table may begin.
const preambleLines = 200

// A text is the lines of a file, whatever the options and the layout.
type text struct {
	name  string
	lines []line
	// delimiters are those that the file may have.
	delimiters []delimiter
	remarks
}

// remarks are what the user is told of a reading.
type remarks struct {
	// reading has a phrase for each way in which it is not the plain one.
	reading  []string
	warnings []warning
}

type warning struct {
	line    int
	message string
}

func (r *remarks) state(format string, arguments ...any) {
	r.reading = append(slices.Clip(r.reading), fmt.Sprintf(format, arguments...))
}

// mostWarnings is how many a user is shown.
const mostWarnings = 10

func (r *remarks) warn(line int, format string, arguments ...any) {
	if len(r.warnings) <= mostWarnings {
		r.warnings = append(slices.Clip(r.warnings), warning{line, fmt.Sprintf(format, arguments...)})
	}
}

func readText(r io.Reader, name string) (text, error) {
	t := text{name: name, delimiters: delimiters}
	lines := newLineReader(r)
	for {
		l, err := lines.next()
		switch {
		case errors.Is(err, io.EOF):
			t.takeSeparatorLine()
			err = t.takeMarkdown()
			return t, err
		case err != nil:
			return t, faultAt(l.number, "%w", err)
		case len(t.lines) == maxLines:
			return t, faultAt(l.number, "there are more than %d lines; the limit is %d jobs",
				maxLines, algorithms.MaxJobs)
		}
		t.lines = append(t.lines, l)
	}
}

// takeSeparatorLine obeys a first line such as "sep=;", which spreadsheets write.
func (t *text) takeSeparatorLine() {
	if len(t.lines) == 0 {
		return
	}
	mark, found := strings.CutPrefix(strings.ToLower(strings.Trim(t.lines[0].text, `"`)), "sep=")
	if found && mark != "" {
		t.delimiters = []delimiter{delimiter(mark[0])}
		t.lines = t.lines[1:]
	}
}

// preamble returns the lines among which the table must begin.
func preamble(lines []line) []line { return lines[:min(len(lines), preambleLines)] }

func withoutComments(lines []line) []line {
	return slices.DeleteFunc(slices.Clone(lines), line.isComment)
}

// firstRowOf returns the first line that is no comment, or an empty one.
func firstRowOf(lines []line) line {
	for _, l := range lines {
		if !l.isComment() {
			return l
		}
	}
	return line{}
}

// hasData reports whether a line is more like a row than like a title or header.
func (l line) hasData() bool {
	return !l.isComment() && slices.ContainsFunc(delimiters, func(d delimiter) bool { return d.findsDataIn(l) })
}

func (d delimiter) findsDataIn(l line) bool {
	fields, _ := d.split(l.text, nil)
	numbers := d.numbersIn(l)
	if d != ' ' {
		return numbers > 0
	}
	// Prose has numbers too.
	return isNumber(fields[0]) || numbers > 1 && 2*numbers > len(fields)
}

func (d delimiter) numbersIn(l line) int {
	if d == ' ' {
		return count(d.cells(l), isNumber)
	}
	return count(d.cells(l), isDuration)
}

// likeliest returns the delimiter that finds the most numbers in a line, and the fewest other cells.
func (t text) likeliest(l line) delimiter {
	return slices.MaxFunc(t.delimiters, func(a, b delimiter) int {
		if more := a.numbersIn(l) - b.numbersIn(l); more != 0 {
			return more
		}
		return len(b.cells(l)) - len(a.cells(l))
	})
}

// cells returns a line's fields, without the empty ones at its end.
func (d delimiter) cells(l line) []string {
	fields, _ := d.split(l.text, nil)
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	return fields
}

func count[T any](items []T, holds func(T) bool) (n int) {
	for _, item := range items {
		if holds(item) {
			n++
		}
	}
	return n
}

func all[T any](items []T, holds func(T) bool) bool { return count(items, holds) == len(items) }
