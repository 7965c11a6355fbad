package boxsearch

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/radix"
	"github.com/schedbench/schedbench/internal/base/index"
)

const (
	none = -1
	// The bounds of the missing neighbours of the first and the last job.
	beforeAll algorithms.Time = -1
	afterAll  algorithms.Time = math.MaxInt64
)

// A line is the jobs of a run of overlapping blocks. It does not change.
type line struct {
	ruler
	classes []class // by rising lower bound
	byUpper []int
	// nextEnd[i] is the least upper bound from class i on.
	nextEnd []algorithms.Time
	cores   []algorithms.Interval
	// A window of a longer skeleton must begin or end with a pocket.
	afterPocket, beforePocket bool
}

// A class is the jobs with one interval and weight. The search counts them, not names them.
type class struct {
	job
	blocks blockRange
	jobs   []int
}

// blockRange is the blocks from First to Last, counted along the line.
type blockRange struct{ First, Last int }

// split returns the lines of an instance, from the shortest durations up.
func split(jobs []job, r ruler) (lines []*line) {
	// Sort by lower bound, then by upper bound, and then by weight.
	keys := make([]algorithms.Time, len(jobs))
	for j, job := range jobs {
		keys[j] = job.Upper
	}
	byUpper := radix.Order(keys)
	for p, j := range byUpper {
		keys[p] = jobs[j].Lower
	}
	sorted := index.Pick(byUpper, radix.Order(keys))
	if r.scale != nil {
		slices.SortStableFunc(sorted, func(i, j int) int {
			a, b := jobs[i], jobs[j]
			return cmp.Or(cmp.Compare(a.Lower, b.Lower), cmp.Compare(a.Upper, b.Upper), cmp.Compare(a.weight, b.weight))
		})
	}

	// Equal jobs form a class, and a line ends where no job reaches the next.
	intervals := index.Pick(jobs, sorted)
	var classes []class
	var reach algorithms.Time
	for from, to := 0, 0; from < len(sorted); from = to {
		for to < len(sorted) && intervals[to] == intervals[from] {
			to++
		}
		classes = append(classes, class{job: intervals[from], jobs: sorted[from:to]})
		reach = max(reach, intervals[from].Upper)
		if to == len(sorted) || intervals[to].Lower > reach {
			lines = append(lines, newLine(classes, r))
			classes = nil
		}
	}
	return lines
}

// newLine takes classes sorted by lower and then upper bound, and finds their blocks.
func newLine(classes []class, r ruler) *line {
	l := &line{ruler: r, classes: classes, nextEnd: make([]algorithms.Time, len(classes), len(classes)+1)}
	for i, cl := range classes {
		l.nextEnd[i] = cl.Upper
	}
	l.byUpper = radix.Order(l.nextEnd)
	l.nextEnd = append(l.nextEnd, afterAll)
	for i := len(classes) - 1; i >= 0; i-- {
		l.nextEnd[i] = min(l.nextEnd[i], l.nextEnd[i+1])
	}

	// A core is a lower bound with an upper bound next above it.
	latest := none // the class that has started last, if none has ended since
	l.events(func(i int, isUpper bool) {
		if !isUpper {
			classes[i].blocks.First = len(l.cores)
			latest = i
			return
		}
		if latest != none {
			l.cores = append(l.cores, algorithms.Interval{Lower: classes[latest].Lower, Upper: classes[i].Upper})
			latest = none
		}
		classes[i].blocks.Last = len(l.cores) - 1
	})
	return l
}

// events calls visit for each class's lower and upper bound, up the line. At one
// point, lower bounds come first.
func (l *line) events(visit func(class int, isUpper bool)) {
	started := 0
	for _, i := range l.byUpper {
		for ; started < len(l.classes) && l.classes[started].Lower <= l.classes[i].Upper; started++ {
			visit(started, false)
		}
		visit(i, true)
	}
}

// startingAfter returns the first class whose lower bound is above t.
func (l *line) startingAfter(t algorithms.Time) int {
	return sort.Search(len(l.classes), func(i int) bool { return l.classes[i].Lower > t })
}
