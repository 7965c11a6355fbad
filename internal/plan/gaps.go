package plan

import (
	"slices"

	"github.com/schedbench/schedbench/algorithms"
)

// An Operation is a job's stay on a machine, which is counted from 0.
type Operation struct{ Job, Machine int }

// A Gap is an operation without an actual duration, whose place in the plan another operation puts in doubt.
type Gap struct {
	Kind GapKind
	Operation
	// Witness has an actual duration, and ended no sooner than Seen.
	Witness Operation
	Seen    algorithms.Time
	// Latest is when the plan has the operation end at the latest, or start if it is [Idle].
	Latest algorithms.Time
}

// GapKind says what the witness shows.
type GapKind int

// The kinds of gap.
const (
	// Untimed means that the witness comes after the operation, which has therefore finished.
	Untimed GapKind = iota
	// Overdue means that the operation has finished, or has passed its upper bound or started late.
	Overdue
	// Idle means that a waiting job has started, or its machine has stood idle.
	Idle
)

func (pl planner) gaps(next []Choice, early, late timetable) (gaps []Gap) {
	// It is no earlier now than when the last timed operation ended.
	var last Operation
	var now algorithms.Time
	for _, j := range pl.Started {
		for m, span := range early[j] {
			if pl.isTimed(j, m) && span.Upper > now {
				last = Operation{j, m}
				now = span.Upper
			}
		}
	}
	gapAt := func(kind GapKind, at, witness Operation, latest algorithms.Time) Gap {
		return Gap{kind, at, witness, early[witness.Job][witness.Machine].Upper, latest}
	}

	// Go back through the started jobs, since later ones are the witnesses.
	var followed [2]bool // whether a later job has begun on the machine
	var timedLater *Operation
	for _, j := range slices.Backward(pl.Started) {
		first, second := pl.ends(j)
		opening, closing := Operation{j, first}, Operation{j, second}
		switch end := late[j][first].Upper; {
		case pl.isTimed(j, first):
		case pl.isTimed(j, second):
			gaps = append(gaps, gapAt(Untimed, opening, closing, end))
		case !followed[first] && end < now:
			gaps = append(gaps, gapAt(Overdue, opening, last, end))
		}
		followed[first] = true
		switch end := late[j][second].Upper; {
		case first == second:
		case pl.isTimed(j, second):
			timedLater = &closing
		case timedLater != nil && !pl.Problem.Routed: // without routes, no job overtakes another
			gaps = append(gaps, gapAt(Untimed, closing, *timedLater, end))
		case end < now:
			gaps = append(gaps, gapAt(Overdue, closing, last, end))
		}
	}
	slices.Reverse(gaps)

	for _, c := range next {
		if start := late[c.Job][c.Machine-1].Lower; start < now {
			gaps = append(gaps, gapAt(Idle, Operation{c.Job, c.Machine - 1}, last, start))
		}
	}
	return gaps
}
