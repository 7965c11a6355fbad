package jobfile

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/base/check"
)

// A shaper is the reader's first stage. It turns the other usual layouts into a plain
// table, with a row for each job, and leaves a plain table as it is.
type shaper struct {
	// lines are the file's first ones, until a layout needs them all.
	lines      []line
	rest       *lineReader
	delimiters []delimiter
	// stated is the columns given, or nil. A layout that names its own sets it to nil.
	stated    *layout
	firstLine string
	warn      func(line int, message string)
	// faultAt is the line of an error.
	faultAt int
}

func (s *shaper) reshape() error {
	for _, step := range [...]func() error{s.fromMarkdown, s.fromFirstLine, s.fromColumnPerJob, s.fromRowPerOperation} {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

func (s *shaper) fail(l line, format string, arguments ...any) error {
	s.faultAt = l.number
	return fmt.Errorf(format, arguments...)
}

func (s *shaper) readAll() error {
	for len(s.lines) <= 2*algorithms.MaxJobs+preambleLines {
		l, err := s.rest.next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return s.fail(l, "%w", err)
		}
		s.lines = append(s.lines, l)
	}
	return s.fail(s.lines[len(s.lines)-1], "%w", check.JobCount(algorithms.MaxJobs+1))
}

func withoutComments(lines []line) []line {
	return slices.DeleteFunc(slices.Clone(lines), line.isComment)
}

// header returns the first line that names the columns of a plain table, or absent.
func (s *shaper) header() (h header, at int) {
	for at, l := range s.lines[:min(len(s.lines), preambleLines)] {
		if h := readHeader(l, s.delimiters); h.rank > 1 && h.delimiter.numbersIn(l.text) <= 2*h.recognised()-2 {
			return h, at
		}
	}
	return h, absent
}

// A cell is a field, with the line that it came from.
type cell struct {
	text string
	line int
}

func (d delimiter) cells(l line) []cell {
	fields, _ := d.split(l.text, nil)
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	return cellsAt(l.number, fields...)
}

func cellsAt(number int, texts ...string) []cell {
	cells := make([]cell, len(texts))
	for k, text := range texts {
		cells[k] = cell{text, number}
	}
	return cells
}

// join makes a line of the plain table. It keeps the delimiter, which hints at the decimal mark.
func (d delimiter) join(cells []cell, legacy bool) line {
	if d == ' ' {
		d = '\t'
	}
	l, texts := line{number: cells[0].line, legacy: legacy}, make([]string, len(cells))
	for k, c := range cells {
		texts[k], l.cellLines = `"`+strings.ReplaceAll(c.text, `"`, `""`)+`"`, append(l.cellLines, c.line)
	}
	l.text = strings.Join(texts, string(rune(d)))
	return l
}

func anyLegacy(lines []line) bool {
	return slices.ContainsFunc(lines, func(l line) bool { return l.legacy })
}
