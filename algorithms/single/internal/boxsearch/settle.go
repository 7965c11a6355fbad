package boxsearch

import "slices"

// settle finishes the proof of the value, once the bound is too near the score for floats to
// tell them apart. Pruning has kept every skeleton that may be better, however slightly, and
// little else. So it finds the longest of those paths exactly, without prices. If that is
// ahead only by a fault, it enforces the classes at fault and looks again.
//
// It reports whether the component's skeleton is now the best, which only a limit prevents.
func (g *goal) settle() bool {
	r := g.paths
	r.forward()
	if r.meter.Stopped() || !r.backward() || !r.prune(g.floor()) {
		return false
	}
	for {
		path, isAhead := r.exactlyLongest(g.part.best)
		switch {
		case r.meter.Stopped():
			return false
		case !isAhead:
			return true
		case g.faults.note(path):
			g.part.take(path)
			return true
		}
		atFault := func(i int) bool { return r.line.classes[i].isFault(g.faults.usage[i]) }
		if !r.backward() || !g.enforce(atFault) {
			return false
		}
	}
}

// exactlyLongest returns the path of the best score, if that is ahead of a rival's.
//
// It measures each path against the rival's segments that start before it has come so far. Then the
// numbers stay small, and a path that runs level with the rival needs none.
func (r *relaxation) exactlyLongest(rival skeleton) (path skeleton, isAhead bool) {
	type arrival struct {
		lead
		last    arc
		reached bool
		// passed is the number of the rival's segments that the lead allows for.
		passed int
	}
	g, l := r.graph, r.line
	rivals := l.segments(nil, rival)
	best := make([]arrival, len(g.nodes))
	best[0].reached = true
	var gained []segment
	for v := 1; v < len(g.nodes); v++ {
		here := &best[v]
		here.passed = best[v-1].passed
		for here.passed < len(rivals) && rivals[here.passed].Lower < g.nodes[v].at {
			here.passed++
		}
		for _, a := range g.into(v) {
			from := &best[a.from]
			if !from.reached {
				continue
			}
			gained = r.completedBy(gained[:0], a)
			through := l.after(from.lead, gained, rivals[from.passed:here.passed])
			if !here.reached || l.compareLeads(through, here.lead) > 0 {
				*here = arrival{through, a, true, here.passed}
			}
			if !r.meter.Spend(workOf(through)) {
				return nil, false
			}
		}
	}

	end := len(g.nodes) - 1
	if !best[end].reached || l.compareLeads(best[end].lead, lead{}) <= 0 {
		return nil, false
	}
	for v := end; v > 0; v = int(best[v].last.from) {
		if class := best[v].last.class; l.isClass(class) {
			path = append(path, step{int(class), g.nodes[v].kind == holding})
		}
	}
	slices.Reverse(path)
	return path, true
}

// completedBy appends the segment that an arc completes, if it leaves a holding node.
func (r *relaxation) completedBy(segments []segment, a arc) []segment {
	from := r.graph.nodes[a.from]
	if from.kind != holding {
		return segments
	}
	// All arcs into a holding node place its holder.
	holder := r.line.classes[r.graph.into(int(a.from))[0].class].job
	next := afterAll
	if a.class != none {
		next = r.line.classes[a.class].Lower
	}
	return append(segments, holder.between(from.at, next))
}

// workOf is about the steps that it takes to find a lead.
func workOf(l lead) int {
	if l.value == nil {
		return 2
	}
	return 50 + l.value.Num().BitLen() + l.value.Denom().BitLen()
}
