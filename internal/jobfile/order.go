package jobfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/base/textfile"
)

// CheckWhole names a job that a list without repeats lacks.
func (f *File) CheckWhole(jobs []int) error {
	listed := make([]bool, len(f.Names))
	for _, j := range jobs {
		listed[j] = true
	}
	if j := slices.Index(listed, false); j >= 0 {
		return fmt.Errorf("job %q is missing", clipped(f.Names[j]))
	}
	return nil
}

// ParseJobs reads job names with commas between, quoted as in CSV where needed.
func (f *File) ParseJobs(list string) ([]int, error) {
	names, closed := delimiter(',').split(list, nil)
	if !closed {
		return nil, errors.New("a quote is not closed")
	}
	return f.newRoll().call(nil, names)
}

// A roll has the number of each job by name, or absent once it has been called.
type roll map[string]int

func (f *File) newRoll() roll {
	r := make(roll, len(f.Names))
	for j, name := range f.Names {
		r[name] = j
	}
	return r
}

func (r roll) call(jobs []int, names []string) ([]int, error) {
	for _, name := range names {
		switch j, known := r[name]; {
		case !known:
			return nil, fmt.Errorf("no job is named %q", clipped(name))
		case j == absent:
			return nil, fmt.Errorf("job %q is listed twice", clipped(name))
		default:
			jobs, r[name] = append(jobs, j), absent
		}
	}
	return jobs, nil
}

// OpenJobs reads a list of jobs from a file: names on lines of their own or with commas
// between, or a table with a column of names. Its error is a [*textfile.Error].
func (f *File) OpenJobs(path, encoding string) (jobs []int, err error) {
	var l line
	defer func() {
		if err != nil {
			err = &textfile.Error{File: path, Line: l.number, Err: err}
		}
	}()
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	text, err := textfile.Decode(file, encoding)
	if err != nil {
		return nil, err
	}
	lines, r, column, d := newLineReader(text), f.newRoll(), absent, delimiter(',')
	for l, err = lines.next(); err == nil; l, err = lines.next() {
		_, isName := r[trim(l.text)]
		if len(jobs) == 0 && column == absent && !isName && !l.isComment() {
			if d, column = r.headerIn(l); column != absent {
				continue
			}
		}
		names, _ := d.split(l.text, nil)
		switch {
		case isName:
			names = []string{trim(l.text)}
		case l.isComment():
			continue
		case column != absent:
			names = names[min(column, len(names)-1):][:1]
		}
		for k, name := range names {
			if _, known := r[name]; !known {
				names[k] = strings.TrimPrefix(name, "'") // which keeps a name from being a formula
			}
		}
		if jobs, err = r.call(jobs, slices.DeleteFunc(names, func(name string) bool { return name == "" })); err != nil {
			return nil, err
		}
	}
	if errors.Is(err, io.EOF) {
		return jobs, nil
	}
	return nil, err
}

// headerIn returns a first line's delimiter, and its column of names if it is a header.
func (r roll) headerIn(l line) (d delimiter, column int) {
	d = slices.MaxFunc([]delimiter{',', ';', '\t'}, func(a, b delimiter) int { return len(a.cells(l)) - len(b.cells(l)) })
	return d, slices.IndexFunc(d.cells(l), func(c cell) bool {
		_, isName := r[c.text]
		return !isName && classify(c.text, vocabulary{wide: true}).meaning == jobName
	})
}
