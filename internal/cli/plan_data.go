package cli

import (
	"bufio"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/base/escape"
	"github.com/schedbench/schedbench/internal/base/index"
	"github.com/schedbench/schedbench/internal/jobfile"
	"github.com/schedbench/schedbench/internal/plan"
	"github.com/schedbench/schedbench/plots"
)

// advice is a plan with the file that it is for.
type advice struct {
	*plan.Plan
	file    *jobfile.File
	started int
}

type planJSON struct {
	Problem algorithms.Problem `json:"problem"`
	Jobs    int                `json:"jobs"`
	Order   []string           `json:"order"`
	Started int                `json:"started"`
	Next    *string            `json:"next"`
	regretJSON
	Proved      bool             `json:"proved"`
	RegretBound algorithms.Total `json:"regret_bound"`
	Choices     []choiceJSON     `json:"choices"`
	Orders      []candidateJSON  `json:"orders"`
	Scenarios   int              `json:"scenarios"`
	Outcome     *outcomeJSON     `json:"outcome"`
}

type regretJSON struct {
	MaxRegret *algorithms.Total    `json:"max_regret"`
	Bounds    *[2]algorithms.Total `json:"max_regret_bounds,omitempty"`
}

type choiceJSON struct {
	Job     string `json:"job"`
	Machine int    `json:"machine"`
	Safe    bool   `json:"safe"`
}

type candidateJSON struct {
	Name string `json:"name"`
	regretJSON
	WorstCost algorithms.Total `json:"worst_cost"`
	MeanError *float64         `json:"mean_error"`
	StdErr    *float64         `json:"mean_error_stderr"`
}

type outcomeJSON struct {
	Cost    algorithms.Total `json:"cost"`
	Optimum algorithms.Total `json:"optimum"`
	Best    []string         `json:"best_order"`
}

func regretToJSON(r *plan.Regret) (j regretJSON) {
	if r.Exact() {
		j.MaxRegret = &r.Upper
	} else if r != nil {
		j.Bounds = &[2]algorithms.Total{r.Lower, r.Upper}
	}
	return j
}

func (a advice) toJSON() planJSON {
	names := a.file.Names
	j := planJSON{
		Problem: a.file.Problem.Name, Jobs: len(names), Started: a.started, regretJSON: regretToJSON(a.Candidates[0].Regret),
		Proved: a.Proved, RegretBound: a.Bound, Scenarios: a.Scenarios, Choices: []choiceJSON{},
		Order: make([]string, len(names)),
	}
	for k, s := range a.Steps {
		j.Order[k] = names[s.Job]
	}
	for _, c := range a.Next {
		j.Next, j.Choices = &names[a.Next[0].Job], append(j.Choices, choiceJSON{names[c.Job], c.Machine, c.Safe})
	}
	for _, c := range a.Candidates {
		row := candidateJSON{Name: c.Name, regretJSON: regretToJSON(c.Regret), WorstCost: c.WorstCost}
		if a.Scenarios > 0 {
			row.MeanError, row.StdErr = &c.MeanError, &c.StdErr
		}
		j.Orders = append(j.Orders, row)
	}
	if o := a.Outcome; o != nil {
		j.Outcome = &outcomeJSON{o.Cost, o.Optimum, index.Pick(names, o.Best)}
	}
	return j
}

// writeJSON adds the steps by hand, since a million of them take the encoder seconds.
func (a advice) writeJSON(w io.Writer) error {
	head, err := json.Marshal(a.toJSON())
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	_, _ = out.Write(head[:len(head)-1]) // Flush reports a failure
	separator := `,"steps":[`
	for k, s := range a.Steps {
		name, _ := json.Marshal(a.file.Names[s.Job]) // a string always can be
		_, _ = out.WriteString(separator + `{"position":` + strconv.Itoa(k+1) + `,"job":` + string(name) +
			`,"earliest_start":` + s.Start.Lower.String() + `,"latest_start":` + s.Start.Upper.String() +
			`,"earliest_finish":` + s.Finish.Lower.String() + `,"latest_finish":` + s.Finish.Upper.String() + `,"sequence":"` + string(s.Standing) + `"}`)
		separator = ","
	}
	_, _ = out.WriteString("]}\n")
	return out.Flush()
}

func (a advice) writeCSV(w io.Writer) error {
	out := csv.NewWriter(w)
	_ = out.Write([]string{"position", "job", "earliest_start", "latest_start", "earliest_finish", "latest_finish", "sequence"}) // Error reports a failure
	for k, s := range a.Steps {
		_ = out.Write([]string{strconv.Itoa(k + 1), escape.Cell(a.file.Names[s.Job]),
			s.Start.Lower.String(), s.Start.Upper.String(), s.Finish.Lower.String(), s.Finish.Upper.String(), string(s.Standing)})
	}
	out.Flush()
	return out.Error()
}

func (a advice) figure() *plots.Figure {
	t := plots.Timeline{Frame: plots.Frame{
		Title: "The plan, with every open duration at its mid-point",
		Note:  "Each line spans the job's earliest and latest finish, over all scenarios.",
		X:     plots.Axis{Label: "time" + a.inUnit(" (%s)")},
	}}
	for _, s := range a.Steps {
		row := plots.TimelineRow{Name: a.file.Names[s.Job], Finish: s.Finish, Operations: s.Midway[:len(a.file.Problem.Machines)]}
		for m := range row.Operations {
			if a.file.Jobs[s.Job].Skips(m) {
				row.Operations[m] = algorithms.Interval{}
			}
		}
		t.Rows = append(t.Rows, row)
	}
	return t.Figure()
}

// inUnit is empty unless the file names its unit.
func (a advice) inUnit(format string) string {
	if a.file.Unit == "" {
		return ""
	}
	return fmt.Sprintf(format, a.file.Unit)
}
