package bench

import (
	"context"
	"fmt"
	"strings"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/problem"
	"github.com/schedbench/schedbench/results"
)

// Analysis is a task that describes an instance, and gives no order.
type Analysis struct {
	Name, Description string
	Problem           algorithms.Problem

	version string
	// prepare does what is not to be timed, and returns the rest.
	prepare func(problem.Instance) measurement
}

type measurement func(context.Context, Options) []results.Metric

// Analyses returns the analyses that experiments can name.
func Analyses() (all []Analysis) {
	for _, r := range allRules {
		for _, a := range r.analyses {
			a.Problem = r.name
			all = append(all, a)
		}
	}
	return all
}

func preparing[Instance any](copyOf func(problem.Instance) Instance, prepare func(Instance) measurement) func(problem.Instance) measurement {
	return func(in problem.Instance) measurement { return prepare(copyOf(in)) }
}

func (r *rules) analysis(name string) (Analysis, error) {
	var valid []string
	for _, a := range r.analyses {
		if a.Name == name {
			return a, nil
		}
		valid = append(valid, a.Name)
	}
	return Analysis{}, fmt.Errorf("unknown analysis %q for problem %s; valid ones are %s", name, r.name, strings.Join(valid, ", "))
}

func number[N int | int64 | float64](name string, value N) results.Metric {
	return results.Metric{Name: name, Value: float64(value)}
}

func flag(name string, holds bool) results.Metric {
	if holds {
		return number(name, 1)
	}
	return number(name, 0)
}
