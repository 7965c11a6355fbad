package jobfile

import (
	"slices"
	"strconv"
	"strings"
)

// fitOperations has a row for each operation, with its job and its machine. A job's route is
// the sequence of its rows, or that of a column of steps.
func fitOperations(s *source) (table, error) {
	t, err := s.asWritten()
	if err != nil || t.name == absent || len(t.operations) != 1 {
		return t, misfit("it has no columns for a job, a machine and one duration")
	}
	machine, steps := t.find(machineName, ""), t.find(step, "")
	if machine == absent {
		machine, steps = steps, absent
	}
	if machine == absent || machine == t.name {
		return t, misfit("no column names machines")
	}

	var it itinerary
	var kept []int
	for i, c := range t.columns {
		if i == t.name {
			c.meaning = jobName
		}
		if i != machine && i != steps {
			kept = append(kept, i)
			it.columns = append(it.columns, c)
		}
	}
	if it.jobs, err = t.gatherOperations(machine, steps, kept); err != nil {
		return t, err
	}
	if !s.chosen() && all(it.jobs, func(job []visit) bool { return len(job) == 1 }) {
		return t, misfit("no job has two rows")
	}
	t, err = it.fill(t)
	if err == nil && t.route != absent && steps == absent {
		t.state("each job's route is the sequence of its rows")
	}
	return t, err
}

func (t table) gatherOperations(machine, steps int, kept []int) (jobs [][]visit, err error) {
	place := map[string]int{} // by name
	var lastSteps []string    // by job
	for r, err := range t.rows {
		if err != nil {
			return nil, err
		}
		name := r.fields[t.name]
		if statistics[strings.ToLower(name)] == sum && isBlank(r.fields[machine]) {
			return nil, faultAt(r.line, "the row %q sums up the others, and is no operation; delete it", name)
		}
		j, known := place[name]
		if !known {
			j = len(jobs)
			place[name] = j
			jobs = append(jobs, nil)
			lastSteps = append(lastSteps, "")
		}
		jobs[j] = append(jobs[j], visit{r.pick(kept), r.fields[machine]})
		if steps != absent {
			if isEarlierStep(r.fields[steps], lastSteps[j]) {
				slices.Reverse(jobs[j])
			}
			lastSteps[j] = r.fields[steps]
		}
	}
	return jobs, nil
}

// isEarlierStep compares steps such as 10 and 20, or O1 and O2.
func isEarlierStep(a, b string) bool {
	x, isFirst := parseFloat(a)
	y, isSecond := parseFloat(b)
	if isFirst && isSecond {
		return x < y
	}
	m, isFirst := parseNumbered(a)
	n, isSecond := parseNumbered(b)
	return isFirst && isSecond && m.word == n.word && m.number < n.number
}

// fitVisits has a row for each job, in which the columns numbered 1 are for its first
// operation and those numbered 2 for its second. One of each names the machine.
func fitVisits(s *source) (table, error) {
	t, err := s.asWritten()
	if err != nil || len(t.operations) != 2 || t.find(machineName, "1") == absent {
		return t, misfit("it has no columns such as machine1, time1, machine2 and time2")
	}

	// Each column of the first operation needs its like in the second.
	var it itinerary
	var kept [2][]int
	for i, c := range t.columns {
		other := i
		switch {
		case c.machine == "2" || c.meaning == machineName && c.machine == "1":
			continue
		case c.machine == "1":
			other = t.find(c.meaning, "2")
		case i == t.name:
			c.meaning = jobName
		}
		if other == absent {
			return t, faultAt(t.headerLine, "column %q has no like for the second operation", c.label)
		}
		c.machine = ""
		it.columns = append(it.columns, c)
		kept[0] = append(kept[0], i)
		kept[1] = append(kept[1], other)
	}

	for r, err := range t.rows {
		if err != nil {
			return t, err
		}
		it.jobs = append(it.jobs, t.visitsIn(r, kept))
	}
	return it.fill(t)
}

// visitsIn leaves out a second operation that has neither a machine nor a time.
func (t table) visitsIn(r row, kept [2][]int) (visits []visit) {
	for k, op := range t.operations {
		machine := r.fields[t.find(machineName, strconv.Itoa(k+1))]
		if k == 0 || !isBlank(machine) || !isNothing(r.fields[op.first]) || !isNothing(r.fields[op.second]) {
			visits = append(visits, visit{r.pick(kept[k]), machine})
		}
	}
	return visits
}
