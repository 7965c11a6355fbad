package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/jobfile"
	"github.com/schedbench/schedbench/internal/plan"
)

type planFlags struct {
	instanceFlags
	started, order string
	csv            bool
}

func (p *program) planCommand() *cobra.Command {
	var f planFlags
	command := &cobra.Command{
		Use:   "plan FILE",
		Short: "Say in which order to run the jobs, when each will finish, and what to run next",
		Long: `Recommend the order of least maximum regret for the jobs in a file, with the times of each job.

Once work is under way, give the jobs begun in --started, and the durations of finished
operations in a column actual (actual1 and actual2 for two machines). The plan is then
for the waiting jobs, against the best order that begins with the same ones.`,
		Example: `  schedbench plan examples/flowshop.csv --plots out/figures
  schedbench plan jobs.csv --order mine.txt
  schedbench plan jobs.csv --started axle,drum --csv`,
		Args: cobra.ExactArgs(1),
		RunE: func(c *cobra.Command, args []string) error { return p.plan(c.Context(), args[0], f) },
	}
	f.register(command)
	command.Flags().StringVar(&f.started, "started", "", "the `list` of jobs begun so far, in order, or a file of them")
	command.Flags().StringVar(&f.order, "order", "", "your own order to compare, as a `list` or a file")
	command.Flags().BoolVar(&f.csv, "csv", false, "print a row for each job, as CSV")
	return command
}

func (p *program) plan(ctx context.Context, path string, f planFlags) error {
	if f.json && f.csv {
		return usagef("give --json or --csv, not both")
	}
	defer collectGarbageAbove(instanceMemory)()
	start := time.Now()
	f.Actuals = true
	file, err := p.readInstance(ctx, path, f.instanceFlags)
	if err != nil {
		return err
	}
	r, err := requestOf(file, f)
	if err != nil {
		return usagef("%s: %w", path, err)
	}
	p.takeActuals(path, file)
	finishingEachJob := 1500 * time.Nanosecond
	if f.json || f.csv {
		finishingEachJob = 4 * time.Microsecond
	}
	r.Deadline = start.Add(f.timeLimit*9/10 - time.Duration(len(file.Jobs))*finishingEachJob)
	a := advice{plan.Make(ctx, r, entryOf(file).model), file, len(r.Started)}
	if err := cmp.Or(ctx.Err(), p.savePlot(f.instanceFlags, "plan", a.figure)); err != nil {
		return err
	}
	switch {
	case f.json:
		return a.writeJSON(p.stdout)
	case f.csv:
		if !a.Proved {
			p.warn("the time limit stopped the search, so this order is not proved best")
		}
		return a.writeCSV(p.stdout)
	}
	return a.sheet().writeTo(p.stdout)
}

func requestOf(file *jobfile.File, f planFlags) (r plan.Request, err error) {
	if r.Instance = file.Instance; f.started != "" {
		if r.Started, err = jobsIn(file, f.started, f.Encoding); err != nil {
			return r, fmt.Errorf("--started: %w", err)
		}
	}
	begun := make([]bool, len(file.Jobs))
	for _, j := range r.Started {
		begun[j] = true
	}
	for j, seen := range file.Actual {
		if !begun[j] && max(seen[0], seen[1]) != jobfile.Unseen {
			return r, fmt.Errorf("job %q has an actual duration, but is not in --started; list there every job begun, in the order in which they began", file.Names[j])
		}
	}
	if f.order == "" {
		return r, nil
	}
	if r.Own, err = jobsIn(file, f.order, f.Encoding); err != nil {
		return r, fmt.Errorf("--order: %w", err)
	}
	waiting := slices.DeleteFunc(slices.Clone(r.Own), func(j int) bool { return begun[j] })
	if len(waiting) < len(r.Own) && !slices.Equal(r.Own, slices.Concat(r.Started, waiting)) {
		return r, errors.New("--order must begin with the jobs of --started, or list only the others")
	}
	r.Own = slices.Concat(r.Started, waiting)
	if err := file.CheckWhole(r.Own); err != nil {
		return r, fmt.Errorf("--order: %w", err)
	}
	return r, nil
}

// takeActuals narrows the interval of each finished operation to what it took.
func (p *program) takeActuals(path string, file *jobfile.File) {
	const mostWarnings = 10
	outside := 0
	for j, seen := range file.Actual {
		for m, took := range seen {
			v := &file.Jobs[j].Times[m]
			if took == jobfile.Unseen {
				continue
			}
			if took < v.Lower || took > v.Upper {
				if outside++; outside <= mostWarnings {
					p.warn(fmt.Sprintf("%s: job %q took %v, outside its interval %v; the plan takes that as it is", path, file.Names[j], took, *v))
				}
			}
			*v = algorithms.Interval{Lower: took, Upper: took}
		}
	}
	if outside > mostWarnings {
		p.warn(fmt.Sprintf("%s: so did %d more operations", path, outside-mostWarnings))
	}
}
