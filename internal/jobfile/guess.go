package jobfile

import (
	"slices"
	"strconv"
	"strings"
)

// skipped is the name of a column that --columns leaves out.
const skipped = "-"

func (o Options) withColumns(names []string) Options {
	o.Columns = strings.Join(names, ",")
	return o
}

// plainNames returns the columns as --columns takes them, without those that name machines.
func (s schema) plainNames() []string {
	names := make([]string, len(s.columns))
	for i, c := range s.columns {
		name, known := plainNames[c.meaning]
		switch {
		case i == s.name:
			names[i] = plainNames[jobName]
		case !known || c.meaning == machineName || c.meaning == route && len(s.operations) == 1:
			names[i] = skipped
		default:
			names[i] = name + c.machine
		}
	}
	return names
}

// usualColumns has the likely names for each number of unnamed durations.
var usualColumns = map[int][]string{
	0: {""},
	1: {"time", "upper", "lower", "deviation", "time2", "time1", "upper2", "lower2", "upper1", "lower1",
		"weight", skipped},
	2: {"time1,time2", "lower,upper"},
	3: {"lower,upper,weight"},
	4: {"lower1,upper1,lower2,upper2", "lower1,lower2,upper1,upper2", "nominal1,nominal2,deviation1,deviation2"},
}

// guesses returns options for a file whose columns are not known. They are suggested only if they work.
func (s *source) guesses() (tries []Options) {
	options := s.options.withLayout("")
	if s.stated != nil {
		tries = append(tries, options.withColumns(nil), options.withLayout(columnsLayout))
	}
	if s.sizes != nil {
		tries = append(tries, options.withColumns(nil).withLayout(taillardLayout))
	}

	// The last row is the one least likely to be sizes, or a header of numbers.
	rows := slices.DeleteFunc(slices.Clone(preamble(s.lines)), func(l line) bool { return !l.hasData() })
	if len(rows) == 0 {
		return tries
	}
	last := rows[len(rows)-1]
	d := s.likeliest(last)
	labels := d.labels(s.headerFound())
	byRow := newSample(labels, d.cells(last), s.rowsCountUp(d, rows))
	byColumn := s.lastColumn(d)

	// A file seldom has more durations to a job than it has jobs.
	isHeaded := s.header != nil || hintedNames(labels) != nil
	mayTurn := len(byColumn.open) == 0 || !isHeaded && len(byColumn.open) <= len(byRow.open)
	turned := byColumn.guesses(options.withLayout(columnsLayout))
	upright := byRow.guesses(options)
	if s.sizes != nil && !s.sizes.certain {
		options.FirstLine = firstIsJob
		upright = append(upright, byRow.guesses(options)...)
	}
	switch {
	case !mayTurn:
		return slices.Concat(upright, tries)
	case len(byRow.open) > 2:
		return slices.Concat(tries, turned, upright)
	}
	return slices.Concat(upright, tries, turned)
}

// rowsCountUp reports whether the first cells number the rows.
func (s *source) rowsCountUp(d delimiter, rows []line) bool {
	var firsts []string
	for _, l := range rows {
		if s.sizes == nil || !s.sizes.certain || l != s.sizes.line {
			firsts = append(firsts, d.cells(l)[0])
		}
	}
	return len(firsts) > 1 && countsUp(firsts)
}

func (s *source) lastColumn(d delimiter) sample {
	var labels, cells []string
	for _, r := range s.sideways(d) {
		labels = append(labels, r.fields[0])
		cells = append(cells, r.fields[len(r.fields)-1])
	}
	if slices.ContainsFunc(cells, func(cell string) bool { return attempt.MatchString(cell) && !isDuration(cell) }) {
		return sample{} // a faulty duration, which turning would only hide
	}
	return newSample(labels, cells, len(labels) > 0 && isCorner(labels[0]))
}

// A sample is one job's cells, with names for those whose meaning is plain.
type sample struct {
	names []string
	// open has the numbers that are still without a name.
	open []int
}

func newSample(labels, cells []string, firstIsName bool) sample {
	if len(labels) != len(cells) {
		labels = make([]string, len(cells))
	}
	labelled := classifyAll(labels, asName)
	countsFromZero := slices.ContainsFunc(labelled.columns, func(c column) bool { return c.machine == "0" })
	hinted := hintedNames(labels)
	job := sample{names: labelled.plainNames()}
	for i, c := range labelled.columns {
		isPlain := c.isKnown() && !tersePattern.MatchString(c.label) && (!countsFromZero || !c.meaning.isDuration())
		switch {
		case i == 0 && (!isDuration(cells[i]) || firstIsName) && c.meaning != route:
			job.names[i] = plainNames[jobName]
		case c.meaning == machineName || isPlainMachine(cells[i]) && !isNumeral(cells[i]):
			job.names[i] = plainNames[machineName]
		case !isDuration(cells[i]) && len(stopsOf(cells[i])) == 2:
			job.names[i] = plainNames[route]
		case isPlain:
		case hinted[i] != "":
			job.names[i] = hinted[i]
		case isDuration(cells[i]):
			job.open = append(job.open, i)
		default:
			job.names[i] = skipped
		}
	}
	return job
}

// hintedNames returns names, by column, for labels that hint at whole intervals, as "Dauer min" and
// "Dauer max" do. Two such pairs are the two machines. It returns nil for any other labels.
func hintedNames(labels []string) map[int]string {
	hinting := map[meaning][]int{}
	for i, label := range labels {
		hint := hintIn(label)
		hinting[hint] = append(hinting[hint], i)
	}
	for _, pair := range [...][2]meaning{{lower, upper}, {nominal, deviation}} {
		machines := len(hinting[pair[0]])
		if machines == 0 || machines != len(hinting[pair[1]]) {
			continue
		}
		names := map[int]string{}
		for _, m := range pair {
			for k, i := range hinting[m] {
				names[i] = plainNames[m]
				if machines > 1 {
					names[i] += strconv.Itoa(k + 1)
				}
			}
		}
		return names
	}
	return nil
}

// guesses names the open cells in each usual way that leaves no duration unused.
func (job sample) guesses(options Options) (tries []Options) {
	for _, usual := range usualColumns[len(job.open)] {
		names := slices.Clone(job.names)
		for k, i := range job.open {
			names[i] = strings.Split(usual, ",")[k]
		}
		if s, err := newSchema(names); err == nil && s.readsAllDurations() {
			tries = append(tries, options.withColumns(names))
		}
	}
	return tries
}

func (s schema) readsAllDurations() bool {
	for i, c := range s.columns {
		if c.meaning.isDuration() && !s.reads(i) {
			return false
		}
	}
	return true
}

// plainNamesAsTimes takes each "min" for a unit.
func (s schema) plainNamesAsTimes() []string {
	names := s.plainNames()
	for i, c := range s.columns {
		if c.meaning == lower {
			names[i] = plainNames[fixed] + c.machine
		}
	}
	return names
}

// plainNamesWithoutExtras also leaves out weights, where the problem takes none.
func (s schema) plainNamesWithoutExtras() []string {
	names := s.plainNames()
	machines, _ := s.machines()
	if i := s.find(weight, ""); i != absent && len(machines) == 2 {
		names[i] = skipped
	}
	return names
}
