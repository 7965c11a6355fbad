package jobfile

import (
	"regexp"
	"slices"
	"strconv"
)

// skipTitles returns the lines from the first job on, and sets the delimiter by it. Only words may stand above it.
func (s *source) skipTitles(t *table, lines []line) ([]line, error) {
	headed := false
	for k, l := range preamble(lines) {
		if l.isComment() {
			continue
		}
		below := firstRowOf(lines[k+1:])
		if d, isRow := s.delimiterOfRow(l, below, headed); isRow {
			t.delimiter = d
			return lines[k:], nil
		}
		headed = s.hasLabelsIn(l)
		switch h := s.readHeader(l, below); {
		case h == nil || h.err != nil:
			t.warn(l.number, "skipped as a title or header")
		case h.name != t.name || !slices.Equal(h.operations, t.operations):
			t.warn(l.number, "this header is overruled by the columns given")
		}
	}
	return nil, errNoJobs
}

// hasLabelsIn reports whether a line has a cell for each of the columns given.
func (s *source) hasLabelsIn(l line) bool {
	return slices.ContainsFunc(s.delimiters, func(d delimiter) bool {
		return d != ' ' && len(d.cells(l)) == len(s.stated.columns)
	})
}

// delimiterOfRow reports whether a line is a job, even a faulty one: reading it will say what is wrong.
func (s *source) delimiterOfRow(l, below line, headed bool) (d delimiter, isRow bool) {
	if g, fits := s.gridFor(l); fits {
		return g.delimiter, true
	}
	for _, d := range s.delimiters {
		if (grid{*s.stated, d}).isFaultyRow(l, below, headed) {
			return d, true
		}
	}
	return s.likeliest(l), l.hasData()
}

// attempt matches what people put where a number should be.
var attempt = regexp.MustCompile(
	`(?i)^([-+~<>≈\[]?\.?\d[^\pL]*(h|hrs?|hours?|m|mins?|s|secs?|d|days?|ч|мин)?[\d.]*|\?+|tb[acd]|none|null|#.*[!a])$`)

// isFaultyRow tells a job with bad cells from a title or a header.
func (g grid) isFaultyRow(l, below line, headed bool) bool {
	fields := g.fieldsOf(l)
	if len(fields) != len(g.columns) || all(fields, isBlank) {
		return false
	}
	var attempts, words int
	for i, field := range fields {
		switch {
		case !g.reads(i) || field == "":
		case attempt.MatchString(field) || isBlank(field):
			attempts++
		default:
			words++
		}
	}
	if attempts+words > 0 {
		return attempts > 0 && (words == 0 || g.delimiter != ' ')
	}
	// A spreadsheet pads a title with empty cells too. It stands above the header, or is longer than a name.
	if below.text == "" || headed {
		return true
	}
	return g.fits(below) && len(fields[0]) <= len(g.fieldsOf(below)[0])+2
}

// skipsNumberedHeader reports whether a line only numbers the columns, as "Job,1,2" and ",0,1" do.
func (t *table) skipsNumberedHeader(l line) bool {
	if !t.fits(l) {
		return false
	}
	var numbers, labels []string
	for i, cell := range t.delimiter.cells(l) {
		if t.reads(i) || isNumber(cell) {
			numbers = append(numbers, cell)
		} else {
			labels = append(labels, cell)
		}
	}
	switch {
	case !countsUp(numbers):
	case len(labels) == 0 && len(numbers) > 1:
		t.warn(l.number, "read as a job; if it only numbers the columns, give --first-line skip")
	case len(labels) > 0 && isCorner(labels[0]):
		t.warn(l.number, "skipped as a header that numbers the columns; %s", ifJob)
		t.state("the first line of numbers is a header")
		return true
	}
	return false
}

// isCorner reports whether a label is that of the column of names, and unlike a job's own.
func isCorner(label string) bool {
	m := meaningOf(label)
	return (m.namesJobs() || m == rowNumber) && label != "J"
}

// countsUp reports whether there are cells, and they count from 0 or 1.
func countsUp(cells []string) bool {
	from := 0
	if len(cells) > 0 && cells[0] == "1" {
		from = 1
	}
	for k, cell := range cells {
		if cell != strconv.Itoa(from+k) {
			return false
		}
	}
	return len(cells) > 0
}
