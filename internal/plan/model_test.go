package plan

import (
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/problem"
	"github.com/schedbench/schedbench/internal/testkit/cases"
)

// A history is a shop that has been run for a while, by someone who picks any job that is ready.
type history struct {
	Request
	// actual is what each operation takes, and spans when those that have begun ran.
	actual scenario
	spans  map[Operation]algorithms.Interval
}

// randomInterval has ties and points, and overlaps most others.
func randomInterval(random *rand.Rand) algorithms.Interval {
	lower := algorithms.Time(random.IntN(7))
	width := algorithms.Time(max(random.IntN(9)-1, 0))
	return algorithms.Interval{Lower: lower * algorithms.Unit, Upper: (lower + width) * algorithms.Unit}
}

func randomInstance(random *rand.Rand, name string, mostJobs int) problem.Instance {
	definition, _ := problem.Named(algorithms.Problem(name))
	in := problem.Instance{Problem: definition}
	weighted := definition.TakesWeights && random.IntN(2) == 0
	for range 1 + max(random.IntN(mostJobs), random.IntN(mostJobs)) {
		var job problem.Job
		if definition.Routed {
			job.Route = [...]uint8{12, 12, 12, 12, 21, 21, 1, 2}[random.IntN(8)]
		}
		for m := range definition.Machines {
			if !job.Skips(m) {
				job.Times[m] = randomInterval(random)
			}
		}
		if weighted {
			job.Weight = algorithms.Time(1+random.IntN(3)) * algorithms.Unit
		}
		in.Jobs = append(in.Jobs, job)
	}
	return in
}

// randomHistory starts some operations, and reports most of those that have finished when the last starts.
func randomHistory(random *rand.Rand, name string, mostJobs int) history {
	h := history{spans: map[Operation]algorithms.Interval{}}
	h.Instance = randomInstance(random, name, mostJobs)
	h.Deadline = time.Now().Add(time.Minute)
	h.actual = h.scenario(func(v algorithms.Interval) algorithms.Time {
		return [...]algorithms.Time{v.Lower, v.Upper}[random.IntN(2)]
	})
	var free [2]algorithms.Time
	var now algorithms.Time
	for range random.IntN(len(h.Jobs)*len(h.Problem.Machines) + 1) {
		ready := h.ready()
		if len(ready) == 0 {
			break
		}
		op := ready[random.IntN(len(ready))]
		first, _ := h.ends(op.Job)
		start := max(free[op.Machine], h.spans[Operation{op.Job, first}].Upper)
		free[op.Machine] = start + h.actual[op.Job][op.Machine]
		h.spans[op] = algorithms.Interval{Lower: start, Upper: free[op.Machine]}
		now = max(now, start)
		if op.Machine == first {
			h.Started = append(h.Started, op.Job)
		}
	}

	h.Timed = make([][2]bool, len(h.Jobs))
	for _, j := range h.Started {
		for m, took := range h.actual[j] {
			span, begun := h.spans[Operation{j, m}]
			if begun && span.Upper <= now && random.IntN(6) > 0 {
				h.Timed[j][m] = true
				h.Jobs[j].Times[m] = algorithms.Interval{Lower: took, Upper: took}
			}
		}
	}
	waiting := h.waiting()
	random.Shuffle(len(waiting), func(i, k int) { waiting[i], waiting[k] = waiting[k], waiting[i] })
	h.Own = slices.Concat(h.Started, waiting)
	return h
}

// ready returns the operations that may begin. In a flow shop, no job overtakes another.
func (h history) ready() (ready []Operation) {
	for _, j := range h.waiting() {
		first, _ := h.ends(j)
		ready = append(ready, Operation{j, first})
	}
	for _, j := range h.Started {
		_, last := h.ends(j)
		if _, begun := h.spans[Operation{j, last}]; !begun {
			ready = append(ready, Operation{j, last})
			if !h.Problem.Routed {
				break
			}
		}
	}
	return ready
}

// queues returns each machine's jobs, as the manual gives them: finished operations, the
// running one, and then the others by Jackson's rule.
func (r Request) queues(order []int) (queues [2][]int) {
	for m := range queues {
		var finished, finishedSeconds, begun, firsts, alone, seconds []int
		for _, j := range order {
			first, last := r.ends(j)
			switch started := slices.Contains(r.Started, j); {
			case m == first && started:
				finished = append(finished, begun...)
				begun = []int{j}
				if r.isTimed(j, first) || r.isTimed(j, last) {
					finished = append(finished, j)
					begun = nil
				}
			case m == first && first == last:
				alone = append(alone, j)
			case m == first:
				firsts = append(firsts, j)
			case m == last && r.isTimed(j, m) && r.Problem.Routed:
				finishedSeconds = append(finishedSeconds, j)
			case m == last:
				seconds = append(seconds, j)
			}
		}
		queues[m] = slices.Concat(finished, finishedSeconds, begun, firsts, alone, seconds)
	}
	return queues
}

// simulate runs the machines' queues, each as far as it can go, and returns the cost in units.
func (r Request) simulate(s scenario, queues [2][]int) (cost int64, spans timetable) {
	spans = make(timetable, len(s))
	done := make([][2]bool, len(s))
	var free [2]algorithms.Time
	for moved := true; moved; {
		moved = false
		for m, queue := range queues {
			if len(queue) == 0 {
				continue
			}
			j := queue[0]
			if first, _ := r.ends(j); m == first || done[j][first] {
				start := max(free[m], spans[j][first].Upper)
				free[m] = start + s[j][m]
				spans[j][m] = algorithms.Interval{Lower: start, Upper: free[m]}
				done[j][m] = true
				queues[m] = queue[1:]
				moved = true
			}
		}
	}
	if len(queues[0])+len(queues[1]) > 0 {
		return math.MaxInt64, nil // each machine waits for the other
	}
	if len(r.Problem.Machines) == 2 {
		return int64(max(free[0], free[1]) / algorithms.Unit), spans
	}
	for j, job := range r.Jobs {
		cost += int64(max(job.Weight/algorithms.Unit, 1) * spans[j][0].Upper / algorithms.Unit)
	}
	return cost, spans
}

// corners yields every scenario that has each duration at a bound.
func (r Request) corners() iter.Seq[scenario] {
	open := 0
	r.scenario(func(v algorithms.Interval) algorithms.Time {
		if v.Lower < v.Upper {
			open++
		}
		return 0
	})
	return func(yield func(scenario) bool) {
		for corner := range 1 << open {
			bits := corner
			s := r.scenario(func(v algorithms.Interval) algorithms.Time {
				if v.Lower == v.Upper {
					return v.Lower
				}
				isUpper := bits%2 == 1
				bits /= 2
				if isUpper {
					return v.Upper
				}
				return v.Lower
			})
			if !yield(s) {
				return
			}
		}
	}
}

// orders returns all that begin with the started jobs.
func (r Request) orders() (orders [][]int) {
	for order := range cases.Permutations(len(r.Jobs)) {
		if slices.Equal(order[:len(r.Started)], r.Started) {
			orders = append(orders, slices.Clone(order))
		}
	}
	return orders
}
