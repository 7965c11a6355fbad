package jobfile

import (
	"slices"
	"strconv"
)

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
