package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/plots"
	"github.com/schedbench/schedbench/results"
)

func (c criterion) figureName() string {
	if c.metric == metric.Error {
		return "error " + c.law
	}
	return c.name
}

func (c criterion) isLogarithmic() bool {
	return c.timed || c.metric == metric.Error || c.metric == metric.MaxRegret
}

func (v *view) addComparisonFigures(c comparison) {
	stopped := strings.Join(v.stoppedSearches(c.rivals, v.positions(v.all)), " ")
	q := quantity{name: c.figureName(), title: capitalized(c.criterion), label: c.label, log: c.isLogarithmic(), note: stopped}
	if c.metric == metric.Error {
		q.title, q.note = "Mean error", "Law: "+c.law+". "+stopped
	}
	note := strings.Join(slices.Concat([]string{v.setting(), q.note, words.Plural(c.instances(), "instance") + ", all cells pooled."}, v.leftOut(c.instances())), " ")
	v.addParameters(c, note)
	if allTie := len(c.rivals) > 1 && slices.Min(c.ranks) == slices.Max(c.ranks) && c.duels[0].wins+c.duels[1].wins == 0; allTie && c.metric != metric.Error {
		return
	}
	// Runtimes have their lines with the analyses', and volumes of different dimensions have no common axis.
	if !c.timed && !c.afterDimension && !c.followsSize {
		drawn, apart := v.setApart(c)
		q.note += apart
		v.pooledLines(q, v.taskLines(drawn))
		v.addBoxes(c, drawn, note+apart)
	}
	if !c.afterDimension {
		v.addScatter(c)
	}
	if len(c.rivals) > 2 {
		v.addRanks(c, note)
	}
}

// setApart leaves out a rival that would stretch the axis for all others, and says so.
func (v *view) setApart(c comparison) (drawn []measure, note string) {
	const factor = 10
	means := make([]float64, len(c.rivals))
	for k, r := range c.rivals {
		means[k] = v.shared(c, r).mean()
	}
	if len(means) < 3 || c.greatest || slices.ContainsFunc(means, math.IsNaN) {
		return c.rivals, ""
	}
	worst, next := slices.Index(means, slices.Max(means)), slices.Sorted(slices.Values(means))[len(means)-2]
	if worst == c.baseline || next <= 0 || means[worst] < factor*next {
		return c.rivals, ""
	}
	return slices.Delete(slices.Clone(c.rivals), worst, worst+1),
		fmt.Sprintf(" Off the scale, and not drawn: %s, whose %s averages %s.", c.rivals[worst].task.Name, c.label, table.Rounded(means[worst]))
}

func (v *view) addBoxes(c comparison, rivals []measure, note string) {
	var samples []plots.Sample
	collapsed := true
	for _, r := range rivals {
		values := slices.Sorted(slices.Values(v.shared(c, r).values))
		samples = append(samples, plots.Sample{Name: r.task.Name, Style: v.styles[r.task.Name], Values: values})
		collapsed = collapsed && (len(values) == 0 || values[len(values)/4] == values[3*len(values)/4])
	}
	if collapsed {
		return
	}
	frame := plots.Frame{
		Title: "The instances by " + c.title, X: plots.Axis{Label: c.label, Log: c.isLogarithmic()},
		Note: note + " Boxes span the quartiles, whiskers the range; markers are means.",
	}
	v.AddFigure(c.figureName()+" boxes", frame.Title, plots.Boxes(frame, samples))
}

func (v *view) addRanks(c comparison, note string) {
	var ranks []plots.Rank
	for k, r := range c.rivals {
		ranks = append(ranks, plots.Rank{Name: r.task.Name, Style: v.styles[r.task.Name], Mean: c.ranks[k]})
	}
	frame := plots.Frame{
		Title: "Critical difference of ranks by " + c.title, X: plots.Axis{Label: "mean rank (1 is best)"},
		Note: note + " A bar joins algorithms that Nemenyi's test does not tell apart at the 5 % level.",
	}
	v.AddFigure(c.figureName()+" critical difference", frame.Title, plots.CriticalDifference(frame, ranks, results.CriticalDifference(len(ranks), c.instances())))
}

