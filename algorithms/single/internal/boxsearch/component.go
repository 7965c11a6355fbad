package boxsearch

import "github.com/schedbench/schedbench/algorithms/internal/budget"

// A component is one independent part of the search, with how far that has come.
type component struct {
	line  *line
	best  skeleton
	score Score
	// bound is a score that no order exceeds.
	bound Score
}

func (c *component) proved() bool { return c.score.Compare(c.bound) >= 0 }

// offer keeps a feasible skeleton if it beats the best.
func (c *component) offer(s skeleton) {
	if score := c.line.scoreOf(s); score.Compare(c.score) > 0 {
		c.best = append(c.best[:0], s...)
		c.score = score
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
	if c.proved() || meter.Stopped() {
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

// prove searches until the component's score meets its bound, or a limit stops it.
// It settles the dimension first, and then the value. It returns the nodes opened.
func (c *component) prove(meter *budget.Meter) (nodes int64) {
	if c.score.Dimension < c.bound.Dimension {
		nodes += newGoal(c, true, meter).closeGap()
	}
	if c.proved() || c.score.Dimension < c.bound.Dimension {
		return nodes
	}
	if c.line.measure != Perimeter {
		nodes += c.polish(longWindow, meter)
	}
	return nodes + newGoal(c, false, meter).closeGap()
}
