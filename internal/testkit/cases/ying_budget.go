package cases

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/schedbench/schedbench/algorithms"
)

// YingBudget is a budget makespan of one of Ying's flow shops, with the budgets in percent of its jobs.
type YingBudget struct {
	File     string
	Percents [2]float64
	// Bound is Best, unless the file has a column for it.
	Best, Bound algorithms.Time
}

// YingBudgets returns the least budget makespans in the file that SCHEDBENCH_YING_BUDGETS
// names, and skips the test without it.
func YingBudgets(t testing.TB) []YingBudget {
	t.Helper()
	path := os.Getenv("SCHEDBENCH_YING_BUDGETS")
	if path == "" {
		t.Skip("SCHEDBENCH_YING_BUDGETS is not set")
	}
	return ReadYingBudgets(t, path)
}

// ReadYingBudgets reads the columns file, budget1, budget2, best and perhaps bound. It makes each
// File a path in the folder SCHEDBENCH_YING or SCHEDBENCH_YING_MORE, or skips the test if neither has it.
func ReadYingBudgets(t testing.TB, path string) (all []YingBudget) {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	reader := csv.NewReader(file)
	reader.Comment = '#'
	rows, err := reader.ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("%s has %d rows: %v", path, len(rows), err)
	}
	number := func(text string) float64 {
		x, err := strconv.ParseFloat(text, 64)
		if err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		return x
	}
	for _, row := range rows[1:] {
		all = append(all, YingBudget{
			File:     yingPath(t, row[0]),
			Percents: [2]float64{number(row[1]), number(row[2])},
			Best:     algorithms.FromFloat(number(row[3])),
			Bound:    algorithms.FromFloat(number(row[len(row)-1])),
		})
	}
	return all
}

func yingPath(t testing.TB, name string) string {
	t.Helper()
	for _, variable := range []string{"SCHEDBENCH_YING", "SCHEDBENCH_YING_MORE"} {
		folder := os.Getenv(variable)
		if _, err := os.Stat(filepath.Join(folder, name)); folder != "" && err == nil {
			return filepath.Join(folder, name)
		}
	}
	t.Skipf("neither SCHEDBENCH_YING nor SCHEDBENCH_YING_MORE names a folder with %s", name)
	return ""
}
