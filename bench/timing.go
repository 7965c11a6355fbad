package bench

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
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

// timed returns the first result of a call and its time. A call that is too short
// for the clock is timed as the mean of a batch. One that a pause of the process
// could distort is timed twice, and the lesser time counts.
func timed[T answer](ctx context.Context, limit time.Duration, call func(context.Context) (T, error)) (T, timing, error) {
	const steady = 10 * time.Millisecond
	return guarded(ctx, limit, func(ctx context.Context) (T, time.Duration, error) {
		start := time.Now()
		first, err := call(ctx)
		least := time.Since(start)
		if s, ok := any(&first).(*Solution); ok {
			s.Order = slices.Clone(s.Order) // the next call may reuse it
		}
		timings := 1
		if least < shortestTiming() {
			least, timings = math.MaxInt64, 0
		} else if least >= min(steady, limit/10) {
			timings = 2
		}
		for calls := 1; timings < 2 && err == nil; {
			start = time.Now()
			for k := 0; k < calls && err == nil; k++ {
				_, err = call(ctx)
			}
			if elapsed := time.Since(start); elapsed >= shortestTiming() {
				least, timings = min(least, elapsed/time.Duration(calls)), timings+1
			} else {
				calls = int(1.2*float64(calls)*float64(shortestTiming())/float64(max(elapsed, shortestTiming()/100))) + 1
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
		defer func() {
			if cause := recover(); cause != nil {
				o.err = fmt.Errorf("panic: %v", cause)
			}
			done <- o
		}()
		value, elapsed, err := call(limited)
		o = outcome{value, timing{elapsed.Seconds(), limited.Err() != nil}, err}
	}()
	// An anytime search needs a moment after its deadline to hand over its best order.
	overrun := time.NewTimer(limit + limit/10 + 200*time.Millisecond)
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

func errOverrun(limit time.Duration) error { return fmt.Errorf("overran its time limit of %v", limit) }
