package jobfile

import (
	"cmp"
	"slices"
	"strconv"
)

// A profile sums up the filled cells of a column.
type profile struct {
	// values has the first few distinct ones.
	values []string
	// filled counts the cells, and routes those that could be a route.
	filled, routes int
	// isRoute says that of each distinct cell so far.
	isRoute map[string]bool
	// spelled says that some route is no number, turns that some is not 12, and twoStops that some has both machines.
	spelled, turns, twoStops bool
}

const mostValues = 4

func (p *profile) add(cell string) {
	if isBlank(cell) {
		return
	}
	p.filled++
	if len(p.values) < mostValues && !slices.Contains(p.values, cell) {
		p.values = append(p.values, cell)
	}
	const mostSpellings = 100 // a column with more holds no routes
	if _, seen := p.isRoute[cell]; !seen && len(p.isRoute) < mostSpellings {
		p.isRoute[cell] = p.noteRoute(cell)
	}
	if p.isRoute[cell] {
		p.routes++
	}
}

// noteRoute reports whether a cell could be a route, even a faulty one.
func (p *profile) noteRoute(cell string) bool {
	stops := stopsOf(cell)
	first, second := slices.Contains(stops, 1), slices.Contains(stops, 2)
	if !first && !second || slices.Max(stops) > 3 || isNumber(cell) && !isRoute(cell) { // such as a date
		return false
	}
	p.turns = p.turns || !slices.Equal(stops, []int{1, 2})
	p.twoStops = p.twoStops || first && second
	p.spelled = p.spelled || first && second && !isNumber(cell)
	return true
}

// holdsRoutes reports whether the cells are routes, and not those of a flow shop. Of spelled
// ones most are enough, since the others are then faults.
func (p profile) holdsRoutes() bool {
	isMost := p.routes == p.filled || p.spelled && 2*p.routes > p.filled
	return p.twoStops && p.turns && isMost
}

// hasReversedNames reports whether two cells have the same words in another sequence, as
// "Saw then Glue" and "Glue then Saw" do, or the dates that a spreadsheet makes of 1-2 and 2-1.
func (p profile) hasReversedNames() bool {
	for k, value := range p.values {
		words := tokensOf(value)
		isReordered := func(other string) bool {
			others := tokensOf(other)
			return !slices.Equal(words, others) &&
				slices.Equal(slices.Sorted(slices.Values(words)), slices.Sorted(slices.Values(others)))
		}
		byChance := slices.ContainsFunc(words, isNumber) && (len(p.values) > 2 || isNumber(value))
		if !byChance && slices.ContainsFunc(p.values[:k], isReordered) {
			return true
		}
	}
	return false
}

// isFewNames reports whether the cells could name a few machines.
func (p profile) isFewNames() bool {
	return all(p.values, func(value string) bool {
		number, err := strconv.Atoi(value)
		return !isDuration(value) || err == nil && number <= mostValues
	})
}

// holdsMachines reports whether a column tells machines apart, by its label or by its cells.
func (t table) holdsMachines(c column, p profile) bool {
	switch {
	case len(p.values) < 2, c.meaning == jobName:
		return false
	case c.meaning == machineName:
		return true
	case c.meaning == route:
		return p.routes == p.filled
	}
	_, isNumbered := parseNumbered(c.label)
	if !isNumbered && c.meaning == unknown && slices.ContainsFunc(tokensOf(c.label), machinePattern.MatchString) {
		return p.isFewNames()
	}
	return all(p.values, t.isMachine)
}

// isMachine reports whether a cell names a machine: as M1 does, or as the header does.
func (t table) isMachine(cell string) bool {
	n, isNumbered := parseNumbered(cell)
	return isNumbered && n.isMachine() && n.holds == unknown && n.number <= 3 ||
		slices.ContainsFunc(t.columns, func(c column) bool { return c.meaning.isDuration() && c.label == cell })
}

// profiles looks at the given columns, up to the first faulty row.
func (t table) profiles(columns []int) []profile {
	profiles := make([]profile, len(t.columns))
	if len(columns) == 0 {
		return profiles
	}
	for _, i := range columns {
		profiles[i].isRoute = map[string]bool{}
	}
	for r, err := range t.rows {
		if err != nil {
			break
		}
		for _, i := range columns {
			profiles[i].add(r.fields[i])
		}
	}
	return profiles
}

// interpretUnused finds the routes and the machines in columns whose labels give them no use.
func (t *table) interpretUnused(options Options) error {
	t.columns = slices.Clone(t.columns)
	var unused []int
	for i, c := range t.columns {
		unnamed := c.label == "" && i > 0
		if !t.uses(i) && (c.isIdle() || c.meaning == route || c.meaning == jobName || unnamed) {
			unused = append(unused, i)
		}
	}
	profiles := t.profiles(unused)
	if err := t.interpretPairs(profiles, options); err != nil {
		return err
	}

	for _, i := range unused {
		c, p := &t.columns[i], profiles[i]
		switch {
		case c.machine != "":
		case t.route != absent: // the routes have said where each job goes
			c.meaning = unknown
		case p.holdsRoutes() && (p.spelled || c.meaning == step || c.meaning == route), p.hasReversedNames():
			c.meaning = route
			t.state("%q has the routes", c.label)
		case p.holdsRoutes() && !slices.ContainsFunc(tokensOf(c.label), asidePattern.MatchString):
			return t.routesOrNumbers(i, options)
		case t.holdsMachines(*c, p):
			c.meaning = machineName
		case c.meaning == machineName || c.meaning == route:
			c.meaning = unknown
		}
	}
	if err := t.complete(); err != nil {
		return faultAt(t.headerLine, "%w", err)
	}
	return t.checkNoTurns(profiles, options)
}

