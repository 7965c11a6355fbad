package runner

import (
	"cmp"
	"context"
	"time"

	"github.com/schedbench/schedbench/bench/internal/command"
	"github.com/schedbench/schedbench/bench/internal/work"
	"github.com/schedbench/schedbench/results"
)

// A worker takes one instance after another through its calls.
type worker struct {
	tools
	store func([]results.Record) error
	// busy is the time spent on generating, solving and scoring.
	busy time.Duration
}

// tools are what a worker lends to its trials.
type tools struct {
	sessions *command.Sessions
	warn     func(name, message string)
	timedOn  string
	// usual has the last runtime under each key.
	usual map[string]float64
}

func newWorker(console *Console, timedOn string, store func([]results.Record) error) *worker {
	sessions := command.NewSessions(console.writer, console.warn)
	return &worker{tools: tools{sessions, console.warn, timedOn, map[string]float64{}}, store: store}
}

func (w *worker) serve(ctx context.Context, work <-chan assignment) error {
	defer w.sessions.Kill()
	for a := range work {
		if err := w.do(ctx, a.Subject, a.calls); err != nil {
			return err
		}
		if err := w.sessions.Release(ctx, false, w.store); err != nil {
			return err
		}
	}
	return w.sessions.Release(ctx, true, w.store)
}

// holdFor is how long finished calls may wait for others of the same instance.
// Quick ones then share the cost of the scenarios, and slow ones are stored at once.
const holdFor = 100 * time.Millisecond

func (w *worker) do(ctx context.Context, s Subject, calls []call) error {
	since := time.Now()
	t, err := newTrial(s, w.tools)
	if err != nil {
		return err
	}
	var waiting []*attempt
	for k, c := range calls {
		a, err := t.attempt(ctx, c)
		if err != nil {
			return err
		}
		waiting = append(waiting, a)
		if k+1 < len(calls) && time.Since(since) < holdFor && ctx.Err() == nil {
			continue
		}
		// What the end of the run has cut short is no result.
		if err := cmp.Or(t.score(ctx, waiting), ctx.Err()); err != nil {
			return err
		}
		w.busy += time.Since(since)
		if err := w.keep(s, waiting); err != nil {
			return err
		}
		waiting = nil
		since = time.Now()
	}
	return nil
}

// keep stores the attempts' records, but for those of commands that are not sure yet.
func (w *worker) keep(s Subject, attempts []*attempt) error {
	var sure []results.Record
	for _, a := range attempts {
		record := a.stored()
		if a.call.Command == nil || !w.sessions.Hold(w.pending(s, a.call, record), a.receipt) {
			sure = append(sure, record)
		}
	}
	return w.store(sure)
}

func (w *worker) pending(s Subject, c call, record results.Record) command.Pending {
	return command.Pending{
		Record: record,
		Failed: func(err error) results.Record { return failed(record, err) },
		Again:  func(ctx context.Context) error { return w.do(ctx, s, []call{c}) },
	}
}

// Once makes one run of a task on one instance, and returns a record that has its order however long that is.
func Once(ctx context.Context, s Subject, task *work.Task, run int) (results.Record, error) {
	w := newWorker(NewConsole(nil), "", nil)
	defer w.sessions.Kill()
	t, err := newTrial(s, w.tools)
	if err != nil {
		return results.Record{}, err
	}
	a, err := t.attempt(ctx, call{Task: task, run: run})
	if err == nil {
		err = t.score(ctx, []*attempt{a})
	}
	return a.record, cmp.Or(ctx.Err(), err)
}
