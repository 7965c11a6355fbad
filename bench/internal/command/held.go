package command

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/schedbench/schedbench/results"
)

// A heldRecord is one of a command that cannot be stored yet.
type heldRecord struct {
	Pending
	// awaits is the session whose verdict it needs, or nil.
	awaits *session
	// notBefore keeps a failure back for a moment. When a batch job is ended, the signal
	// may reach the commands first, and their deaths are then no result.
	notBefore time.Time
	round     int
}

const signalDelay = 500 * time.Millisecond

// When a session breaks, its uncounted answers are asked for again: first all in one
// new session, and if that breaks too, each in a session of its own.
const (
	askedTogether = 1
	askedAlone    = 2
)

var errSurplus = errors.New("the command wrote more answers than it got requests, so this one may belong to " +
	`another instance; write one line for each request, and echo its "id"`)

// Pending is the record of an answer, with what to do if that proves wrong.
type Pending struct {
	Record results.Record
	// Failed returns the record with an error in place of its results.
	Failed func(error) results.Record
	// Again does the work anew, up to holding or storing its record.
	Again func(context.Context) error
}

// Hold takes a record that is not sure yet, for [Sessions.Release]. It returns false
// for one that can be stored at once.
func (ss *Sessions) Hold(p Pending, receipt Receipt) bool {
	h := heldRecord{Pending: p, awaits: receipt.awaits, round: ss.round}
	if p.Record.Error != "" {
		if !receipt.overran {
			h.notBefore = time.Now().Add(signalDelay)
		}
		if h.round == askedTogether && h.awaits == nil {
			h.awaits = &session{verdict: broken} // it was answered before
		}
	}
	if h.awaits == nil && h.notBefore.IsZero() {
		return false
	}
	ss.held = append(ss.held, h)
	return true
}

// Release stores the held records that have become sure. At the end it waits until all have.
func (ss *Sessions) Release(ctx context.Context, end bool, store func([]results.Record) error) error {
	for {
		ss.finish(ctx, end)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		sure, lost := ss.sortHeld(end)
		if err := store(sure); err != nil {
			return err
		}
		switch {
		case len(lost) > 0:
			if err := ss.askAgain(ctx, lost); err != nil {
				return err
			}
		case !end || len(ss.held) == 0:
			return nil
		default:
			time.Sleep(signalDelay / 20)
		}
	}
}

func (ss *Sessions) askAgain(ctx context.Context, lost []heldRecord) error {
	defer func() { ss.round = 0 }()
	for _, h := range lost {
		ss.round = h.round + 1
		if ss.round >= askedAlone {
			ss.finish(ctx, true)
		}
		if err := h.Again(ctx); err != nil {
			return err
		}
	}
	ss.finish(ctx, true)
	return nil
}

// sortHeld takes out the records that can be stored, and those whose work must be done again.
func (ss *Sessions) sortHeld(end bool) (sure []results.Record, lost []heldRecord) {
	// A quick command holds thousands of records, which need not be gone through after each.
	if time.Since(ss.sorted) < signalDelay/20 && !end {
		return nil, nil
	}
	ss.sorted = time.Now()
	ss.held = slices.DeleteFunc(ss.held, func(h heldRecord) bool {
		found := inStep
		if h.awaits != nil {
			found = h.awaits.verdict
		}
		switch {
		case found == running || ss.sorted.Before(h.notBefore):
			return false
		case found == broken:
			lost = append(lost, h)
		case found == surplus:
			sure = append(sure, h.Failed(errSurplus))
		default:
			sure = append(sure, h.Record)
		}
		return true
	})
	return sure, lost
}
