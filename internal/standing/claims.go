package standing

import (
	"iter"
	"math"
	"slices"

	"github.com/schedbench/schedbench/internal/base/index"
	"github.com/schedbench/schedbench/internal/base/metric"
)

// KnownFile stands for the file of known values, where a task is expected.
const KnownFile = -1

// A claim says that no order of an instance is better than its bound.
type claim struct {
	at        Position
	task, run int
	bound     Value
}

// Refutation is a claim that a value contradicts.
type Refutation struct {
	At Position
	// Task made the claim, in its run Run. By has the value. Each may be [KnownFile].
	Task, Run, By  int
	Claimed, Value Value
}

// Trusts reports whether a task's claims are used. None is, on any instance, once a
// measured order contradicts one. A published value may itself be wrong, so it voids
// only the claim that it contradicts.
func (t *Table) Trusts(task int) bool { return !t.distrusted[task] }

func (t *Table) claims() iter.Seq[claim] {
	return func(yield func(claim) bool) {
		for r := range t.records() {
			bound, ok := t.claimOf(r)
			if ok && !yield(claim{r.at, r.task, r.run, bound}) {
				return
			}
		}
		if !t.isObjective {
			return
		}
		for c, cell := range t.sweep.Cells {
			for _, known := range cell.Known {
				at := Position{c, known.Instance}
				if known.Bound != nil && !yield(claim{at: at, task: KnownFile, bound: Exactly(*known.Bound)}) {
					return
				}
			}
		}
	}
}

// claimOf returns the tightest bound that a record states or implies.
func (t *Table) claimOf(r record) (tightest Value, claims bool) {
	state := func(bound Value) {
		if !claims || t.order(bound, tightest) > 0 {
			tightest = bound
			claims = true
		}
	}
	i := r.at.Instance
	proved := false
	if bound, ok := t.searchBound(r); ok {
		state(bound)
		flag, _ := r.series.Metric(i, metric.Proved, "")
		proved = flag.Value == 1
	}
	if stated := r.series.Claim(i); stated != nil && t.isObjective {
		proved = proved || stated.Proved
		if stated.Bound != nil {
			state(t.withoutNoise(Exactly(*stated.Bound), r.at))
		}
	}

	// A proof makes a bound of the answer's own value.
	if answer, ok := t.Value(r.series, i); ok && proved && !math.IsInf(answer.Hope, 0) {
		state(answer.atBest())
	}
	return tightest, claims
}

// withoutNoise takes back a bound that passes the best value by no more than a solver's rounding.
func (t *Table) withoutNoise(bound Value, at Position) Value {
	in := t.At(at)
	isNear := math.Abs(bound.Sure-in.Best.Sure) <= 1e-9*max(1, math.Abs(bound.Sure))
	if in.HasBest && isNear && t.order(in.Best, bound) < 0 {
		return in.Best.atWorst()
	}
	return bound
}

// A searchBound is a metric in which exact searches store their bound on another.
type searchBound struct {
	of, metric string
	// search is set for a volume, since a record does not say which volume its bound is on.
	search string
}

var searchBounds = []searchBound{
	{of: metric.MaxRegret, metric: metric.RegretBound},
	{of: metric.BudgetMakespan, metric: metric.BudgetBound},
	{of: metric.Dimension, metric: metric.DimensionBound},
	{of: metric.Perimeter, metric: metric.ValueBound},
	{of: metric.Log10Volume, metric: metric.ValueBound, search: "max-volume"},
	{of: metric.Log10RelativeVolume, metric: metric.ValueBound, search: "max-relative-volume"},
}

// searchBound reads the bound that an exact search has stored among its metrics, if that is on the goal.
func (t *Table) searchBound(r record) (Value, bool) {
	figure := func(name string) (Value, bool) {
		m, ok := r.series.Metric(r.at.Instance, name, "")
		return Exactly(m.Value), ok
	}
	k := slices.IndexFunc(searchBounds, func(b searchBound) bool { return b.of == t.Metric })
	if _, isSearch := figure(metric.Proved); k < 0 || !isSearch {
		return Value{}, false // a user's own figure may have a bound's name
	}
	b := searchBounds[k]
	bound, ok := figure(b.metric)
	if b.metric != metric.ValueBound {
		return bound, ok
	}
	dimension, isOfVolume := figure(metric.DimensionBound)
	if b.search == "" {
		return bound, ok && !isOfVolume
	}

	// A box of less dimension may have more volume, so this bounds no volume taken alone.
	bound.Tier = int(dimension.Sure)
	return bound, ok && t.AfterDimension && t.sweep.Cells[r.at.Cell].Tasks[r.task].Name == b.search
}

// refute notes a claim that a measured order or a published value contradicts.
func (t *Table) refute(c claim) bool {
	in := t.At(c.at)
	r := Refutation{At: c.at, Task: c.task, Run: c.run, Claimed: c.bound}
	switch {
	case in.HasMeasured && t.contradicts(in.Measured, c.bound):
		r.By, r.Value = in.finder, in.Measured
		t.distrusted[c.task] = c.task != KnownFile // whose rows are from many hands
	case in.HasBest && t.contradicts(in.Best, c.bound):
		r.By, r.Value = KnownFile, in.Best
	default:
		return false
	}
	t.Refuted = append(t.Refuted, r)
	return true
}

func (t *Table) contradicts(v, bound Value) bool {
	if t.isOfBox() && v.Tier == bound.Tier {
		// The value is a rounded sum, and release 0.1 proved it only to 10⁻⁹ for each job.
		return v.Sure-bound.Sure > 1e-6*max(1, math.Abs(bound.Sure))
	}
	return t.order(v, bound) < 0
}

func (t *Table) tighten(c claim) {
	in := t.At(c.at)
	if order := t.order(c.bound, in.Bound); in.HasBound && order <= 0 {
		if order == 0 {
			index.Place(&in.Claimants, c.task)
		}
		return
	}
	in.Claimants = []int{c.task}
	in.Bound = c.bound
	in.HasBound = true
	in.Proved = in.HasBest && t.Reaches(in.Best, in.Bound)
	if in.Proved {
		in.Bound = in.Best.atWorst() // they differ by rounding at most
	}
}
