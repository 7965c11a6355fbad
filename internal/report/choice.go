package report

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/base/index"
	"github.com/schedbench/schedbench/internal/page"
	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/results"
)

// Choice narrows a report. The zero value takes everything, as the experiment has it.
type Choice struct {
	// Algorithms may name an algorithm with parameters, for all its variants.
	Sweeps, Algorithms []string
	Baseline           string
	// Pair is the two algorithms of the scatter plots.
	Pair []string
	// Student asks for the textbook's interval of a mean.
	Student bool
}

// read returns the sweep at a place in the manifest, narrowed.
func (c Choice) read(d *results.Dataset, k int) *view.Sweep {
	sweep := d.Manifest.Sweeps[k]
	return view.New(d, k, view.Options{
		ProblemTitle: entryOf(sweep.Problem).title,
		Takes:        func(algorithm string) bool { return c.takes(sweep, algorithm) },
		Baseline:     c.Baseline,
		Student:      c.Student,
	})
}

func (c Choice) takesSweep(name string) bool {
	return len(c.Sweeps) == 0 || slices.Contains(c.Sweeps, name)
}

func (c Choice) takes(sweep results.Sweep, algorithm string) bool {
	if len(c.Algorithms) == 0 || algorithm == c.Baseline || slices.Contains(c.Pair, algorithm) {
		return true
	}
	return slices.ContainsFunc(c.Algorithms, func(name string) bool { return isCalled(sweep, algorithm, name) })
}

// isCalled reports whether a name is that of an algorithm, or of the one whose variant it is.
func isCalled(sweep results.Sweep, algorithm, name string) bool {
	variant := view.VariantOf(sweep, algorithm)
	return algorithm == name || variant != nil && variant.Of == name
}

// Check returns an error unless the run has all that the choice names.
func (c Choice) Check(m results.Manifest) error {
	if c.Pair != nil && (len(c.Pair) != 2 || c.Pair[0] == c.Pair[1]) {
		return errors.New("a scatter plot takes two different algorithms")
	}
	var sweeps, algorithms, families []string
	for _, sweep := range m.Sweeps {
		sweeps = append(sweeps, sweep.Name)
		if !c.takesSweep(sweep.Name) {
			continue
		}
		for _, t := range sweep.Cells[0].Tasks {
			if !t.Analysis {
				index.Place(&algorithms, t.Name)
			}
		}
		for _, variant := range sweep.Variants {
			index.Place(&families, variant.Of)
		}
	}
	single := c.Pair
	if c.Baseline != "" {
		single = append(slices.Clone(single), c.Baseline)
	}
	return cmp.Or(
		allAmong("sweep", c.Sweeps, sweeps),
		allAmong("algorithm", c.Algorithms, slices.Concat(algorithms, families)),
		allAmong("algorithm", single, algorithms))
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
func (c Choice) describe() []page.Fact {
	facts := []page.Fact{
		{Name: "Sweeps chosen", Value: strings.Join(c.Sweeps, ", ")},
		{Name: "Algorithms chosen", Value: strings.Join(c.Algorithms, ", ")},
		{Name: "Baseline chosen", Value: c.Baseline},
	}
	if c.Student {
		facts = append(facts, page.Fact{Name: "Intervals chosen", Value: "Student's"})
	}
	return slices.DeleteFunc(facts, func(f page.Fact) bool { return f.Value == "" })
}
