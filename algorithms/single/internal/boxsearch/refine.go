package boxsearch

import "github.com/schedbench/schedbench/algorithms/internal/budget"

// refine returns the graph of the states above the target. It returns
// nil if the meter stops it, or if that takes more than the given bytes.
func (f *refiner) refine(bytes int64) *graph {
	refined := newGraph()
	room := max(0, min(3*int64(len(f.paths.graph.arcs)), bytes/2/arcBytes))
	refined.arcs = budget.Make[arc](f.paths.meter, int(room))
	refined.add(f.paths.graph.nodes[0])
	var place []int32
	for v := 1; v < len(f.paths.graph.nodes); v++ {
		first := len(f.states)
		if !f.expand(v) {
			return nil
		}

		// Make room for the links, if the memory allows.
		if len(refined.arcs)+len(f.links) > cap(refined.arcs) {
			// For a moment the old arcs and the new are both held.
			if 2*refined.bytes()+f.bytes() > bytes {
				return nil
			}
			refined.arcs = enlarged(refined.arcs, len(f.links), f.paths.meter)
		}
		if f.paths.meter.Stopped() || refined.bytes()+f.bytes() > bytes {
			return nil
		}

		// Each state that has links becomes a node. Its place is where its arcs start.
		place = append(place[:0], make([]int32, len(f.states)-first)...)
		for _, k := range f.links {
			place[int(k.to)-first]++
		}
		kept := first
		for s, links := range place {
			place[s] = int32(len(refined.arcs))
			if links > 0 {
				refined.arcs = refined.arcs[:len(refined.arcs)+int(links)]
				refined.add(f.paths.graph.nodes[v])
				f.states[kept] = f.states[first+s]
				kept++
			}
		}
		for _, k := range f.links {
			refined.arcs[place[int(k.to)-first]] = k.arc
			place[int(k.to)-first]++
		}

		// The last node stays, even if no path reaches it.
		if kept == first && v == len(f.paths.graph.nodes)-1 {
			refined.add(f.paths.graph.nodes[v])
		}
		f.states = f.states[:kept]
		f.firstState = append(f.firstState, int32(kept))
	}
	return refined
}

// enlarged copies s to where it has more room. Copying a large graph at once would
// delay cancellation, so it goes in parts, and gives up if the meter stops it.
func enlarged[T arc | state](s []T, extra int, meter *budget.Meter) []T {
	const part = 1 << 15
	larger := budget.Make[T](meter, 2*len(s)+extra+16)
	for len(larger) < len(s) && meter.Spend(min(part, len(s))/2) {
		larger = append(larger, s[len(larger):min(len(larger)+part, len(s))]...)
	}
	return larger
}
