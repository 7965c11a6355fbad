package descent

import (
	"github.com/schedbench/schedbench/algorithms/internal/budget"
	"github.com/schedbench/schedbench/algorithms/single/internal/corner"
)

// A row is an order, with what an exchange needs to know of each job.
type row []slot

// A slot is a job in its place. For each unit of weight that it delays, and of its own, the bound
// rises by its lower ratio up to its threshold, and by its upper ratio beyond.
type slot struct {
	job             int
	weight          float64
	lower, width    float64
	threshold, blur float64
	// delayed is the weight behind the job, and half its own.
	delayed float64
}

func (r row) fill(split *corner.Split, order []int, blur float64) {
	for k, j := range order {
		job := split.Jobs[j]
		weight := float64(job.Weight)
		r[k] = slot{
			job:       j,
			weight:    weight,
			lower:     float64(job.Lower) / weight,
			width:     float64(job.Width()) / weight,
			threshold: split.Threshold(j),
			blur:      float64(blur * split.Cover(j)),
		}
	}
}

// meanRatio returns the job's over a range of delayed weight.
func (s *slot) meanRatio(from, to float64) float64 {
	from -= s.blur
	to += s.blur
	switch {
	case to <= s.threshold:
		return s.lower
	case from >= s.threshold:
		return s.lower + s.width
	}
	return s.lower + s.width*(to-s.threshold)/(to-from)
}

// exchange makes passes at falling distances, as Shell's sort does.
func (r row) exchange(meter *budget.Meter) {
	const mostPasses = 2
	for distance := max(len(r)/4, 1); distance > 0; distance = distance * 2 / 3 {
		for range mostPasses {
			if !meter.Spend(len(r) / 2) {
				return
			}
			if !r.pass(distance) {
				break
			}
		}
	}
}

// pass exchanges the jobs at a distance where that lowers the bound, and reports whether any moved.
// With weights it overlooks that the jobs between them shift a little, so it is exact only for neighbours.
func (r row) pass(distance int) (moved bool) {
	var behind float64
	for k := len(r) - 1; k >= 0; k-- {
		front := &r[k]
		front.delayed = behind + float64(front.weight/2)
		behind += front.weight
		if k+distance >= len(r) {
			continue
		}
		back := &r[k+distance]

		// After an exchange, both places delay this much more.
		shift := float64((front.weight - back.weight) / 2)
		frontAfter, backAfter := front.delayed+shift, back.delayed+shift
		if front.meanRatio(backAfter, front.delayed) > back.meanRatio(back.delayed, frontAfter) {
			*front, *back = *back, *front
			front.delayed = frontAfter
			back.delayed = backAfter
			moved = true
		}
	}
	return moved
}
