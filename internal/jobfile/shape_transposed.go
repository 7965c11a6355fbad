package jobfile

import (
	"regexp"
	"slices"
)

// transposed fills short rows with empty cells.
func transposed(rows [][]cell) (columns [][]cell) {
	for k := range len(slices.MaxFunc(rows, func(a, b []cell) int { return len(a) - len(b) })) {
		column := make([]cell, len(rows))
		for i, row := range rows {
			if column[i].line = row[0].line; k < len(row) {
				column[i] = row[k]
			}
		}
		columns = append(columns, column)
	}
	return columns
}

// fromColumnPerJob turns a table whose first column names the durations.
func (s *shaper) fromColumnPerJob() error {
	lines := withoutComments(s.lines)
	if _, at := s.header(); s.stated != nil || at != absent || len(s.lines) >= preambleLines {
		return nil
	}
	for _, d := range s.delimiters {
		var rows [][]cell
		for _, l := range lines {
			cells := d.cells(l)
			if d == ' ' && len(cells) > 2 && machineColumn.MatchString(cells[0].text) {
				cells[1].text, cells = cells[0].text+" "+cells[1].text, cells[1:]
			}
			if len(cells) > 1 || len(rows) > 0 && len(cells) > 0 { // else it is a title
				rows = append(rows, cells)
			}
		}
		first := slices.IndexFunc(rows, func(row []cell) bool {
			return len(row) > 1 && classify(row[0].text, vocabulary{wide: true}).meaning.isDuration() && slices.ContainsFunc(row[1:], func(c cell) bool { return isDuration(c.text) })
		})
		if first == absent {
			continue
		}
		for len(rows[0]) < len(rows[first])-1 && d == ' ' && !hasNumbers(lines[0].text) {
			rows, first = rows[1:], first-1 // a title of several words
		}
		if !slices.ContainsFunc(rows, func(row []cell) bool { return isNumber(row[0].text) }) {
			return s.turn(d, rows, first)
		}
	}
	return nil
}

// terseLabel could as well be the name of a job.
var terseLabel = regexp.MustCompile(`^(?i)[pt]\d$`)

func (s *shaper) turn(d delimiter, rows [][]cell, firstDurations int) error {
	if corner := classify(rows[0][0].text, vocabulary{wide: true}).meaning; corner == unknown || corner == rowNumber {
		rows[0][0].text = "job"
	}
	for _, row := range rows[1:] {
		if len(row) > len(rows[0]) && firstDurations > 0 || d == ' ' && len(row) != len(rows[0]) {
			return s.fail(line{number: row[0].line}, "with a column for each job, this row has %d jobs, and line %d has %d", len(row)-1, rows[0][0].line, len(rows[0])-1)
		}
	}
	if label := rows[firstDurations][0]; terseLabel.MatchString(label.text) {
		s.warn(label.line, "read with a column for each job; if a row is a job, name the columns in --columns")
	}
	legacy := anyLegacy(s.lines)
	s.lines, s.delimiters = nil, delimiters
	for _, row := range transposed(rows) {
		s.lines = append(s.lines, d.join(row, legacy))
	}
	return nil
}
