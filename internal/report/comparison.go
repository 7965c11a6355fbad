package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/generators"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/results"
)

// A comparison is the algorithms' errors under one law, on the instances that they all finished.
type comparison struct {
	law    string
	rivals []measure
	errors [][]float64 // by rival and instance
	// baseline is its place among the rivals, or −1 if it finished nothing.
	baseline int
	duels    []duel
}

// A duel is one rival against the baseline.
type duel struct {
	wins, ties, losses int
	// p is that of the signed-rank test, after Holm's correction.
	p float64
}

func (v *view) compare(law string) comparison {
	c := comparison{law: law, rivals: v.measures(metric.Error, law, false)}
	for _, r := range c.rivals {
		c.errors = append(c.errors, v.sample(r, v.all, c.rivals).values)
	}
	if c.baseline, c.duels = c.find(v.sweep.Baseline), make([]duel, len(c.rivals)); c.baseline < 0 {
		return c
	}
	var ps []float64
	for k := range c.rivals {
		differences := make([]float64, c.instances())
		for i := range differences {
			switch differences[i] = c.errors[k][i] - c.errors[c.baseline][i]; {
			case differences[i] < 0:
				c.duels[k].wins++
			case differences[i] > 0:
				c.duels[k].losses++
			default:
				c.duels[k].ties++
			}
		}
		if k != c.baseline {
			ps = append(ps, results.SignedRank(differences))
		}
	}
	for k, p := range slices.Insert(results.Holm(ps), c.baseline, 1) {
		c.duels[k].p = p
	}
	return c
}

func (c comparison) instances() int {
	if len(c.errors) == 0 {
		return 0
	}
	return len(c.errors[0])
}

func (c comparison) find(name string) int {
	return slices.IndexFunc(c.rivals, func(m measure) bool { return m.task.Name == name })
}

// verdict states a duel. The test is of ranks, not of means, so it is quoted and not interpreted.
func (c comparison) verdict(k int) string {
	d, p := c.duels[k], pCell(c.duels[k].p).Text
	if !strings.HasPrefix(p, "<") {
		p = "= " + p
	}
	return fmt.Sprintf("better than %s on %s, and worse on %d (p %s)", c.rivals[c.baseline].task.Name, plural(d.wins, "instance"), d.losses, p)
}

// pCell does not show the far tail, where the normal approximation means little.
func pCell(p float64) table.Cell {
	cell := table.Number(p)
	if p < 1e-4 {
		cell.Text = "< 0.0001"
	}
	return cell
}

func (v *view) addComparison() (comparisons []comparison) {
	for _, law := range v.sweep.Laws {
		c := v.compare(law)
		if len(c.rivals) > 0 && c.instances() == 0 {
			v.addFinding("Under the %s law nothing can be compared: no instance was finished by all the algorithms.", law)
		}
		if c.instances() == 0 {
			continue
		}
		if comparisons = append(comparisons, c); len(comparisons) == 1 {
			v.addHeadline(v.comparisonTable(c))
		} else {
			v.addTable(v.comparisonTable(c))
		}
		v.addWinner(c)
		v.addErrorFigures(c)
	}
	return comparisons
}

func (v *view) comparisonTable(c comparison) table.Table {
	t := table.Table{
		Name: "comparison " + c.law, Title: "Algorithms compared, " + c.law + " law", Keys: 1,
		Caption: fmt.Sprintf("%s %s, all cells pooled. An instance's error is the mean, over %s, of the cost above that scenario's optimum.",
			v.setting(), plural(c.instances(), "instance"), plural(v.sweep.Scenarios, "scenario")),
		Columns: []string{"algorithm", "mean error (%)", "worst instance (%)", "worst scenario (%)", "mean rank", "wins", "ties", "losses", "p"},
		Notes: append(v.leftOut(c.instances()), fmt.Sprintf(
			"Wins, ties, losses and p are against %s: two-sided paired Wilcoxon signed-rank tests, with Holm's correction over this table.", v.sweep.Baseline)),
	}
	for _, task := range v.tasks {
		if !task.Analysis && c.find(task.Name) < 0 {
			t.Notes = append(t.Notes, task.Name+" finished no instance, and is not compared.")
		}
	}
	ranks := results.MeanRanks(c.errors)
	for k, r := range c.rivals {
		errors, d := sample{values: c.errors[k]}, c.duels[k]
		row := []table.Cell{
			table.Text(r.task.Name), errors.intervalCell(), errors.maxCell(),
			v.sample(measure{r.task, metric.WorstError, c.law}, v.all, c.rivals).maxCell(), table.Number(ranks[k]),
			table.Count(d.wins), table.Count(d.ties), table.Count(d.losses), pCell(d.p),
		}
		if k == c.baseline || c.baseline < 0 {
			clear(row[5:])
		}
		t.Rows = append(t.Rows, row)
	}
	for column := 1; column <= 4; column++ {
		t.MarkBestIn(column, 0, false)
	}
	t.Notes = append(t.Notes, v.stoppedSearches(c.rivals)...)
	if family := generators.Family(v.sweep.Family); (family == generators.Centre || family == generators.Nominal) && max(c.find("lower"), c.find("upper")) >= 0 {
		t.Notes = append(t.Notes, "In this family all bounds are proportional to the centres, so lower, midpoint and upper give the same order.")
	}
	return t
}

// stoppedSearches says which rivals are scored on orders that they had not proved best.
func (v *view) stoppedSearches(rivals []measure) (notes []string) {
	for _, r := range rivals {
		stopped := 0
		for _, proved := range v.sample(measure{task: r.task, metric: metric.Proved}, v.all, rivals).values {
			stopped += 1 - int(proved)
		}
		if stopped > 0 {
			notes = append(notes, fmt.Sprintf("A limit stopped %s on %s; its best order so far is scored.", r.task.Name, plural(stopped, "instance")))
		}
	}
	return notes
}

func (v *view) addWinner(c comparison) {
	if len(c.rivals) < 2 {
		return
	}
	means := make([]float64, len(c.rivals))
	for k := range means {
		means[k] = results.Summarize(c.errors[k]).Mean
	}
	var winners []string
	least := slices.Min(means)
	for k, mean := range means {
		if mean == least {
			winners = append(winners, c.rivals[k].task.Name)
		}
	}
	text := fmt.Sprintf("Under the %s law the least mean error, %s %%, is that of %s", c.law, table.Rounded(least), inWords(winners))
	if c.baseline >= 0 && len(winners) == 1 && means[c.baseline] > least {
		text += ": " + c.verdict(slices.Index(means, least))
	}
	v.addFinding("%s.", text)
}
