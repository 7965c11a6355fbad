package bench

import (
	"context"
	"slices"
	"time"

	"github.com/schedbench/schedbench/results"
)

// A heldRecord is one of a command that cannot be stored yet.
type heldRecord struct {
	results.Record
	// work would make it again.
	work assignment
	// awaits is the session whose verdict it needs, or nil.
	awaits *session
	// notBefore keeps a failure back for a moment. When a batch job is ended, the signal
	// may reach the commands first, and their deaths are then no result.
	notBefore time.Time
}

const signalDelay = 500 * time.Millisecond

// When a session breaks, its uncounted answers are asked for again: first all in one
// new session, and if that breaks too, each in a session of its own.
const (
	askedTogether = 1
	askedAlone    = 2
)

// keep stores the attempts' records, but holds those of commands that are not sure yet.
func (t trial) keep(attempts []attempt) error {
	var sure []results.Record
	for _, a := range attempts {
		h := heldRecord{Record: a.record, awaits: a.awaits}
		if a.task.algorithm.command != nil && a.record.Error != "" {
			if !a.overran {
				h.notBefore = time.Now().Add(signalDelay)
			}
			if t.round == askedTogether && h.awaits == nil {
				h.awaits = &session{verdict: broken} // it was answered before
			}
		}
		if h.awaits == nil && h.notBefore.IsZero() {
			sure = append(sure, a.record)
			continue
		}
		h.work = assignment{cell: t.cell, instance: t.instance, tasks: []keyedTask{a.task}, round: t.round}
		t.held = append(t.held, h)
	}
	return t.store(sure)
}

// release stores the held records that have become sure. At the end it waits until all have.
func (w *worker) release(ctx context.Context, end bool) error {
	for {
		w.sessions.finish(ctx, end)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		sure, again := w.sortHeld(end)
		if err := w.store(sure); err != nil {
			return err
		}
		for _, a := range again {
			if a.round++; a.round >= askedAlone {
				w.sessions.finish(ctx, true)
			}
			if err := w.try(ctx, a); err != nil {
				return err
			}
		}
		switch {
		case len(again) > 0:
			w.sessions.finish(ctx, true)
		case !end || len(w.held) == 0:
			return nil
		default:
			time.Sleep(signalDelay / 20)
		}
	}
}

// sortHeld takes out the records that can be stored, and the work that must be done again.
func (w *worker) sortHeld(end bool) (sure []results.Record, again []assignment) {
	// A quick command holds thousands of records, which need not be gone through after each.
	if time.Since(w.sorted) < signalDelay/20 && !end {
		return nil, nil
	}
	w.sorted = time.Now()
	w.held = slices.DeleteFunc(w.held, func(h heldRecord) bool {
		found := inStep
		if h.awaits != nil {
			found = h.awaits.verdict
		}
		switch {
		case found == running || w.sorted.Before(h.notBefore):
			return false
		case found == broken:
			again = append(again, h.work)
		case found == surplus:
			sure = append(sure, failed(h.Record, errSurplus))
		default:
			sure = append(sure, h.Record)
		}
		return true
	})
	return sure, again
}
