package jobfile

import (
	"slices"
	"strings"
)

// A header is a line read as the names of columns.
type header struct {
	grid
	line line
	// at is its place among the lines.
	at int
	// err says why its columns make no job.
	err error
	// doubtful says that it is a comment, or could be prose.
	doubtful bool
}

// rank prefers a whole header to a faulty one, and a plain one to a doubtful one.
func (h *header) rank() (rank int) {
	if h.err == nil {
		rank++
	}
	if !h.doubtful {
		rank++
	}
	return rank
}

// findHeader returns the last of the best lines that name columns before the numbers
// begin, or nil. A title may name some of them too.
func (t text) findHeader() (best *header) {
	for at, l := range preamble(t.lines) {
		if best != nil && best.err == nil && !l.isComment() && (l.hasData() || best.fits(l)) {
			break
		}
		h := t.readHeader(l, firstRowOf(t.lines[at+1:]))
		if h == nil || slices.ContainsFunc(t.lines[:at], h.isRowUnder) {
			continue
		}
		if best == nil || h.rank() >= best.rank() {
			h.at = at
			best = h
		}
	}
	return best
}

// isRowUnder reports whether the line is a faulty job, since an earlier one has a label for each
// of its cells and a better claim to be the header.
func (h *header) isRowUnder(above line) bool {
	labels := h.delimiter.labels(above)
	if above.isComment() || above.hasData() || len(labels) != len(h.columns) {
		return false
	}
	known := count(h.columns, column.isKnown)
	return known == 0 || known < count(classifyAll(labels, asName).columns, column.isKnown)
}

// readHeader returns the best reading of a line as a header above the given row, or nil.
func (t text) readHeader(l, below line) (best *header) {
	candidates := t.delimiters
	if l.hasData() {
		// Under another delimiter, its numbers would be parts of labels.
		candidates = []delimiter{t.likeliest(l)}
	}
	for _, d := range candidates {
		h := d.readHeader(l, below)
		if h != nil && (best == nil || h.beats(best)) {
			best = h
		}
	}
	return best
}

// beats compares two readings of one line.
func (h *header) beats(other *header) bool {
	if h.loose != other.loose {
		return h.err == nil && (other.loose || other.err != nil)
	}
	return h.durations() > other.durations()
}

func (d delimiter) readHeader(l, below line) *header {
	if d.isJob(l) || sizeCaption.MatchString(l.text) && wholeNumbers(below) != nil {
		return nil
	}
	h := &header{line: l}
	h.delimiter = d
	h.schema, h.err = newSchema(d.labels(l))
	isProse := d == ' ' && (h.find(unknown, "") != absent || h.find(aside, "") != absent)
	h.doubtful = isProse || l.isComment()
	switch {
	case h.durations() == 0, h.err != nil && l.hasData() && h.find(jobName, "") == absent:
		return nil
	case l.isComment() && (isProse || h.loose):
		return nil
	case isProse && h.loose && h.durations() < 2:
		return nil
	case isProse && (len(d.cells(below)) < len(h.columns) || !slices.ContainsFunc(d.cells(below), isDuration)):
		return nil
	}
	return h
}

// isJob reports whether a line is a row of numbers, though its name may be a column's by chance.
func (d delimiter) isJob(l line) bool {
	cells := d.cells(l)
	if d == ' ' {
		// Labels may have numbers, but only one each.
		return len(cells) > 1 && all(cells[len(cells)-2:], isDuration)
	}
	// A header may have a column such as "2024", but has more words than that.
	numbers := count(cells, isDuration)
	return 2*numbers >= len(cells) || numbers > 1 && meaningOf(cells[0]) != jobName
}

// labels cuts a line into the names of columns.
func (d delimiter) labels(l line) []string {
	if l.isComment() {
		l.text = strings.TrimPrefix(trim(l.text), "#")
	}
	if d == ' ' {
		return joinWords(d.cells(l))
	}
	return d.cells(l)
}

// joinWords mends labels such as "lower bound 1" that spaces as delimiters have cut up.
func joinWords(words []string) (labels []string) {
	for rest := words; len(rest) > 0; {
		take := min(len(rest), 4)
		for take > 1 && !isOneLabel(rest[:take], words) {
			take--
		}
		labels = append(labels, strings.Join(rest[:take], " "))
		rest = rest[take:]
	}
	return labels
}

// isOneLabel reports whether some words of a header belong together.
func isOneLabel(words, header []string) bool {
	// A later word that is a column by itself starts the next label.
	for _, word := range words[1:] {
		m, _ := plainWords.lookUp(word)
		if word == words[0] || m.isDuration() && !strings.ContainsAny(word, "([") {
			return false
		}
	}
	label := strings.Join(words, " ")
	name, _ := cutUnit(label)
	if meaningOf(label) != unknown || meaningOf(name) != unknown {
		return true
	}

	// A numbered label has one number, and a word for a machine or a first word that comes again.
	n, isNumbered := parseNumbered(name)
	if !isNumbered || count(tokensOf(name), isNumeral) != 1 || isNumeral(words[0]) {
		return false
	}
	words = strings.Fields(name)
	repeats := count(header, func(word string) bool { return word == words[0] })
	return n.isMachine() || repeats > 1 && isNumeral(words[len(words)-1])
}
