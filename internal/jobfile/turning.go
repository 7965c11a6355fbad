package jobfile

import (
	"regexp"
	"slices"
	"strings"
)

// A turning is a table whose first column could label its rows. It could also name jobs, whose
// names are those of columns by chance.
type turning struct {
	*source
	rows []row
	// turned is the first column as a header, and isWhole says that it makes a job.
	turned  schema
	isWhole bool
}

// plainLabels counts words such as "lower" and "Machine 1", which jobs seldom bear.
func (t turning) plainLabels() int { return count(t.turned.columns, column.isPlainDuration) }

func (t turning) names() []string { return t.rows[0].fields[1:] }

// isNarrow reports whether a row has one or two numbers, and so is a job just as well.
func (t turning) isNarrow() bool { return len(t.names()) <= 2 }

func (t turning) hasHeader() bool {
	return t.header != nil && t.header.isRecognised() && !t.header.isTitleOf(t.rows[0])
}

// checkFit returns a misfit if something shows that the rows are jobs.
func (t turning) checkFit() error {
	plain := t.plainLabels()
	switch {
	case t.hasHeader() && t.header.winsOver(t.turned), plain == 0 && hintedNames(t.rows[0].fields) != nil:
		return misfit("a header names the columns")
	case plain == 0 && !t.isWhole:
		return misfit("the first column is more like the names of jobs")
	}
	for k, c := range t.turned.columns {
		cells := t.rows[k].fields[1:]
		switch {
		case c.meaning.isDuration() && (!t.rows[k].hasDurations() || t.named() != nil && !all(cells, isDuration)):
			return misfit("a row that is named as durations has other cells")
		case c.meaning == unknown && (plain < 2 || t.isNarrow()) && all(cells, isDuration) && !all(cells, isRoute):
			return misfit("a row of numbers has a name that is no column's")
		}
	}
	return nil
}

// checkDoubt refuses a table whose rows could be jobs under a header in words that are not known.
func (t turning) checkDoubt() error {
	if t.named() != nil || all(t.names(), namesAJob) {
		return nil
	}
	couldBeJobs := t.plainLabels() == 0 && !t.hasSymbols()
	if couldBeJobs && (t.isNarrow() || t.hasHeader() || t.looksUpright()) || t.isNarrow() && t.dropsRow() {
		doubt := faultAt(t.rows[0].line, "a row could be a job, or a column could; "+
			"name the columns in --columns, or give --layout columns")
		return doubt.trying(append(t.guesses(), t.options.withLayout(columnsLayout))...)
	}
	return nil
}

var (
	partPattern   = regexp.MustCompile(`^[A-Z]\d*$`)
	symbolPattern = regexp.MustCompile(`^[a-z]\d*$`)
)

// hasSymbols reports whether short labels are those of formulas, and so unlike the names of jobs:
// L and U, or p1 and p2 in small letters below names such as A, 1 or P1.
func (t turning) hasSymbols() bool {
	if !t.isWhole {
		return false
	}
	op := t.turned.operations[0]
	first := t.turned.columns[op.first]
	isShort := func(name string) bool { return len(name) == 1 || isDuration(name) || partPattern.MatchString(name) }
	return op.first != op.second && !first.guessed || symbolPattern.MatchString(first.label) && all(t.names(), isShort)
}

// looksUpright reports whether words head rows such as P1, as machines would head jobs.
func (t turning) looksUpright() bool {
	isWord := func(name string) bool { return len(name) > 1 && !strings.ContainsAny(name, "0123456789") }
	return partPattern.MatchString(t.rows[len(t.rows)-1].fields[0]) && slices.ContainsFunc(t.names(), isWord)
}

// dropsRow reports whether a row of durations would go unused, or would give the names.
func (t turning) dropsRow() bool {
	startsWithJob := t.turned.name == 0 && meaningOf(t.rows[0].fields[0]) == unknown &&
		all(t.names(), isDuration) && !countsUp(t.names())
	return startsWithJob || t.isWhole && !t.turned.readsAllDurations()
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
