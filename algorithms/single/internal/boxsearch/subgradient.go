package boxsearch

import "math"

// A tuning is a number of subgradient steps, and the share of the gap that the first aims to close.
type tuning struct {
	steps int
	pace  float64
}

var firstTuning, laterTuning = tuning{400, 0.15}, tuning{60, 0.04}

// tunePrices adjusts the prices by a deflected subgradient method, and returns the
// least bound found. It leaves the prices and upTo at that bound.
func (g *goal) tunePrices(t tuning) float64 {
	const patience, slowdown, slowest, memory = 10, 0.6, 0.001, 0.9
	var best prices
	least := math.Inf(1)
	stalled := 0
	direction := newPrices(len(g.paths.line.classes))
	for round := range t.steps {
		bound := g.paths.forward()
		if g.paths.meter.Stopped() || bound <= g.target() {
			return min(bound, least)
		}

		// Keep the best prices, and slow down when they stop improving.
		stalled++
		if bound < least-tolerance {
			least = bound
			stalled = 0
			best.copyFrom(g.paths.prices)
		} else if stalled >= patience {
			t.pace *= slowdown
			stalled = 0
			if t.pace < slowest {
				break
			}
		}

		// Move the prices against the faults of the longest path.
		path := g.paths.longestPath()
		lost := g.part.score.Dimension - path.holders()
		feasible := g.inspect(path)
		if feasible && lost > 0 && !g.forDimension {
			// The path wins only because a segment earns too little.
			g.paths.reward += 1.5 * (bound - g.aim()) / float64(lost)
		}
		norm := g.deflect(&direction, path, min(memory, float64(round)/float64(round+1)))
		g.paths.move(direction, t.pace*(least-g.aim())/max(norm, 0.25))
	}
	g.paths.copyFrom(best)
	return min(g.paths.forward(), least)
}

// deflect blends how far a path breaks each rule into the direction, and returns
// the direction's squared length.
func (g *goal) deflect(direction *prices, path skeleton, memory float64) (norm float64) {
	blend := func(d *float64, price, excess float64) {
		*d = float64(memory**d) + float64((1-memory)*excess)
		if price == 0 && *d < 0 {
			*d = 0
		}
		norm += float64(*d * *d)
	}
	if !g.forDimension && g.paths.line.measure != Perimeter {
		// This one rule spans all classes, so it is scaled down not to drown theirs.
		lost := g.part.score.Dimension - path.holders()
		blend(&direction.reward, g.paths.reward, 10*float64(lost)/math.Sqrt(float64(len(g.paths.line.classes))))
	}
	for i, u := range g.faults.usage {
		jobs := len(g.paths.line.classes[i].jobs)
		blend(&direction.price[i], g.paths.price[i], float64(u.steps-jobs))
		blend(&direction.duty[i], g.paths.duty[i], float64(1-u.pockets)-float64(u.steps)/float64(jobs))
	}
	return norm
}
