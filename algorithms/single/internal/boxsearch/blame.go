package boxsearch

import (
	"cmp"
	"slices"
)

const (
	// growth is about what enforcing a class multiplies the arcs along its interval by.
	growth = 1.6
	// suspicion is the blame of a class that no longest path has broken yet.
	suspicion = 0.1
)

// A docket keeps the faults of recent longest paths, by class.
type docket struct {
	line *line
	// blame counts the paths in which each class was at fault, with more weight on
	// recent ones. No path is at fault in a class that is enforced.
	blame    []float64
	enforced []bool
	// demand is the share of each class that those paths use, and usage that of the last.
	demand []float64
	usage  []usage
}

func newDocket(l *line) *docket {
	n := len(l.classes)
	return &docket{l, make([]float64, n), make([]bool, n), make([]float64, n), make([]usage, n)}
}

// note blames a path's faults.
func (d *docket) note(path skeleton) (feasible bool) {
	const fading = 0.95
	d.line.audit(path, d.usage)
	feasible = true
	for i, u := range d.usage {
		cl := &d.line.classes[i]
		used := min(float64(u.steps)/float64(len(cl.jobs)), 1)
		d.demand[i] += float64((1 - fading) * (used - d.demand[i]))
		d.blame[i] *= fading
		if cl.isFault(u) {
			d.blame[i]++
			feasible = false
		}
	}
	return feasible
}

// mostBlamed picks the classes to enforce next: those with most blame for the
// arcs that they add, until the graph would grow by half.
func (d *docket) mostBlamed(g *graph) []bool {
	// A class costs the arcs along its interval, so count them by block.
	arcsAt := make([]float64, len(d.line.cores))
	block := 0
	for v, n := range g.nodes {
		for block+1 < len(d.line.cores) && d.line.cores[block+1].Lower <= n.at {
			block++
		}
		arcsAt[block] += float64(len(g.into(v)))
	}
	along := func(i int) []float64 { return arcsAt[d.line.classes[i].blocks.First : d.line.classes[i].blocks.Last+1] }
	appraise := func(i int) (merit, addedArcs float64) {
		for _, arcs := range along(i) {
			addedArcs += float64(arcs * (growth - 1))
		}
		return (d.blame[i] + suspicion) / (addedArcs + 1), addedArcs
	}

	// Rank the classes that are not enforced yet.
	var suspects []keyed
	for i, enforced := range d.enforced {
		if merit, _ := appraise(i); !enforced {
			suspects = append(suspects, keyed{merit, i})
		}
	}
	slices.SortStableFunc(suspects, func(a, b keyed) int { return cmp.Compare(b.key, a.key) })

	// Take them in turn while the allowance lasts.
	chosen := make([]bool, len(d.line.classes))
	allowance := float64(len(g.arcs)) / 2
	trifle := float64(len(g.arcs)) / float64(len(d.line.classes))
	for _, s := range suspects {
		// Classes chosen before may have made this one much dearer.
		merit, addedArcs := appraise(s.class)
		if allowance < 0 || merit < s.key/4 && addedArcs > trifle {
			continue
		}
		chosen[s.class] = true
		allowance -= addedArcs
		for b := range along(s.class) {
			along(s.class)[b] *= growth
		}
	}
	return chosen
}
