package jobfile

import (
	"cmp"
	"slices"
)

// holdsMachines reports whether a column tells machines apart, by its label or by its cells.
func (t table) holdsMachines(c column, p profile) bool {
	switch {
	case len(p.values) < 2, c.meaning == jobName:
		return false
	case c.meaning == machineName:
		return true
	case c.meaning == route:
		return p.routes().share == 1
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
		routes := p.routes()
		switch {
		case c.machine != "":
		case t.route != absent: // the routes have said where each job goes
			c.meaning = unknown
		case routes.makeJobShop() && (routes.spelled || c.meaning == step || c.meaning == route), p.hasReversedNames():
			c.meaning = route
			t.state("%q has the routes", c.label)
		case routes.makeJobShop() && !slices.ContainsFunc(tokensOf(c.label), asidePattern.MatchString):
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
