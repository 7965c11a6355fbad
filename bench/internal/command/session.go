package command

import (
	"context"
	"encoding/json"
	"errors"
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
	// retired says that the process had left off work before the last request, as one does
	// that answers once and ends.
	retired bool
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

// ask sends a request and waits for its answer. After an error, the session has ended.
func (s *session) ask(ctx context.Context, q Question) (e exchange, err error) {
	defer func() {
		if err != nil {
			s.fail(ctx, err)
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

	limited, cancel := context.WithTimeoutCause(ctx, timing.WithGrace(q.TimeLimit), timing.Overrun(q.TimeLimit))
	defer cancel()
	var arrived time.Time
	e.reply, arrived, err = s.receive(limited)
	if err != nil {
		return e, err
	}
	elapsed := arrived.Sub(start)
	s.slowest = max(s.slowest, elapsed)
	e.took = timing.Took{Seconds: elapsed.Seconds(), TimedOut: elapsed >= q.TimeLimit}
	e.sinceSent = arrived.Sub(sent).Seconds()
	return e, nil
}

// fail ends a session whose last request got no answer.
func (s *session) fail(ctx context.Context, err error) {
	answers := s.asked - 1
	silent := ctx.Err() == nil && !errors.As(err, &badReply{})
	s.retired = answers > 0 && silent && (s.process.HasSucceeded() || s.process.HasIgnored())
	if s.retired && answers == 1 {
		s.end(inStep) // nothing came before its only answer
	}
	s.end(broken)
}

func (s *session) awaitStart(ctx context.Context, limit time.Duration) error {
	allowed := max(limit, 10*time.Second)
	late := fmt.Errorf("overran the %v that it has to start and read its first request", allowed)
	ctx, cancel := context.WithTimeoutCause(ctx, allowed, late)
	defer cancel()
	return s.process.AwaitReading(ctx)
}

// A badReply is the error of a line that is no answer to the request.
type badReply struct{ error }

// receive returns the next reply that does not echo the id of an earlier request, and when it came.
func (s *session) receive(ctx context.Context) (reply, time.Time, error) {
	for {
		line, err := s.process.Receive(ctx)
		arrived := time.Now()
		if err != nil {
			return reply{}, arrived, err
		}
		r, err := parseReply(line)
		switch {
		case err != nil:
			return r, arrived, badReply{err}
		case r.ID == nil || r.echoed() == float64(s.asked):
			return r, arrived, nil
		case r.echoed() >= 1 && r.echoed() < float64(s.asked):
			s.warn(answersTwice)
		default:
			return r, arrived, badReply{fmt.Errorf("the reply has id %.20s, but the request had id %d", *r.ID, s.asked)}
		}
	}
}

const answersTwice = "it answers a request more than once; only the first answer is scored"

// timeToEnd is how long a command may go on after its input has ended.
const timeToEnd = 10 * time.Second

// finish closes the command's input, and reads the rest of its output for the verdict.
func (s *session) finish(ctx context.Context) {
	if s.verdict != running {
		return
	}
	s.process.CloseInput()
	patience := timeToEnd
	if !s.due.IsZero() {
		patience += 2 * s.slowest // one that is out of step is still at work on its last request
	}
	limited, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	if s.hasSurplus(limited) {
		s.end(surplus)
		return
	}
	ended := s.process.Wait(limited)
	if ctx.Err() != nil {
		s.end(broken)
		return
	}
	if !ended {
		s.warn(fmt.Sprintf("it was killed, since it had not ended %v after its input did", timeToEnd))
	}
	s.end(inStep)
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
