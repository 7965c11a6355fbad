package minmax

import (
	"math"
	"slices"
)

// A schedule is how many steps the blend takes at a node, and how far: the shares fall as pace/k.
type schedule struct {
	steps int
	pace  float64
}

// The root starts from nothing, and takes the plain mean of the rivals weighted by their
// step. Other nodes start from their parent's blend. These values are tuned at 40 jobs.
var atRoot, atNode = schedule{201, 2}, schedule{12, 0.8}

// explore returns a bound on the orders along the given arcs, which it takes over. Unless
// the meter stops it, that rules them all out. It starts from a bound that is known.
func (g *game) explore(l *lattice, arcs []arc, plan schedule, bound float64) float64 {
	g.nodes++
	seen := spread{sum: make([]float64, len(g.Jobs)), squares: make([]float64, len(g.Jobs))}
	for step := range plan.steps {
		share := plan.pace / float64(step+2)
		if plan == atNode && step == 0 {
			share = 0 // the rival in hand answers another node's order
		} else if plan == atNode {
			share = plan.pace / float64(step+1)
		}
		if !g.meter.Spend(len(arcs) / 2) {
			return bound
		}
		if bound = max(bound, l.blend(arcs, g.Jobs, g.rival, share)); g.beats(bound) {
			return bound
		}
		if l.cheapest(arcs, g.places); !g.play() {
			return bound
		}
		if step >= plan.steps/3 {
			seen.add(g.places)
		}
		if step%3 == 2 {
			if arcs = l.prune(arcs, g.target()); arcs == nil {
				return g.regret
			}
		}
	}
	job, place := g.splitAt(l, arcs, seen)
	if job < 0 {
		l.blend(arcs, g.Jobs, g.rival, 0)
		l.cheapest(arcs, g.places)
		if !g.play() {
			return bound
		}
		return g.regret
	}
	held := arcBytes * int64(len(arcs))
	if l.spare < held {
		return bound
	}
	l.spare -= held
	defer func() { l.spare += held }()
	least, first := g.regret, g.best[job] <= place
	for _, early := range [...]bool{first, !first} {
		if g.meter.Stopped() {
			return bound
		}
		side := make([]arc, 0, len(arcs))
		for _, a := range arcs {
			if int(a.job) != job || (l.place[a.from] <= place) == early {
				side = append(side, a)
			}
		}
		if side = l.prune(side, g.target()); side != nil {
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

func (s *spread) add(places []float64) {
	s.count++
	for j, place := range places {
		s.sum[j], s.squares[j] = s.sum[j]+place, s.squares[j]+float64(place*place)
	}
}

// splitAt picks the job whose place has varied most among the cheapest orders, times its width,
// and its mean place. It returns −1 if only one order is left.
func (g *game) splitAt(l *lattice, arcs []arc, seen spread) (job int, place float64) {
	first, last := slices.Repeat([]float64{math.Inf(1)}, len(g.Jobs)), make([]float64, len(g.Jobs))
	for _, a := range arcs {
		first[a.job], last[a.job] = min(first[a.job], l.place[a.from]), max(last[a.job], l.place[a.from])
	}
	job, most := -1, -1.0
	for j, own := range g.Jobs {
		mean := seen.sum[j] / seen.count
		variance := max(seen.squares[j]/seen.count-float64(mean*mean), 0) + float64(1e-3*(last[j]-first[j]))
		merit := variance * (own.Upper - own.Lower) * (own.Upper - own.Lower)
		if first[j] < last[j] && merit > most {
			job, most, place = j, merit, min(max(mean, first[j]), math.Nextafter(last[j], 0))
		}
	}
	return job, place
}
