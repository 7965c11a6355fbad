package bench

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"
	"time"

	"github.com/schedbench/schedbench/results"
)

type timing struct {
	seconds float64
	// timedOut says that the call was still running at its deadline.
	timedOut bool
}

// shortestTiming is the least time that the clock measures to within a few percent.
var shortestTiming = sync.OnceValue(func() time.Duration {
	tick := time.Hour
	for range 5 {
		start := time.Now()
		for time.Since(start) == 0 { //nolint:revive // It waits for the clock to move.
		}
		tick = min(tick, time.Since(start))
	}
	return max(20*time.Microsecond, 20*tick)
})

// An answer is what a guarded call gives.
type answer interface {
	Solution | []results.Metric | playedRun
}

// A stopwatch has what timing a task on an instance depends on.
type stopwatch struct {
	limit time.Duration
	// usual is the seconds that the task took on the instance before, or 0.
	usual float64
	jobs  int
}

// mayBeStall reports whether a pause of the process could explain much of a time.
func (s stopwatch) mayBeStall(elapsed time.Duration) bool {
	return elapsed < s.limit/10 && (elapsed < 10*time.Millisecond || elapsed < 100*time.Millisecond && elapsed.Seconds() > 10*s.usual)
}

// A timedCall has an input of its own, which it may change, and so is made once.
type timedCall[T answer] func(context.Context) (T, error)

// timed returns the first result of a call and its time; preparing a call is not
// timed. A call that is too short for the clock is timed as the mean of a batch. One
// that a pause could distort is timed twice, and the lesser time counts.
func timed[T answer](ctx context.Context, clock stopwatch, prepare func() timedCall[T]) (T, timing, error) {
	call := prepare()
	return guarded(ctx, clock.limit, func(ctx context.Context) (T, time.Duration, error) {
		start := time.Now()
		first, err := call(ctx)
		least := time.Since(start)
		if s, ok := any(&first).(*Solution); ok {
			*s = s.clone() // the next call may reuse its memory
		}
		timings := 1
		if least < shortestTiming() {
			least, timings = math.MaxInt64, 0
		} else if !clock.mayBeStall(least) {
			timings = 2
		}
		// Each call of a batch holds a copy of the jobs.
		most := max(100_000/clock.jobs, 1)
		for calls := 1; timings < 2 && err == nil; {
			batch := make([]timedCall[T], calls)
			for k := range batch {
				batch[k] = prepare()
			}
			start = time.Now()
			for k := 0; k < calls && err == nil; k++ {
				_, err = batch[k](ctx)
			}
			if elapsed := time.Since(start); elapsed >= shortestTiming() || calls == most {
				least, timings = min(least, elapsed/time.Duration(calls)), timings+1
			} else {
				calls = min(int(1.2*float64(calls)*float64(shortestTiming())/float64(max(elapsed, shortestTiming()/100)))+1, most)
			}
		}
		return first, least, err
	})
}

// guarded makes a call with a deadline, and turns a panic or an overrun into an
// error. Go cannot stop a goroutine, so a call that overruns is left behind.
func guarded[T answer](ctx context.Context, limit time.Duration, call func(context.Context) (T, time.Duration, error)) (T, timing, error) {
	type outcome struct {
		value T
		took  timing
		err   error
	}
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	done := make(chan outcome, 1)
	go func() {
		o := outcome{err: errors.New("the algorithm ended its goroutine")}
		defer func() { done <- o }()
		o.err = shielded(func() error {
			value, elapsed, err := call(limited)
			o.value, o.took = value, timing{elapsed.Seconds(), limited.Err() != nil}
			return err
		})
	}()
	overrun := time.NewTimer(withGrace(limit))
	defer overrun.Stop()
	var o outcome
	select {
	case o = <-done:
	case <-overrun.C:
		o.err = errOverrun(limit)
	case <-ctx.Done():
		o.err = ctx.Err()
	}
	return o.value, o.took, o.err
}

// withGrace gives an anytime search a moment after its deadline to hand over its best order.
func withGrace(limit time.Duration) time.Duration { return limit + limit/10 + 200*time.Millisecond }

// errOverrun is the error of a task that has not ended within the given limit.
type errOverrun time.Duration

func (e errOverrun) Error() string {
	return fmt.Sprintf("overran its time limit of %v", time.Duration(e))
}

// shielded turns a panic in a user's function into an error.
func shielded(call func() error) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case stopError:
			err = cause
		default:
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	return call()
}
