package descent

import (
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/single/internal/corner"
	"github.com/schedbench/schedbench/algorithms/single/internal/ratio"
)

// Polish swaps jobs up to three places apart while the exact maximum regret falls, or until the
// meter stops it. It calls scored with the regret of the order as it was given, and after each swap.
func Polish(exact *corner.Exact, order []int, meter *budget.Meter, scored func(ratio.Wide)) {
	const farthest = 3
	regret, ok := exact.Regret(order, meter)
	if !ok {
		return
	}
	p := polisher{Exact: exact, meter: meter, order: order, regret: regret}
	p.setTrap(regret)
	scored(regret)
	for improved := true; improved; {
		improved = false
		for apart := 1; apart <= farthest; apart++ {
			for i := 0; i+apart < len(order) && meter.Spend(apart); i++ {
				if p.trySwap(order[i : i+apart+1]) {
					scored(p.regret)
					improved = true
				}
			}
		}
	}
}

type polisher struct {
	*corner.Exact
	meter  *budget.Meter
	order  []int
	regret ratio.Wide
	// traps has the latest worst corners. A swap that does no better in one of them need not be scored.
	traps []trap
}

// A trap is a corner, and what the order loses in it.
type trap struct {
	high []bool
	loss ratio.Wide
}

// setTrap keeps the corner that was found last.
func (p *polisher) setTrap(loss ratio.Wide) {
	const mostTraps = 16
	kept := p.traps[:min(len(p.traps), mostTraps-1)]
	p.traps = slices.Insert(kept, 0, trap{slices.Clone(p.High), loss})
}

// trySwap swaps the two ends of a stretch of the order, if that lowers its regret.
func (p *polisher) trySwap(stretch []int) bool {
	if p.Jobs[stretch[0]] == p.Jobs[stretch[len(stretch)-1]] {
		return false
	}
	for _, t := range p.traps {
		if !t.loss.Plus(p.change(stretch, t.high)).Less(p.regret) {
			return false
		}
	}

	p.swap(stretch)
	regret, ok := p.Regret(p.order, p.meter)
	if ok {
		p.setTrap(regret)
	}
	if !ok || !regret.Less(p.regret) {
		p.swap(stretch)
		return false
	}
	p.regret = regret
	return true
}

// swap keeps the traps' losses up to date.
func (p *polisher) swap(stretch []int) {
	for k, t := range p.traps {
		p.traps[k].loss = t.loss.Plus(p.change(stretch, t.high))
	}
	last := len(stretch) - 1
	stretch[0], stretch[last] = stretch[last], stretch[0]
}

// change returns what swapping the two ends of a stretch adds to its cost in a corner.
func (p *polisher) change(stretch []int, high []bool) ratio.Wide {
	at := func(j int) (duration, weight algorithms.Time) {
		duration, _ = p.Jobs[j].At(high[j])
		return duration, p.Jobs[j].Weight
	}
	// overtaking is what running v before u adds.
	overtaking := func(u, v int) ratio.Wide {
		durationU, weightU := at(u)
		durationV, weightV := at(v)
		return ratio.Product(durationV, weightU).Minus(ratio.Product(durationU, weightV))
	}
	first, last := stretch[0], stretch[len(stretch)-1]
	change := overtaking(first, last)
	for _, between := range stretch[1 : len(stretch)-1] {
		change = change.Plus(overtaking(first, between)).Plus(overtaking(between, last))
	}
	return change
}
