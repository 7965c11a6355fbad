package jobfile

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// FirstLines lists the values of [Options.FirstLine].
const FirstLines = "job, skip"

const ifJob = "if it is a job, give --first-line job"

// wholeNumbers returns nil unless a line has nothing else.
func wholeNumbers(l line) (numbers []int) {
	for field := range strings.FieldsFuncSeq(l.text, func(r rune) bool { return strings.ContainsRune(" \t,;", r) }) {
		x, err := strconv.Atoi(field)
		if err != nil || x < 0 {
			return nil
		}
		numbers = append(numbers, x)
	}
	return numbers
}

func (l line) hasData() bool { return !l.isComment() && hasNumbers(l.text) }

// fromFirstLine decides what the first line with numbers is: a job, a header of numbers,
// or the size of the instance, which the layouts of Taillard and OR-Library begin with.
func (s *shaper) fromFirstLine() error {
	at := slices.IndexFunc(s.lines, line.hasData)
	if at == absent || s.firstLine == "job" {
		return nil
	}
	h, headerAt := s.header()
	var dropped bool
	var err error
	switch size := wholeNumbers(s.lines[at]); {
	case s.firstLine == "skip":
		dropped = true
	case headerAt != absent && headerAt <= at && !s.lines[headerAt].isComment():
	case s.stated != nil:
		if dropped, err = s.isSizeLine(at, size, *s.stated); err == nil && !dropped && s.stated != nil {
			dropped = s.isNumberedHeader(s.lines[at])
		}
	case headerAt > at:
		if len(size) == 1 || len(size) == 2 && size[1] == len(h.operations) {
			err = s.readAll()
			dropped = size[0] == len(s.dataAfter(headerAt))
		}
	case headerAt != absent:
		dropped, err = s.isSizeLine(at, size, h.layout)
	case len(size) >= 2:
		_, err = s.fromBenchmark(at, size)
	}
	if dropped {
		s.lines = slices.Delete(s.lines, at, at+1)
	}
	return err
}

func (s *shaper) dataAfter(at int) []line {
	return slices.DeleteFunc(slices.Clone(s.lines[at+1:]), func(l line) bool { return !l.hasData() })
}

var sizeCaption = regexp.MustCompile(`(?i)jobs.*machines`)

// isSizeLine reports whether a line counts the rows below it, which have the given columns.
func (s *shaper) isSizeLine(at int, size []int, l layout) (bool, error) {
	first, machines := s.lines[at], len(l.operations)
	fits := slices.ContainsFunc(s.delimiters, func(d delimiter) bool { return table{layout: l, delimiter: d}.fits(first.text) })
	if len(size) == 0 || fits && (len(size) > 2 || len(size) == 2 && size[1] != machines && size[1] != 2) {
		return false, nil
	}
	if err := s.readAll(); err != nil {
		return false, err
	}
	rows := s.dataAfter(at)
	if len(size) >= 2 && len(rows) > 0 && (len(size) > 2 || len(wholeNumbers(rows[0])) != len(l.columns)) {
		if found, err := s.fromBenchmark(at, size); found {
			s.warn(first.number, "the layout gives its own columns, so those given are not used")
			return false, err
		}
	}
	switch captioned := at > 0 && sizeCaption.MatchString(s.lines[at-1].text); {
	case len(size) > 2 || len(rows) == 0:
	case size[0] != len(rows) && (captioned || !fits && len(size) < len(wholeNumbers(rows[0]))):
		return false, s.fail(first, "this line is no whole job, and as a size line it gives %d jobs where %d follow; mend it, or give --first-line skip", size[0], len(rows))
	case size[0] != len(rows):
	case !fits:
		return true, nil
	case len(size) == 2 && size[1] != machines && size[0] <= size[1] && !captioned:
		s.warn(first.number, "read as a job; if it gives the size of the table, give --first-line skip")
	default:
		s.warn(first.number, fmt.Sprintf("read as a size line, since %d jobs follow; %s", len(rows), ifJob))
		return true, nil
	}
	return false, nil
}

// isNumberedHeader reports whether a line only numbers the columns, as "Job,1,2" and ",0,1" do.
func (s *shaper) isNumberedHeader(l line) bool {
	k := slices.IndexFunc(s.delimiters, func(d delimiter) bool { return table{layout: *s.stated, delimiter: d}.fits(l.text) })
	if k == absent {
		return false
	}
	var numbers, labels []string
	for i, c := range s.delimiters[k].cells(l) {
		if s.stated.reads(i) || isNumber(c.text) {
			numbers = append(numbers, c.text)
		} else {
			labels = append(labels, c.text)
		}
	}
	for k, number := range numbers {
		if number != strconv.Itoa(k) && numbers[0] != "1" || number != strconv.Itoa(k+1) && numbers[0] != "0" {
			return false
		}
	}
	switch {
	case len(labels) == 0 && len(numbers) > 1:
		s.warn(l.number, "read as a job; if it only numbers the columns, give --first-line skip")
	case len(labels) > 0 && len(numbers) > 0 && slices.Contains([]meaning{jobName, jobID, rowNumber}, classify(labels[0], vocabulary{wide: true}).meaning) && labels[0] != "J":
		s.warn(l.number, "skipped as a header that numbers the columns; "+ifJob)
		return true
	}
	return false
}
