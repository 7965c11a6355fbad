// Package minmax searches for the single machine's order of least maximum regret.
//
// A job's place is the weight of the jobs behind it; without weights, their number. A
// rival is another order. By putting a job d further back it gains d·U, and by putting
// it d further forward −d·L. An order's maximum regret is the most that a rival gains.
//
// Against a blend of rivals, each job has a cost at each place, and the cheapest order
// bounds the least regret from below. The search moves the blend towards the best rival
// of that cheapest order, again and again, and meets good orders on its way.
//
// The orders are the paths of a lattice, whose states are the sets of jobs that can come
// first. Equal jobs keep their sequence, so a state only counts them. A state is dropped if its jobs, when
// long, already lose too much to the others, and an arc if it is on no path that could beat the best order.
// Where the bound stalls, the search branches on whether one job stands before or after some place.
// Where the lattice is too large, the cheapest order is an assignment problem, and nothing is proved
// unless the bound is met.
//
// A proof is exact. Orders are scored and compared in integers. Only the costs of a blend are floats,
// and a bound rules orders out only once all that rounding can have added is taken from it.
package minmax

import (
	"math"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/single/internal/corner"
	"github.com/schedbench/schedbench/algorithms/single/internal/ratio"
)

// Result is what a search has shown.
type Result struct {
	// Bound is a regret, in grains, that no order is below. If Proved, it is the best order's.
	Bound  ratio.Wide
	Proved bool
	Nodes  int64
}

// A job is in floats, less its weight times the line's least ratio. That changes no rival's total gain.
type job struct{ lower, upper, weight float64 }

func (j job) gain(place, rivalPlace algorithms.Time) float64 {
	back := float64(place - rivalPlace)
	if back > 0 {
		return float64(back * j.upper)
	}
	return float64(back * j.lower)
}

// A game is a search under way.
type game struct {
	// Exact has the places of the order last played, and of the best reply to it.
	*corner.Exact
	meter *budget.Meter
	jobs  []job
	// size is at least the sum over the jobs of any gain or loss.
	size float64

	// regret is the best order's, and places has its jobs'.
	regret ratio.Wide
	places []algorithms.Time
	better func([]int)
	// order is the next to play.
	order []int
	nodes int64
}

// Search starts from an order and a lower bound, and calls better with each order that beats all before it.
// It goes on until the last is proved best, or the meter stops it.
func Search(exact *corner.Exact, start []int, floor ratio.Wide, meter *budget.Meter, better func([]int)) Result {
	regret, ok := exact.Regret(start, meter)
	if !ok || regret == floor {
		return Result{Bound: floor, Proved: ok}
	}
	g := newGame(exact, regret, meter, better)

	// The lattice gives the better bound, but with many jobs it is seldom within reach.
	const fewJobs, fewStates = 50, 1e6
	states := 1.0 // at most
	for _, kind := range exact.Kinds {
		states *= float64(kind.Len() + 1)
	}
	many := len(start) > fewJobs && states > fewStates
	var bound float64
	if exact.Uniform && many {
		bound = g.byAssignment()
	}
	if !g.beats(bound) {
		switch l := newLattice(exact.Line, g.precedence(), g.regret, meter); {
		case l != nil && l.arcs == nil:
			bound = ruledOut
		case l != nil:
			bound = max(bound, g.explore(l, l.arcs, atRoot, bound))
		case exact.Uniform && !many:
			bound = g.byAssignment()
		}
	}

	if g.beats(bound) || g.regret == floor {
		return Result{g.regret, true, g.nodes}
	}
	if sure := ratio.Ceil(max(bound-g.slack(), 0)); floor.Less(sure) {
		floor = sure
	}
	return Result{floor, false, g.nodes}
}

// newGame starts from the order that exact has scored last.
func newGame(exact *corner.Exact, regret ratio.Wide, meter *budget.Meter, better func([]int)) *game {
	g := &game{Exact: exact, meter: meter, regret: regret, better: better, order: make([]int, len(exact.Jobs))}
	g.places = append(g.places, exact.Own...)
	least := ratio.Ratio{P: exact.Jobs[0].Lower, W: exact.Jobs[0].Weight}
	var weights, uppers float64
	for _, own := range exact.Jobs {
		j := job{float64(own.Lower), float64(own.Upper), float64(own.Weight)}
		if least.P > 0 {
			j.lower = float64(j.weight * ratio.Gap(least, ratio.Ratio{P: own.Lower, W: own.Weight}))
			j.upper = j.lower + float64(own.Width())
		}
		g.jobs = append(g.jobs, j)
		weights += j.weight
		uppers += j.upper
	}
	g.size = float64(weights * uppers)
	return g
}

// play finds the best rival of the next order, and keeps that order if it is the best yet.
func (g *game) play() (ok bool) {
	regret, ok := g.Regret(g.order, g.meter)
	if ok && regret.Less(g.regret) {
		g.regret = regret
		copy(g.places, g.Own)
		g.better(g.order)
	}
	return ok
}

// rounding is twice the relative error of one operation on floats.
const rounding = 0x1p-52

// slack is more than rounding can add to the cost of an order against a blend. A step of the blend adds
// one rounding to a cost, and shrinks the earlier ones by its share, which is never below 1/1000.
// Adding the costs up takes one rounding for each job.
func (g *game) slack() float64 { return float64(rounding * float64(len(g.jobs)+1024) * g.size) }

// target is what a bound must reach to rule out a better order, which would lose a whole grain less.
func (g *game) target() float64 { return g.regret.Float() - 1 + g.slack() }

func (g *game) beats(bound float64) bool { return bound >= g.target() || g.regret == ratio.Wide{} }

// ruledOut is the bound on orders of which none beats the best.
var ruledOut = math.Inf(1)
