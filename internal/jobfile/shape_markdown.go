package jobfile

import (
	"regexp"
	"slices"
	"strings"
)

var (
	rulePattern     = regexp.MustCompile(`^[-=+|: \t]*(---|===)[-=+|: \t]*$|^\x60{3}\w*$|^\|?( *:?-+:? *\|)+( *:?-+:? *)?$`)
	emphasisPattern = regexp.MustCompile("^(?:\\*\\*(.+)\\*\\*|`(.+)`)$")
)

func (l line) isRule() bool { return rulePattern.MatchString(trim(l.text)) }

// fromMarkdown drops a table's rules and fences and, if it has bars, its frame and the prose around it.
func (s *shaper) fromMarkdown() error {
	rule := slices.IndexFunc(s.lines, line.isRule)
	if rule == absent {
		return nil
	}
	if err := s.readAll(); err != nil {
		return err
	}
	hasBars := func(l line) bool { return strings.Contains(l.text, "|") && !l.isRule() && !l.isComment() }
	for rule < len(s.lines) && (rule == 0 || !s.lines[rule].isRule() || !hasBars(s.lines[rule-1])) {
		rule++
	}
	if rule == len(s.lines) {
		s.lines = slices.DeleteFunc(s.lines, line.isRule)
		return nil
	}
	first := rule - 1
	for first > 0 && hasBars(s.lines[first-1]) {
		first--
	}
	var table []line
	for _, l := range s.lines[first:] {
		switch {
		case hasBars(l):
			table = append(table, delimiter('|').join(markdownCells(l), l.legacy))
		case !l.isRule() && !l.isComment():
			s.warn(l.number, "skipped, as it is no row of the table")
		}
	}
	s.lines, s.delimiters = table, []delimiter{'|'}
	return nil
}

func markdownCells(l line) []cell {
	const escapedBar = "\n" // no line has one
	text := strings.ReplaceAll(trim(l.text), `\|`, escapedBar)
	cells := cellsAt(l.number, strings.Split(strings.TrimSuffix(strings.TrimPrefix(text, "|"), "|"), "|")...)
	for k, c := range cells {
		cells[k].text = emphasisPattern.ReplaceAllString(trim(strings.ReplaceAll(c.text, escapedBar, "|")), "$1$2")
	}
	return cells
}
