package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/base/index"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/report/internal/comparison"
	"github.com/schedbench/schedbench/internal/report/internal/layout"
	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/plots"
	"github.com/schedbench/schedbench/results"
)

func addComparisonFigures(s *layout.Sheet, c *comparison.Comparison, pair []string) {
	q := layout.Quantity{
		Name:  figureName(c.Criterion),
		Title: heading(c.Criterion),
		Label: c.Label,
		Log:   isLogarithmic(c.Criterion),
		Note:  strings.Join(stoppedSearches(s.Sweep, c.Rivals, s.Sweep.Positions(s.Sweep.All)), " "),
	}
	if c.Metric == metric.Error {
		q.Title = "Mean error"
		q.Note = "Law: " + c.Law + ". " + q.Note
	}
	pooled := []string{s.Sweep.Setting(), q.Note, words.Plural(len(c.Positions), "instance") + ", all cells pooled."}
	note := strings.Join(append(pooled, leftOut(s.Sweep, c)...), " ")

	addParameters(s, c, note)
	if c.AllTie() && c.Metric != metric.Error {
		return
	}
	// Runtimes have their lines with the analyses', and volumes of different dimensions have no common axis.
	if !c.Timed && !c.AfterDimension && !c.FollowsSize {
		outlier, apart := setApart(c)
		q.Note += apart
		drawn := slices.DeleteFunc(slices.Clone(c.Rivals), func(t view.Task) bool { return t.Name == outlier })
		s.PooledLines(q, s.TaskLines(drawn, c.Metric, c.Law))
		addBoxes(s, c, drawn, note+apart)
	}
	if !c.AfterDimension {
		addScatter(s, c, pair)
	}
	if len(c.Rivals) > 2 {
		addRanks(s, c, note)
	}
}

// setApart names a rival that would stretch the axis for all others, with a note that says so.
func setApart(c *comparison.Comparison) (outlier, note string) {
	const factor = 10
	means := make([]float64, len(c.Rivals))
	for k := range c.Rivals {
		means[k] = c.Sample(k).Mean()
	}
	if len(means) < 3 || c.Greatest || slices.ContainsFunc(means, math.IsNaN) {
		return "", ""
	}
	worst := slices.Index(means, slices.Max(means))
	next := slices.Sorted(slices.Values(means))[len(means)-2]
	if worst == c.Baseline || next <= 0 || means[worst] < factor*next {
		return "", ""
	}
	outlier = c.Rivals[worst].Name
	const format = " Off the scale, and not drawn: %s, whose %s averages %s."
	return outlier, fmt.Sprintf(format, outlier, c.Label, table.Rounded(means[worst]))
}

func addBoxes(s *layout.Sheet, c *comparison.Comparison, rivals []view.Task, note string) {
	var samples []plots.Sample
	collapsed := true
	for _, t := range rivals {
		values := slices.Sorted(slices.Values(c.Beside(c.Of(t)).Values))
		samples = append(samples, plots.Sample{Name: t.Name, Style: s.Styles[t.Name], Values: values})
		collapsed = collapsed && (len(values) == 0 || values[len(values)/4] == values[3*len(values)/4])
	}
	if collapsed {
		return
	}
	frame := plots.Frame{
		Title: "The instances by " + c.Title,
		Note:  note + " Boxes span the quartiles, whiskers the range; markers are means.",
		X:     plots.Axis{Label: c.Label, Log: isLogarithmic(c.Criterion)},
	}
	s.AddFigure(figureName(c.Criterion)+" boxes", frame.Title, plots.Boxes(frame, samples))
}

func addRanks(s *layout.Sheet, c *comparison.Comparison, note string) {
	var ranks []plots.Rank
	for k, t := range c.Rivals {
		ranks = append(ranks, plots.Rank{Name: t.Name, Style: s.Styles[t.Name], Mean: c.Ranks[k]})
	}
	frame := plots.Frame{
		Title: "Critical difference of ranks by " + c.Title,
		Note:  note + " A bar joins algorithms that Nemenyi's test does not tell apart at the 5 % level.",
		X:     plots.Axis{Label: "mean rank (1 is best)"},
	}
	figure := plots.CriticalDifference(frame, ranks, results.CriticalDifference(len(ranks), len(c.Positions)))
	s.AddFigure(figureName(c.Criterion)+" critical difference", frame.Title, figure)
}

