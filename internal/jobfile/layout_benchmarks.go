package jobfile

import (
	"regexp"
	"slices"
	"strings"
)

// A block is the rows of numbers below the sizes, in the layouts of published benchmarks.
type block struct {
	*sizes
	// table has all but its columns and rows.
	table table
	rows  []row
}

// captionPattern matches the lines among the rows that may have a number, and change nothing.
var captionPattern = regexp.MustCompile(`(?i)^\W*(machine|stage|m)\W*\d\W*$|bound|optim|best|makespan|seed|instance`)

// block returns a misfit unless there are sizes, and a first row that has the given width for them.
func (s *source) block(width func(z *sizes) int) (b block, err error) {
	b = block{sizes: s.sizes, table: table{remarks: s.remarks}}
	if b.sizes == nil || b.jobs == 0 || b.machines == 0 {
		return b, misfit("no first line gives the jobs and the machines")
	}
	first := s.dataFrom(b.end)
	if h := s.header; h != nil && h.err == nil && h.at > b.at && !h.line.isComment() && h.fits(first) {
		return b, misfit("a header names the columns")
	}
	b.table.delimiter = s.likeliest(first)
	if len(b.table.delimiter.numberCells(first)) != width(b.sizes) {
		return b, misfit("the sizes do not give the width of the rows")
	}
	for _, l := range withoutComments(s.lines[b.end:]) {
		cells := b.table.delimiter.numberCells(l)
		switch {
		case len(cells) > 0 && isDuration(cells[0]):
			b.rows = append(b.rows, row{fields: cells, line: l.number})
		case !b.isCaption(l):
			return b, b.fault(l.number, "the sizes on line %d do not account for this line; delete it, "+
				"or make it a comment with #", b.line.number)
		}
	}
	if len(b.rows) == 0 {
		return b, misfit("no rows of numbers follow the sizes")
	}
	if s.stated != nil {
		b.table.warn(b.line.number, "the layout gives its own columns, so those given are not used")
	}
	return b, nil
}

// isCaption reports whether a line of words may be left out. It may not if it has a number for each
// job, or says that the next row is not what the layout takes it for.
func (b block) isCaption(l line) bool {
	if strings.ContainsAny(l.text, "0123456789") {
		n, _ := parseNumbered(l.text)
		isOutOfTurn := n.isMachine() && n.number == 2 && len(b.rows) == 0
		isRow := b.jobs > 2 && delimiter(' ').numbersIn(l) == b.jobs
		return captionPattern.MatchString(l.text) && !isOutOfTurn && !isRow
	}
	m := meaningOf(strings.Trim(l.text, " :"))
	return !slices.Contains([]meaning{lower, upper, nominal, deviation, weight, release, due}, m)
}

// numberCells returns a line's cells, without a comment at its end.
func (d delimiter) numberCells(l line) []string {
	l.text, _, _ = strings.Cut(l.text, "#")
	return d.cells(l)
}

// ifCertain makes a fault a misfit where the sizes could be a job, since they then show nothing.
func (b block) ifCertain(err error) error {
	if err != nil && !b.certain {
		return misfit(err.Error())
	}
	return err
}

func (b block) fault(line int, format string, arguments ...any) error {
	return b.ifCertain(faultAt(line, format, arguments...))
}

// check refuses more than two machines, and rows that the sizes do not call for.
func (b block) check(rows int) error {
	switch {
	case b.machines > 2:
		return b.fault(b.line.number, "this instance has %d machines, and schedbench solves one or two", b.machines)
	case len(b.rows) < rows:
		return b.fault(b.line.number, "%d jobs on %d machines call for %d rows, and %d follow",
			b.jobs, b.machines, rows, len(b.rows))
	case len(b.rows) > rows:
		return b.fault(b.rows[rows].line, "the instance of line %d has ended; a file must hold only one", b.line.number)
	}
	for _, r := range b.rows {
		if width := len(b.rows[0].fields); len(r.fields) != width {
			return b.fault(r.line, "expected %d numbers, and found %d", width, len(r.fields))
		}
	}
	return nil
}

