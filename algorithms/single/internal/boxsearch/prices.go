package boxsearch

// highestPrice keeps the rounding error of a priced path small.
// Any prices give a valid bound.
const highestPrice = 64

// prices are the Lagrange multipliers of the rules that a path may break.
type prices struct {
	// price is paid for each use of a class, and refunded for each of its jobs.
	price []float64
	// duty is paid once for each class, and refunded by each pocket that could
	// take it and by using all its jobs.
	duty []float64
	// reward is earned by each segment. While the goal is the value, it is the
	// multiplier of the rule that the dimension be the best.
	reward float64
}

func newPrices(classes int) prices {
	return prices{price: make([]float64, classes), duty: make([]float64, classes)}
}

func (p *prices) copyFrom(from prices) {
	*p = prices{append(p.price[:0], from.price...), append(p.duty[:0], from.duty...), from.reward}
}

func (p *prices) scale(factor float64) {
	p.reward *= factor
	for i := range p.price {
		p.price[i] *= factor
		p.duty[i] *= factor
	}
}

// move goes along a direction, staying within the allowed range.
func (p *prices) move(direction prices, stride float64) {
	moved := func(x, d float64) float64 { return min(max(x+float64(stride*d), 0), highestPrice) }
	p.reward = min(max(p.reward+float64(stride*direction.reward), 0), max(p.reward, highestPrice))
	for i := range p.price {
		p.price[i] = moved(p.price[i], direction.price[i])
		p.duty[i] = moved(p.duty[i], direction.duty[i])
	}
}

// setTolls brings the tolls into line with the prices, and returns the constant
// that turns the length of a path into a bound, whatever rounding does to either.
func (r *relaxation) setTolls() (refund float64) {
	blocks := len(r.line.cores)
	r.tolls = append(r.tolls[:0], make([]float64, 2+len(r.line.classes)+2*blocks)...)
	extends := r.tolls[1+r.line.pocketArc(0, false):]
	begins := r.tolls[1+r.line.pocketArc(0, true):]
	var allPrices, allDuties float64
	for i := range r.line.classes {
		cl := &r.line.classes[i]
		duty := r.duty[i]
		jobs := float64(len(cl.jobs))
		r.tolls[i+1] = r.price[i] - duty/jobs
		allPrices += float64(r.price[i] * jobs)
		allDuties += duty
		extends[cl.blocks.First] -= duty
		begins[cl.blocks.First] -= duty
		begins[cl.blocks.Last+1] += duty
	}
	for b := 1; b < blocks; b++ {
		begins[b] += begins[b-1]
	}
	// A feasible path pays each price at most once a job, and each duty at most once a pocket. The refund is no more.
	n := len(r.line.classes)
	perSegment := float64(2*r.reward) + float64(r.weight*greatestValue)
	r.rounding = roundingOver(n, float64(2*allPrices)+float64(float64(3*n)*allDuties)+float64(float64(n+1)*perSegment))
	return allPrices - allDuties - float64(r.reward*float64(r.dimension)) + r.rounding
}
