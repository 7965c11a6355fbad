package jobfile

import (
	"regexp"
	"slices"
	"strings"
)

var (
	rulePattern = regexp.MustCompile(
		`^[-=+|: \t]*(---|===)[-=+|: \t]*$|^\x60{3}\w*$|^\|?( *:?-+:? *\|)+( *:?-+:? *)?$`)
	emphasisPattern = regexp.MustCompile("^(?:\\*\\*(.+)\\*\\*|`(.+)`)$")
)

func (l line) isRule() bool {
	text := trim(l.text)
	return strings.ContainsAny(text[:1], "-=+|:`") && rulePattern.MatchString(text)
}

func (l line) hasBars() bool { return strings.Contains(l.text, "|") && !l.isRule() && !l.isComment() }

// takeMarkdown drops a table's rules and fences and, if it has bars, its frame and the prose around it.
func (t *text) takeMarkdown() error {
	if !slices.ContainsFunc(preamble(t.lines), line.isRule) {
		return nil
	}
	first := markdownStart(t.lines)
	if first == absent {
		t.lines = slices.DeleteFunc(t.lines, line.isRule)
		return nil
	}
	var rows []line
	for _, l := range t.lines[first:] {
		switch {
		case l.hasBars():
			l.text = withoutFrame(l.text)
			rows = append(rows, l)
		case l.isRule() || l.isComment():
		case t.likeliest(l).numbersIn(l) > 1 && l.hasData():
			return faultAt(l.number, "this looks like a job, but is no row of the table; give it bars, or delete it")
		default:
			t.warn(l.number, "skipped, as it is no row of the table")
		}
	}
	t.lines = rows
	t.delimiters = []delimiter{'|'}
	t.state("the table is in Markdown")
	return nil
}

// markdownStart returns the first of the lines with bars above a rule, or absent.
func markdownStart(lines []line) int {
	for k := 1; k < len(lines); k++ {
		if lines[k].isRule() && lines[k-1].hasBars() {
			for k > 0 && lines[k-1].hasBars() {
				k--
			}
			return k
		}
	}
	return absent
}

// withoutFrame rewrites a row as quoted fields with bars between.
func withoutFrame(text string) string {
	const escapedBar = "\n" // no line has one
	text = strings.ReplaceAll(trim(text), `\|`, escapedBar)
	cells := strings.Split(strings.TrimSuffix(strings.TrimPrefix(text, "|"), "|"), "|")
	for k, cell := range cells {
		cell = emphasisPattern.ReplaceAllString(trim(strings.ReplaceAll(cell, escapedBar, "|")), "$1$2")
		cells[k] = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return strings.Join(cells, "|")
}
