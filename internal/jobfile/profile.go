package jobfile

import (
	"slices"
	"strconv"
)

// A profile sums up the filled cells of a column.
type profile struct {
	filled int
	// values has the first few distinct ones, and uses counts each of the first hundred.
	values []string
	uses   map[string]int
}

const mostValues = 4

// profiles looks at the given columns, up to the first faulty row.
func (t table) profiles(columns []int) []profile {
	profiles := make([]profile, len(t.columns))
	if len(columns) == 0 {
		return profiles
	}
	for _, i := range columns {
		profiles[i].uses = map[string]int{}
	}
	for r, err := range t.rows {
		if err != nil {
			break
		}
		for _, i := range columns {
			profiles[i].add(r.fields[i])
		}
	}
	return profiles
}

func (p *profile) add(cell string) {
	if isBlank(cell) {
		return
	}
	p.filled++
	if len(p.values) < mostValues && !slices.Contains(p.values, cell) {
		p.values = append(p.values, cell)
	}
	const mostSpellings = 100 // a column with more holds no routes
	if p.uses[cell] > 0 || len(p.uses) < mostSpellings {
		p.uses[cell]++
	}
}

// routeCells are those of a column that could be a route, even a faulty one.
type routeCells struct {
	// share is of the filled cells.
	share float64
	// spelled says that some is no number, turns that some is not 12, and twoStops that some has both machines.
	spelled, turns, twoStops bool
}

func (p profile) routes() (r routeCells) {
	cells := 0
	for cell, uses := range p.uses {
		stops := stopsOf(cell)
		first, second := slices.Contains(stops, 1), slices.Contains(stops, 2)
		if !first && !second || slices.Max(stops) > 3 || isNumber(cell) && !isRoute(cell) { // such as a date
			continue
		}
		cells += uses
		r.turns = r.turns || !slices.Equal(stops, []int{1, 2})
		r.twoStops = r.twoStops || first && second
		r.spelled = r.spelled || first && second && !isNumber(cell)
	}
	r.share = float64(cells) / float64(max(p.filled, 1))
	return r
}

// makeJobShop reports whether the column has routes, and not those of a flow shop. Of spelled
// ones most are enough, since the others are then faults.
func (r routeCells) makeJobShop() bool {
	return r.twoStops && r.turns && (r.share == 1 || r.spelled && r.share > 0.5)
}

// hasReversedNames reports whether two cells have the same words in another sequence, as
// "Saw then Glue" and "Glue then Saw" do, or the dates that a spreadsheet makes of 1-2 and 2-1.
func (p profile) hasReversedNames() bool {
	for k, value := range p.values {
		words := tokensOf(value)
		isReordered := func(other string) bool {
			others := tokensOf(other)
			return !slices.Equal(words, others) &&
				slices.Equal(slices.Sorted(slices.Values(words)), slices.Sorted(slices.Values(others)))
		}
		byChance := slices.ContainsFunc(words, isNumber) && (len(p.values) > 2 || isNumber(value))
		if !byChance && slices.ContainsFunc(p.values[:k], isReordered) {
			return true
		}
	}
	return false
}

// isFewNames reports whether the cells could name a few machines.
func (p profile) isFewNames() bool {
	return all(p.values, func(value string) bool {
		number, err := strconv.Atoi(value)
		return !isDuration(value) || err == nil && number <= mostValues
	})
}
