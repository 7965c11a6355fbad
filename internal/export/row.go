package export

import (
	"iter"
	"slices"

	"github.com/schedbench/schedbench/internal/standing"
	"github.com/schedbench/schedbench/results"
)

// A sweep has what its rows share.
type sweep struct {
	results.Sweep
	index    int
	data     *results.Dataset
	variants []results.Variant // by task
	judged   [][]bool
	// standings has a table of the objective for each law that was asked for.
	standings map[standing.Goal]*standing.Table
}

// A place is that of a record in a sweep.
type place struct {
	standing.Position
	task, run int
}

// places goes in the sequence of the experiment.
func (s *sweep) places() iter.Seq[place] {
	return func(yield func(place) bool) {
		for c, cell := range s.Cells {
			for i := range cell.Instances {
				for t, task := range cell.Tasks {
					for run := range task.RunCount() {
						if !yield(place{standing.Position{Cell: c, Instance: i}, t, run}) {
							return
						}
					}
				}
			}
		}
	}
}

func (s *sweep) standingUnder(law string) *standing.Table {
	goal := standing.GoalOf(s.Sweep, s.Objective, law)
	if s.standings[goal] == nil {
		s.standings[goal] = standing.New(s.data, s.index, goal)
	}
	return s.standings[goal]
}

// A row is a record under one law, or one point of its trace.
type row struct {
	sweep *sweep
	place
	record results.Record
	found  bool
	law    string
	point  results.TracePoint
}

func (r *row) cell() *results.Cell { return &r.sweep.Cells[r.Cell] }

func (r *row) isAnalysis() bool { return r.cell().Tasks[r.task].Analysis }

func (r *row) finished() bool { return r.found && r.record.Error == "" }

// laws has one empty name for a record that is under none.
func (r *row) laws() []string {
	if r.isAnalysis() || len(r.sweep.Laws) == 0 {
		return []string{""}
	}
	return r.sweep.Laws
}

// metric returns the record's figure under the row's law, or under none.
func (r *row) metric(name string) (results.Metric, bool) {
	k := slices.IndexFunc(r.record.Metrics, func(m results.Metric) bool {
		return m.Name == name && (m.Law == r.law || m.Law == "")
	})
	if k < 0 {
		return results.Metric{}, false
	}
	return r.record.Metrics[k], true
}

// standing returns how the row's instance stands. Without an objective, nothing is known of it.
func (r *row) standing() *standing.Instance {
	if r.sweep.Objective == "" {
		return new(standing.Instance)
	}
	return r.sweep.standingUnder(r.law).At(r.Position)
}

// A gap is exact, or else no less than the true one.
type gap struct {
	percent       float64
	exists, exact bool
}

// recordGap is that of the record's order.
func (r *row) recordGap() (g gap) {
	if r.sweep.Objective == "" || r.isAnalysis() || !r.finished() {
		return g
	}
	t := r.sweep.standingUnder(r.law)
	series := r.sweep.data.Runs(r.sweep.index, r.Cell, r.task)[r.run]
	if v, ok := t.Value(series, r.Instance); ok {
		g.percent, g.exists = t.Gap(r.Position, v)
		g.exact = v.Exact()
	}
	return g
}

// pointGap is that of the point of the trace.
func (r *row) pointGap() (g gap) {
	g.percent, g.exists = r.sweep.standingUnder(r.law).Gap(r.Position, standing.Exactly(r.point.Value))
	g.exact = r.point.Kind == results.Exact
	return g
}
