package command

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/schedbench/schedbench/bench/internal/child"
	"github.com/schedbench/schedbench/bench/internal/timing"
)

// Sessions is the commands of one worker, with the records that wait for them.
type Sessions struct {
	stderr io.Writer
	warn   func(name, message string)
	latest map[*Command]*session
	// term is how long replies without an id wait for a verdict. It grows, so that a
	// fault shows early and a long run seldom restarts its commands.
	term time.Duration

	held []heldRecord
	// sorted is when the held records were last gone through.
	sorted time.Time
	// round counts how often the work in hand has been asked for in vain.
	round int
}

const firstTerm, longestTerm = time.Second, 30 * time.Second

// NewSessions starts no process yet. Their standard error will go to stderr, which may be nil.
func NewSessions(stderr io.Writer, warn func(name, message string)) *Sessions {
	return &Sessions{stderr: stderr, warn: warn, latest: map[*Command]*session{}}
}

// A Receipt says when the record of an answer can be stored; see [Sessions.Hold].
type Receipt struct {
	// awaits is the session whose verdict the answer needs, or nil.
	awaits  *session
	overran bool
}

// Ask gives a command one instance, starting it if need be. The receipt is valid also after an error.
func (ss *Sessions) Ask(ctx context.Context, c *Command, q Question) (Answer, Receipt, error) {
	start := time.Now()
	s, err := ss.sessionOf(ctx, c)
	if err != nil {
		return Answer{}, Receipt{}, err
	}
	e, err := s.ask(ctx, q)
	if err != nil && s.retired {
		return ss.Ask(ctx, c, q) // a new process never counts as retired
	}
	if err != nil {
		return Answer{}, Receipt{overran: errors.Is(err, timing.Overrun(q.TimeLimit))}, err
	}

	sure := e.ID != nil
	if s.asked == 1 && (e.mayIncludeLoading() || e.hidesOverrun(q.TimeLimit)) {
		again, err := s.ask(ctx, q)
		switch {
		case err != nil:
			sure = true // nothing came before the first answer
		case again.Error != "":
		case e.Seconds != nil:
			e = again // its own times belong to its own order
		default:
			e.took = again.took
		}
	}
	var receipt Receipt
	if !sure {
		receipt.awaits = s
		ss.setDue(s, time.Since(start))
	}
	answer, err := e.answer(q, s.warn)
	return answer, receipt, err
}

func (ss *Sessions) sessionOf(ctx context.Context, c *Command) (*session, error) {
	s := ss.latest[c]
	if s != nil && !s.due.IsZero() && s.process.HasLine() {
		s.finish(ctx) // it has spoken out of turn
	}
	if s != nil && s.verdict == running {
		return s, nil
	}
	warn := func(message string) { ss.warn(c.name, message) }
	if err := c.checkUnchanged(warn); err != nil {
		return nil, timing.Stop{Err: err}
	}
	process, err := child.Start(c.args, c.folder, ss.stderr)
	if err != nil {
		return nil, err
	}
	ss.latest[c] = &session{process: process, warn: warn}
	return ss.latest[c], nil
}

// setDue lets a session live long enough to be worth what starting it took.
func (ss *Sessions) setDue(s *session, starting time.Duration) {
	if s.due.IsZero() {
		ss.term = min(max(2*ss.term, firstTerm), longestTerm)
		s.due = time.Now().Add(max(ss.term, 5*starting))
	}
}

// finish ends the sessions whose verdict is due, or all of them.
func (ss *Sessions) finish(ctx context.Context, all bool) {
	for _, s := range ss.latest {
		if all || !s.due.IsZero() && time.Now().After(s.due) {
			s.finish(ctx)
		}
	}
}

// Kill ends all processes at once.
func (ss *Sessions) Kill() {
	for _, s := range ss.latest {
		s.end(broken)
	}
}
