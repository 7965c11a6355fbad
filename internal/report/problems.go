package report

import (
	"slices"

	"github.com/schedbench/schedbench/algorithms"
)

// chapters is the report's table of problems.
var chapters = []chapter{flowShopChapter, singleChapter, jobShopChapter}

// A chapter is what a problem adds to the tables and figures that every sweep gets.
type chapter struct {
	problem algorithms.Problem
	title   string
	// criteria are those of its orders, besides errors, runtime and users' metrics.
	criteria []criterion
	// before describes the instances and the searches, ahead of the comparison of
	// errors under each law. after follows it.
	before func(*view)
	after  func(*view, []comparison)
}

// chapterOf gives a problem from a later release the shared parts alone.
func chapterOf(problem string) chapter {
	if k := slices.IndexFunc(chapters, func(c chapter) bool { return string(c.problem) == problem }); k >= 0 {
		return chapters[k]
	}
	return chapter{title: "Problem " + problem, before: func(*view) {}, after: func(*view, []comparison) {}}
}
