package minmax

import "slices"

// withForcedPairs adds to Precedes the pairs that cannot be turned round without a
// regret above the best order's.
//
// A scenario's regret is the sum of the losses of its pairs. Let v be high and before u,
// which is low. Each other job stands before, between or after them, and loses at least
// the least of those, whether it is given its worse bound or tosses a coin.
func (g *game) withForcedPairs() func(u, v int) bool {
	n := len(g.Jobs)
	if n > 300 || !g.meter.Spend(8*n*n*n) {
		return g.Precedes
	}
	// tossed[k] is the least mean loss of the pairs with job k, when both toss a coin.
	tossed, all := make([]float64, n), 0.0
	for k, a := range g.Jobs {
		for l, b := range g.Jobs[:k] {
			least := leastMeanLoss(a, b)
			tossed[k], tossed[l], all = tossed[k]+least, tossed[l]+least, all+least
		}
	}
	forced := make([]bool, n*n)
	for u, low := range g.Jobs {
		for v, high := range g.Jobs {
			pair := pairLoss(high, high.Upper, low, low.Lower)
			if pair == 0 || u == v {
				continue
			}
			byWorse, byCoin := pair, pair+all-tossed[u]-tossed[v]+leastMeanLoss(low, high)
			for k, other := range g.Jobs {
				if k == u || k == v {
					continue
				}
				var losses [2][3]float64
				for side, p := range [...]float64{other.Lower, other.Upper} {
					beforeLow, afterHigh := pairLoss(other, p, low, low.Lower), pairLoss(high, high.Upper, other, p)
					losses[side] = [3]float64{pairLoss(other, p, high, high.Upper) + beforeLow, afterHigh + beforeLow, afterHigh + pairLoss(low, low.Lower, other, p)}
				}
				byWorse += max(slices.Min(losses[0][:]), slices.Min(losses[1][:]))
				byCoin += float64(min(losses[0][0]+losses[1][0], losses[0][1]+losses[1][1], losses[0][2]+losses[1][2]) / 2)
			}
			forced[u*n+v] = max(byWorse, byCoin) > g.regret*(1+1e-9)
		}
	}
	return func(u, v int) bool { return forced[u*n+v] || g.Precedes(u, v) }
}

// pairLoss is what running a before b loses, with the given durations.
func pairLoss(a Job, p float64, b Job, q float64) float64 {
	return max(float64(b.Weight*p)-float64(a.Weight*q), 0)
}

func leastMeanLoss(a, b Job) float64 {
	var forward, back float64
	for _, p := range [...]float64{a.Lower, a.Upper} {
		for _, q := range [...]float64{b.Lower, b.Upper} {
			forward, back = forward+pairLoss(a, p, b, q), back+pairLoss(b, q, a, p)
		}
	}
	return float64(min(forward, back) / 4)
}