// withRows returns the table of rows that have a time on each machine.
func (b block) withRows(rows []row) (t table, err error) {
	t = b.table
	t.schema, err = newSchema([...][]string{1: {"time"}, 2: {"time1", "time2"}}[b.machines])
	t.rows = rowsOf(rows)
	return t, err
}

// withVisits returns the table of jobs for which at gives the machine and the time of each step.
func (b block) withVisits(at func(job, step int) (machine string, time row)) (table, error) {
	it := itinerary{columns: []column{{label: plainNames[fixed], meaning: fixed}}}
	var times []row
	for j := range b.jobs {
		var visits []visit
		for k := range b.machines {
			machine, time := at(j, k)
			visits = append(visits, visit{time, machine})
		}
		it.jobs = append(it.jobs, visits)
		times = append(times, visits[0].row)
	}
	if b.machines == 1 {
		return b.withRows(times)
	}
	t, err := it.fill(b.table)
	return t, b.ifCertain(err)
}

// isTour reports whether cells name each machine once, counting from 0 or from 1.
func isTour(cells []string) bool {
	numbers := integersOf(cells)
	slices.Sort(numbers)
	for k, number := range numbers {
		if number != numbers[0]+k {
			return false
		}
	}
	return len(numbers) > 0 && numbers[0] <= 1
}

// fitMachineRows has the sizes, and then a row for each machine with a time for each job.
func fitMachineRows(s *source) (table, error) {
	b, err := s.block(func(z *sizes) int { return z.jobs })
	if err != nil {
		return table{}, err
	}
	// This layout turns the table, so it yields to rows that are jobs as they stand.
	_, isJob := s.gridFor(s.dataFrom(b.end))
	switch {
	case s.chosen(), b.extras && b.certain && len(b.rows) == b.machines:
	case isJob, b.jobs == b.machines && !b.extras:
		return table{}, misfit("its rows could be the jobs")
	case len(b.rows) != b.machines && b.isPaired():
		return table{}, misfit("its rows have machines and times in pairs")
	}
	if err := b.check(b.machines); err != nil {
		return table{}, err
	}
	return b.withRows(transposed(b.rows, b.jobs))
}

// isPaired reports whether the first row has each machine once, with a time after it.
func (b block) isPaired() bool {
	var machines []string
	for k := 0; k+1 < len(b.rows[0].fields); k += 2 {
		machines = append(machines, b.rows[0].fields[k])
	}
	return len(machines) == b.machines && isTour(machines)
}

// fitPairs has the sizes, and then a row for each job with the machine and the time of each step.
func fitPairs(s *source) (table, error) {
	b, err := s.block(func(z *sizes) int { return 2 * z.machines })
	if err != nil {
		return table{}, err
	}
	if !b.isPaired() {
		return table{}, misfit("its first row does not name each machine once")
	}
	isSameMachine := func(r row) bool { return r.fields[0] == b.rows[0].fields[0] }
	if b.machines == 1 && (s.named() != nil && !s.chosen() || !all(b.rows, isSameMachine)) {
		return table{}, misfit("its rows could be two bounds")
	}
	if err := b.check(b.jobs); err != nil {
		return table{}, err
	}
	return b.withVisits(func(j, k int) (string, row) {
		return b.rows[j].fields[2*k], b.rows[j].pick([]int{2*k + 1})
	})
}

// fitMatrices has the sizes, a row for each job with the time of each step, and then a row
// for each job with the machine of each step. The machines may also come first.
func fitMatrices(s *source) (table, error) {
	b, err := s.block(func(z *sizes) int { return z.machines })
	if err != nil {
		return table{}, err
	}
	if b.machines < 2 || len(b.rows) <= b.jobs {
		return table{}, misfit("it has no second matrix")
	}
	times, machines := b.rows[:b.jobs], b.rows[b.jobs:]
	areTours := func(rows []row) bool { return all(rows, func(r row) bool { return isTour(r.fields) }) }
	if areTours(times) && !areTours(machines) {
		times, machines = machines, times
	}
	if !isTour(machines[0].fields) {
		return table{}, misfit("neither matrix names each machine once")
	}
	if err := b.check(2 * b.jobs); err != nil {
		return table{}, err
	}
	return b.withVisits(func(j, k int) (string, row) { return machines[j].fields[k], times[j].pick([]int{k}) })
}
