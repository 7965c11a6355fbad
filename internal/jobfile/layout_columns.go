package jobfile

import (
	"slices"
	"strings"
)

// fitColumns is a table on its side: a column for each job, and rows named as columns are.
func fitColumns(s *source) (table, error) {
	if s.stated != nil && !s.chosen() {
		return table{}, misfit("the columns are given")
	}
	cause := error(misfit("the first column names no durations"))
	for _, d := range s.delimiters {
		rows := s.sideways(d)
		if len(rows) == 0 {
			continue
		}
		t, err := s.turn(d, rows)
		if !is[misfit](err) {
			return t, err
		}
		cause = err
	}
	return table{}, cause
}

// sideways returns the rows below any titles, with each one's label in its first field. It
// returns nil unless the delimiter finds durations.
func (s *source) sideways(d delimiter) (rows []row) {
	if len(s.lines) >= preambleLines {
		return nil
	}
	for _, l := range withoutComments(s.lines) {
		if cells := d.cells(l); len(cells) > 0 {
			rows = append(rows, row{fields: cells, line: l.number, legacy: l.legacy})
		}
	}
	if d == ' ' {
		joinLabels(rows)
	}
	last := len(rows) - 1
	for last >= 0 && !rows[last].hasDurations() {
		last--
	}
	if last == absent {
		return nil
	}

	// A title has one cell. With spaces between them, it has fewer than a row, or stands above the names.
	width := len(rows[last].fields)
	first := slices.IndexFunc(rows, func(r row) bool {
		return len(r.fields) > 1 && (d != ' ' || len(r.fields) >= width-1)
	})
	if d == ' ' && !rows[first].hasDurations() && meaningOf(rows[first].fields[0]) == unknown &&
		isCorner(rows[first+1].fields[0]) {
		first++
	}
	return rows[first:]
}

func (r row) hasDurations() bool { return slices.ContainsFunc(r.fields[1:], isDuration) }

// joinLabels mends labels such as "Work Center 1" that spaces as delimiters have cut up.
func joinLabels(rows []row) {
	words := make([]int, len(rows)) // in each label
	uses := map[string]int{}
	for k, r := range rows {
		words[k] = 1
		m := meaningOf(r.fields[0])
		if isDuration(r.fields[len(r.fields)-1]) && !m.namesJobs() && m != route {
			for i, field := range r.fields {
				if !isDuration(field) {
					words[k] = i + 1
				}
			}
		}
		uses[strings.Join(r.fields[:words[k]], " ")]++
	}
	for k, r := range rows {
		// The number belongs to a label that would repeat without it.
		label := strings.Join(r.fields[:words[k]], " ")
		if uses[label] > 1 && len(r.fields) > words[k]+1 && !isDuration(label) {
			label += " " + r.fields[words[k]]
			words[k]++
		}
		rows[k].fields = slices.Replace(r.fields, 0, words[k], label)
	}
}

func (s *source) turn(d delimiter, rows []row) (table, error) {
	t := table{remarks: s.remarks}
	t.delimiter = d
	from := 1 // the field of the first job
	if s.stated == nil {
		var err error
		if t.schema, err = s.schemaOfRows(rows); err != nil {
			return t, err
		}
		t.headerLine = rows[0].line
	} else {
		t.schema = *s.stated
		if len(rows) != len(t.columns) {
			return t, misfit("the columns given are not one for each of its rows")
		}
		if isDuration(rows[t.operations[0].first].fields[0]) {
			from = 0
		}
	}

	// Spreadsheets leave out empty cells at the end of a row.
	width := len(rows[0].fields)
	for _, r := range rows {
		if len(r.fields) > width && t.name == 0 || d == ' ' && len(r.fields) != width {
			return t, faultAt(r.line, "with a column for each job, this row has %d jobs, and line %d has %d",
				len(r.fields)-from, rows[0].line, len(rows[0].fields)-from)
		}
		width = max(width, len(r.fields))
	}
	t.rows = rowsOf(transposed(rows, width)[from:])
	if err := t.interpretUnused(s.options); err != nil {
		return t, err
	}
	return t, t.checkNothingDropped(s.options)
}

// transposed fills short rows with empty cells.
func transposed(rows []row, width int) []row {
	columns := make([]row, width)
	for _, r := range rows {
		for k := range columns {
			if k < len(r.fields) {
				columns[k].add(r, k)
			} else {
				columns[k].addText("", r.line)
			}
		}
	}
	return columns
}

// schemaOfRows reads the first column as a header, unless it could as well name the jobs.
func (s *source) schemaOfRows(rows []row) (schema, error) {
	var labels []string
	for _, r := range rows {
		labels = append(labels, r.fields[0])
	}
	turned, err := newSchema(labels)
	if corner := turned.columns[0]; corner.isIdle() || corner.meaning == rowNumber {
		labels[0] = plainNames[jobName]
		turned, err = newSchema(labels)
	}
	if turned.durations() == 0 {
		return turned, misfit("the first column names no durations")
	}
	if !s.chosen() {
		t := turning{source: s, turned: turned, rows: rows, isWhole: err == nil}
		if unfit := t.checkFit(); unfit != nil {
			return turned, unfit
		}
		if doubt := t.checkDoubt(); doubt != nil {
			return turned, doubt
		}
	}
	if err != nil {
		return turned, faultAt(rows[0].line, "with a column for each job, %w", err).trying(s.guesses()...)
	}
	return turned, nil
}
