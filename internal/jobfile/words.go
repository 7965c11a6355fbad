package jobfile

import (
	"regexp"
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
	// machineName and step say where an operation runs, and when in its job's route.
	machineName
	step
	// precedence would change the problem, unless its cells are empty.
	precedence
	// release and due would change the problem.
	release
	due
	// aside is known to be neither a duration nor a machine.
	aside
)

func (m meaning) isDuration() bool { return lower <= m && m <= fixed }

// isPerMachine reports whether each machine has a column of its own for it.
func (m meaning) isPerMachine() bool { return m.isDuration() || m == actual }

func (m meaning) namesJobs() bool { return m == jobName || m == jobID }

// plainNames has the name under which --columns takes each meaning. All others are skipped.
var plainNames = map[meaning]string{
	lower: "lower", upper: "upper", nominal: "nominal", deviation: "deviation", fixed: "time", actual: "actual",
	jobName: "job", jobID: "id", route: "route", weight: "weight", machineName: "machine", step: "step",
}

// validColumns lists the plain names of the columns, for messages.
const validColumns = "job; weight; lower and upper, nominal and deviation, or time; " +
	"each with 1 and 2 for a flow shop, and route too for a job shop"

type column struct {
	label   string // as the file has it
	meaning meaning
	machine string // "" for a single machine
	unit    string
	// guessed says that only its number shows it to be a machine.
	guessed bool
}

// isKnown reports whether a column's label has a word that the reader has a use for.
func (c column) isKnown() bool {
	return c.label != "" && c.meaning != unknown && c.meaning != aside && !c.guessed
}

// isPlainDuration reports whether a column's label says that it is a duration, and is unlike a job's name.
func (c column) isPlainDuration() bool {
	return c.meaning.isDuration() && !c.guessed && !tersePattern.MatchString(c.label)
}

// tersePattern matches labels such as P and t1. M1 is no job's name.
var tersePattern = regexp.MustCompile(`(?i)^[a-ln-z]\d*$`)

// durationPattern matches a word for a duration with what may surround it. Its
// groups are the ways of naming a machine.
func durationPattern(words string) *regexp.Regexp {
	const machine = `(?:(?:machine|stage|m)?(\d+)|(?:machine|stage)?([ab]))?`
	const before = `(?:processing)?(?:time|duration|p|t)?(\d+)?`
	const after = `(?:bound|limit|граница)?(?:processing)?(?:time|duration)?`
	return regexp.MustCompile(`^` + machine + before + `(?:` + words + `)` + after + machine + `$`)
}

func wordPattern(words string) *regexp.Regexp { return regexp.MustCompile(`^(?:` + words + `)$`) }

const (
	machineWords = "machine|stage|station|resource|mach|maschine|m[aá]quina|macchina|станок|машина|прибор"
	jobWords     = "activity|item|part|product|order|деталь|задача|задание"
	spanWords    = "interval|range|время|длительность"
	idEnding     = "(?:id|no|number|name)?"
)

// A vocabulary has a pattern for each meaning that it knows. They match labels as [squashed] returns them.
type vocabulary [aside]*regexp.Regexp

var plainWords = vocabulary{
	lower:       durationPattern("lower|low|lo|minimum|min|lb|l|мин|минимум|нижняя"),
	upper:       durationPattern("upper|up|high|hi|maximum|max|ub|u|макс|максимум|верхняя"),
	nominal:     durationPattern("nominal|nom"),
	deviation:   durationPattern("deviation|dev"),
	fixed:       durationPattern("time|duration|p"),
	jobName:     wordPattern(`job|jobs|jobname|name|task|taskname|работа|требование|имя`),
	jobID:       wordPattern(`id|jobid|taskid|jobno|jobnumber|j`),
	rowNumber:   wordPattern(`|#|№|no|nr|index|row|unnamed:\d+`),
	route:       wordPattern(`(job)?(routes?|routing|machine(order|sequence)|маршрут)`),
	weight:      wordPattern(`(job)?(weights?|w[ij]?|вес)\d*`),
	actual:      durationPattern("actual|факт"),
	likely:      durationPattern(`mostlikely|likely|mode|expected|realistic|наиболеевероятн\pL*`),
	machineName: wordPattern(`(` + machineWords + `)` + idEnding),
	step:        wordPattern(`(operation|op|step|sequence|seq|операция)` + idEnding),
	precedence: wordPattern(`(immediate)?(pred(ecessor)?s?|successors?|prerequisites?|preced(ences?|es|edby)|` +
		`dep(s|endson|ends|endency|endencies)|after|предшеств.*)`),
	release: wordPattern(`(job)?((release|ready|arrival)(date|time)?s?|r[ij]?)\d*`),
	due:     wordPattern(`(job)?(due(date|time)?s?|deadlines?|d[ij]?)\d*`),
}