// checkNoTurns refuses neighbours such as From and To, whose cells could name each job's first and second machine.
func (t table) checkNoTurns(profiles []profile, options Options) error {
	mayName := func(i int) bool {
		return t.columns[i].meaning == unknown && len(profiles[i].values) == 2 && profiles[i].isFewNames()
	}
	for i := 1; i < len(t.columns) && len(t.operations) == 2 && t.route == absent; i++ {
		if mayName(i-1) && mayName(i) && t.takeTurns(i-1, i) {
			return t.pairInDoubt(i-1, i, options)
		}
	}
	return nil
}

// interpretPairs finds numbered columns, such as Machine1 and Machine2, whose cells name each operation's machine.
func (t *table) interpretPairs(profiles []profile, options Options) error {
	for _, s := range seriesIn(t.columns, asName) {
		if len(s) != 2 || !s.has(1) || !s.has(2) {
			continue
		}
		first, second := profiles[s[0].column], profiles[s[1].column]
		namesMachines := first.isFewNames() && second.isFewNames()
		areTimes := !namesMachines && all(first.values, isDuration) && all(second.values, isDuration)
		switch {
		case len(t.operations) == 1 && areTimes && (s[0].isMachine() || t.find(fixed, "") != absent):
			return faultAt(t.headerLine, "%w", t.namesNoMachine(s[0].column, t.operations[0].first))
		case namesMachines && (s[0].isMachine() || t.takeTurns(s[0].column, s[1].column)):
			if t.timesNameMachines() || !s[0].isMachine() && !all(first.values, isPlainMachine) {
				return t.pairInDoubt(s[0].column, s[1].column, options)
			}
			for _, m := range s {
				t.columns[m.column].meaning = machineName
				t.columns[m.column].machine = strconv.Itoa(m.number)
			}
		case t.loose && len(t.operations) == 2 && t.takeTurns(t.operations[0].first, t.operations[1].first):
			return t.machinesOrTimes(s, options)
		}
	}
	return nil
}

// timesNameMachines reports whether the durations are by machine, as under "M1", and so not by operation.
func (t table) timesNameMachines() bool {
	tokens := tokensOf(t.columns[t.operations[0].first].label)
	return slices.Contains(tokens, "m") || slices.ContainsFunc(tokens, machinePattern.MatchString)
}

func (t table) pairInDoubt(i, k int, options Options) error {
	return faultAt(t.headerLine, "columns %q and %q could give routes, which change the problem; "+
		"write them as one column route, or remove them", t.columns[i].label, t.columns[k].label).
		trying(options.withColumns(t.plainNames()))
}

// takeTurns reports whether two columns have the same two values in every row, and not always the same way round.
func (t table) takeTurns(i, k int) (turned bool) {
	var first [2]string
	for r, err := range t.rows {
		if err != nil {
			break
		}
		switch pair := [2]string{r.fields[i], r.fields[k]}; {
		case isBlank(pair[0]) || isBlank(pair[1]):
		case first[0] == "" && pair[0] != pair[1]:
			first = pair
		case pair == [2]string{first[1], first[0]}:
			turned = true
		case pair != first:
			return false
		}
	}
	return turned
}

// machinesOrTimes refuses durations that could name the machines, whose times a pair of other columns then has.
func (t table) machinesOrTimes(pair series, options Options) error {
	names := t.plainNames()
	asTimes := options.withColumns(names)
	for _, m := range pair {
		number := strconv.Itoa(m.number)
		names[t.operations[m.number-1].first] = plainNames[machineName] + number
		names[m.column] = plainNames[fixed] + number
	}
	return faultAt(t.headerLine, "column %q could name machines, with their times in %q",
		t.columns[t.operations[0].first].label, t.columns[pair[0].column].label).
		trying(options.withColumns(names), asTimes)
}

func (t table) routesOrNumbers(i int, options Options) error {
	names := t.plainNames()
	without := options.withColumns(names)
	names[i] = plainNames[route]
	return faultAt(t.headerLine, "column %q could hold routes, which change the problem; call it route, or remove it",
		t.columns[i].label).trying(options.withColumns(names), without)
}

// checkNothingDropped refuses routes and machines that the table would not use.
func (t table) checkNothingDropped(options Options) error {
	for i, c := range t.columns {
		if t.uses(i) || c.meaning != machineName && c.meaning != route {
			continue
		}
		what := "machines"
		if c.meaning == route {
			what = "routes"
		}
		asOperations := options.withLayout(operationsLayout)
		return faultAt(cmp.Or(t.headerLine, t.firstLine()), "%w", t.changesProblem(i, what)).
			trying(asOperations, options.withColumns(t.plainNames()))
	}
	return nil
}

func (t table) firstLine() int {
	for r, err := range t.rows {
		if err == nil {
			return r.line
		}
	}
	return 0
}

var whyUnused = map[meaning]string{likely: "an interval has no most likely value", actual: "only plan reads it"}

// remarkOnColumns says which columns of a header are not used, and which were guessed to be the machines.
func (t *table) remarkOnColumns(options Options) {
	for i, c := range t.columns {
		expected := c.meaning == rowNumber || c.meaning == precedence || c.meaning == actual && options.Actuals
		if t.headerLine > 0 && !t.uses(i) && !expected {
			why := cmp.Or(whyUnused[c.meaning], "valid columns are "+validColumns)
			t.warn(t.headerLine, "column %q is not used; %s", c.label, why)
		}
	}
	if first := t.columns[t.operations[0].first]; first.guessed {
		t.stateMachines(first.label, t.columns[t.operations[1].first].label)
	}
}

func (r *remarks) stateMachines(first, second string) {
	r.state("%q is machine 1, and %q machine 2", clipped(first), clipped(second))
}
