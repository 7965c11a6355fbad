package jobfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A numbered is a label such as "Work Center 2 max" or "Maschine II". Two with one word and
// the numbers 1 and 2 are the machines, in any language, unless the word means something else.
type numbered struct {
	// word is what is left without the number and the words for durations.
	word   string
	number int
	// holds is what those words say that the column holds, or unknown if there are none.
	holds meaning
}

// theMachine stands for each known word for a machine, so that "M1" goes with "Machine 2".
const theMachine = "machine"

func (n numbered) isMachine() bool { return n.word == theMachine }

var (
	// tokenPattern cuts at signs, and where digits or a capital begin.
	tokenPattern   = regexp.MustCompile(`\d+(?:st|nd|rd)?|\p{Lu}*[\p{Ll}\p{Lo}\p{Lm}\pM]+|\p{Lu}+|\p{Nd}`)
	machinePattern = wordPattern(`(?:` + machineWords + `)s?`)
	// gluedPattern matches a lettered machine that is written as one word.
	gluedPattern  = regexp.MustCompile(`(?i)\b(machine|stage|m)([abc]|i{1,3})\b`)
	timePattern   = wordPattern(`t|times?|durations?|` + spanWords)
	fillerPattern = wordPattern(`processing|on|bound|limit|case|most`)
	jobPattern    = wordPattern(`j|jobs?|tasks?|auftrag|trabajo|t[aâ]che|работа|требование|作业|工件|` + jobWords)
	asidePattern  = wordPattern(`setup|set|changeover|transport|wait|waiting|idle|lag|start|end|finish|completion|` +
		`release|due|deadline|date|day|week|month|year|shift|cost|price|profit|penalty|weight|priority|quantity|qty|` +
		`customer|note|comment|remark|name|id|scenario|sample|estimate|trial|run|option|total|sum|` +
		`column|col|field|var|unnamed|v|x|kosten|preis|gewicht|rüstzeit|spalte|co[uû]t|prix|poids|colonne|` +
		`coste|costo|precio|peso|columna|цена|стоимость|срок|вес|переналадка|столбец`)
)

func tokensOf(label string) []string {
	label = gluedPattern.ReplaceAllString(norm.NFKC.String(label), "$1 $2")
	tokens := tokenPattern.FindAllString(label, -1)
	for k, token := range tokens {
		tokens[k] = strings.ToLower(token)
	}
	return tokens
}

// isAside reports whether a label is known to be neither a machine nor a duration.
func isAside(label string) bool {
	tokens := tokensOf(label)
	isJobs := func(token string) bool { return jobPattern.MatchString(token) || isNumeral(token) || token == "no" }
	return slices.ContainsFunc(tokens, asidePattern.MatchString) || namesAJob(label) && all(tokens, isJobs)
}

var numerals = map[string]int{
	"i": 1, "ii": 2, "iii": 3, "iv": 4,
	"a": 1, "b": 2, "c": 3, "d": 4,
	"а": 1, "б": 2, "в": 3, // Cyrillic
	"α": 1, "β": 2, "γ": 3,
	"١": 1, "٢": 2, "٣": 3,
	"one": 1, "two": 2, "three": 3,
}

// digitsOf reads 1, 01 and 1st.
func digitsOf(token string) (number int, ok bool) {
	number, err := strconv.Atoi(strings.TrimRight(token, "stndr"))
	return number, err == nil
}

// numeralOf reads digits, a Roman numeral or a letter.
func numeralOf(token string) (number int, ok bool) {
	token = strings.ToLower(token)
	if number, ok := numerals[token]; ok {
		return number, true
	}
	return digitsOf(token)
}

func isNumeral(token string) bool {
	_, ok := numeralOf(token)
	return ok
}

