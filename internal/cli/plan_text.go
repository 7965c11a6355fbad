package cli

import (
	"fmt"
	"strconv"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/jobfile"
	"github.com/schedbench/schedbench/internal/table"
)

func (a advice) sheet() *sheet {
	s, order := &sheet{names: a.file.Names}, make([]int, len(a.Steps))
	for k, step := range a.Steps {
		order[k] = step.Job
	}
	s.fact("Jobs", "%d, for a %s", len(order), a.file.Problem.Title)
	if a.started > 0 {
		s.fact("Started", "%s", s.jobs(order[:a.started], mostShown))
	}
	if a.started < len(order) {
		s.fact("Run in this order", "%s", s.jobs(order[a.started:], mostInOrder))
		a.describeNext(s)
		s.paragraph("%s %s", a.describeLoss(), a.describeProof())
	} else {
		a.describeOutcome(s)
	}
	columns := []string{"position", "job", "earliest start", "latest start", "earliest finish", "latest finish", "sequence"}
	s.table("Times from the start of the first job"+a.inUnit(", in %s"), columns, len(order), func(k int) []table.Cell {
		step := a.Steps[k]
		return []table.Cell{table.Text(strconv.Itoa(k + 1)), table.Text(s.names[step.Job]), timeCell(step.Start.Lower), timeCell(step.Start.Upper),
			timeCell(step.Finish.Lower), timeCell(step.Finish.Upper), table.Text(string(step.Standing))}
	})
	if a.started < len(order) {
		later := "all later jobs"
		if a.file.Problem.Routed {
			later += " of its route"
		}
		s.paragraph("Certain: the job can go before %s, whatever happens. Close call: that depends on the durations.", later)
		a.compareOrders(s)
	}
	return s
}

func (a advice) cost() string {
	if a.file.Weighted() {
		return "weighted " + entryOf(a.file).cost
	}
	return entryOf(a.file).cost
}

func (a advice) describeNext(s *sheet) {
	for _, c := range a.Next {
		label, verdict := "Next", "a close call: this choice may still lose"
		if a.file.Problem.Routed {
			label = fmt.Sprintf("Next on machine %d", c.Machine)
		}
		if c.Safe {
			verdict = "which cannot lose, whatever happens"
		}
		s.fact(label, "%s, %s", jobfile.Quote(s.names[c.Job]), verdict)
	}
}

func (a advice) describeLoss() string {
	rival := "the best order in hindsight"
	if a.started > 0 {
		rival = "the best order that begins with the same jobs"
	}
	switch r := a.Candidates[0].Regret; {
	case r == nil:
		return "There was no time to work out what this order can lose."
	case r.IsZero():
		return fmt.Sprintf("Whatever happens, this order is as good as %s.", rival)
	case r.Exact():
		return fmt.Sprintf("Whatever happens, its %s is at most %v%s above that of %s.", a.cost(), r.Upper, a.inUnit(" %s"), rival)
	default:
		return fmt.Sprintf("Whatever happens, its %s is at most %v%s above that of %s. That is a bound; it can be at least %v above.", a.cost(), r.Upper, a.inUnit(" %s"), rival, r.Lower)
	}
}

func (a advice) describeProof() string {
	switch {
	case a.Candidates[0].Regret.IsZero():
		return ""
	case a.Proved:
		return "No order can promise less."
	case a.Bound == algorithms.Total{}:
		return "It is not proved best, since a limit stopped the search."
	}
	return fmt.Sprintf("It is not proved best, since a limit stopped the search; no order can promise less than %v.", a.Bound)
}

func (a advice) describeOutcome(s *sheet) {
	switch o := a.Outcome; {
	case o == nil:
		s.paragraph("Every job has started, so nothing is left to choose. With every actual duration, plan says how the order did.")
	case o.Cost == o.Optimum:
		s.paragraph("Every duration is known. The %s was %v%s, and no order would have done better.", a.cost(), o.Cost, a.inUnit(" %s"))
	default:
		s.paragraph("Every duration is known. The %s was %v%s, which is %v above the %v of the best order in hindsight: %s.",
			a.cost(), o.Cost, a.inUnit(" %s"), o.Cost.Sub(o.Optimum), o.Optimum, s.jobs(o.Best, mostShown))
	}
}

func (a advice) compareOrders(s *sheet) {
	figure := func(text string) table.Cell { return table.Cell{Text: text, IsNumber: true} }
	s.table("Beside other orders; the cost is the "+a.cost(), []string{"order", "maximum regret", "worst cost", "mean error (%)"}, len(a.Candidates), func(k int) []table.Cell {
		c, regret, sampled := a.Candidates[k], "not computed", "not computed"
		if c.Regret.Exact() {
			regret = c.Regret.Upper.String()
		} else if c.Regret != nil {
			regret = fmt.Sprintf("%v to %v", c.Regret.Lower, c.Regret.Upper)
		}
		if a.Scenarios > 0 {
			sampled = fmt.Sprintf("%.3f ± %.3f", c.MeanError, c.StdErr)
		}
		return []table.Cell{table.Text(c.Name), figure(regret), figure(c.WorstCost.String()), figure(sampled)}
	})
	note := "The orders midpoint, lower and upper are best if every duration is at that point of its interval."
	if a.Scenarios > 0 {
		note += fmt.Sprintf(" The mean error is an estimate from %d uniform scenarios, with its standard error.", a.Scenarios)
	}
	s.paragraph("%s", note)
}
