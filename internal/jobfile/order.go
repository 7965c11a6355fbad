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

func (r roll) has(name string) bool {
	_, known := r[name]
	return known
}

func (r roll) call(jobs []int, names []string) ([]int, error) {
	for _, name := range names {
		switch j, known := r[name]; {
		case !known:
			return nil, fmt.Errorf("no job is named %q", clipped(name))
		case j == absent:
			return nil, fmt.Errorf("job %q is listed twice", clipped(name))
		default:
			jobs = append(jobs, j)
			r[name] = absent
		}
	}
	return jobs, nil
}

// OpenJobs reads a list of jobs from a file: names on lines of their own or with commas
// between, or a table with a column of names. Its error is a [*textfile.Error].
func (f *File) OpenJobs(path, encoding string) ([]int, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, &textfile.Error{File: path, Err: err}
	}
	defer file.Close()
	text, err := textfile.Decode(file, encoding)
	if err != nil {
		return nil, &textfile.Error{File: path, Err: err}
	}
	lines := newLineReader(text)
	list := jobList{roll: f.newRoll(), delimiter: ',', column: absent}
	for {
		l, err := lines.next()
		if errors.Is(err, io.EOF) {
			return list.jobs, nil
		}
		if err == nil {
			err = list.add(l)
		}
		if err != nil {
			return nil, &textfile.Error{File: path, Line: l.number, Err: err}
		}
	}
}

// A jobList gathers the jobs that the lines of a file name.
type jobList struct {
	roll      roll
	delimiter delimiter
	// column is that of the names, or absent without a header.
	column int
	jobs   []int
}

func (list *jobList) add(l line) (err error) {
	names := []string{trim(l.text)}
	if !list.roll.has(names[0]) {
		if l.isComment() || len(list.jobs) == 0 && list.column == absent && list.takeHeader(l) {
			return nil
		}
		names = list.namesIn(l)
	}
	list.jobs, err = list.roll.call(list.jobs, names)
	return err
}

func (list *jobList) namesIn(l line) []string {
	names, _ := list.delimiter.split(l.text, nil)
	if list.column != absent {
		names = []string{names[min(list.column, len(names)-1)]}
	}
	for k, name := range names {
		if !list.roll.has(name) {
			names[k] = strings.TrimPrefix(name, "'") // which keeps a name from being a formula
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}

// takeHeader takes the delimiter from a first line, and reports whether it has a column of names.
func (list *jobList) takeHeader(l line) bool {
	list.delimiter = slices.MaxFunc([]delimiter{',', ';', '\t'}, func(a, b delimiter) int {
		return len(a.cells(l)) - len(b.cells(l))
	})
	list.column = slices.IndexFunc(list.delimiter.cells(l), func(label string) bool {
		return !list.roll.has(label) && meaningOf(label) == jobName
	})
	return list.column != absent
}
