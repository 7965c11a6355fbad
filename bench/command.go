package bench

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/bench/internal/child"
)

// A command is a program that answers one JSON line with another.
type command struct {
	args   []string
	folder string
}

// algorithm checks the entry. Its version covers the arguments and the contents of
// those that are files, so that editing a script makes its records stale.
func (entry commandEntry) algorithm(folder string) (Algorithm, error) {
	if len(entry.Args) == 0 {
		return Algorithm{}, keyErrorf("args", `the command needs args, such as ["python3", "mine.py"]`)
	}
	folder, err := filepath.Abs(folder)
	if err != nil {
		return Algorithm{}, err
	}
	inFolder := func(path string) string {
		if filepath.IsAbs(path) {
			return path
		}
		return filepath.Join(folder, path)
	}
	version := fmt.Sprintf("%q %q", entry.Version, entry.Args)
	for k, arg := range entry.Args {
		isPath := k > 0 || filepath.Base(arg) != arg
		if info, err := os.Stat(inFolder(arg)); isPath && err == nil && info.Mode().IsRegular() {
			hash, err := hashFile(inFolder(arg))
			if err != nil {
				return Algorithm{}, keyError{"args", err}
			}
			version += " " + hash
		}
	}
	args := append([]string(nil), entry.Args...)
	if filepath.Base(args[0]) != args[0] {
		args[0] = inFolder(args[0])
	}
	return Algorithm{Name: entry.Name, Version: version, command: &command{args, folder}}, nil
}

// check returns an error if the program cannot be started. Without it, every
// instance would get a failed record for the same slip.
func (c *command) check() error {
	if _, err := exec.LookPath(c.args[0]); err != nil {
		return fmt.Errorf("the command cannot be started (args is a list, and no shell reads it): %w", err)
	}
	return nil
}

type request struct {
	Problem algorithms.Problem `json:"problem"`
	// Jobs has the lower and upper bound on each machine.
	Jobs      [][]algorithms.Time `json:"jobs"`
	Seed      uint32              `json:"seed"`
	TimeLimit float64             `json:"time_limit"`
}

type reply struct {
	Order []*int `json:"order"`
	// Seconds is the program's own measure of its time.
	Seconds *float64 `json:"seconds"`
	Error   string   `json:"error"`
}

func (t trial) request(o Options) request {
	r := request{Problem: t.cell.problem.Name, Seed: o.Rand.Uint32(), TimeLimit: t.timeLimit.Seconds()}
	for j := range t.in.Jobs {
		r.Jobs = append(r.Jobs, t.in.Bounds(j))
	}
	return r
}

// children is the running commands of one worker.
type children struct {
	stderr  io.Writer
	running map[*command]*child.Process
}

// ask gives a command one instance. After any fault but a reported error, the
// command may be out of step, so it is killed and the next instance starts another.
func (cs *children) ask(ctx context.Context, c *command, question request, limit time.Duration) (algorithms.Order, timing, error) {
	line, err := json.Marshal(question)
	if err != nil {
		return nil, timing{}, err
	}
	if cs.running[c] == nil {
		process, err := child.Start(c.args, c.folder, cs.stderr)
		if err != nil {
			return nil, timing{}, err
		}
		if cs.running == nil {
			cs.running = map[*command]*child.Process{}
		}
		cs.running[c] = process
	}
	ctx, cancel := context.WithTimeoutCause(ctx, limit, errOverrun(limit))
	defer cancel()
	start := time.Now()
	answer, err := cs.running[c].Exchange(ctx, line)
	took := timing{seconds: time.Since(start).Seconds()}
	var r reply
	if err == nil && (json.Unmarshal(answer, &r) != nil || r.Order == nil && r.Error == "") {
		err = fmt.Errorf(`expected a line such as {"order":[2,0,1]}, and got %.80q`, strings.TrimSpace(string(answer)))
	}
	if err != nil {
		cs.running[c].Kill()
		delete(cs.running, c)
		return nil, took, err
	}
	if r.Error != "" {
		return nil, took, errors.New(r.Error)
	}
	if r.Seconds != nil && *r.Seconds >= 0 {
		took.seconds = min(*r.Seconds, took.seconds)
	}
	order := make(algorithms.Order, len(r.Order))
	for k, job := range r.Order {
		if job == nil {
			return nil, took, errors.New("no permutation: the order has a null")
		}
		order[k] = *job
	}
	return order, took, nil
}

func (cs *children) stop() {
	for _, process := range cs.running {
		process.Stop()
	}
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
