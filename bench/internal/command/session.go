package command

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/schedbench/schedbench/bench/internal/child"
	"github.com/schedbench/schedbench/bench/internal/timing"
)

// A session is one process of a command.
//
// A reply that echoes its request's id is sure to answer it. One that does not could
// be surplus output from an earlier request, and only a count can tell: so such
// replies wait for the session's verdict, which comes when the process has ended.
type session struct {
	process *child.Process
	warn    func(string)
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

// An exchange is a reply, with how long it took.
type exchange struct {
	reply
	took timing.Took
}

// ask sends a request and waits for its answer. After an error, the session has ended.
func (s *session) ask(ctx context.Context, q Question) (e exchange, err error) {
	defer func() {
		if err != nil {
			s.end(broken)
		}
	}()
	s.asked++
	line, err := json.Marshal(q.request(s.asked))
	if err != nil {
		return e, err
	}

	// The time limit starts when the process is up.
	sent := time.Now()
	start := sent
	s.process.Send(line)
	if s.asked == 1 {
		if err := s.awaitStart(ctx, q.TimeLimit); err != nil {
			return e, err
		}
		start = time.Now()
	}

	ctx, cancel := context.WithTimeoutCause(ctx, timing.WithGrace(q.TimeLimit), timing.Overrun(q.TimeLimit))
	defer cancel()
	e.reply, err = s.receive(ctx)
	if err != nil {
		return e, err
	}
	elapsed := time.Since(start)
	s.slowest = max(s.slowest, elapsed)
	e.took = timing.Took{Seconds: elapsed.Seconds(), TimedOut: elapsed >= q.TimeLimit}
	if e.Seconds != nil && *e.Seconds >= 0 {
		e.took.Seconds = min(*e.Seconds, time.Since(sent).Seconds())
	}
	return e, nil
}

func (s *session) awaitStart(ctx context.Context, limit time.Duration) error {
	allowed := max(limit, 10*time.Second)
	late := fmt.Errorf("overran the %v that it has to start and read its first request", allowed)
	ctx, cancel := context.WithTimeoutCause(ctx, allowed, late)
	defer cancel()
	return s.process.AwaitReading(ctx)
}

// receive returns the next reply that does not echo the id of an earlier request.
func (s *session) receive(ctx context.Context) (reply, error) {
	for {
		line, err := s.process.Receive(ctx)
		if err != nil {
			return reply{}, err
		}
		r, err := parseReply(line)
		switch {
		case err != nil || r.ID == nil || r.echoed() == float64(s.asked):
			return r, err
		case r.echoed() >= 1 && r.echoed() < float64(s.asked):
			s.warn(answersTwice)
		default:
			return r, fmt.Errorf("the reply has id %.20s, but the request had id %d", *r.ID, s.asked)
		}
	}
}

const answersTwice = "it answers a request more than once; only the first answer is scored"

// finish closes the command's input, and reads the rest of its output for the verdict.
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
	switch {
	case s.hasSurplus(limited):
		s.end(surplus)
	case ctx.Err() != nil:
		s.end(broken)
	default:
		s.end(inStep)
	}
}

// hasSurplus reads on until the output ends. Words of farewell are no answer.
func (s *session) hasSurplus(ctx context.Context) bool {
	for {
		line, err := s.process.Receive(ctx)
		if err != nil {
			return false
		}
		r, err := parseReply(line)
		if err != nil {
			continue
		}
		if r.ID == nil {
			return true
		}
		s.warn(answersTwice)
	}
}

func (s *session) end(v verdict) {
	if s.verdict == running {
		s.process.Kill()
		s.verdict = v
	}
}
