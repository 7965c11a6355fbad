package minmax

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
)

// A schedule is how many steps the blend takes at a node, and how far: the shares fall as pace/k.
type schedule struct {
	steps int
	pace  float64
}

// The root starts from nothing, and takes the plain mean of the rivals weighted by their
// step. Other nodes start from their parent's blend. These values are tuned at 40 jobs.
var atRoot, atNode = schedule{201, 2}, schedule{12, 0.8}

func (s schedule) share(step int) float64 {
	switch {
	case s == atRoot:
		return s.pace / float64(step+2)
	case step == 0:
		return 0 // the rival in hand answers another node's order
	}
	return s.pace / float64(step+1)
}

// explore returns a bound on the orders along the given arcs, which it takes over. Unless
// the meter stops it, that rules them all out. It starts from a bound that is known.
func (g *game) explore(l *lattice, arcs []arc, plan schedule, bound float64) float64 {
	g.nodes++

	// Improve the blend, and drop the arcs that it rules out.
	seen := spread{sum: make([]float64, len(g.jobs)), squares: make([]float64, len(g.jobs))}
	for step := range plan.steps {
		if !g.meter.Spend(len(arcs) / 2) {
			return bound
		}
		bound = max(bound, l.blend(arcs, g.jobs, g.Best, plan.share(step)))
		if g.beats(bound) {
			return ruledOut
		}
		l.cheapest(arcs, g.order)
		if !g.play() {
			return bound
		}
		if step >= plan.steps/3 {
			seen.add(g.Own)
		}
		if step%3 == 2 {
			arcs = l.prune(arcs, g.target())
			if arcs == nil {
				return ruledOut
			}
		}
	}

	// A last order is scored exactly, however near its cost is to the target.
	job, place := g.splitAt(l, arcs, seen)
	if job < 0 {
		l.blend(arcs, g.jobs, g.Best, 0)
		l.cheapest(arcs, g.order)
		if !g.play() {
			return bound
		}
		return ruledOut
	}
	return g.branch(l, arcs, job, place, bound)
}

// branch explores the orders with a job beyond a place and those without, the best order's side first.
func (g *game) branch(l *lattice, arcs []arc, job int, place algorithms.Time, bound float64) float64 {
	held := arcBytes * int64(len(arcs))
	if l.spare < held {
		return bound
	}
	l.spare -= held
	defer func() { l.spare += held }()

	least := ruledOut
	first := g.places[job] > place
	for _, beyond := range [...]bool{first, !first} {
		if g.meter.Stopped() {
			return bound
		}
		side := make([]arc, 0, len(arcs))
		for _, a := range arcs {
			onSide := int(a.job) != job || (l.place[a.to] > place) == beyond
			if onSide && l.cut[a.to].Less(g.regret) {
				side = append(side, a)
			}
		}
		side = l.prune(side, g.target())
		if side != nil {
			least = min(least, g.explore(l, side, atNode, bound))
		}
	}
	return least
}

// A spread sums up the places that jobs have taken.
type spread struct {
	sum, squares []float64
	count        float64
}

func (s *spread) add(places []algorithms.Time) {
	s.count++
	for j, place := range places {
		s.sum[j] += float64(place)
		s.squares[j] += float64(float64(place) * float64(place))
	}
}

// splitAt picks the job whose place has varied most among the cheapest orders, times its width,
// and its mean place. It returns −1 if only one order is left.
func (g *game) splitAt(l *lattice, arcs []arc, seen spread) (job int, place algorithms.Time) {
	least := slices.Repeat([]algorithms.Time{math.MaxInt64}, len(g.jobs))
	greatest := make([]algorithms.Time, len(g.jobs))
	for _, a := range arcs {
		least[a.job] = min(least[a.job], l.place[a.to])
		greatest[a.job] = max(greatest[a.job], l.place[a.to])
	}

	job = -1
	most := -1.0
	for j, own := range g.Jobs {
		mean := seen.sum[j] / seen.count
		variance := max(seen.squares[j]/seen.count-float64(mean*mean), 0) + float64(1e-3*float64(greatest[j]-least[j]))
		merit := variance * float64(own.Width()) * float64(own.Width())
		if least[j] < greatest[j] && merit > most {
			job = j
			most = merit
			place = min(max(algorithms.Time(math.Ceil(mean))-1, least[j]), greatest[j]-1)
		}
	}
	return job, place
}