// scatterPair returns the places of the chosen pair. Without a choice, they are those of the
// baseline and of the best of the user's own algorithms, or of its only rival. Either may be −1.
func scatterPair(c *comparison.Comparison, chosen []string) (first, second int) {
	if chosen != nil {
		return c.Find(chosen[0]), c.Find(chosen[1])
	}
	own := c.Best(func(k int) bool { return k != c.Baseline && (len(c.Rivals) == 2 || !c.Rivals[k].IsBuiltIn()) })
	if own == nil {
		return c.Baseline, -1
	}
	return c.Baseline, own[0]
}

func addScatter(s *layout.Sheet, all *comparison.Comparison, chosen []string) {
	first, second := scatterPair(all, chosen)
	if first < 0 || second < 0 {
		return
	}
	c := comparison.New(s.Sweep, all.Criterion, index.Pick(all.Rivals, []int{first, second}))
	var pairs []plots.Pair
	for i, at := range c.Positions {
		x, y := c.InLabelUnit(c.Value(0, i)), c.InLabelUnit(c.Value(1, i))
		pairs = append(pairs, plots.Pair{Instance: s.Sweep.FullName(at), X: x, Y: y})
	}

	x, y := c.Rivals[0].Name, c.Rivals[1].Name
	side := "below"
	if c.Greatest {
		side = "above"
	}
	d := c.Duel(1, 0)
	const format = "%s A point an instance. %s is better %s the line, on %d; it is worse on %d, and ties on %d."
	notes := []string{fmt.Sprintf(format, s.Sweep.Setting(), y, side, d.Wins, d.Losses, d.Ties)}
	notes = slices.Concat(notes, leftOut(s.Sweep, c), stoppedSearches(s.Sweep, c.Rivals, slices.Values(c.Positions)))
	frame := plots.Frame{
		Title: y + " against " + x + " by " + c.Title,
		Note:  strings.Join(notes, " "),
		X:     plots.Axis{Label: x + ": " + c.Label, Log: isLogarithmic(c.Criterion)},
		Y:     plots.Axis{Label: y + ": " + c.Label},
	}
	s.AddFigure(figureName(c.Criterion)+" scatter", frame.Title, plots.Scatter(frame, pairs))
}

func addProfile(s *layout.Sheet, c *comparison.Comparison) {
	profiles := comparison.Profiles(s.Sweep, c.Criterion)
	if len(profiles) < 2 {
		return
	}
	size := len(profiles[0].Excesses)
	notes := []string{
		s.Sweep.Setting(), "Law: " + c.Law + ".",
		words.Plural(size, "instance") + ", all cells pooled. Higher is better.",
	}
	if absent := s.Sweep.Size() - size; absent > 0 {
		notes = append(notes, fmt.Sprintf("%d more are left out, since some algorithm has no record of them.", absent))
	}

	outlier, apart := setApart(c)
	var samples []plots.Sample
	differ := false
	for _, p := range profiles {
		name := p.Task.Name
		if name == outlier {
			notes = append(notes, apart)
			continue
		}
		differ = differ || slices.Max(p.Excesses) > 0
		samples = append(samples, plots.Sample{Name: name, Style: s.Styles[name], Values: p.Excesses})
		if p.Failures > 0 {
			notes = append(notes, fmt.Sprintf("%s failed on %d, which count as unsolved.", name, p.Failures))
		}
	}
	if !differ {
		return
	}
	notes = append(notes, stoppedSearches(s.Sweep, c.Rivals, s.Sweep.Positions(s.Sweep.All))...)
	frame := plots.Frame{
		Title: "Performance profile",
		Note:  strings.Join(notes, " "),
		X:     plots.Axis{Label: "mean cost above that of the best algorithm (%)", Log: true},
		Y:     plots.Axis{Label: "instances within it (%)"},
	}
	s.AddFigure(figureName(c.Criterion)+" profile", frame.Title, plots.Profiles(frame, samples))
}
