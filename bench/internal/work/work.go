// Package work says what an experiment calls for, once all its names are resolved: sweeps
// of tasks over cells, the key under which each task's records are stored, and the manifest.
package work

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/bench/internal/cells"
	"github.com/schedbench/schedbench/bench/internal/command"
	"github.com/schedbench/schedbench/bench/internal/files"
	"github.com/schedbench/schedbench/bench/internal/grid"
	"github.com/schedbench/schedbench/bench/internal/scoring"
	"github.com/schedbench/schedbench/internal/problem"
)

// A Plan is all the work of an experiment.
type Plan struct {
	Seed   uint64
	Sweeps []*Sweep
}

// A Sweep runs its tasks on the instances of its cells.
type Sweep struct {
	Name, Description, Published string
	Problem                      *problem.Definition
	Instances                    cells.Set
	Tasks                        []*Task
	Rules                        scoring.Rules
	TimeLimit                    time.Duration

	// These bear on the report alone.
	Baseline string
	Maximize []string
}

// A Task is an algorithm or an analysis.
type Task struct {
	Name, Version string
	// A variant is of an algorithm, with a value for each of its parameters.
	VariantOf  string
	Parameters grid.Point
	BuiltIn    bool
	// WithStability is as in [scoring.Answer].
	WithStability bool

	// One of these is set; or the last two, for a policy with a first plan.
	Analyse func(problem.Instance) scoring.Measurement
	Command *command.Command
	Solve   Solver
	Play    scoring.Player
}

// A Solver makes an algorithm's own copy of an instance, and returns the call on that.
type Solver func(problem.Instance) func(context.Context, Input) (Output, error)

// Input is what a Go algorithm is given besides its instance.
type Input struct {
	Limits algorithms.Limits
	Rand   *rand.Rand
}

// Output is what a Go algorithm returns.
type Output struct {
	Order  algorithms.Order
	Search *scoring.Search
}

// Clone returns a copy that shares no memory.
func (o Output) Clone() Output {
	o.Order = slices.Clone(o.Order)
	if o.Search != nil {
		o.Search = new(*o.Search)
	}
	return o
}

// SeedName is the same for all variants of an algorithm, so that they meet the same random numbers.
func (t *Task) SeedName() string { return cmp.Or(t.VariantOf, t.Name) }

// Key hashes all that bears on a task's results on an instance of the cell. Stored
// records rest on its every byte, so what is new comes last, and only where it applies.
func (s *Sweep) Key(seed uint64, c *cells.Cell, t *Task) string {
	hash := sha256.New()
	r := s.Rules
	fmt.Fprintf(hash, "%d %d %s %q %q ", scoring.Version, seed, s.Problem.Name, c.Label, t.Name)
	fmt.Fprintf(hash, "%d %d %d %q", r.Limits.Work, r.Limits.Memory, s.TimeLimit, t.Version)
	if t.Analyse == nil {
		fmt.Fprintf(hash, " %d %q %t", r.Scenarios, slices.Sorted(slices.Values(r.LawNames())), c.Jobs <= r.RegretJobs)
		for _, version := range r.Versions() {
			fmt.Fprintf(hash, " %q", version)
		}
	}
	if s.Instances.Version != "" {
		fmt.Fprintf(hash, " %q", s.Instances.Version)
	}
	return hex.EncodeToString(hash.Sum(nil)[:10])
}

// Build returns a hash of the program if a user's Go code bears on the task's results, or else "".
func (s *Sweep) Build(t *Task) string {
	ownAlgorithm := !t.BuiltIn && t.Command == nil
	ownScoring := t.Analyse == nil && s.Rules.Versions() != nil
	if ownAlgorithm || ownScoring || s.Instances.Version != "" {
		return files.ProgramHash()[:16]
	}
	return ""
}

// Size returns the number of cells and of records that the plan calls for.
func (p Plan) Size() (cells, records int) {
	for _, s := range p.Sweeps {
		for _, c := range s.Instances.Cells {
			cells++
			records += c.Instances * len(s.Tasks)
		}
	}
	return cells, records
}
