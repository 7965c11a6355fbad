// Package minmax searches for the single machine's order of least maximum regret.
//
// A job's place is the weight of the jobs before it; without weights, their number. A
// rival is another order. By putting a job d further back it gains d·U, and by putting
// it d further forward −d·L. An order's maximum regret is the most that a rival gains.
//
// Against a blend of rivals, each job has a cost at each place, and the cheapest order
// bounds the least regret from below. The search moves the blend towards the best rival
// of that cheapest order, again and again, and meets good orders on its way.
//
// The orders are the paths of a lattice, whose states are the sets of jobs that can come
// first. Arcs on no path that could beat the best order are dropped. Where the bound
// stalls, the search branches on whether one job stands before or after some place.
// Where the lattice is too large, the cheapest order is an assignment problem, and
// nothing is proved unless the bound is met.
package minmax

import (
	"cmp"
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/single/internal/assignment"
)

// Problem is one component of an instance, in units.
type Problem struct {
	Jobs []Job
	// Precedes holds the pairs that some best order keeps. It has no cycle.
	Precedes func(u, v int) bool
	// Rival writes the places of a best rival of the order with the given places, unless the meter stops it.
	Rival func(places, rival []float64) bool
	// Grain divides every regret, or is 0.
	Grain float64
	// Uniform says that every weight is 1.
	Uniform bool
}

// Job is an interval and a weight.
type Job struct{ Lower, Upper, Weight float64 }

func (j Job) gain(place, rivalPlace float64) float64 {
	d := rivalPlace - place
	if d > 0 {
		return float64(d * j.Upper)
	}
	return float64(d * j.Lower)
}

// Result is the best order found. Proved says that no regret is smaller by more than 10⁻¹¹ of its own.
type Result struct {
	Order []int
	// High says which jobs take their upper bound in its worst scenario.
	High   []bool
	Bound  float64
	Proved bool
	Nodes  int64
}

// A game is a search under way.
type game struct {
	Problem
	meter *budget.Meter
	// best has the places of the best order, and regret its maximum regret.
	best   []float64
	regret float64
	high   []bool
	// places is the order last played, and rival the best reply to it.
	places, rival []float64
	nodes         int64
}

// Search improves an order until it is proved best, or the meter stops it.
func Search(p Problem, order []int, meter *budget.Meter) Result {
	n := len(p.Jobs)
	g := &game{Problem: p, meter: meter, regret: math.Inf(1), places: make([]float64, n), rival: make([]float64, n), high: make([]bool, n)}
	for k := 1; k < n; k++ {
		g.places[order[k]] = g.places[order[k-1]] + p.Jobs[order[k-1]].Weight
	}
	if !g.play() {
		return Result{Order: order}
	}
	bound := 0.0
	if p.Uniform && n > 50 {
		bound = g.byAssignment()
	}
	if !g.beats(bound) {
		if !p.Uniform {
			p.Precedes = g.withForcedPairs()
		}
		if l := newLattice(p, meter); l != nil {
			bound = max(bound, g.explore(l, l.arcs, atRoot, bound))
		} else if p.Uniform && n <= 50 {
			bound = g.byAssignment()
		}
	}
	order = slices.Clone(order)
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(g.best[i], g.best[j]) })
	if g.beats(bound) {
		return Result{order, g.high, g.regret, true, g.nodes}
	}
	if bound *= 1 - 1e-11; p.Grain > 0 {
		bound = p.Grain * math.Ceil(bound/p.Grain)
	}
	return Result{order, g.high, bound, false, g.nodes}
}

// play finds the best rival of the order in places, and keeps that order if it is the best yet.
func (g *game) play() (ok bool) {
	if !g.Rival(g.places, g.rival) {
		return false
	}
	var regret float64
	for j, job := range g.Jobs {
		regret += job.gain(g.places[j], g.rival[j])
	}
	if regret < g.regret {
		g.best, g.regret = append(g.best[:0], g.places...), regret
		for j := range g.high {
			g.high[j] = g.rival[j] > g.places[j]
		}
	}
	return true
}

// target is what a bound must reach to rule out a better order.
func (g *game) target() float64 {
	return g.regret - max(float64(0.99*g.Grain), float64(1e-11*g.regret))
}

func (g *game) beats(bound float64) bool { return bound >= g.target() }

// byAssignment bounds an instance without weights, keeping only each job's window of places.
func (g *game) byAssignment() (bound float64) {
	n := len(g.Jobs)
	if 16*int64(n)*int64(n) > g.meter.Memory() {
		return 0
	}
	cheapest := assignment.NewDense(n)
	for u, costs := range cheapest.Cost {
		first, last := 0, n
		for v := range n {
			if g.Precedes(v, u) {
				costs[first], first = math.Inf(1), first+1
			} else if g.Precedes(u, v) {
				costs[last-1], last = math.Inf(1), last-1
			}
		}
	}
	const steps = 1500
	for step := 0; step < steps && !g.beats(bound) && g.meter.Spend(n*n/8); step++ {
		share := 2 / float64(step+2)
		for j, costs := range cheapest.Cost {
			for place, cost := range costs {
				if cost < math.MaxFloat64 {
					costs[place] += float64(share * (g.Jobs[j].gain(float64(place), g.rival[j]) - cost))
				}
			}
		}
		value, ok := cheapest.Solve(g.meter)
		if !ok {
			break
		}
		for j, place := range cheapest.ColumnOf {
			g.places[j] = float64(place)
		}
		bound = max(bound, value)
		if !g.play() {
			break
		}
	}
	return bound
}

// RivalByAssignment is [Problem.Rival] for jobs without weights. It takes 8n² bytes.
func RivalByAssignment(jobs []Job, meter *budget.Meter) func(places, rival []float64) bool {
	best := assignment.NewDense(len(jobs))
	return func(places, rival []float64) bool {
		for j, costs := range best.Cost {
			for place := range costs {
				costs[place] = -jobs[j].gain(places[j], float64(place))
			}
		}
		_, ok := best.Solve(meter)
		for j, place := range best.ColumnOf {
			rival[j] = float64(place)
		}
		return ok
	}
}
