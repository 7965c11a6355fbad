package jobfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/schedbench/schedbench/internal/problem"
)

// A meaning is what a column holds.
type meaning int

const (
	unknown meaning = iota
	lower
	upper
	nominal
	deviation
	fixed
	jobName
	jobID
	rowNumber
	route
	weight
	// These would change the problem.
	release
	due
)

func (m meaning) isDuration() bool { return lower <= m && m <= fixed }

type column struct {
	label   string // as the file has it
	meaning meaning
	machine string // "" for a single machine
	unit    string
}

// ValidColumns lists the plain names of the columns, for messages.
const ValidColumns = "job; weight; lower and upper, nominal and deviation, or time; each with 1 and 2 for a flow shop, and route too for a job shop"

// durationPattern matches a word for a duration with what may surround it. Its
// groups are the ways of naming a machine.
func durationPattern(words string) *regexp.Regexp {
	const machine = `(?:(?:machine|stage|m)?(\d+)|([ab]))?`
	return regexp.MustCompile(`^` + machine + `(?:processing)?(?:time|duration|p|t)?(\d+)?(?:` + words + `)(?:bound|limit|граница)?(?:processing)?(?:time|duration)?` + machine + `$`)
}

var patterns = [...]*regexp.Regexp{
	lower:     durationPattern("lower|low|lo|minimum|min|lb|l|мин|минимум|нижняя"),
	upper:     durationPattern("upper|up|high|hi|maximum|max|ub|u|макс|максимум|верхняя"),
	nominal:   durationPattern("nominal|nom"),
	deviation: durationPattern("deviation|dev"),
	fixed:     durationPattern("time|duration|p"),
	jobName:   regexp.MustCompile(`^(job|jobs|jobname|name|task|taskname|работа|требование|имя)$`),
	jobID:     regexp.MustCompile(`^(id|jobid|taskid|jobno|jobnumber|j)$`),
	rowNumber: regexp.MustCompile(`^(|#|№|no|nr|index|row|unnamed:\d+)$`),
	route:     regexp.MustCompile(`^(job)?(routes?|routing|machine(order|sequence)|маршрут)$`),
	weight:    regexp.MustCompile(`^(job)?(weights?|w[ij]?|вес)\d*$`),
	release:   regexp.MustCompile(`^(job)?((release|ready|arrival)(date|time)?s?|r[ij]?)\d*$`),
	due:       regexp.MustCompile(`^(job)?(due(date|time)?s?|deadlines?|d[ij]?)\d*$`),
}

var unitPattern = regexp.MustCompile(`^(.+?)[(\[]([^()\[\]]+)[)\]]$`)

// classify reads a label. Brackets may hold a unit, as in "lower (min)", or part of
// the name, as in "time (min)" beside "time (max)"; unitFirst says which to try first.
func classify(label string, unitFirst bool) column {
	whole := classifyWord(label, label)
	parts := unitPattern.FindStringSubmatch(label)
	if parts == nil || whole.meaning != unknown && !unitFirst {
		return whole
	}
	c := classifyWord(label, parts[1])
	c.unit = strings.ToLower(trim(parts[2]))
	return c
}

