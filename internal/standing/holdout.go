package standing

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/results"
)

// Identity is the same for an instance under all budgets, and differs between other instances of a sweep.
func Identity(sweep results.Sweep, at Position) string {
	cell := sweep.Cells[at.Cell]
	return cellIdentity(sweep, cell) + ":" + cell.Instance(at.Instance)
}

func cellIdentity(sweep results.Sweep, cell results.Cell) string {
	var parts []string
	for axis, name := range sweep.Axes {
		if !slices.Contains(metric.BudgetAxes, name) {
			parts = append(parts, name+"="+cell.Values[axis])
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, ",")
}

// Holdout says, by cell and instance, whether a chosen value of a parameter is judged
// on it, and so not chosen on it. It is nil if the sweep has no holdout.
//
// Each cell of replicates has the sweep's share to within one instance, and further
// replicates or cells move none. Files are split as one set, by name, so that a file
// is on one side in all its cells; a further file moves at most one other.
func Holdout(seed uint64, sweep results.Sweep) (judged [][]bool) {
	if sweep.Holdout <= 0 {
		return nil
	}
	files := judgedFiles(seed, sweep)
	for _, cell := range sweep.Cells {
		// A replicate is judged where the running total of the share passes a whole number.
		start := lot(seed, cellIdentity(sweep, cell))
		total := func(replicates int) float64 { return math.Floor(math.FMA(float64(replicates), sweep.Holdout, start)) }
		sides := make([]bool, cell.Instances)
		for i := range sides {
			if cell.Files != nil {
				sides[i] = files[cell.Label(i)]
			} else {
				sides[i] = total(i+1) > total(i)
			}
		}
		judged = append(judged, sides)
	}
	return judged
}

// judgedFiles takes the files with the least lots, and leaves at least one on each side if it can.
func judgedFiles(seed uint64, sweep results.Sweep) map[string]bool {
	lots := map[string]float64{}
	for _, cell := range sweep.Cells {
		for i := range cell.Files {
			lots[cell.Label(i)] = lot(seed, cell.Label(i))
		}
	}
	labels := slices.SortedFunc(maps.Keys(lots), func(a, b string) int {
		return cmp.Or(cmp.Compare(lots[a], lots[b]), cmp.Compare(a, b))
	})
	count := int(math.Round(sweep.Holdout * float64(len(labels))))
	count = min(max(count, 1), len(labels)-1)
	judged := map[string]bool{}
	for k, label := range labels {
		judged[label] = k < count
	}
	return judged
}

// lot draws a number from [0, 1) for a name.
func lot(seed uint64, name string) float64 {
	hash := sha256.Sum256(fmt.Appendf(nil, "holdout %d %s", seed, name))
	return math.Ldexp(float64(binary.BigEndian.Uint32(hash[:])), -32)
}