// addScatter sets the chosen pair against each other. Without a choice, it sets the
// baseline against the best of the user's own algorithms, or against its only rival.
func (v *view) addScatter(all comparison) {
	first, second := all.baseline, -1
	if own, _ := v.best(all, func(k int) bool { return k != first && (len(all.rivals) == 2 || !isBuiltIn(all.rivals[k].task.Name)) }); own != nil {
		second = own[0]
	}
	if v.pair != nil {
		first, second = all.find(v.pair[0]), all.find(v.pair[1])
	}
	if first < 0 || second < 0 {
		return
	}
	c := v.compare(all.criterion, []measure{all.rivals[first], all.rivals[second]})
	x, y, side := c.rivals[0].task.Name, c.rivals[1].task.Name, "below"
	if c.greatest {
		side = "above"
	}
	var pairs []plots.Pair
	for i, at := range c.positions {
		pairs = append(pairs, plots.Pair{Instance: v.nameOf(at, true), X: c.shown(c.standings[0][i]), Y: c.shown(c.standings[1][i])})
	}
	d := newDuel(c.criterion, c.meetings(1, 0))
	frame := plots.Frame{
		Title: y + " against " + x + " by " + c.title,
		X:     plots.Axis{Label: x + ": " + c.label, Log: c.isLogarithmic()}, Y: plots.Axis{Label: y + ": " + c.label},
		Note: strings.Join(slices.Concat([]string{v.setting(), fmt.Sprintf("A point an instance. %s is better %s the line, on %d; it is worse on %d, and ties on %d.", y, side, d.wins, d.losses, d.ties)},
			v.leftOut(c.instances()), v.stoppedSearches(c.rivals, slices.Values(c.positions))), " "),
	}
	v.AddFigure(c.figureName()+" scatter", frame.Title, plots.Scatter(frame, pairs))
}

// shown returns a value in the unit of the criterion's label.
func (c criterion) shown(s standing) float64 {
	if c.timed {
		return 1000 * s.value
	}
	return s.value
}

// addProfile counts a failure as unsolved. It leaves out only the instances that some algorithm has not yet tried.
func (v *view) addProfile(by criterion) {
	rivals, all := v.algorithms(), v.compare(by, v.rivalsBy(by))
	drawn, apart := v.setApart(all)
	if len(rivals) < 2 {
		return
	}
	costs, row, failures := make([][]float64, len(rivals)), make([]float64, len(rivals)), make([]int, len(rivals))
	for at := range v.positions(v.all) {
		for k, t := range rivals {
			row[k] = math.NaN()
			if m, ok := v.metric(measure{t, by.metric, by.law}, at); ok {
				row[k] = 100 + m.Value
			} else if _, failed := v.series(at.cell, t).Failures[at.instance]; failed {
				row[k] = math.Inf(1)
			}
		}
		for k := 0; k < len(row) && !slices.ContainsFunc(row, math.IsNaN); k++ {
			if costs[k] = append(costs[k], row[k]); math.IsInf(row[k], 1) {
				failures[k]++
			}
		}
	}
	if len(costs[0]) == 0 {
		return
	}
	notes := []string{v.setting(), "Law: " + by.law + ".", words.Plural(len(costs[0]), "instance") + ", all cells pooled. Higher is better."}
	if absent := v.instances(v.all) - len(costs[0]); absent > 0 {
		notes = append(notes, fmt.Sprintf("%d more are left out, since some algorithm has no record of them.", absent))
	}
	var excesses []plots.Sample
	differ := false
	for k, ratios := range results.Profiles(costs) {
		for i := range ratios {
			ratios[i] = 100 * (ratios[i] - 1)
		}
		if isRival := func(m measure) bool { return m.task.Name == rivals[k].Name }; slices.ContainsFunc(all.rivals, isRival) && !slices.ContainsFunc(drawn, isRival) {
			notes = append(notes, apart)
			continue
		}
		differ = differ || slices.Max(ratios) > 0
		if excesses = append(excesses, plots.Sample{Name: rivals[k].Name, Style: v.styles[rivals[k].Name], Values: ratios}); failures[k] > 0 {
			notes = append(notes, fmt.Sprintf("%s failed on %d, which count as unsolved.", rivals[k].Name, failures[k]))
		}
	}
	if !differ {
		return
	}
	frame := plots.Frame{
		Title: "Performance profile", Note: strings.Join(append(notes, v.stoppedSearches(v.rivalsBy(by), v.positions(v.all))...), " "),
		X: plots.Axis{Label: "mean cost above that of the best algorithm (%)", Log: true}, Y: plots.Axis{Label: "instances within it (%)"},
	}
	v.AddFigure(by.figureName()+" profile", frame.Title, plots.Profiles(frame, excesses))
}
