package report

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/words"
	"github.com/schedbench/schedbench/internal/table"
)

// A comparison is some algorithms by one criterion, on the instances on which they all have it.
type comparison struct {
	criterion
	rivals    []measure
	positions []position
	standings [][]standing // by rival and position
	ranks     []float64
	// baseline is its place among the rivals, or −1 if it is none of them.
	baseline int
	duels    []duel
}

func (v *view) compare(by criterion, rivals []measure) comparison {
	c := comparison{criterion: by, rivals: rivals, standings: make([][]standing, len(rivals)), ranks: make([]float64, len(rivals)), duels: make([]duel, len(rivals))}
	row := make([]standing, len(rivals))
	for at := range v.positions(v.all) {
		all := true
		for k := 0; k < len(rivals) && all; k++ {
			row[k], all = by.standingIn(v.series(at.cell, rivals[k].task), at.instance)
		}
		if !all {
			continue
		}
		c.positions = append(c.positions, at)
		for k, own := range row {
			c.standings[k] = append(c.standings[k], own)
			// Each rival ahead adds 1 to the rank, and each that ties adds a half.
			for _, other := range row {
				c.ranks[k] += float64(1+by.order(own, other)) / 2
			}
		}
	}
	c.baseline = c.find(v.sweep.Baseline)
	var tested []*duel
	for k := range rivals {
		if c.ranks[k] = c.ranks[k]/float64(c.instances()) + 0.5; c.baseline >= 0 && k != c.baseline {
			c.duels[k], tested = newDuel(by, c.meetings(k, c.baseline)), append(tested, &c.duels[k])
		}
	}
	correct(tested)
	return c
}

// rivalsBy returns the algorithms that have a standing on some instance.
func (v *view) rivalsBy(by criterion) (rivals []measure) {
	for _, t := range v.tasks {
		for at := range v.positions(v.all) {
			if _, ok := by.standingIn(v.series(at.cell, t), at.instance); ok && !t.Analysis {
				rivals = append(rivals, measure{t, by.metric, by.law})
				break
			}
		}
	}
	return rivals
}

func (c comparison) meetings(own, other int) iter.Seq[meeting] {
	return func(yield func(meeting) bool) {
		for i, at := range c.positions {
			if !yield(meeting{at.cell, c.standings[own][i], c.standings[other][i]}) {
				return
			}
		}
	}
}

func (c comparison) instances() int { return len(c.positions) }

func (c comparison) find(name string) int {
	return slices.IndexFunc(c.rivals, func(m measure) bool { return m.task.Name == name })
}

func (c comparison) verdict(k int) string { return c.duels[k].verdict(c.rivals[c.baseline].task.Name) }

// shared returns a measure on the instances compared.
func (v *view) shared(c comparison, m measure) sample {
	return v.sampleAt(m, slices.Values(c.positions))
}

// addComparisons returns those of the errors.
func (v *view) addComparisons() (ofErrors []comparison) {
	for _, by := range v.criteria() {
		rivals, isError := v.rivalsBy(by), by.metric == metric.Error
		if len(rivals) == 0 || len(rivals) == 1 && metric.IsBuiltIn(by.metric) && !isError {
			continue
		}
		c := v.compare(by, rivals)
		switch {
		case c.instances() == 0:
			v.AddFinding("By %s the algorithms cannot all be compared: no instance was finished by all of them.", by.title)
		case isError && ofErrors == nil:
			v.addComparisonHeadline(c)
		default:
			v.AddTable(v.comparisonTable(c))
		}
		if c.instances() > 0 {
			v.addWinner(c)
			v.addComparisonFigures(c)
			if isError {
				ofErrors = append(ofErrors, c)
			}
		}
		v.addWithoutUnfinished(c)
		if isError {
			v.addProfile(by)
		}
	}
	return ofErrors
}

// addWithoutUnfinished compares again the algorithms that finished everything, so
// that another's failures cost them no instances.
func (v *view) addWithoutUnfinished(all comparison) {
	whole := slices.DeleteFunc(slices.Clone(all.rivals), func(m measure) bool {
		return len(v.sample(measure{task: m.task, metric: metric.Seconds}, v.all).values) < v.instances(v.all)
	})
	if len(whole) == 0 || len(whole) == len(all.rivals) {
		return
	}
	if c := v.compare(all.criterion, whole); c.instances() > all.instances() {
		t := v.comparisonTable(c)
		t.Name, t.Title = t.Name+" finished", t.Title+": those that finished every instance"
		v.AddTable(t)
	}
}

// best returns those of the given rivals whose mean or median is best, and that figure.
func (v *view) best(c comparison, among func(k int) bool) (winners []int, centre table.Cell) {
	for k, r := range c.rivals {
		if !among(k) {
			continue
		}
		s := v.shared(c, r)
		own := s.annotate(table.Number(c.centre(s).Centre))
		switch order := c.order(standing{value: own.Value}, standing{value: centre.Value}); {
		case winners == nil || order < 0:
			winners, centre = []int{k}, own
		case order == 0:
			winners = append(winners, k)
		}
	}
	return winners, centre
}

func (c comparison) names(rivals []int) string {
	var names []string
	for _, k := range rivals {
		names = append(names, c.rivals[k].task.Name)
	}
	return words.List(names)
}

func (v *view) addWinner(c comparison) {
	if len(c.rivals) < 2 || c.quiet {
		return
	}
	winners, centre := v.best(c, func(int) bool { return true })
	text := fmt.Sprintf("The %s mean %s, %s, is that of %s", c.bestWord(), c.title, centre.Shown(), c.names(winners))
	if c.metric == metric.Error {
		text = fmt.Sprintf("Under the %s law the least mean error, %s %%, is that of %s", c.law, centre.Shown(), c.names(winners))
	}
	if c.baseline >= 0 && len(winners) == 1 && winners[0] != c.baseline {
		text += ": " + c.verdict(winners[0])
	}
	v.AddFinding("%s.", strings.Join(append([]string{text}, v.leftOutBriefly(c)...), "; "))
	for k, r := range c.rivals {
		// A user's own algorithm is what the run is about, so its result is stated even if it has not won.
		if !isBuiltIn(r.task.Name) && v.variant(r.task.Name) == nil && c.baseline >= 0 && k != c.baseline && !slices.Equal(winners, []int{k}) {
			v.AddFinding("By %s, %s is %s.", c.title, r.task.Name, c.verdict(k))
		}
	}
}

func (v *view) leftOutBriefly(c comparison) []string {
	if all := v.instances(v.all); c.instances() < all {
		return []string{fmt.Sprintf("this is on the %d of %d instances that all can be compared on", c.instances(), all)}
	}
	return nil
}
