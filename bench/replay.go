package bench

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/jobfile"
	"github.com/schedbench/schedbench/internal/problem"
	"github.com/schedbench/schedbench/results"
)

// ReplayOptions say which record [Replay] is to bring back.
type ReplayOptions struct {
	Manifest results.Manifest
	// Sweep counts from 0, in the sequence of the manifest.
	Sweep  int
	Record results.Record
	// Folder is where the experiment file stood, for the files and commands that it names.
	Folder string
	// RunCommands lets a command run again, for a record that does not hold its order.
	RunCommands bool
}

// Replayed is the instance of a record, and the order that was scored.
type Replayed struct {
	// File is the instance as CSV, and Names has its jobs.
	File  []byte
	Names []string
	// Order is nil for an analysis or a failure.
	Order algorithms.Order
	// Recomputed says that the record holds no order. This one is from running the
	// algorithm again, and has every figure that the record has.
	Recomputed bool
}

// Replay brings back a record's instance and order. It fails rather than return others.
func Replay(ctx context.Context, registry *Registry, o ReplayOptions) (r Replayed, err error) {
	if o.Sweep < 0 || o.Sweep >= len(o.Manifest.Sweeps) || len(o.Manifest.Sweeps[o.Sweep].Cells) == 0 {
		return r, fmt.Errorf("the run has no sweep %d", o.Sweep)
	}
	isAlgorithm := func(t results.Task) bool { return t.Name == o.Record.Algorithm && !t.Analysis }
	r.Order = o.Record.Order
	r.Recomputed = r.Order == nil && o.Record.Error == "" && slices.ContainsFunc(o.Manifest.Sweeps[o.Sweep].Cells[0].Tasks, isAlgorithm)
	s, err := o.sweep(registry, r.Recomputed)
	if err != nil {
		return r, err
	}
	a, ok := s.find(o.Record)
	if !ok {
		return r, fmt.Errorf("no file of the sweep has the jobs of %s any more", o.Record.Instance)
	}
	in, err := a.cell.instance(o.Manifest.Seed, a.instance)
	if err != nil {
		return r, err
	}
	if s.digestOf(in) != o.Record.Digest && o.Record.Digest != "" {
		return r, fmt.Errorf("family %q has changed since the run, and no longer draws this instance", s.family)
	}
	if r.File, r.Names, err = a.asFile(in); err == nil && r.Recomputed {
		r.Order, err = o.recompute(ctx, s, a, in)
	}
	if err == nil && r.Order != nil {
		err = r.Order.Validate(len(in.Jobs))
	}
	return r, err
}

// sweep resolves no more of the stored experiment than it must, so that what has
// since gone from the rest is no obstacle.
func (o ReplayOptions) sweep(registry *Registry, withAlgorithm bool) (*sweep, error) {
	path := filepath.Join(o.Folder, "the stored experiment")
	d, err := decode(path, []byte(o.Manifest.Experiment))
	if err != nil || len(d.sweeps()) != len(o.Manifest.Sweeps) {
		return nil, cmp.Or(err, errors.New("the manifest's experiment does not match its sweeps"))
	}
	own, none := d.sweeps()[o.Sweep], list{given: true}
	own.Algorithms, own.Analyses, own.Baseline, d.Baseline, d.Analyses = list{values: []string{o.Record.Algorithm}, given: true}, list{}, "", "", list{}
	isOther := func(name string) bool {
		return !withAlgorithm || name != o.Record.Algorithm && !strings.HasPrefix(o.Record.Algorithm, name+"(")
	}
	d.Commands = slices.DeleteFunc(d.Commands, func(c commandEntry) bool { return isOther(c.Name) })
	d.Tunings = slices.DeleteFunc(d.Tunings, func(a algorithmEntry) bool { return isOther(a.Name) })
	if !withAlgorithm {
		own.Algorithms, own.Laws, own.Metrics = none, none, none
	}
	e := new(Experiment)
	if registry, err = d.extend(registry, path, nil); err == nil {
		err = e.addSweep(own, d.settings, o.Folder, registry)
	}
	if err != nil {
		return nil, err
	}
	return e.sweeps[0], nil
}

func (s *sweep) find(r results.Record) (assignment, bool) {
	for _, c := range s.cells {
		for i := 0; i < c.instances && c.label == r.Cell; i++ {
			if c.instanceName(i) == r.Instance {
				return assignment{cell: c, instance: i}, true
			}
		}
	}
	return assignment{}, false
}

func (a assignment) asFile(in problem.Instance) (text []byte, names []string, err error) {
	for j := range in.Jobs {
		names = append(names, strconv.Itoa(j+1))
	}
	if a.cell.files != nil {
		f, err := a.cell.files[a.instance].open()
		if err != nil {
			return nil, nil, err
		}
		names = f.Names
	}
	var file bytes.Buffer
	err = jobfile.Write(&file, in, names)
	return file.Bytes(), names, err
}

func (o ReplayOptions) recompute(ctx context.Context, s *sweep, a assignment, in problem.Instance) (algorithms.Order, error) {
	task := keyedTask{task: s.tasks[len(s.tasks)-1]}
	if task.algorithm.command != nil && !o.RunCommands {
		return nil, errors.New("the record holds no order, so its command must run again; give --from, with the experiment file's folder, to allow that")
	}
	task.algorithm.builtIn = false // so that the order is kept however long it is
	w := newWorker(o.Manifest.Seed, nil, nil)
	defer w.sessions.kill()
	t := trial{worker: w, sweep: s, assignment: a, in: in}
	made, err := t.attempt(ctx, task)
	attempts := []attempt{made}
	if err == nil {
		err = shielded(func() error { return t.score(ctx, attempts) })
	}
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	again := attempts[0].record
	if again.Error != "" {
		return nil, fmt.Errorf("the record holds no order, and %s now fails: %s", task.name(), again.Error)
	}
	for _, m := range o.Record.Metrics {
		same := func(other results.Metric) bool {
			return other.Name == m.Name && other.Law == m.Law && math.Abs(other.Value-m.Value) <= 1e-12*math.Abs(m.Value)
		}
		if m.Name != metric.Seconds && !slices.ContainsFunc(again.Metrics, same) {
			return nil, fmt.Errorf("the record holds no order, and the one that %s gives now has another %s, so it is not the one that was scored", task.name(), m.Name)
		}
	}
	return again.Order, nil
}

// originFrom returns the experiment's folder as seen from a run folder, or "" if replay will not need it.
func (e *Experiment) originFrom(runFolder string) string {
	from, err := filepath.Abs(runFolder)
	origin, originErr := filepath.Abs(e.folder)
	if err != nil || originErr != nil || !slices.ContainsFunc(e.sweeps, func(s *sweep) bool { return s.family == filesFamily }) {
		return ""
	}
	if relative, err := filepath.Rel(from, origin); err == nil {
		origin = relative
	}
	return filepath.ToSlash(origin)
}
