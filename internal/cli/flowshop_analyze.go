package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/algorithms/flowshop"
	"github.com/schedbench/schedbench/internal/base/index"
	"github.com/schedbench/schedbench/internal/jobfile"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/plots"
)

type flowShopAnalysis struct {
	Problem          algorithms.Problem `json:"problem"`
	Jobs             int                `json:"jobs"`
	Conflicts        int64              `json:"conflicts"`
	DominantSet      countJSON          `json:"dominant_set"`
	LinearExtensions countJSON          `json:"linear_extensions"`
	Groups           [][]string         `json:"groups"`
	// Lemmas is null unless only the first two jobs conflict, and the others unless asked for.
	Lemmas []lemmasJSON `json:"lemmas"`
	Pairs  []pairJSON   `json:"pairs"`
	Orders []memberJSON `json:"orders"`
}

type countJSON struct {
	Kind   algorithms.Certainty `json:"kind"`
	Count  *string              `json:"count"`
	Log10  float64              `json:"log10"`
	StdErr *float64             `json:"log10_stderr"`
}

type lemmasJSON struct {
	First      string `json:"first"`
	Certifying []int  `json:"certifying"`
}

// pairJSON has condition 0 for a conflict.
type pairJSON struct {
	Before    string             `json:"before"`
	After     string             `json:"after"`
	Condition flowshop.Condition `json:"condition"`
}

type memberJSON struct {
	Order    []string        `json:"order"`
	Scenario []durationsJSON `json:"scenario"`
	Needed   bool            `json:"needed"`
}

type durationsJSON struct {
	Job   string          `json:"job"`
	Time1 algorithms.Time `json:"time1"`
	Time2 algorithms.Time `json:"time2"`
}

func scenarioJSON(names []string, s flowshop.Scenario, order algorithms.Order) []durationsJSON {
	durations := make([]durationsJSON, len(order))
	for k, j := range order {
		durations[k] = durationsJSON{names[j], s[j].A, s[j].B}
	}
	return durations
}

func (p *program) analyzeFlowShop(ctx context.Context, file *jobfile.File, f analyzeFlags) error {
	const mostPaired, mostListed = 2000, 2_000_000
	in, n := file.FlowShop(), len(file.Names)
	switch {
	case f.pairs && n > mostPaired:
		return usagef("--pairs takes at most %d jobs, and the file has %d", mostPaired, n)
	case f.orders < 0 || f.orders > mostListed/n:
		return usagef("--orders must be from 0 to %d for a file of %d jobs", mostListed/n, n)
	}
	if err := p.savePlot(f.instanceFlags, "conflicts", func() *plots.Figure { return plots.Conflicts(file.Names, in) }); err != nil {
		return err
	}
	d := flowshop.NewDigraph(in)
	if f.dot {
		return writeDOT(p.stdout, file.Names, d)
	}
	// Limits on work, unlike the clock, give the same answer each time. Each count
	// may spend this twice, which leaves a slow machine room to finish both in time.
	options := flowshop.CountOptions{Limits: algorithms.Limits{Work: int64(min(f.timeLimit, 1000*time.Hour).Seconds()*1e7) + 1, Memory: 512 << 20}}
	set, extensions := flowshop.CountDominantSet(ctx, in, options), flowshop.CountLinearExtensions(ctx, in, options)
	if errors.Is(ctx.Err(), context.Canceled) {
		return ctx.Err()
	}
	groups := slices.Collect(d.Groups())
	a := flowShopAnalysis{Problem: file.Problem.Name, Jobs: n, Conflicts: d.Conflicts(), Lemmas: lemmasOf(file.Names, in)}
	if f.pairs {
		a.Pairs = pairsOf(file, slices.Concat(groups...))
	}
	if f.orders > 0 {
		for m := range flowshop.DominantSet(in) {
			if a.Orders = append(a.Orders, memberJSON{index.Pick(file.Names, m.Order), scenarioJSON(file.Names, m.Scenario, m.Order), m.Needed}); len(a.Orders) == f.orders {
				break
			}
		}
	}
	if !f.json {
		return a.describe(file.Names, groups, set, extensions).writeTo(p.stdout)
	}
	a.DominantSet, a.LinearExtensions = newCountJSON(set), newCountJSON(extensions)
	for _, group := range groups {
		a.Groups = append(a.Groups, index.Pick(file.Names, group))
	}
	return p.printJSON(a)
}

