package report

import (
	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/report/internal/comparison"
	"github.com/schedbench/schedbench/internal/report/internal/layout"
)

var jobShopEntry = problemEntry{
	problem:  algorithms.JobShop,
	title:    "Job shop",
	criteria: []comparison.Criterion{byRegret, byWorstMakespan},
	describe: addDominance,
	conclude: func(s *layout.Sheet, _ []*comparison.Comparison) { addOnline(s) },
}
