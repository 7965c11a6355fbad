package jobfile

import (
	"errors"
	"fmt"
	"slices"
	"sync"
)

// A source is a text under the user's options, with the marks by which layouts know it.
type source struct {
	text
	options Options
	// stated is the columns given, header the line that names them, and sizes the
	// line that may count the jobs. Each may be nil.
	stated *schema
	header *header
	sizes  *sizes
	// asWritten returns the rows of the file under its columns, for the layouts that start from those.
	asWritten func() (table, error)
}

var errNoJobs = errors.New("there are no jobs")

func newSource(t text, options Options) (*source, error) {
	s := &source{text: t, options: options}
	if options.Columns != "" {
		stated, err := statedSchema(options.Columns)
		if err != nil {
			return nil, fmt.Errorf("columns %q: %w", options.Columns, err)
		}
		s.stated = &stated
	}
	first := slices.IndexFunc(preamble(s.lines), line.hasData)
	if first != absent && options.FirstLine == skipFirst {
		s.lines = slices.Concat(s.lines[:first], s.lines[first+1:])
	}
	if firstRowOf(s.lines).text == "" {
		return nil, errNoJobs
	}
	s.header = s.findHeader()
	if first != absent && options.FirstLine == "" && !s.isHeaded(first) {
		s.sizes = s.sizesAt(first)
	}
	s.asWritten = sync.OnceValues(s.tableAsWritten)
	return s, nil
}

// isHeaded reports whether a line stands below a header, and so is a row.
func (s *source) isHeaded(at int) bool {
	h := s.header
	if h == nil || h.err != nil || h.at > at || h.line.isComment() {
		return false
	}
	return !h.doubtful || s.stated == nil
}

// named returns the columns that the user or a whole header names, or nil.
func (s *source) named() *schema {
	if s.stated == nil && s.header != nil && s.header.err == nil {
		return &s.header.schema
	}
	return s.stated
}

// gridFor returns the named columns with a delimiter under which a line is a job.
func (s *source) gridFor(l line) (g grid, fits bool) {
	if s.named() == nil {
		return g, false
	}
	for _, d := range s.delimiters {
		g = grid{*s.named(), d}
		if g.fits(l) {
			return g, true
		}
	}
	return g, false
}