func parseNumbered(label string) (n numbered, ok bool) {
	// Set the words for durations apart.
	var words []string
	for _, token := range tokensOf(label) {
		switch m := meaningOf(token); {
		case timePattern.MatchString(token):
			if n.holds == unknown {
				n.holds = fixed
			}
		case len(token) > 2 && (m.isPerMachine() || m == likely):
			n.holds = m
		case machinePattern.MatchString(token):
			words = append(words, theMachine)
		case !fillerPattern.MatchString(token):
			words = append(words, token)
		}
	}

	// The number is the last one in digits, or else the last word.
	at := len(words) - 1
	for k, word := range words {
		if _, ok := digitsOf(word); ok {
			at = k
		}
	}
	if at == absent {
		return n, false
	}
	n.number, ok = numeralOf(words[at])
	n.word = strings.Join(slices.Delete(words, at, at+1), " ")
	if n.word == "m" || n.word == "м" || n.word == "" && n.holds != unknown {
		n.word = theMachine
	}
	return n, ok && n.word != ""
}

// A series is the unknown columns that have one word, each with a number.
type series []member

type member struct {
	numbered
	column int
	unit   string
}

func (s series) has(number int) bool {
	return slices.ContainsFunc(s, func(m member) bool { return m.number == number })
}

func (s series) isPair() bool { return s.has(1) && (s.has(2) || s.has(0)) }

func seriesIn(columns []column, first brackets) (found []series) {
	for i, c := range columns {
		if c.meaning != unknown || attempt.MatchString(c.label) { // 1h and 2h are no machines
			continue
		}
		m, ok := memberOf(c.label, first)
		if !ok {
			continue
		}
		m.column = i
		k := slices.IndexFunc(found, func(s series) bool {
			return s[0].word == m.word && (s[0].holds == unknown) == (m.holds == unknown)
		})
		if k == absent {
			found = append(found, series{m})
		} else {
			found[k] = append(found[k], m)
		}
	}
	return found
}

func memberOf(label string, first brackets) (member, bool) {
	name, unit := cutUnit(label)
	bare, ok := parseNumbered(name)
	if ok && (first == asUnit || !meaningOf(unit).isDuration()) {
		return member{numbered: bare, unit: unit}, true
	}
	whole, ok := parseNumbered(label)
	return member{numbered: whole}, ok
}

// markAsDurations gives the columns of a series their machines.
func (s series) markAsDurations(columns []column) {
	for _, m := range s {
		c := &columns[m.column]
		c.meaning = m.holds
		if m.holds == unknown {
			c.meaning = fixed
		}
		c.machine = strconv.Itoa(m.number)
		c.unit = m.unit
		c.guessed = !m.isMachine()
	}
}

// markMachines finds the machines among columns that have no plain word for a duration.
// Several pairs with an equal claim are all marked, and so are refused as meaning the same.
func markMachines(columns []column, first brackets) {
	found := slices.DeleteFunc(seriesIn(columns, first), func(s series) bool {
		return !s.isPair() && !s[0].isMachine()
	})
	// Words for durations are the best claim, and a word for a machine the next.
	claim := func(s series) int {
		switch {
		case s.isPair() && s[0].holds != unknown:
			return 2
		case s[0].isMachine():
			return 1
		}
		return 0
	}
	strongest := 0
	for _, s := range found {
		strongest = max(strongest, claim(s))
	}
	for _, s := range found {
		if claim(s) == strongest || s[0].isMachine() && !s.isPair() {
			s.markAsDurations(columns)
		}
	}
}

// markFurtherMachines finds what goes on from machines 1 and 2 under another word, as in "time1,time2,M3".
func markFurtherMachines(columns []column, first brackets) {
	for _, s := range seriesIn(columns, first) {
		further := slices.DeleteFunc(slices.Clone(s), func(m member) bool { return m.number == 1 || m.number == 2 })
		isThird := len(s) == 1 && s.has(3) && len(s[0].word) > 1 && !strings.HasSuffix(s[0].word, " m") // cubic metres
		if s[0].isMachine() || isThird {
			further.markAsDurations(columns)
		}
	}
}

// namesAJob reports whether a name is such as J1 or "Order 2".
func namesAJob(name string) bool { return slices.ContainsFunc(tokensOf(name), jobPattern.MatchString) }
