package bench

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/schedbench/schedbench/bench/internal/child"
)

// A session is one process of a command.
//
// A reply that echoes its request's id is sure to answer it. One that does not could
// be surplus output from an earlier request, and only a count can tell: so such
// replies wait for the session's verdict, which comes when the process has ended.
type session struct {
	command *command
	process *child.Process
	stderr  io.Writer
	asked   int
	slowest time.Duration
	// due is when to end the session for its verdict, or zero while no reply waits for that.
	due     time.Time
	verdict verdict
}

type verdict int

const (
	running verdict = iota
	inStep          // it gave one answer for each request
	surplus         // it gave more
	broken          // it failed before its answers could be counted
)

var errSurplus = errors.New(`the command wrote more answers than it got requests, so this one may belong to another instance; ` +
	`write one line for each request, and echo its "id"`)

// An exchange is a reply, with how long it took.
type exchange struct {
	reply
	took timing
	// awaits is the session whose verdict the reply needs, or nil.
	awaits *session
}

// ask sends a request and waits for its answer. After an error, the session has ended.
func (s *session) ask(ctx context.Context, question request, limit time.Duration) (e exchange, err error) {
	defer func() {
		if err != nil {
			s.end(broken)
		}
	}()
	s.asked++
	question.ID = s.asked
	line, err := json.Marshal(question)
	if err != nil {
		return e, err
	}
	sent := time.Now()
	if s.process.Send(line); s.asked == 1 {
		allowed := max(limit, 10*time.Second)
		starting, cancel := context.WithTimeoutCause(ctx, allowed, fmt.Errorf("overran the %v that it has to start and read its first request", allowed))
		defer cancel()
		if err := s.process.AwaitReading(starting); err != nil {
			return e, err
		}
	}
	start := time.Now()
	if s.asked > 1 {
		start = sent
	}
	ctx, cancel := context.WithTimeoutCause(ctx, withGrace(limit), errOverrun(limit))
	defer cancel()
	for answered := false; !answered; {
		if e.reply, answered, err = s.receive(ctx); err != nil {
			return e, err
		}
	}
	elapsed := time.Since(start)
	e.took, s.slowest = timing{elapsed.Seconds(), elapsed >= limit}, max(s.slowest, elapsed)
	if e.Seconds != nil && *e.Seconds >= 0 {
		e.took.seconds = min(*e.Seconds, time.Since(sent).Seconds())
	}
	if e.ID == nil {
		e.awaits = s
	}
	return e, nil
}

// receive reads a reply. It is no answer if it echoes the id of an earlier request.
func (s *session) receive(ctx context.Context) (r reply, answers bool, err error) {
	line, err := s.process.Receive(ctx)
	if err == nil {
		r, err = parseReply(line)
	}
	switch {
	case err != nil:
		return r, false, err
	case r.ID == nil || r.echoed() == float64(s.asked):
		return r, true, nil
	case r.echoed() >= 1 && r.echoed() < float64(s.asked):
		s.warnOfRepeats()
		return r, false, nil
	}
	return r, false, fmt.Errorf("the reply has id %.20s, but the request had id %d", *r.ID, s.asked)
}

func (s *session) warnOfRepeats() {
	s.command.warn(s.stderr, "it answers a request more than once; only the first answer is scored")
}

// finish closes the command's input, and reads the rest of its output for the verdict.
// Words of farewell are no answer.
func (s *session) finish(ctx context.Context) {
	if s.verdict != running {
		return
	}
	s.process.CloseInput()
	// A command that is out of step is still at work on its last request.
	patience := time.Second
	if !s.due.IsZero() {
		patience += 2 * s.slowest
	}
	limited, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	found := inStep
	for line, err := s.process.Receive(limited); err == nil && found == inStep; line, err = s.process.Receive(limited) {
		if r, err := parseReply(line); err == nil && r.ID == nil {
			found = surplus
		} else if err == nil {
			s.warnOfRepeats()
		}
	}
	if found == inStep && ctx.Err() != nil {
		found = broken
	}
	s.end(found)
}

func (s *session) end(v verdict) {
	if s.verdict == running {
		s.process.Kill()
		s.verdict = v
	}
}

// sessions is the commands of one worker.
type sessions struct {
	stderr io.Writer
	latest map[*command]*session
	// term is how long replies without an id wait for a verdict. It grows, so that a
	// fault shows early and a long run seldom restarts its commands.
	term time.Duration
}

const firstTerm, longestTerm = time.Second, 30 * time.Second

// A stopError ends the run, where another error of a task only fails its record.
type stopError struct{ error }

// ask gives a command one instance, starting it if need be.
func (ss *sessions) ask(ctx context.Context, c *command, question request, limit time.Duration) (exchange, error) {
	s := ss.latest[c]
	if s != nil && !s.due.IsZero() && s.process.HasLine() {
		s.finish(ctx) // it has spoken out of turn
	}
	start := time.Now()
	if s == nil || s.verdict != running {
		if err := c.checkUnchanged(ss.stderr); err != nil {
			return exchange{}, stopError{err}
		}
		process, err := child.Start(c.args, c.folder, ss.stderr)
		if err != nil {
			return exchange{}, err
		}
		s = &session{command: c, process: process, stderr: ss.stderr}
		ss.latest[c] = s
	}
	e, err := s.ask(ctx, question, limit)
	if err != nil {
		return e, err
	}
	// A first answer may include loading and compiling, so its time is taken again.
	const longestToRepeat = 10 // seconds
	if s.asked == 1 && e.Seconds == nil && e.Error == "" && !e.took.timedOut && e.took.seconds < longestToRepeat {
		if again, err := s.ask(ctx, question, limit); err != nil {
			e.awaits = nil // nothing came before the first answer
		} else if again.Error == "" {
			e.took = again.took
		}
	}
	if e.awaits != nil && s.due.IsZero() {
		ss.term = min(max(2*ss.term, firstTerm), longestTerm)
		s.due = time.Now().Add(max(ss.term, 5*time.Since(start)))
	}
	return e, nil
}

// finish ends the sessions whose verdict is due, or all of them.
func (ss *sessions) finish(ctx context.Context, all bool) {
	for _, s := range ss.latest {
		if all || !s.due.IsZero() && time.Now().After(s.due) {
			s.finish(ctx)
		}
	}
}

func (ss *sessions) kill() {
	for _, s := range ss.latest {
		s.end(broken)
	}
}
