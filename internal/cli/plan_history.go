package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/jobfile"
	"github.com/schedbench/schedbench/internal/plan"
)

// requestOf holds the lists of --started and --order to the file.
func requestOf(file *jobfile.File, f planFlags) (r plan.Request, err error) {
	r.Instance = file.Instance
	if f.started != "" {
		if r.Started, err = jobsIn(file, f.started, f.Encoding); err != nil {
			return r, fmt.Errorf("--started: %w", err)
		}
	}
	begun := make([]bool, len(file.Jobs))
	for _, j := range r.Started {
		begun[j] = true
	}
	for j, seen := range file.Actual {
		timed := [2]bool{seen[0] != jobfile.Unseen, seen[1] != jobfile.Unseen}
		if !begun[j] && (timed[0] || timed[1]) {
			return r, fmt.Errorf("job %q has an actual duration, but is not in --started; "+
				"list there every job begun, in the order in which they began", file.Names[j])
		}
		r.Timed = append(r.Timed, timed)
	}
	if f.order == "" {
		return r, nil
	}

	own, err := jobsIn(file, f.order, f.Encoding)
	if err != nil {
		return r, fmt.Errorf("--order: %w", err)
	}
	waiting := slices.DeleteFunc(slices.Clone(own), func(j int) bool { return begun[j] })
	r.Own = slices.Concat(r.Started, waiting)
	if len(waiting) < len(own) && !slices.Equal(own, r.Own) {
		return r, errors.New("--order must begin with the jobs of --started, or list only the others")
	}
	if err := file.CheckWhole(r.Own); err != nil {
		return r, fmt.Errorf("--order: %w", err)
	}
	return r, nil
}

// takeActuals narrows the interval of each finished operation to what it took, and names those that fell outside.
func takeActuals(file *jobfile.File) (warnings []string) {
	for j, seen := range file.Actual {
		for m, took := range seen {
			if took == jobfile.Unseen {
				continue
			}
			v := &file.Jobs[j].Times[m]
			if !v.Contains(took) {
				warnings = append(warnings, fmt.Sprintf("job %q took %v, outside its interval %v; "+
					"the plan takes that as it is", file.Names[j], took, *v))
			}
			*v = algorithms.Interval{Lower: took, Upper: took}
		}
	}
	return warnings
}

// describeGaps says what the history lacks, and what to type.
func (a advice) describeGaps() (warnings []string) {
	for _, gap := range a.Gaps {
		machine := a.file.Problem.Machines[gap.Machine]
		job := a.file.Names[gap.Job]
		witness := fmt.Sprintf("job %q has finished on machine %d",
			a.file.Names[gap.Witness.Job], gap.Witness.Machine+1)
		var text string
		switch gap.Kind {
		case plan.Untimed:
			text = fmt.Sprintf("job %q has no actual%s, though %s, which comes after it; "+
				"the plan takes it as finished, in a time within its interval", job, machine, witness)
		case plan.Overdue:
			text = fmt.Sprintf("job %q has no actual%s, and is shown as ending by %v, but %s, at %v or later; "+
				"give its actual%[2]s or, if it is still running, raise both its bounds",
				job, machine, gap.Latest, witness, gap.Seen)
		case plan.Idle:
			text = fmt.Sprintf("job %q is shown as starting by %v, but %s, at %v or later; "+
				"list every job begun in --started, since the times leave out that a machine has stood idle",
				job, gap.Latest, witness, gap.Seen)
		}
		warnings = append(warnings, text)
	}
	return warnings
}

// warnOfFirst shows the first few warnings about a file.
func (p *program) warnOfFirst(path string, warnings []string) {
	const most = 10
	for _, warning := range warnings[:min(len(warnings), most)] {
		p.warn(path + ": " + warning)
	}
	if len(warnings) > most {
		p.warn(fmt.Sprintf("%s: the same holds for %d more operations", path, len(warnings)-most))
	}
}
