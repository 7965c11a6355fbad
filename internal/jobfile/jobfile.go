// Package jobfile reads and writes instance files.
//
// It reads a file in one way or not at all, since a misread number would be published.
// The stages are:
//
//  1. The text becomes a source: its lines, with its header and its sizes if it has them (source.go).
//  2. Each layout says whether it fits the source (layout.go, and a file for each). The one that does
//     gives a table, with a row for each job. A first line of numbers is judged in sizes.go, a table
//     that may lie on its side in turning.go, and the columns that are left over in unused.go.
//  3. The table's cells become jobs (jobs.go).
//
// What a label means is in words.go and numbered.go, and which columns make a job in schema.go.
// A [Refusal] suggests only options under which the file has been read on trial (guess.go).
package jobfile

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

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
	// Reading says how the file was read, unless that was as a plain table. It goes on from "read as".
	Reading string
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
	// Layout is one of [Layouts], for a file that fits several.
	Layout string
	// Actuals asks for the columns of actual durations.
	Actuals bool
}

// FirstLines lists the values of [Options.FirstLine].
const FirstLines = firstIsJob + ", " + skipFirst

const (
	firstIsJob = "job"
	skipFirst  = "skip"
)

func (o Options) check() error {
	switch {
	case !slices.Contains([]string{"", point.name, comma.name}, o.Decimal):
		return fmt.Errorf("unknown decimal mark %q; valid ones are point, comma", o.Decimal)
	case !slices.Contains([]string{"", firstIsJob, skipFirst}, o.FirstLine):
		return fmt.Errorf("unknown meaning %q for the first line; valid ones are %s", o.FirstLine, FirstLines)
	case o.Layout != "" && !slices.Contains(Layouts(), o.Layout):
		return fmt.Errorf("unknown layout %q; valid ones are %s", o.Layout, strings.Join(Layouts(), ", "))
	}
	return nil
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

// Read reads a file in any layout. Its error is a [*textfile.Error], which may wrap a [*Refusal].
func Read(r io.Reader, name string, options Options) (*File, error) {
	if err := options.check(); err != nil {
		return nil, &textfile.Error{File: name, Err: err}
	}
	decoded, err := textfile.Decode(r, options.Encoding)
	if err != nil {
		return nil, &textfile.Error{File: name, Err: err}
	}
	t, err := readText(decoded, name)
	if err != nil {
		return nil, t.refuse(err)
	}
	file, err := t.read(options)
	if err != nil {
		return nil, t.refuse(err)
	}
	return file, nil
}

func (t text) read(options Options) (*File, error) {
	s, err := newSource(t, options)
	if err != nil {
		return nil, err
	}
	return s.read()
}
