package probe

import (
	"testing"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/internal/budget"
)

// Each question here takes more patience than the search starts with, however small the gap.
func TestNarrowGrowsPatientAtAnyGap(t *testing.T) {
	for _, grain := range []algorithms.Time{1, 7, algorithms.Unit} {
		for gap := algorithms.Time(1); gap < 40; gap++ {
			jobs := []Job{{A: algorithms.Interval{Lower: 2 * grain, Upper: 3 * grain}}}
			s := NewSearch(jobs, Ends{}, 0, budget.New(t.Context(), algorithms.Limits{Work: 200}))
			best, least := gap*grain, (gap+1)/2*grain
			s.Narrow(func() algorithms.Time { return best }, func(target algorithms.Time, patience int64) {
				s.Meter.Spend(1)
				switch {
				case target%grain != 0 || target < s.Bound() || target >= best:
					t.Fatalf("asked for %v between %v and %v", target, s.Bound(), best)
				case patience < 1000:
				case target < least:
					s.Raise(target + 1)
				default:
					best = target
				}
			})
			if best != least || s.Bound() != least {
				t.Errorf("grain %v, gap %d: from %v to %v, want %v", grain, gap, s.Bound(), best, least)
			}
		}
	}
}
