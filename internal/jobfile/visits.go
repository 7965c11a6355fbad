package jobfile

import (
	"slices"
	"strconv"
)

// A visit is one operation of a job.
type visit struct {
	// row has a field for each column of the [itinerary].
	row
	machine string
}

// An itinerary has each job's visits in sequence. The layouts that name an operation's machine in a
// cell all come to one, and it turns them into a table with columns for each machine and a route.
type itinerary struct {
	// columns are those of a visit, and name no machine.
	columns []column
	jobs    [][]visit
}

// machines returns the names of machine 1 and of machine 2: by their numbers if they have
// them, and else by which comes first. A lone machine is machine 1.
func (it itinerary) machines() (names []string, err error) {
	for _, job := range it.jobs {
		for k, v := range job {
			switch {
			case isBlank(v.machine):
				return nil, faultAt(v.line, "an operation has no machine")
			case k > 0 && v.machine == job[0].machine, k > 1 && v.machine == job[1].machine:
				return nil, faultAt(v.line, "job %svisits machine %q twice", it.nameOf(v), clipped(v.machine))
			case slices.Contains(names, v.machine):
			case len(names) == 2:
				return nil, faultAt(v.line, "%q is a third machine, beside %q and %q, which changes the problem",
					clipped(v.machine), clipped(names[0]), clipped(names[1]))
			default:
				names = append(names, v.machine)
			}
		}
	}
	if len(names) < 2 {
		return nil, misfit("it has only one machine")
	}
	first, isFirstNumbered := machineNumber(names[0])
	second, isSecondNumbered := machineNumber(names[1])
	if isFirstNumbered && isSecondNumbered && first > second {
		slices.Reverse(names)
	}
	return names, nil
}

// nameOf returns a job's name in quotes with a space after it, or nothing.
func (it itinerary) nameOf(v visit) string {
	i := slices.IndexFunc(it.columns, func(c column) bool { return c.meaning.namesJobs() })
	if i == absent {
		return ""
	}
	return strconv.Quote(clipped(v.fields[i])) + " "
}

// machineNumber reads names such as 2, B and M2. Higher numbers say nothing of which is first.
func machineNumber(name string) (number int, ok bool) {
	if n, isNumbered := parseNumbered(name); isNumbered {
		return n.number, n.number <= 2
	}
	number, ok = numeralOf(name)
	return number, ok && number <= 2
}

func isPlainMachine(name string) bool {
	_, isNumbered := machineNumber(name)
	n, _ := parseNumbered(name)
	return isNumbered && (n.isMachine() || isNumeral(name))
}

// fill gives a table the itinerary's columns and rows. It has routes unless all are 12.
func (it itinerary) fill(t table) (table, error) {
	machines, err := it.machines()
	if err != nil {
		return t, err
	}
	if !all(machines, isPlainMachine) {
		t.stateMachines(machines[0], machines[1])
	}
	routed := slices.ContainsFunc(it.jobs, func(job []visit) bool { return routeOf(job, machines) != "12" })

	t.schema = schema{columns: it.spreadColumns(routed)}
	t.findName()
	if err := t.complete(); err != nil {
		return t, faultAt(it.jobs[0][0].line, "%w", err)
	}
	t.rows = func(yield func(row, error) bool) {
		for _, job := range it.jobs {
			r := it.spread(job, machines)
			if routed {
				r.addText(routeOf(job, machines), job[0].line)
			}
			if !yield(r, nil) {
				return
			}
		}
	}
	return t, nil
}

func routeOf(job []visit, machines []string) (route string) {
	for _, v := range job {
		route += strconv.Itoa(1 + slices.Index(machines, v.machine))
	}
	return route
}

// spreadColumns makes two of each column of durations, and puts the route last.
func (it itinerary) spreadColumns(routed bool) (columns []column) {
	for _, c := range it.columns {
		if !c.meaning.isPerMachine() {
			columns = append(columns, c)
			continue
		}
		for _, machine := range [...]string{"1", "2"} {
			label := "M" + machine + " " + c.label
			columns = append(columns, column{label: label, meaning: c.meaning, machine: machine, unit: c.unit})
		}
	}
	if routed {
		columns = append(columns, column{label: plainNames[route], meaning: route})
	}
	return columns
}

// spread returns a job's row under [itinerary.spreadColumns], but for its route.
func (it itinerary) spread(job []visit, machines []string) (r row) {
	addFirst := func(field int, wanted func(visit) bool) {
		if k := slices.IndexFunc(job, wanted); k != absent {
			r.add(job[k].row, field)
		} else {
			r.addText("", job[0].line)
		}
	}
	for i, c := range it.columns {
		if !c.meaning.isPerMachine() {
			addFirst(i, func(v visit) bool { return v.fields[i] != "" })
			continue
		}
		for _, machine := range machines {
			addFirst(i, func(v visit) bool { return v.machine == machine })
		}
	}
	return r
}

// pick returns the given fields of a row.
func (r row) pick(fields []int) (picked row) {
	picked = row{line: r.line, legacy: r.legacy}
	for _, i := range fields {
		picked.fields = append(picked.fields, r.fields[i])
	}
	return picked
}
