package report

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/base/index"
	"github.com/schedbench/schedbench/internal/page"
	"github.com/schedbench/schedbench/results"
)

// Choice narrows a report. The zero value takes everything, as the experiment has it.
type Choice struct {
	// Algorithms may name an algorithm with parameters, for all its variants.
	Sweeps, Algorithms []string
	Baseline           string
	// Pair is the two algorithms of the scatter plots.
	Pair []string
}

func (c Choice) takesSweep(name string) bool {
	return len(c.Sweeps) == 0 || slices.Contains(c.Sweeps, name)
}

func (c Choice) takes(sweep results.Sweep, algorithm string) bool {
	x := variantIn(sweep, algorithm)
	return len(c.Algorithms) == 0 || algorithm == c.Baseline || slices.Contains(c.Algorithms, algorithm) || slices.Contains(c.Pair, algorithm) ||
		x != nil && slices.Contains(c.Algorithms, x.Of)
}

// Check returns an error unless the run has all that the choice names.
func (c Choice) Check(m results.Manifest) error {
	var sweeps, algorithms, families []string
	for _, sweep := range m.Sweeps {
		if sweeps = append(sweeps, sweep.Name); !c.takesSweep(sweep.Name) {
			continue
		}
		for _, t := range sweep.Cells[0].Tasks {
			if !t.Analysis {
				index.Place(&algorithms, t.Name)
			}
		}
		for _, x := range sweep.Variants {
			index.Place(&families, x.Of)
		}
	}
	if c.Pair != nil && (len(c.Pair) != 2 || c.Pair[0] == c.Pair[1]) {
		return errors.New("a scatter plot takes two different algorithms")
	}
	err := cmp.Or(allAmong("sweep", c.Sweeps, sweeps), allAmong("algorithm", c.Algorithms, slices.Concat(algorithms, families)), allAmong("algorithm", c.Pair, algorithms))
	if c.Baseline != "" {
		err = cmp.Or(err, allAmong("algorithm", []string{c.Baseline}, algorithms))
	}
	return err
}

func allAmong(kind string, names, valid []string) error {
	for _, name := range names {
		if !slices.Contains(valid, name) {
			return fmt.Errorf("the run has no %s %q; valid ones are %s", kind, name, strings.Join(valid, ", "))
		}
	}
	return nil
}

// describe says what was chosen, for the provenance.
func (c Choice) describe() (facts []page.Fact) {
	for _, f := range []page.Fact{{Name: "Sweeps chosen", Value: strings.Join(c.Sweeps, ", ")}, {Name: "Algorithms chosen", Value: strings.Join(c.Algorithms, ", ")}, {Name: "Baseline chosen", Value: c.Baseline}} {
		if f.Value != "" {
			facts = append(facts, f)
		}
	}
	return facts
}

// choose sets the baseline and the pair, once the tasks are chosen. A baseline that
// is not among those gives way to the first algorithm.
func (v *view) choose(c Choice) {
	v.pair = c.Pair
	for _, name := range [...]string{c.Baseline, v.sweep.Baseline, "midpoint"} {
		if t, ok := v.task(name); ok && !t.Analysis {
			v.sweep.Baseline = name
			return
		}
	}
	if k := slices.IndexFunc(v.tasks, func(t task) bool { return !t.Analysis }); k >= 0 {
		v.sweep.Baseline = v.tasks[k].Name
	}
}