func newCountJSON(c flowshop.Count) countJSON {
	j := countJSON{Kind: c.Kind, Log10: c.Log10}
	if c.Orders != nil {
		j.Count = new(c.Orders.String())
	}
	if c.Kind == algorithms.Estimate {
		j.StdErr = &c.StdErr
	}
	return j
}

func lemmasOf(names []string, in flowshop.Instance) (lemmas []lemmasJSON) {
	if candidates, ok := flowshop.FirstPair(in); ok {
		for _, c := range candidates {
			lemmas = append(lemmas, lemmasJSON{names[c.Order[0]], append([]int{}, c.Lemmas.Certifying()...)})
		}
	}
	return lemmas
}

func pairsOf(file *jobfile.File, order []int) []pairJSON {
	pairs, jobs := []pairJSON{}, file.FlowShop().Jobs
	for k, u := range order {
		for _, v := range order[k+1:] {
			pair := pairJSON{file.Names[u], file.Names[v], flowshop.Dominance(jobs[u], jobs[v])}
			if reverse := flowshop.Dominance(jobs[v], jobs[u]); pair.Condition == flowshop.NoCondition && reverse != flowshop.NoCondition {
				pair = pairJSON{pair.After, pair.Before, reverse}
			}
			pairs = append(pairs, pair)
		}
	}
	return pairs
}

func (a flowShopAnalysis) describe(names []string, groups [][]int, set, extensions flowshop.Count) *sheet {
	s := &sheet{names: names}
	s.fact("Problem", "two-machine flow shop")
	s.fact("Jobs", "%d", a.Jobs)
	s.fact("Conflicts", "%d of %d pairs", a.Conflicts, int64(a.Jobs)*int64(a.Jobs-1)/2)
	s.fact("|S*|", "%s", describeCount(set))
	s.fact("Linear extensions", "%s", describeCount(extensions))
	for _, l := range a.Lemmas {
		s.fact("Lemmas", "with %s first, %s", l.First, describeLemmas(l.Certifying))
	}
	s.table("Independent groups, in the sequence in which they run", []string{"group", "jobs"}, len(groups), func(k int) []table.Cell {
		return []table.Cell{table.Count(k + 1), table.Text(s.jobs(groups[k], 20))}
	})
	if len(a.Pairs) > 0 {
		s.paragraph("Pairs")
	}
	for _, pair := range a.Pairs {
		if pair.Condition == flowshop.NoCondition {
			s.text.WriteString(table.Wrap(pair.Before+" conflicts with "+pair.After, "  "))
		} else {
			s.text.WriteString(table.Wrap(fmt.Sprintf("%s → %s, by %v", pair.Before, pair.After, pair.Condition), "  "))
		}
	}
	for k, m := range a.Orders {
		var durations []string
		for _, d := range m.Scenario {
			durations = append(durations, fmt.Sprintf("%s (%v, %v)", d.Job, d.Time1, d.Time2))
		}
		s.text.WriteString("\n")
		s.fact(fmt.Sprintf("Order %d of S*", k+1), "%s", strings.Join(m.Order, ", "))
		if m.Needed {
			s.fact("  needed for", "%s", strings.Join(durations, ", "))
		} else {
			s.fact("  optimal for", "%s", strings.Join(durations, ", "))
		}
	}
	return s
}

func describeCount(c flowshop.Count) string {
	switch {
	case c.Kind == algorithms.Exact:
		return shortNumber(c.Orders, c.Log10) + ", exact"
	case c.Orders != nil:
		return "at most " + shortNumber(c.Orders, c.Log10) + "; zero-width intervals tie, so a smaller set may do"
	case c.Kind == algorithms.Estimate:
		return fmt.Sprintf("about 10^%.2f, an estimate whose exponent has a standard error of %.2g; an exact count is out of reach within --time-limit", c.Log10, c.StdErr)
	}
	return fmt.Sprintf("at most 10^%.2f, a loose bound; neither a count nor a sound estimate is in reach within --time-limit", c.Log10+0.005)
}

func describeLemmas(numbers []int) string {
	if len(numbers) == 0 {
		return "no lemma of paper B certifies the order"
	}
	return "the order is optimal in every scenario, by paper B's lemma " + strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", " and lemma ")
}
