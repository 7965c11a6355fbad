package jobfile

import (
	"slices"
	"strings"
)

// fitRows is the plain layout: a row for each job, under a header or the columns given.
func fitRows(s *source) (table, error) {
	t, err := s.asWritten()
	if err != nil {
		return t, err
	}
	return t, t.checkNothingDropped(s.options)
}

// tableAsWritten finds where the rows begin, and what each column holds.
func (s *source) tableAsWritten() (table, error) {
	t := table{remarks: s.remarks}
	var body []line
	var err error
	switch {
	case s.stated != nil:
		body, err = s.bodyUnderStated(&t)
	case s.header != nil:
		body, err = s.bodyUnderHeader(&t)
	default:
		err = misfit("no header names the columns")
	}
	if err != nil {
		return t, err
	}

	rowNumber := absent
	if first := firstRowOf(body); t.headerLine > 0 && t.firstRowNumber(first) != absent {
		rowNumber = t.firstRowNumber(first)
		t.warn(first.number, "the rows have one more field than the header; the first is taken as a row number")
	}
	t.rows = t.grid.rows(body, rowNumber)
	for _, l := range body {
		if t.name == 0 && l.isComment() && !strings.HasPrefix(trim(l.text), "# ") && t.fits(l) {
			t.warn(l.number, "skipped as a comment; if it is a job, put its name in quotes")
		}
	}
	err = t.interpretUnused(s.options)
	return t, err
}

func (s *source) bodyUnderHeader(t *table) ([]line, error) {
	h, z := s.header, s.sizes
	if h.err != nil {
		return nil, faultAt(h.line.number, "%w", h.err)
	}
	t.grid = h.grid
	t.headerLine = h.line.number
	body := s.lines[h.at+1:]
	above := s.lines[:h.at]
	switch {
	case z == nil:
	case z.at > h.at:
		return s.belowSizes(t, body)
	case s.countsUnder(z, t.grid, body):
		t.takeSizes(z)
		above = slices.Concat(above[:z.at], above[min(z.end, h.at):])
	default:
		t.warn(z.line.number, "skipped as a title, since it does not count the jobs")
	}
	for _, l := range above {
		if !l.isComment() && t.fits(l) {
			return nil, faultAt(l.number, "this looks like a job, but the header is below it, on line %d",
				h.line.number)
		}
	}
	return body, nil
}

// countsUnder reports whether numbers above a header are meant as sizes. Others, such as a year, are a title.
func (s *source) countsUnder(z *sizes, g grid, body []line) bool {
	givesMachines := z.machines == len(g.operations) || z.machines == 2 && g.find(machineName, "") != absent
	return givesMachines && !z.extras || z.machines == 0 && z.jobs == countRows(body)
}

func countRows(lines []line) int { return len(lines) - count(lines, line.isComment) }

func (t *table) takeSizes(z *sizes) {
	t.sizes = z
	t.state("the first line of numbers gives the size")
}

func (s *source) bodyUnderStated(t *table) ([]line, error) {
	t.schema = *s.stated
	body := s.lines
	if z := s.sizes; z != nil {
		rest, err := s.belowSizes(t, body)
		if err != nil {
			return nil, err
		}
		if t.sizes != nil {
			body = slices.Concat(withoutCaption(body[:z.at]), rest)
		}
	}
	body, err := s.skipTitles(t, body)
	if err == nil && t.sizes == nil && s.options.FirstLine == "" && t.skipsNumberedHeader(body[0]) {
		body = body[1:]
	}
	return body, err
}

func withoutCaption(lines []line) []line {
	return slices.DeleteFunc(slices.Clone(lines), func(l line) bool { return sizeCaption.MatchString(l.text) })
}
