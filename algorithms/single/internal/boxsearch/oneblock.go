package boxsearch

import (
	"slices"

	"github.com/schedbench/schedbench/algorithms"
)

// roles is the number of jobs that matter in one block: the first and the last,
// which alone can hold a segment, and their neighbours.
const roles = 4

// solveOneBlock finds the best skeleton in O(n). Paper C's lemma 2 names one job
// for each role, and fails when it names a job twice. But the other roles take at
// most three jobs, so one of the best four for each role will always do.
func solveOneBlock(l *line) skeleton {
	found := component{line: l}
	uses := make([]int, len(l.classes))
	try := func(s skeleton) {
		feasible := true
		for _, st := range s {
			uses[st.class]++
			feasible = feasible && uses[st.class] <= len(l.classes[st.class].jobs)
		}
		for _, st := range s {
			uses[st.class] = 0
		}
		if feasible {
			found.offer(s)
		}
	}
	jobs := 0
	for _, cl := range l.classes {
		jobs += len(cl.jobs)
	}

	// Find the candidates for each end.
	heads := l.bestEnds(
		func(neighbour algorithms.Interval) algorithms.Time { return neighbour.Lower },
		func(holder, neighbour algorithms.Interval) (from, to algorithms.Time) {
			return holder.Lower, neighbour.Lower
		})
	tails := l.bestEnds(
		func(neighbour algorithms.Interval) algorithms.Time { return -neighbour.Upper },
		func(holder, neighbour algorithms.Interval) (from, to algorithms.Time) {
			return neighbour.Upper, holder.Upper
		})

	// Try each end alone, and each pair of ends.
	if jobs == 1 && l.classes[0].Width() > 0 {
		try(skeleton{{0, true}})
	}
	for _, t := range tails {
		try(skeleton{{t.neighbour, false}, {t.holder, true}})
	}
	for _, h := range heads {
		first, second := step{h.holder, true}, step{h.neighbour, false}
		try(skeleton{first, second})
		for _, t := range tails {
			last := step{t.holder, true}
			try(skeleton{first, second, {t.neighbour, false}, last})
			// With fewer than four jobs, the roles overlap.
			if jobs == 3 && h.neighbour == t.neighbour {
				try(skeleton{first, second, last})
			}
			if jobs == 2 && h.neighbour == t.holder {
				try(skeleton{first, last})
			}
		}
	}
	return found.best
}

// An end is a job that holds a segment at one end of a block, and its neighbour.
type end struct{ holder, neighbour int }

// bestEnds pairs the neighbours that leave most room with the holders that gain most beside each.
func (l *line) bestEnds(
	room func(neighbour algorithms.Interval) algorithms.Time,
	segment func(holder, neighbour algorithms.Interval) (from, to algorithms.Time),
) []end {
	var ends []end
	for _, neighbour := range l.bestFew(func(v job) (float64, bool) { return float64(room(v.Interval)), true }) {
		holders := l.bestFew(func(v job) (float64, bool) {
			if from, to := segment(v.Interval, l.classes[neighbour].Interval); from < to {
				return l.size(v, from, to), true
			}
			return 0, false
		})
		for _, holder := range holders {
			ends = append(ends, end{holder, neighbour})
		}
	}
	return ends
}

// bestFew returns the eligible classes of greatest merit, one for each role.
func (l *line) bestFew(merit func(job) (value float64, eligible bool)) []int {
	best := make([]int, 0, roles+1)
	merits := make([]float64, 0, roles+1)
	for i, cl := range l.classes {
		value, eligible := merit(cl.job)
		at := len(best)
		for at > 0 && merits[at-1] < value {
			at--
		}
		if eligible && at < roles {
			kept := min(len(best)+1, roles)
			best = slices.Insert(best, at, i)[:kept]
			merits = slices.Insert(merits, at, value)[:kept]
		}
	}
	return best
}
