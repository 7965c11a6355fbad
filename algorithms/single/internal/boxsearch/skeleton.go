package boxsearch

// A skeleton is the jobs of an order that hold a segment or stand next to one
// that does. Between two of them that hold none lies a pocket, as it does before
// the first and after the last. The pockets take all other jobs, the free ones:
// each needs a pocket that spans one of its blocks.
type skeleton []step

func (s skeleton) holders() (count int) {
	for _, st := range s {
		if st.holds {
			count++
		}
	}
	return count
}

type step struct {
	class int
	holds bool
}

// heldAt returns the segment of a step that holds one.
func (l *line) heldAt(s skeleton, k int) segment {
	opens, closes := beforeAll, afterAll
	if k > 0 {
		opens = l.classes[s[k-1].class].Upper
	}
	if k+1 < len(s) {
		closes = l.classes[s[k+1].class].Lower
	}
	return l.classes[s[k].class].between(opens, closes)
}

// segments appends a skeleton's segments, which come up the line.
func (l *line) segments(segments []segment, s skeleton) []segment {
	for k, st := range s {
		if st.holds {
			segments = append(segments, l.heldAt(s, k))
		}
	}
	return segments
}

func (l *line) scoreOf(s skeleton) (sum Score) {
	for k, st := range s {
		if st.holds {
			held := l.heldAt(s, k)
			sum = sum.plus(l.of(held.holder, held.Lower, held.Upper))
		}
	}
	return sum
}

// onlyTouches reports whether no two jobs conflict.
func (l *line) onlyTouches() bool {
	for i, cl := range l.classes {
		if i > 0 && l.classes[i-1].Upper > cl.Lower || len(cl.jobs) > 1 && cl.Width() > 0 {
			return false
		}
	}
	return true
}

// inSequence returns the skeleton in which each job of a line without conflicts holds its whole interval.
func (l *line) inSequence() (s skeleton) {
	for i, cl := range l.classes {
		for range cl.jobs {
			s = append(s, step{i, cl.Width() > 0})
		}
	}
	return s
}

// A pocket stands before the skeleton's step at position before.
type pocket struct {
	before int
	blocks blockRange
}

func (l *line) pockets(s skeleton) []pocket {
	var all []pocket
	for k := 0; k <= len(s); k++ {
		if k > 0 && s[k-1].holds || k < len(s) && s[k].holds {
			continue
		}
		p := pocket{k, blockRange{0, len(l.cores) - 1}}
		if k > 0 {
			p.blocks.First = l.classes[s[k-1].class].blocks.First
		}
		if k < len(s) {
			p.blocks.Last = l.classes[s[k].class].blocks.Last
		}
		all = append(all, p)
	}
	return all
}

// usage is how a skeleton treats a class.
type usage struct{ steps, pockets int }

// audit fills in each class's usage.
func (l *line) audit(s skeleton, usages []usage) {
	pockets := l.pockets(s)
	for i, cl := range l.classes {
		for len(pockets) > 0 && pockets[0].blocks.Last < cl.blocks.First {
			pockets = pockets[1:]
		}
		open := 0
		for open < len(pockets) && pockets[open].blocks.First <= cl.blocks.Last {
			open++
		}
		usages[i] = usage{pockets: open}
	}
	for _, st := range s {
		usages[st.class].steps++
	}
}

// isFault reports whether a skeleton uses the class too often, or leaves one of
// its jobs without a pocket.
func (cl *class) isFault(u usage) bool {
	return u.steps > len(cl.jobs) || u.steps < len(cl.jobs) && u.pockets == 0
}
