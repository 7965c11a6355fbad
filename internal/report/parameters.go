package report

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/schedbench/schedbench/internal/base/index"
	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/plots"
	"github.com/schedbench/schedbench/results"
)

// variant returns the parameters of an algorithm, or nil if it has none.
func (v *view) variant(name string) *results.Variant { return variantIn(v.sweep, name) }

func variantIn(sweep results.Sweep, name string) *results.Variant {
	if k := slices.IndexFunc(sweep.Variants, func(x results.Variant) bool { return x.Task == name }); k >= 0 {
		return &sweep.Variants[k]
	}
	return nil
}

// addParameters says, for each algorithm with several variants, which is best, and
// plots the criterion against each parameter.
func (v *view) addParameters(c comparison, note string) {
	var algorithms []string
	members := map[string][]int{}
	for k, r := range c.rivals {
		if x := v.variant(r.task.Name); x != nil {
			index.Place(&algorithms, x.Of)
			members[x.Of] = append(members[x.Of], k)
		}
	}
	for _, name := range algorithms {
		if len(members[name]) > 1 && !c.afterDimension {
			for p := range v.variant(c.rivals[members[name][0]].task.Name).Parameters {
				v.addParameterFigure(c, members[name], p, note)
			}
		}
		if c.quiet {
			continue
		}
		winners, centre := v.best(c, func(k int) bool { return slices.Contains(members[name], k) })
		tested := c.baseline >= 0 && !slices.Contains(winners, c.baseline)
		switch {
		case len(members[name]) == 1 && tested:
			v.AddFinding("By %s, %s is %s.", c.title, c.names(winners), c.verdict(winners[0]))
		case len(members[name]) == 1:
		case len(winners) == 1 && tested:
			v.AddFinding("The best of %s by %s is %s, with %s: %s.", name, c.title, c.names(winners), centre.Shown(), c.verdict(winners[0]))
		default:
			v.AddFinding("The best of %s by %s is %s, with %s.", name, c.title, c.names(winners), centre.Shown())
		}
	}
}

// addParameterFigure has a line for each setting of the other parameters, and a level one for the baseline.
func (v *view) addParameterFigure(c comparison, members []int, p int, note string) {
	var labels, values []string
	var series []plots.Series
	var xs []float64
	point := func(x float64, k int) plots.Point {
		s := v.shared(c, c.rivals[k])
		i := c.centre(s)
		return plots.Point{X: x, Y: i.Centre, Low: i.Low, High: i.High, Mark: s.marks.Symbols()}
	}
	first := v.variant(c.rivals[members[0]].task.Name)
	for _, k := range members {
		x, label := v.variant(c.rivals[k].task.Name), first.Of
		if len(x.Parameters) != len(first.Parameters) {
			return
		}
		for other, name := range x.Parameters {
			if other != p {
				label += ", " + name + " = " + x.Values[other]
			}
		}
		line := index.Place(&labels, label)
		if line == len(series) {
			series = append(series, plots.Series{Name: label, Style: freeStyles[line%len(freeStyles)]})
		}
		series[line].Points = append(series[line].Points, point(float64(index.Place(&values, x.Values[p])), k))
	}
	if len(values) < 2 {
		return
	}
	frame := plots.Frame{
		Title: first.Of + ": " + c.title + " against " + first.Parameters[p], Note: note + " The 95 % intervals are of each value, not of their differences.",
		X: plots.Axis{Label: first.Parameters[p]}, Y: plots.Axis{Label: c.centreLabel(), Log: c.timed},
	}
	// Values that are not all numbers stand at 0, 1, 2 and so on, under their names.
	named := slices.ContainsFunc(values, func(value string) bool { return !table.Name(value).IsNumber })
	for k, value := range values {
		x, _ := strconv.ParseFloat(value, 64)
		if xs = append(xs, x); named {
			xs[k] = float64(k)
		}
	}
	for _, s := range series {
		for k := range s.Points {
			s.Points[k].X = xs[int(s.Points[k].X)]
		}
		slices.SortFunc(s.Points, func(a, b plots.Point) int { return cmp.Compare(a.X, b.X) })
	}
	if frame.X.Log = slices.Min(xs) > 0 && slices.Max(xs) >= 20*slices.Min(xs); c.baseline >= 0 && !slices.Contains(members, c.baseline) {
		name := c.rivals[c.baseline].task.Name
		series = append(series, plots.Series{Name: name, Style: v.styles[name], Points: []plots.Point{point(slices.Min(xs), c.baseline), point(slices.Max(xs), c.baseline)}})
	}
	if !named {
		values = nil
	}
	v.AddFigure(c.figureName()+" by "+first.Of+" "+first.Parameters[p], frame.Title, plots.NamedLines(frame, values, series))
}