func classifyWord(label, word string) column {
	word = strings.Map(func(r rune) rune {
		if isPadding(r) || strings.ContainsRune("_-.^{}$()[]'", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, word)
	for m := lower; int(m) < len(patterns); m++ {
		groups := patterns[m].FindStringSubmatch(word)
		if groups == nil {
			continue
		}
		c := column{label: label, meaning: m}
		if m.isDuration() {
			c.machine = strings.NewReplacer("a", "1", "b", "2").Replace(strings.Join(groups[1:], ""))
		}
		return c
	}
	return column{label: label}
}

// joinWords mends labels such as "lower bound 1" that spaces as delimiters have cut up.
func joinWords(words []string) (labels []string) {
	for len(words) > 0 {
		take := min(len(words), 4)
		for ; take > 1; take-- {
			joined := classify(strings.Join(words[:take], " "), false)
			// A later word that is a column by itself starts the next label.
			if joined.meaning != unknown && !slices.ContainsFunc(words[1:take], isDurationWord) {
				break
			}
		}
		labels, words = append(labels, strings.Join(words[:take], " ")), words[take:]
	}
	return labels
}

func isDurationWord(word string) bool {
	return !strings.ContainsAny(word, "([") && classify(word, false).meaning.isDuration()
}

// A layout says which columns make a job.
type layout struct {
	columns       []column
	name          int // the column of the names, or absent
	route, weight int // their columns, or absent
	problem       *problem.Definition
	// operations has an entry for each of its machines.
	operations []operation
}

const absent = -1

// An operation's interval comes from two columns: the same one twice if it is fixed.
type operation struct {
	first, second int
	// added says that the second column is a deviation above the first.
	added bool
}

func newLayout(labels []string) (layout, error) {
	l, err := layOut(labels, false)
	if err != nil {
		if other, otherErr := layOut(labels, true); otherErr == nil {
			return other, nil
		}
	}
	return l, err
}

func layOut(labels []string, unitFirst bool) (layout, error) {
	l := layout{columns: make([]column, len(labels))}
	for i, label := range labels {
		l.columns[i] = classify(label, unitFirst)
	}
	machines, err := l.check()
	if err != nil {
		return l, err
	}
	l.problem = problem.ForTable(machines, l.find(route, "") != absent)
	if l.weight = l.find(weight, ""); l.weight != absent && !l.problem.TakesWeights {
		return l, fmt.Errorf("column %q gives weights, which change the problem: a %s takes none; remove it to solve the problem without them", l.columns[l.weight].label, l.problem.Title)
	}
	if l.route = absent; l.problem.Routed {
		l.route = l.find(route, "")
	}
	if l.name = l.find(jobName, ""); l.name == absent {
		l.name = l.find(jobID, "")
	}
	for _, machine := range machines {
		op, err := l.operationOn(machine)
		if err != nil {
			return l, err
		}
		l.operations = append(l.operations, op)
	}
	return l, nil
}

// check refuses columns that change the problem or contradict each other, and
// returns the machines.
func (l layout) check() (machines []string, err error) {
	var numbered, plain, withUnit *column
	for i := range l.columns {
		c := &l.columns[i]
		switch {
		case c.meaning >= release:
			what := [...]string{"release dates", "due dates"}[c.meaning-release]
			return nil, fmt.Errorf("column %q gives %s, which change the problem; remove it to solve the problem without them", c.label, what)
		case !c.meaning.isDuration() && c.meaning != route && c.meaning != weight:
			continue
		case c.machine != "" && c.machine != "1" && c.machine != "2":
			return nil, fmt.Errorf("column %q is for machine %s, but the flow shop has two machines, 1 and 2; a third changes the problem", c.label, c.machine)
		case l.find(c.meaning, c.machine) != i:
			return nil, fmt.Errorf("columns %q and %q mean the same", l.columns[l.find(c.meaning, c.machine)].label, c.label)
		case c.meaning.isDuration() && strings.Contains(c.unit, "%") || strings.Contains(c.unit, "percent"):
			return nil, fmt.Errorf("column %q is a percentage; give it in units of time", c.label)
		case c.meaning.isDuration() && c.unit != "" && withUnit != nil && c.unit != withUnit.unit:
			return nil, fmt.Errorf("columns %q and %q have different units", withUnit.label, c.label)
		case !c.meaning.isDuration():
			continue
		case c.machine == "":
			plain = c
		default:
			numbered = c
		}
		if c.unit != "" {
			withUnit = c
		}
	}
	switch {
	case numbered != nil && plain != nil:
		return nil, fmt.Errorf("column %q is for a flow shop, but %q names no machine", numbered.label, plain.label)
	case numbered != nil:
		return []string{"1", "2"}, nil
	}
	return []string{""}, nil
}

func (l layout) find(m meaning, machine string) int {
	return slices.IndexFunc(l.columns, func(c column) bool { return c.meaning == m && c.machine == machine })
}

func (l layout) operationOn(machine string) (operation, error) {
	for _, pair := range [...]struct {
		first, second meaning
		names         [2]string
	}{{lower, upper, [2]string{"lower", "upper"}}, {nominal, deviation, [2]string{"nominal", "deviation"}}, {fixed, fixed, [2]string{}}} {
		switch first, second := l.find(pair.first, machine), l.find(pair.second, machine); {
		case first != absent && second != absent:
			return operation{first, second, pair.second == deviation}, nil
		case first != absent:
			return operation{}, fmt.Errorf("column %q needs a column %q beside it", l.columns[first].label, pair.names[1]+machine)
		case second != absent:
			return operation{}, fmt.Errorf("column %q needs a column %q beside it", l.columns[second].label, pair.names[0]+machine)
		}
	}
	if machine != "" {
		return operation{}, fmt.Errorf("no column gives durations on machine %s; valid columns are %s", machine, ValidColumns)
	}
	return operation{}, fmt.Errorf("no column gives durations; valid columns are %s", ValidColumns)
}

// reads reports whether column i holds a number that makes part of a job.
func (l layout) reads(i int) bool {
	return i == l.weight || slices.ContainsFunc(l.operations, func(op operation) bool { return op.first == i || op.second == i })
}

// recognised counts the columns that only a header would have.
func (l layout) recognised() (count int) {
	for _, c := range l.columns {
		if c.meaning.isDuration() {
			count++
		}
	}
	return count
}
