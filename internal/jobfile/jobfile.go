// Package jobfile reads and writes instance files: tables with a row for each job.
//
// It reads tables as people and spreadsheets save them. Where a file could mean
// two things it stops and says so, since a misread number would be published.
package jobfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/base/textfile"
	"github.com/schedbench/schedbench/internal/problem"
)

// File is an instance with the names of its jobs.
type File struct {
	problem.Instance
	Names []string
	// Unit is that of the durations, if the header names one.
	Unit string
	// Actual has each job's finished operations, if they were asked for and the file has a column for them.
	Actual []Actual
	// Warnings name what was ignored, rounded or guessed.
	Warnings []string
}

// Actual is how long a job took on each machine, or [Unseen].
type Actual [2]algorithms.Time

// Unseen stands for an operation that has not finished.
const Unseen algorithms.Time = -1

// Options say what a file does not.
type Options struct {
	// Columns names the columns, with commas between, for a file without a header.
	Columns string
	// Encoding is a name that [textfile.Decode] takes.
	Encoding string
	// Decimal is "point" or "comma", for numbers such as 1,234.
	Decimal string
	// FirstLine is "job" or "skip", for a first line of numbers that could be something else.
	FirstLine string
	// Actuals asks for the columns of actual durations.
	Actuals bool
}

// Open reads the file at path.
func Open(path string, options Options) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, &textfile.Error{File: path, Err: err}
	}
	defer file.Close()
	return Read(file, path, options)
}

// Read reads a table. Its error is a [*textfile.Error].
func Read(r io.Reader, name string, options Options) (*File, error) {
	p := &parser{source: name, lineOf: map[string]int{}}
	if err := p.parse(r, options); err != nil {
		return nil, &textfile.Error{File: name, Line: p.line, Err: err}
	}
	return new(p.file), nil // a copy, so that the parser can be freed
}

// A parser's line is that of the row in hand, and so of any error.
type parser struct {
	source  string
	file    File
	lines   *lineReader
	line    int
	numbers numberReader
	actuals bool
	table
	rows
	lineOf map[string]int // by job name
}

func (p *parser) warn(line int, message string) {
	const most = 10
	switch place := (&textfile.Error{File: p.source, Line: line, Err: errors.New(message)}); {
	case len(p.file.Warnings) < most:
		p.file.Warnings = append(p.file.Warnings, place.Error())
	case len(p.file.Warnings) == most:
		p.file.Warnings = append(p.file.Warnings, p.source+": further warnings are not shown")
	}
}

func (p *parser) parse(r io.Reader, options Options) error {
	if p.numbers.stated = options.Decimal; options.Decimal != "" && options.Decimal != "point" && options.Decimal != "comma" {
		return fmt.Errorf("unknown decimal mark %q; valid ones are point, comma", options.Decimal)
	}
	if p.actuals = options.Actuals; !slices.Contains([]string{"", "job", "skip"}, options.FirstLine) {
		return fmt.Errorf("unknown meaning %q for the first line; valid ones are %s", options.FirstLine, FirstLines)
	}
	text, err := textfile.Decode(r, options.Encoding)
	if err != nil {
		return err
	}
	p.lines = newLineReader(text)
	if err := p.findTable(options); err != nil {
		return err
	}
	for {
		l, err := p.lines.next()
		if p.line = l.number; errors.Is(err, io.EOF) {
			return p.finish(options)
		} else if err != nil {
			return err
		}
		if err := p.readRow(l); err != nil {
			return err
		}
	}
}
