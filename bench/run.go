package bench

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/schedbench/schedbench/bench/internal/runfolder"
	"github.com/schedbench/schedbench/internal/base/folderlock"
	"github.com/schedbench/schedbench/internal/base/version"
	"github.com/schedbench/schedbench/results"
)

// RunOptions control [Run].
type RunOptions struct {
	// Folder is where the manifest and the records go.
	Folder string
	// Workers is the number of instances in hand at once, or 0 for one a core.
	Workers int
	// Shard is the part of the experiment to run. The shards of one count differ by
	// at most one instance.
	Shard results.Shard
	// RetryFailed runs the tasks with a failed record again.
	RetryFailed bool
	// Progress, if set, is called at the start and after each record, by one goroutine at a time.
	Progress func(Progress)
	// Stderr, if set, takes what external commands print to their standard error.
	Stderr io.Writer
	// NoLock writes to the folder without locking it, for a file system that has no
	// locks. The caller must then see to it that no other run writes there.
	NoLock bool
}

// Progress counts the records of a run's shard.
type Progress struct {
	// Total is all that are called for. Reused were there at the start, and New have been made since.
	Total, Reused, New int
	// Failed is how many of those have failed.
	Failed int
}

// Run makes the records that the experiment calls for and the folder lacks. It
// stores each as it finishes, and keeps all that the folder held before. A task
// that fails gets a failed record and is no error. If ctx ends, work in hand is
// dropped and the error is that of ctx.
func Run(ctx context.Context, e *Experiment, options RunOptions) (Progress, error) {
	return runWith(ctx, e, options, (*worker).do)
}

// A doer takes an instance through its tasks. A benchmark puts a clock around the real one.
type doer func(*worker, context.Context, assignment) error

func runWith(ctx context.Context, e *Experiment, options RunOptions, do doer) (progress Progress, err error) {
	shard := results.Shard{Index: options.Shard.Index, Count: max(options.Shard.Count, 1)}
	if shard.Index < 0 || shard.Index >= shard.Count {
		return progress, fmt.Errorf("there is no shard %d of %d; shards count from 0", shard.Index, shard.Count)
	}
	if e == nil || len(e.sweeps) == 0 {
		return progress, errors.New("the experiment is empty; make one with Load or Parse")
	}
	if options.Workers <= 0 {
		options.Workers = runtime.GOMAXPROCS(0)
	}
	unlock, err := folderlock.Lock(options.Folder, options.NoLock)
	if err != nil {
		return progress, err
	}
	defer func() { err = errors.Join(err, unlock()) }()

	q, err := newQueue(e, shard, options)
	if err != nil {
		return progress, err
	}
	manifest := e.manifest()
	manifest.Origin = e.originFrom(options.Folder)
	if manifest.Shard = shard; q.progress.Reused < q.progress.Total {
		manifest.Environments = []results.Environment{environment(options.Workers)}
	}
	if err := runfolder.SaveManifest(options.Folder, manifest); err != nil {
		return progress, err
	}
	log, err := runfolder.OpenLog(options.Folder)
	if err != nil {
		return progress, err
	}
	err = q.drain(ctx, e.seed, log, options, do)
	return q.progress, errors.Join(err, log.Close())
}

func environment(workers int) results.Environment {
	program, revision := version.Schedbench()
	return results.Environment{
		Version: program, Revision: revision, Program: version.Host(), Go: runtime.Version(),
		Platform: runtime.GOOS + "/" + runtime.GOARCH, CPU: version.CPU(), Workers: workers,
	}
}

// drain hands the queue's work to the workers.
func (q *queue) drain(ctx context.Context, seed uint64, log *runfolder.Log, options RunOptions, do doer) error {
	var mutex sync.Mutex
	note := func(records []results.Record) {
		mutex.Lock()
		defer mutex.Unlock()
		for _, r := range records {
			if q.progress.New++; r.Error != "" {
				q.progress.Failed++
			}
		}
		if options.Progress != nil {
			options.Progress(q.progress)
		}
	}
	note(nil)
	store := func(records []results.Record) error {
		if len(records) == 0 {
			return nil
		}
		if err := log.Append(records); err != nil {
			return fmt.Errorf("storing a record: %w; what was stored is safe, and the same command will go on from there", err)
		}
		note(records)
		return nil
	}

	stderr := options.Stderr
	if _, isFile := stderr.(*os.File); !isFile && stderr != nil {
		stderr = &lockedWriter{Writer: stderr}
	}
	group, ctx := errgroup.WithContext(ctx)
	work := make(chan assignment, options.Workers)
	for range options.Workers {
		group.Go(func() error {
			w := newWorker(seed, store, stderr)
			w.timedOn = environment(options.Workers).TimedOn()
			defer w.sessions.kill()
			for a := range work {
				if err := do(w, ctx, a); err != nil {
					return err
				}
			}
			return w.release(ctx, true)
		})
	}
	group.Go(func() error {
		defer close(work)
		for a := range q.assignments() {
			if len(a.tasks) == 0 {
				continue
			}
			select {
			case work <- a:
			case <-ctx.Done():
				return ctx.Err()
			}
		}
		return nil
	})
	return group.Wait()
}

// A lockedWriter lets several commands share a writer that is not a file.
type lockedWriter struct {
	sync.Mutex
	io.Writer
}

func (w *lockedWriter) Write(p []byte) (int, error) {
	w.Lock()
	defer w.Unlock()
	return w.Writer.Write(p)
}
