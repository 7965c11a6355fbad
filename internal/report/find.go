package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/base/index"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/results"
)

// Query names one record. What is left empty must be the only choice there is.
type Query struct {
	Sweep, Algorithm string
	// Instance is as tables name it, such as "n=50,delta=25:7". Without its last part,
	// the record is the algorithm's worst among the cells that match.
	Instance string
	// Metric and Law say worst by what. The default is the error under the first law.
	Metric, Law string
}

// Found is the place of a record in a manifest.
type Found struct {
	Sweep, Cell, Task, Instance int
	// Name is that of the instance, as tables have it.
	Name string
	// Why says what it is worst by, if it was found for that.
	Why string
}

// Find answers a query. Its errors list what would be valid.
func Find(d *results.Dataset, q Query) (Found, error) {
	v, t, err := findTask(d, q)
	if err != nil {
		return Found{}, err
	}
	cells, name, err := v.findCells(q.Instance)
	if err != nil {
		return Found{}, err
	}
	var at position
	var why string
	if name == "" {
		at, why, err = v.findWorst(t, cells, q)
	} else {
		at, err = v.findInstance(cells, name)
	}
	return Found{v.index, at.cell, t.index, at.instance, v.nameOf(at, true), why}, err
}

func findTask(d *results.Dataset, q Query) (*view, task, error) {
	choice := Choice{}
	if q.Sweep != "" {
		choice.Sweeps = []string{q.Sweep}
	}
	if err := choice.Check(d.Manifest); err != nil {
		return nil, task{}, err
	}
	var view *view
	var found task
	var sweeps, chosen, valid []string
	for k, sweep := range d.Manifest.Sweeps {
		v := newView(d, k, nil, Choice{})
		for _, t := range v.tasks {
			if !choice.takesSweep(sweep.Name) {
				break
			}
			x := v.variant(t.Name)
			if index.Place(&valid, t.Name); t.Name == q.Algorithm || x != nil && x.Of == q.Algorithm || q.Algorithm == "" && !t.Analysis {
				view, found = v, t
				index.Place(&sweeps, sweep.Name)
				index.Place(&chosen, t.Name)
			}
		}
	}
	switch {
	case view == nil:
		return nil, found, fmt.Errorf("the run has no algorithm %q; valid ones are %s", q.Algorithm, strings.Join(valid, ", "))
	case len(chosen) > 1:
		return nil, found, fmt.Errorf("give --algorithm: one of %s", strings.Join(chosen, ", "))
	case len(sweeps) > 1:
		return nil, found, fmt.Errorf("%s is in several sweeps; give --sweep: one of %s", chosen[0], strings.Join(sweeps, ", "))
	}
	return view, found, nil
}

// findCells reads "axis=value,…:instance", of which either part may be absent.
func (v *view) findCells(text string) (cells []int, instance string, err error) {
	if _, err := v.findInstance(v.all, text); err == nil || !strings.Contains(text, "=") {
		return v.all, text, nil
	}
	settings, instance, _ := strings.Cut(text, ":")
	cells = slices.Clone(v.all)
	for part := range strings.FieldsFuncSeq(settings, func(r rune) bool { return r == ',' || r == '/' }) {
		name, value, _ := strings.Cut(strings.TrimSpace(part), "=")
		axis := slices.Index(v.sweep.Axes, name)
		if name == "family" && value == v.sweep.Family {
			continue // as a record's cell has it
		} else if axis < 0 {
			return nil, "", fmt.Errorf("the sweep has no axis %q; valid ones are %s", name, strings.Join(v.sweep.Axes, ", "))
		}
		var valid []string
		x, notNumber := strconv.ParseFloat(value, 64)
		if cells = slices.DeleteFunc(cells, func(c int) bool {
			index.Place(&valid, v.sweep.Cells[c].Values[axis])
			return v.sweep.Cells[c].Values[axis] != value && (notNumber != nil || v.coordinate(c, axis) != x)
		}); len(cells) == 0 {
			return nil, "", fmt.Errorf("no cell has %s; valid values are %s", part, words.ShortList(valid))
		}
	}
	return cells, instance, nil
}

func (v *view) findInstance(cells []int, name string) (position, error) {
	var found []position
	for at := range v.positions(cells) {
		if v.nameOf(at, false) == name || v.sweep.Cells[at.cell].Instance(at.instance) == name {
			found = append(found, at)
		}
	}
	switch {
	case len(found) == 0:
		return position{}, fmt.Errorf("there is no instance %q; the first is %s, and replicates count from 0", name, v.nameOf(position{cells[0], 0}, true))
	case len(found) > 1 && v.sweep.Family == "files":
		return position{}, fmt.Errorf("several files are named %s; give one as export has it, such as %s", name, v.sweep.Cells[found[0].cell].Instance(found[0].instance))
	case len(found) > 1:
		return position{}, fmt.Errorf("several cells have an instance %s; name its cell too, as in %s", name, v.nameOf(found[0], true))
	}
	return found[0], nil
}

func (v *view) findWorst(t task, cells []int, q Query) (worst position, why string, err error) {
	criteria := v.criteria()
	for _, law := range v.sweep.Laws {
		criteria = append(criteria, criterion{metric: metric.WorstError, law: law, title: "the worst scenario under the " + law + " law"})
	}
	if parsed, err := generators.ParseLaw(q.Law); err == nil {
		q.Law = string(parsed)
	}
	if q.Law != "" {
		if err := allAmong("law", []string{q.Law}, v.sweep.Laws); err != nil {
			return worst, "", err
		}
	}
	var valid []string
	for _, by := range criteria {
		var lowest *standing
		for at := range v.positions(cells) {
			if s, ok := by.standingIn(v.series(at.cell, t), at.instance); ok && (lowest == nil || by.order(s, *lowest) > 0) {
				worst, lowest = at, &s
			}
		}
		if lowest == nil {
			continue
		}
		if index.Place(&valid, by.metric); by.metric == cmp.Or(q.Metric, valid[0]) && (by.law == "" || by.law == cmp.Or(q.Law, by.law)) {
			return worst, by.title, nil
		}
	}
	if valid == nil {
		return worst, "", fmt.Errorf("%s has finished none of these instances; name one with --instance", t.Name)
	}
	return worst, "", fmt.Errorf("%s has no metric %q to be worst by; valid ones are %s", t.Name, q.Metric, strings.Join(valid, ", "))
}
