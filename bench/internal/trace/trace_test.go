package trace

import (
	"slices"
	"testing"
	"time"

	"github.com/schedbench/schedbench/algorithms"
)

// steadily returns points a step apart, each of whose orders names its step.
func steadily(count int, secondsEach float64) (points []Point) {
	for k := range count {
		points = append(points, Point{Seconds: float64(k) * secondsEach, Step: int64(k), Order: algorithms.Order{k}})
	}
	return points
}

func steps(points []Point) (all []int64) {
	for _, p := range points {
		all = append(all, p.Step)
	}
	return all
}

func TestThinningKeepsBothEndsAndEveryScale(t *testing.T) {
	kept := Thin(steadily(100_000, 1e-6), 1, time.Minute)
	if len(kept) != 64 || kept[0].Step != 0 || kept[48].Step != 99_984 || kept[63].Step != 99_999 {
		t.Fatalf("kept %v", steps(kept))
	}
	for k, p := range kept[1:] {
		if p.Order[0] != int(p.Step) || p.Step > 2*kept[k].Step+2 {
			t.Errorf("after step %d comes %d, with the order %v", kept[k].Step, p.Step, p.Order)
		}
	}
	if faster := Thin(steadily(100_000, 1e-8), 1, time.Minute); !slices.Equal(steps(faster), steps(kept)) {
		t.Errorf("a faster machine keeps %v, and this one %v", steps(faster), steps(kept))
	}
}

func TestTheOrderHeldAtTheLimitIsKept(t *testing.T) {
	for _, jobs := range []int{1, 1_000_000} {
		kept := Thin(steadily(5000, 1), jobs, 3333*time.Second)
		if held, found := At(kept, 3333); !found || held.Step != 3333 || len(kept) != Most(jobs) {
			t.Errorf("%d jobs: kept %v", jobs, steps(kept))
		}
	}
}

func TestARecorderCopiesAndStopsListening(t *testing.T) {
	r := NewRecorder(2, time.Minute)
	order := algorithms.Order{0, 1}
	r.Improved(1, order)
	slices.Reverse(order)
	points, seconds := r.Close()
	r.Improved(2, order)
	later, _ := r.Close()
	if len(later) != 1 || points[0].Order[0] != 0 || points[0].Seconds > seconds {
		t.Errorf("%+v within %v s, then %+v", points, seconds, later)
	}
}
