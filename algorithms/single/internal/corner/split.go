package corner

import (
	"math"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/single/internal/line"
	"github.com/schedbench/schedbench/algorithms/single/internal/ratio"
)

// A Split lets each job be high by a share, in which an order's regret is concave.
//
// A piece's price is the weight above it, and a job's threshold the mean price over its interval.
// Raising a share pays if the job delays more than its threshold: the weight behind it, and half its own.
type Split struct {
	*line.Line
	shares []share
	behind []algorithms.Time
	// prices has each piece's, and sums their integral up to each point.
	prices, sums []float64
	// steps counts those since the momentum was last dropped.
	steps int

	rival, room []algorithms.Time
}

// A share has all that a step needs of one job, side by side.
type share struct {
	first, last int32
	weight      float64
	// delayed is the weight behind the job and half its own.
	delayed float64
	// perLength is one over the length of its interval, and pace one over the mean weight that covers it.
	perLength, pace float64
	// now is the share, and ahead where the momentum carries it.
	now, ahead float64
}

// NewSplit starts with every share at a half.
func NewSplit(l *line.Line) *Split {
	n, points := len(l.Jobs), len(l.Length)+1
	s := &Split{
		Line:   l,
		shares: make([]share, n),
		behind: make([]algorithms.Time, n),
		prices: make([]float64, points),
		sums:   make([]float64, points),
		rival:  make([]algorithms.Time, n),
		room:   make([]algorithms.Time, points),
	}
	for j, job := range l.Jobs {
		s.shares[j] = share{first: job.First, last: job.Last, weight: float64(job.Weight), now: 0.5, ahead: 0.5}
		s.room[job.First] += job.Weight
		s.room[job.Last] -= job.Weight
	}

	// Steps of this pace never overshoot, however the jobs overlap.
	var covering algorithms.Time
	for k, length := range l.Length {
		covering += s.room[k]
		s.sums[k+1] = s.sums[k] + float64(length*float64(covering))
	}
	for j, job := range l.Jobs {
		if job.Width() > 0 {
			own := &s.shares[j]
			own.perLength = own.weight / float64(job.Width())
			own.pace = 1 / max(s.Threshold(j), own.weight)
		}
	}
	return s
}

// Follow makes it the split of an order. The shares stay, as a start.
func (s *Split) Follow(order []int) {
	s.Behind(order, s.behind)
	s.steps = 0
	for j := range s.shares {
		own := &s.shares[j]
		own.delayed = float64(s.behind[j]) + float64(own.weight/2)
		own.ahead = own.now
	}
	s.price()
}

// Threshold returns a job's.
func (s *Split) Threshold(j int) float64 {
	own := &s.shares[j]
	return float64((s.sums[own.last] - s.sums[own.first]) * own.perLength)
}

// price sets the prices for the shares ahead.
func (s *Split) price() {
	prices, sums := s.prices, s.sums
	clear(prices)
	for j := range s.shares {
		own := &s.shares[j]
		high := float64(own.ahead * own.weight)
		prices[own.first] += high
		prices[own.last] -= high
	}
	var high, sum float64
	for k, length := range s.Length {
		high += prices[k]
		prices[k] = float64(s.Above[k])
		if high > 0 {
			prices[k] += high
		}
		sum += float64(length * prices[k])
		sums[k+1] = sum
	}
}

// Climb takes steps of Nesterov's accelerated gradient method, unless the meter stops it.
func (s *Split) Climb(steps int, meter *budget.Meter) bool {
	for range steps {
		if !meter.Spend(len(s.shares)) {
			return false
		}
		momentum := float64(s.steps) / float64(s.steps+3)
		s.steps++
		for j := range s.shares {
			own := &s.shares[j]
			next := min(max(own.ahead+float64((own.delayed-s.Threshold(j))*own.pace), 0), 1)
			own.ahead = next + float64(momentum*(next-own.now))
			own.now = next
		}
		s.price()
	}
	return true
}

// Bounds rounds the shares to a corner, which it writes to high. Its regret is the lower bound,
// and the prices give the upper one. Both hold whatever the shares are.
func (s *Split) Bounds(high []bool, meter *budget.Meter) Bounds {
	meter.Spend(3 * len(high))
	s.round(high)
	lower := s.regret(high)
	return Bounds{lower, lower.Plus(s.excess(high))}
}

// round carries each job's error on to the next, which starts nearby.
func (s *Split) round(high []bool) {
	var owed float64
	for j := range s.shares {
		own := &s.shares[j]
		high[j] = own.now == 1
		if own.now == 0 || own.now == 1 || own.first == own.last {
			continue
		}
		owed += float64(own.now * own.weight)
		high[j] = owed > own.weight/2
		if high[j] {
			owed -= own.weight
		}
	}
}

func (s *Split) regret(high []bool) ratio.Wide {
	s.Rival(high, s.rival, s.room)
	return s.Gain(high, s.behind, s.rival)
}

// rounding is twice the relative error of one operation on floats.
const rounding = 0x1p-52

// excess returns the most by which any corner's regret can exceed that of the given one.
//
// Let a piece have the weight M above it in that corner, and M + D in another. The optimum rises by
// M·D + D²/2 for each unit of length, which is at least μ·D − (μ − M)²/2 for any price μ. That is linear in
// the jobs that change sides, so each can be judged alone. Every term is raised by more than its rounding.
func (s *Split) excess(high []bool) ratio.Wide {
	var excess float64
	change := s.room
	clear(change)
	for j, job := range s.Jobs {
		own := &s.shares[j]
		earned := float64(own.delayed * float64(job.Width()))
		gain := earned - float64(own.weight*(s.sums[own.last]-s.sums[own.first]))
		if high[j] {
			gain = -gain
			change[job.First] += job.Weight
			change[job.Last] -= job.Weight
		}
		if job.Width() > 0 {
			size := earned + float64(own.weight*s.sums[own.last])
			excess += max(gain+float64(rounding*float64(own.last-own.first+8)*size), 0)
		}
	}
	var covering algorithms.Time
	for k, length := range s.Length {
		covering += change[k]
		above := float64(s.Above[k] + covering)
		apart := math.Abs(s.prices[k]-above) + float64(rounding*above)
		excess += float64(length * apart * apart / 2)
	}
	terms := len(s.Jobs) + len(s.Length)
	return ratio.Floor(excess + float64(rounding*float64(terms+8)*excess))
}

// Cover returns the mean weight that covers a job's interval, or 0 if it has no width.
func (s *Split) Cover(j int) float64 {
	if s.shares[j].pace == 0 {
		return 0
	}
	return 1 / s.shares[j].pace
}
