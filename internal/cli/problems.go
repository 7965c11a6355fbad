package cli

import (
	"context"
	"slices"
	"time"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/bench"
	"github.com/schedbench/schedbench/internal/jobfile"
	"github.com/schedbench/schedbench/internal/plan"
	"github.com/schedbench/schedbench/internal/problem"
)

// problemEntries is the command line's table of problems.
var problemEntries = []*problemEntry{&flowShopEntry, &singleEntry, &jobShopEntry}

// A problemEntry answers the commands about one problem.
type problemEntry struct {
	problem algorithms.Problem
	// defaultAlgorithm is that of solve.
	defaultAlgorithm string
	// hasDigraph says that analyze takes --orders, --pairs and --dot.
	hasDigraph bool
	analyze    func(*program, context.Context, *jobfile.File, analyzeFlags) error
	// applyBudget is nil unless solve takes --budget.
	applyBudget func(*jobfile.File, *solveFlags) error
	// call runs an algorithm that solves the problem.
	call func(context.Context, bench.Algorithm, problem.Instance, bench.Options) (bench.Solution, error)
	// model is for plan, and cost names what an order costs.
	model      func(plan.Request) plan.Model
	cost       string
	printOrder func(*program, context.Context, *jobfile.File, answer, solveFlags) error
	// regretEachJob is what printOrder may take beyond a few passes over the jobs.
	regretEachJob time.Duration
}

func entryOf(file *jobfile.File) *problemEntry {
	matches := func(entry *problemEntry) bool { return entry.problem == file.Problem.Name }
	return problemEntries[slices.IndexFunc(problemEntries, matches)]
}
