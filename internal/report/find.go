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
	"github.com/schedbench/schedbench/internal/report/internal/comparison"
	"github.com/schedbench/schedbench/internal/report/internal/view"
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
	s, t, err := findTask(d, q)
	if err != nil {
		return Found{}, err
	}
	cells, name, err := findCells(s, q.Instance)
	if err != nil {
		return Found{}, err
	}
	var at view.Position
	var why string
	if name == "" {
		at, why, err = findWorst(s, t, cells, q)
	} else {
		at, err = findInstance(s, cells, name)
	}
	return Found{s.Index, at.Cell, t.Index, at.Instance, s.FullName(at), why}, err
}

func findTask(d *results.Dataset, q Query) (s *view.Sweep, found view.Task, err error) {
	var choice Choice
	if q.Sweep != "" {
		choice.Sweeps = []string{q.Sweep}
	}
	if err := choice.Check(d.Manifest); err != nil {
		return nil, found, err
	}
	var sweeps, chosen, valid []string
	for k, sweep := range d.Manifest.Sweeps {
		if !choice.takesSweep(sweep.Name) {
			continue
		}
		v := choice.read(d, k)
		for _, t := range v.Tasks {
			index.Place(&valid, t.Name)
			if isCalled(sweep, t.Name, q.Algorithm) || q.Algorithm == "" && !t.Analysis {
				s = v
				found = t
				index.Place(&sweeps, sweep.Name)
				index.Place(&chosen, t.Name)
			}
		}
	}
	switch {
	case s == nil:
		err = fmt.Errorf("the run has no algorithm %q; valid ones are %s", q.Algorithm, strings.Join(valid, ", "))
	case len(chosen) > 1:
		err = fmt.Errorf("give --algorithm: one of %s", strings.Join(chosen, ", "))
	case len(sweeps) > 1:
		err = fmt.Errorf("%s is in several sweeps; give --sweep: one of %s", chosen[0], strings.Join(sweeps, ", "))
	}
	return s, found, err
}

// findCells reads "axis=value,…:instance", of which either part may be absent.
func findCells(s *view.Sweep, text string) (cells []int, instance string, err error) {
	if _, err := findInstance(s, s.All, text); err == nil || !strings.Contains(text, "=") {
		return s.All, text, nil
	}
	settings, instance, _ := strings.Cut(text, ":")
	cells = slices.Clone(s.All)
	for part := range strings.FieldsFuncSeq(settings, func(r rune) bool { return r == ',' || r == '/' }) {
		name, value, _ := strings.Cut(strings.TrimSpace(part), "=")
		if name == "family" && value == s.Family {
			continue // as a record's cell has it
		}
		axis := slices.Index(s.Axes, name)
		if axis < 0 {
			return nil, "", fmt.Errorf("the sweep has no axis %q; valid ones are %s", name, strings.Join(s.Axes, ", "))
		}
		var valid []string
		x, notNumber := strconv.ParseFloat(value, 64)
		cells = slices.DeleteFunc(cells, func(c int) bool {
			index.Place(&valid, s.Cells[c].Values[axis])
			return s.Cells[c].Values[axis] != value && (notNumber != nil || s.Coordinate(c, axis) != x)
		})
		if len(cells) == 0 {
			return nil, "", fmt.Errorf("no cell has %s; valid values are %s", part, words.ShortList(valid))
		}
	}
	return cells, instance, nil
}

func findInstance(s *view.Sweep, cells []int, name string) (at view.Position, err error) {
	var found []view.Position
	for at := range s.Positions(cells) {
		if s.InstanceName(at) == name || s.Cells[at.Cell].Instance(at.Instance) == name {
			found = append(found, at)
		}
	}
	if len(found) == 0 {
		first := s.FullName(view.Position{Cell: cells[0]})
		return at, fmt.Errorf("there is no instance %q; the first is %s, and replicates count from 0", name, first)
	}
	at = found[0]
	switch cell := s.Cells[at.Cell]; {
	case len(found) == 1:
	case cell.Files != nil:
		err = fmt.Errorf("several files are named %s; give one as export has it, such as %s", name, cell.Files[at.Instance])
	default:
		err = fmt.Errorf("several cells have an instance %s; name its cell too, as in %s", name, s.FullName(at))
	}
	return at, err
}

func findWorst(s *view.Sweep, t view.Task, cells []int, q Query) (worst view.Position, why string, err error) {
	if parsed, err := generators.ParseLaw(q.Law); err == nil {
		q.Law = string(parsed)
	}
	if q.Law != "" {
		if err := allAmong("law", []string{q.Law}, s.Laws); err != nil {
			return worst, "", err
		}
	}
	criteria := criteriaOf(s)
	for _, law := range s.Laws {
		title := "the worst scenario under the " + law + " law"
		criteria = append(criteria, comparison.Criterion{Metric: metric.WorstError, Law: law, Title: title})
	}
	var valid []string
	for _, by := range criteria {
		at, ok := by.Worst(s, t, cells)
		if !ok {
			continue
		}
		index.Place(&valid, by.Metric)
		if by.Metric == cmp.Or(q.Metric, valid[0]) && (by.Law == "" || by.Law == cmp.Or(q.Law, by.Law)) {
			return at, by.Title, nil
		}
	}
	if valid == nil {
		return worst, "", fmt.Errorf("%s has finished none of these instances; name one with --instance", t.Name)
	}
	const format = "%s has no metric %q to be worst by; valid ones are %s"
	return worst, "", fmt.Errorf(format, t.Name, q.Metric, strings.Join(valid, ", "))
}
