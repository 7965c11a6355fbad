package view

import (
	"cmp"
	"maps"
	"slices"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/standing"
	"github.com/schedbench/schedbench/results"
)

// BudgetAxes returns the axes that change the question, and not the instance.
func (s *Sweep) BudgetAxes() (axes []int) {
	for axis, name := range s.Axes {
		if slices.Contains(metric.BudgetAxes, name) {
			axes = append(axes, axis)
		}
	}
	return axes
}

// findTwins notes, for each cell, the first that has the same instances, if any two share them.
func (s *Sweep) findTwins() {
	first := map[string]int{}
	var twins []int
	for c := range s.Cells {
		identity := standing.Identity(s.Sweep, Position{Cell: c})
		if _, known := first[identity]; !known {
			first[identity] = c
		}
		twins = append(twins, first[identity])
	}
	if len(first) < len(s.Cells) {
		s.twins = twins
	}
}

// Noun is the word for a position: an instance, or a case where each is met under several budgets.
func (s *Sweep) Noun() string {
	if s.twins != nil {
		return "case"
	}
	return "instance"
}

// Count writes a number of positions with their noun.
func (s *Sweep) Count(positions int) string { return words.Plural(positions, s.Noun()) }

// Units returns values as the independent units of a test or an interval, cell by cell.
// Those of one instance under several budgets become one, their mean. There is a value
// for each position, and the positions come cell by cell.
func Units[T any](s *Sweep, positions []Position, values []T, mean func([]T) T) (cells [][]T) {
	if s.twins != nil {
		positions, values = merge(s.twins, positions, values, mean)
	}
	from := 0
	for to := 1; to <= len(positions); to++ {
		if to == len(positions) || positions[to].Cell != positions[from].Cell {
			cells = append(cells, values[from:to:to])
			from = to
		}
	}
	return cells
}

func merge[T any](twins []int, positions []Position, values []T, mean func([]T) T) (units []Position, means []T) {
	groups := map[Position][]T{}
	for k, at := range positions {
		at.Cell = twins[at.Cell]
		groups[at] = append(groups[at], values[k])
	}
	units = slices.SortedFunc(maps.Keys(groups), func(a, b Position) int {
		return cmp.Or(a.Cell-b.Cell, a.Instance-b.Instance)
	})
	for _, at := range units {
		means = append(means, mean(groups[at]))
	}
	return units, means
}

// Instances counts the different instances.
func (s *Sweep) Instances() (count int) {
	for c, cell := range s.Cells {
		if s.twins == nil || s.twins[c] == c {
			count += cell.Instances
		}
	}
	return count
}

// MeanInterval returns the mean of some [Units], with the interval that was chosen.
func (s *Sweep) MeanInterval(cells [][]float64) results.Interval {
	if s.Student {
		return results.StudentInterval(cells)
	}
	return results.MeanInterval(cells)
}
