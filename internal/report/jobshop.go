package report

import "github.com/schedbench/schedbench/algorithms"

var jobShopChapter = chapter{
	problem: algorithms.JobShop, title: "Job shop", criteria: []criterion{byRegret, byWorstMakespan},
	before: func(v *view) {
		v.addDominance()
		v.addSearches(v.addRegretSearch)
	},
	after: func(v *view, _ []comparison) { v.addOnline() },
}
