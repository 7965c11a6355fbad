package jobfile

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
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
	actual
	likely
	// precedence would change the problem, unless its cells are empty.
	precedence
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
	const machine = `(?:(?:machine|stage|m)?(\d+)|(?:machine|stage)?([ab]))?`
	return regexp.MustCompile(`^` + machine + `(?:processing)?(?:time|duration|p|t)?(\d+)?(?:` + words + `)(?:bound|limit|граница)?(?:processing)?(?:time|duration)?` + machine + `$`)
}

var patterns = [...]*regexp.Regexp{
	lower:      durationPattern("lower|low|lo|minimum|min|lb|l|мин|минимум|нижняя"),
	upper:      durationPattern("upper|up|high|hi|maximum|max|ub|u|макс|максимум|верхняя"),
	nominal:    durationPattern("nominal|nom"),
	deviation:  durationPattern("deviation|dev"),
	fixed:      durationPattern("time|duration|p"),
	jobName:    regexp.MustCompile(`^(job|jobs|jobname|name|task|taskname|работа|требование|имя)$`),
	jobID:      regexp.MustCompile(`^(id|jobid|taskid|jobno|jobnumber|j)$`),
	rowNumber:  regexp.MustCompile(`^(|#|№|no|nr|index|row|unnamed:\d+)$`),
	route:      regexp.MustCompile(`^(job)?(routes?|routing|machine(order|sequence)|маршрут)$`),
	weight:     regexp.MustCompile(`^(job)?(weights?|w[ij]?|вес)\d*$`),
	actual:     durationPattern("actual|факт"),
	likely:     durationPattern("mostlikely|likely|mode|expected|realistic|наиболеевероятн\\pL*"),
	precedence: regexp.MustCompile(`^(immediate)?(pred(ecessor)?s?|successors?|prerequisites?|preced(ences?|es|edby)|dep(s|endson|ends|endency|endencies)|after|предшеств.*)$`),
	release:    regexp.MustCompile(`^(job)?((release|ready|arrival)(date|time)?s?|r[ij]?)\d*$`),
	due:        regexp.MustCompile(`^(job)?(due(date|time)?s?|deadlines?|d[ij]?)\d*$`),
}

// widePatterns have the words that count only in a table without any of the plain ones for durations.
var widePatterns = [...]*regexp.Regexp{
	lower:   durationPattern("optimistic|optimist|best|bestcase|shortest|оптимистич\\pL*"),
	upper:   durationPattern("pessimistic|pessimist|worst|worstcase|longest|пессимистич\\pL*"),
	fixed:   regexp.MustCompile(`^(?:(?:processing)?(?:time|duration)s?(?:on)?)?(?:(?:machine|stage|mach|m|t|станок|машина|м)(\d+)|(?:machine|stage|станок)([a-z]))(?:interval|range|время|длительность)?$|^(?:interval|range|время|длительность)(\d*)$`),
	jobName: regexp.MustCompile(`^(activity|item|part|product|order|деталь|задача|задание)(name|id)?$`),
}

// A vocabulary is a way to read labels.
type vocabulary struct {
	// Brackets may hold a unit, as in "lower (min)", or part of the name, as in
	// "time (min)" beside "time (max)". unitFirst says which to try first.
	unitFirst bool
	wide      bool
}

var unitPattern = regexp.MustCompile(`^(.+?)[(\[]([^()\[\]]+)[)\]]$`)

func classify(label string, v vocabulary) column {
	whole := classifyWord(label, label, v.wide)
	parts := unitPattern.FindStringSubmatch(label)
	if parts == nil || whole.meaning != unknown && !v.unitFirst {
		return whole
	}
	c := classifyWord(label, parts[1], v.wide)
	c.unit = strings.ToLower(trim(parts[2]))
	return c
}

func classifyWord(label, word string, wide bool) column {
	word = strings.Map(func(r rune) rune {
		if isPadding(r) || strings.ContainsRune("_-.^{}$()[]'", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, word)
	for m := lower; int(m) < len(patterns); m++ {
		groups := patterns[m].FindStringSubmatch(word)
		if groups == nil && wide && int(m) < len(widePatterns) && widePatterns[m] != nil {
			groups = widePatterns[m].FindStringSubmatch(word)
		}
		if groups == nil {
			continue
		}
		c := column{label: label, meaning: m}
		if m.isDuration() || m == actual {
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
			joined := classify(strings.Join(words[:take], " "), vocabulary{wide: true})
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
	return !strings.ContainsAny(word, "([") && classify(word, vocabulary{}).meaning.isDuration()
}
