package comparison

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/results"
)

// A Profile is how far an algorithm is from the best algorithm, instance by instance.
type Profile struct {
	Task view.Task
	// Excesses are in percent, and sorted. A failure's is +Inf.
	Excesses []float64
	Failures int
}

// Profiles returns those of all algorithms by their error, or nil if they share no instance.
// It leaves out only the instances that some algorithm has not yet tried.
func Profiles(s *view.Sweep, by Criterion) []Profile {
	rivals := s.Algorithms()
	profiles := make([]Profile, len(rivals))
	costs := make([][]float64, len(rivals))
	row := make([]float64, len(rivals))
	for at := range s.Positions(s.All) {
		for k, t := range rivals {
			row[k] = math.NaN()
			if f, ok := s.Figure(by.Of(t), at); ok {
				row[k] = 100 + f.Value
			} else if _, failed := s.Series(at.Cell, t).Failures[at.Instance]; failed {
				row[k] = math.Inf(1)
			}
		}
		if slices.ContainsFunc(row, math.IsNaN) {
			continue
		}
		for k, cost := range row {
			costs[k] = append(costs[k], cost)
			if math.IsInf(cost, 1) {
				profiles[k].Failures++
			}
		}
	}
	if len(costs[0]) == 0 {
		return nil
	}
	for k, ratios := range results.Profiles(costs) {
		profiles[k].Task = rivals[k]
		for _, ratio := range ratios {
			profiles[k].Excesses = append(profiles[k].Excesses, 100*(ratio-1))
		}
	}
	return profiles
}
