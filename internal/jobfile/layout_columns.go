package jobfile

import (
	"regexp"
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
		if doubt := s.doubtTurning(turned, err == nil, rows); doubt != nil {
			return turned, doubt
		}
	}
	if err != nil {
		return turned, faultAt(rows[0].line, "with a column for each job, %w", err).trying(s.guesses()...)
	}
	return turned, nil
}

// doubtTurning looks for signs that the rows are jobs, whose names are those of columns by chance.
func (s *source) doubtTurning(turned schema, isWhole bool, rows []row) error {
	// Plain labels are words such as "lower" and "Machine 1", which jobs seldom bear.
	plain := count(turned.columns, column.isPlainDuration)
	hasHeader := s.header != nil && s.header.isRecognised() && !s.header.isTitleOf(rows[0])
	if hasHeader && s.header.winsOver(turned) || plain == 0 && hintedNames(rows[0].fields) != nil {
		return misfit("a header names the columns")
	}
	if !isWhole && plain == 0 {
		return misfit("the first column is more like the names of jobs")
	}

	// A row of one or two numbers is a job just as well.
	isNarrow := len(rows[0].fields) <= 3
	for k, c := range turned.columns {
		cells := rows[k].fields[1:]
		switch {
		case c.meaning.isDuration() && (!rows[k].hasDurations() || s.named() != nil && !all(cells, isDuration)):
			return misfit("a row that is named as durations has other cells")
		case c.meaning == unknown && (plain < 2 || isNarrow) && all(cells, isDuration) && !all(cells, isRoute):
			return misfit("a row of numbers has a name that is no column's")
		}
	}

	dropsRow := isWhole && !turned.readsAllDurations() || startsWithJob(turned, rows[0])
	couldBeJobs := plain == 0 && (!isWhole || !hasSymbols(turned, rows[0].fields[1:]))
	inDoubt := couldBeJobs && (isNarrow || hasHeader || looksUpright(rows)) || isNarrow && dropsRow
	if inDoubt && s.named() == nil && !all(rows[0].fields[1:], namesAJob) {
		doubt := faultAt(rows[0].line, "a row could be a job, or a column could; "+
			"name the columns in --columns, or give --layout columns")
		return doubt.trying(append(s.guesses(), s.options.withLayout(columnsLayout))...)
	}
	return nil
}

var (
	partPattern   = regexp.MustCompile(`^[A-Z]\d*$`)
	symbolPattern = regexp.MustCompile(`^[a-z]\d*$`)
)

// hasSymbols reports whether short labels are those of formulas, and so unlike the names of jobs:
// L and U, or p1 and p2 in small letters below names such as A, 1 or P1.
func hasSymbols(turned schema, names []string) bool {
	op := turned.operations[0]
	if op.first != op.second && !turned.columns[op.first].guessed {
		return true
	}
	isShort := func(name string) bool { return len(name) == 1 || isDuration(name) || partPattern.MatchString(name) }
	return symbolPattern.MatchString(turned.columns[op.first].label) && all(names, isShort)
}

// looksUpright reports whether words head rows such as P1, as machines would head jobs.
func looksUpright(rows []row) bool {
	isWord := func(name string) bool { return len(name) > 1 && !strings.ContainsAny(name, "0123456789") }
	return partPattern.MatchString(rows[len(rows)-1].fields[0]) && slices.ContainsFunc(rows[0].fields[1:], isWord)
}

// startsWithJob reports whether the row that would give the names is itself a name with durations.
func startsWithJob(turned schema, first row) bool {
	names := first.fields[1:]
	return turned.name == 0 && meaningOf(first.fields[0]) == unknown && all(names, isDuration) && !countsUp(names)
}

// isRecognised tells a header from a row of names, of which a few are those of columns by chance.
func (h *header) isRecognised() bool {
	others := h.columns[1:]
	return len(others) == 0 || 2*count(others, func(c column) bool { return c.meaning != unknown }) > len(others)
}

// isTitleOf reports whether the line stands above a table's first row, and cannot name its cells.
func (h *header) isTitleOf(first row) bool {
	return h.line.number < first.line && (h.err != nil || len(h.columns) != len(first.fields))
}

// winsOver reports whether a header settles that the rows are jobs. One in plain words always does.
// Any whole one does against labels such as P and T1, and one with L and U against all but plain words.
// Against "Gear 1" or p1, it takes known words.
func (h *header) winsOver(turned schema) bool {
	switch {
	case slices.ContainsFunc(h.columns, column.isPlainDuration):
		return true
	case h.err != nil || slices.ContainsFunc(turned.columns, column.isPlainDuration):
		return false
	case h.operations[0].first != h.operations[0].second:
		return true
	}
	return all(turned.columns, func(c column) bool {
		isLikeName := partPattern.MatchString(c.label) || !h.columns[h.operations[0].first].guessed
		return !c.meaning.isDuration() || c.meaning == fixed && isLikeName
	})
}

// namesAJob reports whether a name is such as J1 or "Order 2".
func namesAJob(name string) bool { return slices.ContainsFunc(tokensOf(name), jobPattern.MatchString) }
