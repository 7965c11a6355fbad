package bench

import (
	"cmp"
	"iter"
	"slices"

	"github.com/schedbench/schedbench/results"
)

// A queue is the work of one shard that a folder lacks.
type queue struct {
	shard results.Shard
	// cells is sorted by content, so that the sequence of the file changes no shard.
	cells []plannedCell
	// stored says, by task key and instance, whether the record succeeded.
	stored      map[string]map[string]bool
	retryFailed bool
	progress    Progress
}

type plannedCell struct {
	*cell
	tasks []keyedTask
}

type keyedTask struct {
	task
	key string
}

// An assignment is the missing tasks of one instance, all from one sweep.
type assignment struct {
	cell     *cell
	instance int
	tasks    []keyedTask
	// round counts how often these tasks have been asked for in vain.
	round int
	// reused and failed count the instance's records that are there already.
	reused, failed int
}

func newQueue(e *Experiment, shard results.Shard, options RunOptions) (*queue, error) {
	q := &queue{shard: shard, stored: map[string]map[string]bool{}, retryFailed: options.RetryFailed}
	for _, s := range e.sweeps {
		for _, c := range s.cells {
			planned := plannedCell{cell: c}
			for _, t := range s.tasks {
				key := t.key(e.seed, c)
				planned.tasks, q.stored[key] = append(planned.tasks, keyedTask{t, key}), map[string]bool{}
			}
			q.cells = append(q.cells, planned)
		}
	}
	// Large instances go first, so that no worker is left with one at the end.
	leastKey := func(c plannedCell) string {
		return slices.MinFunc(c.tasks, func(a, b keyedTask) int { return cmp.Compare(a.key, b.key) }).key
	}
	slices.SortStableFunc(q.cells, func(a, b plannedCell) int {
		return cmp.Or(b.jobs-a.jobs, cmp.Compare(a.problem.Name, b.problem.Name), cmp.Compare(a.label, b.label),
			cmp.Compare(leastKey(a), leastKey(b)), b.instances-a.instances, len(b.tasks)-len(a.tasks))
	})
	// A damaged line only means that its work is missing, which is about to be mended.
	_, err := results.ReadRecords(options.Folder, func(r results.Record) {
		if instances := q.stored[r.Task]; instances != nil {
			instances[r.Instance] = instances[r.Instance] || r.Error == ""
		}
	})
	for a := range q.assignments() {
		q.progress.Total += len(a.tasks) + a.reused
		q.progress.Reused += a.reused
		q.progress.Failed += a.failed
	}
	return q, err
}

// assignments yields each instance of the shard. Work that several sweeps call
// for goes to the first.
func (q *queue) assignments() iter.Seq[assignment] {
	return func(yield func(assignment) bool) {
		position, earlier := 0, map[string][]*cell{}
		for _, c := range q.cells {
			for i := range c.instances {
				if position++; (position-1)%q.shard.Count != q.shard.Index {
					continue
				}
				a, name := assignment{cell: c.cell, instance: i}, c.instanceName(i)
				for _, t := range c.tasks {
					succeeded, stored := q.stored[t.key][name]
					switch {
					case slices.ContainsFunc(earlier[t.key], func(other *cell) bool { return other.has(i, name) }):
					case !stored || !succeeded && q.retryFailed:
						a.tasks = append(a.tasks, t)
					case !succeeded:
						a.reused, a.failed = a.reused+1, a.failed+1
					default:
						a.reused++
					}
				}
				if !yield(a) {
					return
				}
			}
			for _, t := range c.tasks {
				earlier[t.key] = append(earlier[t.key], c.cell)
			}
		}
	}
}

func (c *cell) has(replicate int, name string) bool {
	if c.files == nil {
		return replicate < c.instances
	}
	return slices.ContainsFunc(c.files, func(f instanceFile) bool { return asStored(f.name) == name })
}
