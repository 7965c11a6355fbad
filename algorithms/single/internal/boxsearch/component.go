package boxsearch

import "github.com/schedbench/schedbench/algorithms/internal/budget"

// A component is one independent part of the search, with how far that has come.
type component struct {
	line  *line
	best  skeleton
	score Score
	// bound is a score that no order exceeds, and proved says that none exceeds that of best at all.
	bound  Score
	proved bool
	// whole hears of better skeletons. It is nil for a window.
	whole *assembly
}

// newComponent finds a first skeleton and a first bound.
func newComponent(l *line, meter *budget.Meter) *component {
	c := &component{line: l}
	switch {
	case l.onlyTouches():
		c.take(l.inSequence())
		c.markProved()
	case len(l.cores) == 1:
		c.take(solveOneBlock(l))
		c.markProved()
	default:
		c.bound = roughBound(l)
		c.offer(construct(l, nil, meter))
	}
	return c
}

func (c *component) markProved() {
	c.bound = c.score
	c.proved = true
}

// offer keeps a feasible skeleton if it clearly beats the best.
func (c *component) offer(s skeleton) {
	if c.line.scoreOf(s).Compare(c.score) > 0 {
		c.take(s)
	}
	c.report()
}

func (c *component) take(s skeleton) {
	c.best = append(c.best[:0], s...)
	c.score = c.line.scoreOf(s)
	if c.whole != nil {
		c.whole.isStale = true
	}
}

// report is called often, since news of a large instance may have to wait.
func (c *component) report() {
	if c.whole != nil {
		c.whole.report()
	}
}

// limitDimension lowers the bound to the given dimension.
func (c *component) limitDimension(dimension int) {
	if dimension < c.bound.Dimension {
		c.bound = boundOfDimension(c.line, dimension)
	}
}

// improve does what the size of the component's graph allows, and returns the nodes opened.
func (c *component) improve(meter *budget.Meter) int64 {
	const smallGraph = 1e6 // arcs
	if meter.Stopped() {
		return 0
	}
	nodes, arcs := c.line.graphSize()
	opened := int64(0)
	if arcs > smallGraph {
		if c.line.measure != Perimeter {
			c.priceEvents(meter)
		}
		opened = c.polish(shortWindow, meter)
	}
	if 2*(float64(arcs*arcBytes)+float64(nodes*nodeBytes)) > float64(min(meter.Memory(), 1<<35)) {
		return opened
	}
	return opened + c.prove(meter)
}

// prove searches until the component is proved, or a limit stops it. It settles
// the dimension first, and then the value. It returns the nodes opened.
func (c *component) prove(meter *budget.Meter) (nodes int64) {
	if c.score.Dimension < c.bound.Dimension {
		nodes, _ = newGoal(c, true, meter).closeGap()
	}
	// A window only looks for clear gains, so it needs no exact proof.
	hasGap := c.score.Compare(c.bound) < 0
	if c.score.Dimension < c.bound.Dimension || c.line.isWindow() && !hasGap {
		return nodes
	}
	if hasGap && c.line.measure != Perimeter {
		nodes += c.polish(longWindow, meter)
	}
	value := newGoal(c, false, meter)
	opened, met := value.closeGap()
	if met && !c.line.isWindow() && value.settle() {
		c.markProved()
	}
	return nodes + opened
}