// looseWords count only in a table without any of the plain ones for durations.
var looseWords = vocabulary{
	lower:   durationPattern(`optimistic|optimist|best|bestcase|shortest|оптимистич\pL*`),
	upper:   durationPattern(`pessimistic|pessimist|worst|worstcase|longest|пессимистич\pL*`),
	fixed:   wordPattern(`(?:` + spanWords + `)(\d*)`),
	jobName: wordPattern(`(` + jobWords + `)(name|id)?`),
}

// hintWords match one word of a label. They are too weak to read a file by, and only guide suggestions.
var hintWords = vocabulary{
	lower:     wordPattern(`m[ií]n(im\pL*)?|мин(им\pL*)?`),
	upper:     wordPattern(`m[aá](x|ks|ss)(im\pL*)?|макс(им\pL*)?`),
	nominal:   wordPattern(`mean|average|avg|mu|μ`),
	deviation: wordPattern(`sd|std|stdev|stddev|dev|deviation|sigma|σ|tolerance`),
}

// hintIn returns the first hint in a label. A later one may be a unit, as in "Dauer max (min)".
func hintIn(label string) meaning {
	for _, token := range tokensOf(label) {
		if m, _ := hintWords.lookUp(token); m != unknown {
			return m
		}
	}
	return unknown
}

// squashed drops what labels differ in, without differing in meaning.
func squashed(label string) string {
	return strings.Map(func(r rune) rune {
		if isPadding(r) || strings.ContainsRune("_-.^{}$()[]'", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, label)
}

var (
	lettersAsNumbers = strings.NewReplacer("a", "1", "b", "2")
	twoNumbers       = regexp.MustCompile(`\d\D+\d`)
)

// lookUp returns a word's meaning, and the machine that it names.
func (v *vocabulary) lookUp(word string) (m meaning, machine string) {
	if twoNumbers.MatchString(word) {
		return unknown, ""
	}
	word = squashed(word)
	for k, pattern := range v {
		if pattern == nil {
			continue
		}
		groups := pattern.FindStringSubmatch(word)
		if groups == nil {
			continue
		}
		if meaning(k).isPerMachine() {
			machine = lettersAsNumbers.Replace(strings.Join(groups[1:], ""))
		}
		return meaning(k), machine
	}
	return unknown, ""
}

// meaningOf looks a word up in both vocabularies.
func meaningOf(word string) meaning {
	m, _ := plainWords.lookUp(word)
	if m == unknown {
		m, _ = looseWords.lookUp(word)
	}
	return m
}

var unitPattern = regexp.MustCompile(`^(.+?)[(\[]([^()\[\]]+)[)\]]$`)

// cutUnit cuts what stands in brackets from the end of a label.
func cutUnit(label string) (name, unit string) {
	parts := unitPattern.FindStringSubmatch(label)
	if parts == nil {
		return label, ""
	}
	return parts[1], strings.ToLower(trim(parts[2]))
}

// brackets says how to read them first. They may hold part of a name, as in "time (min)"
// beside "time (max)", or a unit, as in "lower (min)".
type brackets bool

const (
	asName brackets = false
	asUnit brackets = true
)

func (v *vocabulary) classify(label string, first brackets) column {
	c := column{label: label}
	c.meaning, c.machine = v.lookUp(label)
	name, unit := cutUnit(label)
	if unit != "" && (c.meaning == unknown || first == asUnit) {
		c.meaning, c.machine = v.lookUp(name)
		c.unit = unit
	}
	return c
}
