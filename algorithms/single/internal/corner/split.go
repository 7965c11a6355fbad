package corner

import (
	"math"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/single/internal/ratio"
)

// A split is the regret as a function of each job's high share, less that with all low.
//
// The line is cut into pieces at the events. If the high parts that cover a piece weigh
// m, the optimum pays m²/2 for each unit of its length, and all else is linear.
type split struct {
	length []float64 // by piece
	// By job: its weight, its slope with nothing else high, and the pieces from first up to last.
	weight, slope []float64
	first, last   []int
	// mass is m for each piece, and sums the running sum of length times that.
	mass, sums []float64
	// size is that of the terms, for their rounding.
	size float64
}

func (l *Line) newSplit(weightsAfter []algorithms.Time) *split {
	n := len(l.jobs)
	s := &split{
		length: make([]float64, 2*n), weight: make([]float64, n), slope: make([]float64, n), first: make([]int, n), last: make([]int, n),
		mass: make([]float64, 2*n), sums: make([]float64, 2*n+1),
	}
	bounds := ratio.Bounds(l.jobs, l.weights)
	at := func(e event) ratio.Ratio {
		if e.ends {
			return bounds[2*e.job+1]
		}
		return bounds[2*e.job]
	}
	var waiting algorithms.Time
	for k, e := range slices.Backward(l.events) {
		if k+1 < len(l.events) {
			s.length[k], s.mass[k] = ratio.Gap(at(e), at(l.events[k+1])), waiting.Float()
		}
		if e.ends {
			s.last[e.job] = k
		} else {
			s.first[e.job], waiting = k, waiting+l.weights[e.job]
		}
	}
	s.addUp()
	for j, after := range weightsAfter {
		s.weight[j] = l.weights[j].Float()
		s.slope[j] = float64(l.jobs[j].Width().Float()*(after.Float()+float64(s.weight[j]/2))) - s.load(j)
		s.size += float64(s.weight[j]*s.sums[s.last[j]]) + math.Abs(s.slope[j]) + float64(s.weight[j]*l.jobs[j].Width().Float())
	}
	return s
}

func (s *split) addUp() {
	for k, m := range s.mass {
		s.sums[k+1] = s.sums[k] + float64(s.length[k]*m)
	}
}

// load is what the masses on a job's pieces take from its slope.
func (s *split) load(j int) float64 {
	return float64(s.weight[j] * (s.sums[s.last[j]] - s.sums[s.first[j]]))
}

// moveTo sets the masses for the given shares, and returns the value there.
func (s *split) moveTo(shares []float64) (value float64) {
	clear(s.mass)
	for j, share := range shares {
		part := float64(share * s.weight[j])
		s.mass[s.first[j]], s.mass[s.last[j]], value = part, -part, value+float64(share*s.slope[j])
	}
	running := 0.0
	for k, change := range s.mass {
		running += change
		s.mass[k], value = running, value-float64(s.length[k]*running*running/2)
	}
	s.addUp()
	return value
}

// approach returns a corner, and by how much in units the worst may exceed its regret.
// It gives both however soon the meter stops it.
func (l *Line) approach(after []algorithms.Time, meter *budget.Meter) (high []bool, excess float64) {
	const rounds = 400
	s, n := l.newSplit(after), len(l.jobs)
	shares, ahead, curvature := slices.Repeat([]float64{0.5}, n), slices.Repeat([]float64{0.5}, n), make([]float64, n)
	s.moveTo(slices.Repeat([]float64{1}, n))
	for j := range curvature {
		curvature[j] = max(s.load(j), 1e-300)
	}
	// Nesterov's method. A concave function lies below each of its tangent planes.
	bound := math.Inf(1)
	for round := 0; round == 0 || round < rounds && meter.Spend(2*n); round++ {
		tangent, momentum := s.moveTo(ahead), float64(round)/float64(round+3)
		for j, from := range ahead {
			slope := s.slope[j] - s.load(j)
			tangent += max(slope, 0) - float64(slope*from)
			next := min(max(from+slope/curvature[j], 0), 1)
			shares[j], ahead[j] = next, next+float64(momentum*(next-shares[j]))
		}
		bound = min(bound, tangent)
	}
	s.round(shares, meter)
	high = make([]bool, n)
	for j, share := range shares {
		shares[j], high[j] = math.Round(share), share >= 0.5
	}
	return high, max(bound-s.moveTo(shares), 0) + float64(1e-12*s.size)
}

// round gives each job in turn its better side, until none changes.
func (s *split) round(shares []float64, meter *budget.Meter) {
	const mostPasses = 30
	s.moveTo(shares)
	for pass, changed := 0, true; changed && pass < mostPasses; pass++ {
		changed = false
		for j, share := range shares {
			mass, length := s.mass[s.first[j]:s.last[j]], s.length[s.first[j]:s.last[j]]
			if !meter.Spend(1 + len(mass)/4) {
				return
			}
			// The gain from low to high is the slope halfway.
			gain, halfway := s.slope[j], float64((0.5-share)*s.weight[j])
			for k, m := range mass {
				gain -= float64(s.weight[j] * length[k] * (m + halfway))
			}
			if shares[j] = 0; gain > 0 {
				shares[j] = 1
			}
			if change := float64((shares[j] - share) * s.weight[j]); change != 0 {
				changed = true
				for k := range mass {
					mass[k] += change
				}
			}
		}
	}
}
