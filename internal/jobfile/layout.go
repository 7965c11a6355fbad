package jobfile

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"
)

// A layout is one way in which a file may hold its jobs.
type layout struct {
	// name is its value of [Options.Layout].
	name string
	// title goes on from "read as".
	title string
	// fit returns the jobs as a table. It fails with a [misfit] if the file is not in this
	// layout, and with another error if the file is, but has a fault.
	fit func(*source) (table, error)
}

const (
	rowsLayout       = "rows"
	columnsLayout    = "columns"
	operationsLayout = "operations"
	taillardLayout   = "taillard"
)

// layouts has the plainest last. Where none fits, the first one's fault is the likeliest cause.
var layouts = []layout{
	{taillardLayout, "Taillard's flow-shop layout: the sizes, then a row for each machine", fitMachineRows},
	{"taillard-jobshop", "Taillard's job-shop layout: the sizes, each job's times, and its machines", fitMatrices},
	{"or-library", "OR-Library's layout: the sizes, then each job's machines and times in pairs", fitPairs},
	{"visits", "a machine and a time for each job's first operation, and for its second", fitVisits},
	{operationsLayout, "a row for each operation", fitOperations},
	{columnsLayout, "a column for each job", fitColumns},
	{rowsLayout, "a row for each job", fitRows},
}

// Layouts lists the values of [Options.Layout].
func Layouts() (names []string) {
	for _, l := range slices.Backward(layouts) {
		names = append(names, l.name)
	}
	return names
}

// A misfit says why a file is not in a layout.
type misfit string

func (m misfit) Error() string { return string(m) }

// A table has a row for each job, whatever the layout.
type table struct {
	grid
	rows iter.Seq2[row, error]
	// headerLine is 0 unless the file names the columns.
	headerLine int
	// sizes is a size line that the jobs must agree with, or nil.
	sizes *sizes
	remarks
}

func rowsOf(rows []row) iter.Seq2[row, error] {
	return func(yield func(row, error) bool) {
		for _, r := range rows {
			if !yield(r, nil) {
				return
			}
		}
	}
}

// A match is a layout that fits, with its table.
type match struct {
	layout
	table table
}

func (m match) isWhole() bool {
	_, err := m.table.countRows()
	return err == nil
}

func (t table) countRows() (rows int, err error) {
	for _, err := range t.rows {
		if err != nil {
			return rows, err
		}
		rows++
	}
	return rows, nil
}

// read returns the jobs in the one layout that fits.
func (s *source) read() (*File, error) {
	matches, err := s.matches()
	if len(matches) == 0 {
		return nil, s.explain(err)
	}
	// A row of the wrong width is a fault in the only layout that fits, but a misfit beside another.
	if len(matches) > 1 && slices.ContainsFunc(matches, match.isWhole) {
		matches = slices.DeleteFunc(matches, func(m match) bool { return !m.isWhole() })
	}
	file, err := s.readJobs(matches[len(matches)-1])
	if len(matches) == 1 {
		return file, s.explain(err)
	}

	// Layouts that give the same jobs leave no doubt.
	for _, m := range matches[:len(matches)-1] {
		other, otherErr := s.readJobs(m)
		if err != nil || otherErr != nil || !file.sameJobs(other) {
			return nil, s.explain(s.several(matches))
		}
	}
	return file, nil
}

// matches returns the layouts that fit and, for when there are none, the likeliest cause.
func (s *source) matches() (matches []match, cause error) {
	for _, l := range layouts {
		if s.options.Layout != "" && s.options.Layout != l.name {
			continue
		}
		t, err := l.fit(s)
		if err == nil {
			err = t.checkSizes(s.options)
		}
		switch {
		case err == nil:
			matches = append(matches, match{l, t})
		case is[misfit](err) && s.options.Layout != "":
			cause = &labelError{fmt.Errorf("the file cannot be read as %s, since %w", l.title, err)}
		case cause == nil && !is[misfit](err):
			cause = err
		}
	}
	if cause == nil {
		cause = s.noHeader()
	}
	return matches, cause
}

func (s *source) noHeader() error {
	first := cmp.Or(s.lineAboveData(), firstRowOf(s.lines))
	return faultAt(first.number, "%w", &labelError{
		fmt.Errorf("no header names the columns (%s); add one, or give them in --columns", validColumns)})
}

func (s *source) several(matches []match) error {
	var names []string
	var tries []Options
	for _, m := range slices.Backward(matches) {
		names = append(names, fmt.Sprintf("%s (--layout %s)", m.title, m.name))
		tries = append(tries, s.options.withLayout(m.name))
	}
	return faultAt(firstRowOf(s.lines).number, "the file could be %s", strings.Join(names, ", or ")).trying(tries...)
}

func (o Options) withLayout(name string) Options {
	o.Layout = name
	return o
}

// chosen reports whether the user has named the layout, which then needs no evidence.
func (s *source) chosen() bool { return s.options.Layout != "" }

func (f *File) sameJobs(other *File) bool {
	return f.Problem == other.Problem && slices.Equal(f.Jobs, other.Jobs) && slices.Equal(f.Names, other.Names)
}
