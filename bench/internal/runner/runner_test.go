package runner

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/bench/internal/cells"
	"github.com/schedbench/schedbench/bench/internal/document"
	"github.com/schedbench/schedbench/bench/internal/work"
	"github.com/schedbench/schedbench/internal/problem"
	"github.com/schedbench/schedbench/results"
)

func shuffle(in problem.Instance) func(context.Context, work.Input) (work.Output, error) {
	return func(_ context.Context, input work.Input) (work.Output, error) {
		return work.Output{Order: input.Rand.Perm(len(in.Jobs))}, nil
	}
}

func sweepOf(t *testing.T, replicates int) *work.Sweep {
	t.Helper()
	d, err := problem.Named(algorithms.Single)
	if err != nil {
		t.Fatal(err)
	}
	given := document.Settings{Grid: document.Grid{"n": int64(8), "delta": int64(10)}, Replicates: &replicates}
	set, err := cells.New(document.Sweep{Settings: given}, d, "", nil)
	if err != nil {
		t.Fatal(err)
	}
	tasks := []*work.Task{{Name: "shuffle", Solve: shuffle}}
	return &work.Sweep{Problem: d, Instances: set, Tasks: tasks, TimeLimit: time.Minute}
}

func drain(t *testing.T, plan work.Plan, shard results.Shard) (stored []results.Record) {
	t.Helper()
	q, err := NewQueue(plan, t.TempDir(), shard, false)
	if err != nil {
		t.Fatal(err)
	}
	store := func(records []results.Record) error {
		stored = append(stored, records...)
		return nil
	}
	options := Options{Workers: 1, Console: NewConsole(nil), Store: store, Progress: func(Progress) {}}
	if _, err := q.Drain(t.Context(), options); err != nil || q.Progress.Total != len(stored) {
		t.Fatalf("%+v with %d records, %v", q.Progress, len(stored), err)
	}
	return stored
}

func TestShardsDoWorkThatSweepsShareOnce(t *testing.T) {
	plan := work.Plan{Sweeps: []*work.Sweep{sweepOf(t, 3), sweepOf(t, 5)}}
	var instances []string
	for index := range 2 {
		for _, r := range drain(t, plan, results.Shard{Index: index, Count: 2}) {
			instances = append(instances, r.Instance)
		}
	}
	slices.Sort(instances)
	if want := []string{"0", "1", "2", "3", "4"}; !slices.Equal(instances, want) {
		t.Errorf("got %q, want %q", instances, want)
	}
}

func TestOnceGivesWhatTheRunStored(t *testing.T) {
	s := sweepOf(t, 2)
	stored := drain(t, work.Plan{Seed: 7, Sweeps: []*work.Sweep{s}}, results.Shard{Count: 1})
	again, err := Once(t.Context(), Subject{7, s, s.Instances.Cells[0], 1}, s.Tasks[0], 0)
	if err != nil || !slices.Equal(again.Order, stored[1].Order) || slices.Equal(again.Order, stored[0].Order) {
		t.Errorf("got %v, %v; stored are %v and %v", again.Order, err, stored[0].Order, stored[1].Order)
	}
}
