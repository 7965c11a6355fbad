package report

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"

	"github.com/schedbench/schedbench/plots"
	"github.com/schedbench/schedbench/results"
)

// builtIn lists the built-in tasks as tables show them, with each one's style.
// Tasks of different problems may share one.
var builtIn = []struct {
	name  string
	style plots.Style
}{
	{"dominance", 31}, {"dominant-set", 38}, {"extensions", 20}, {"lemmas", 24}, {"max-regret", 34}, {"blocks", 38}, {"box", 34},
	{"lower", 0}, {"midpoint", 1}, {"upper", 2}, {"random", 3},
	{"dominant", 4}, {"minmax-regret", 5}, {"online", 6},
	{"max-volume", 4}, {"max-relative-volume", 12}, {"max-perimeter", 6}, {"max-stability", 13}, {"geometric", 10}, {"harmonic", 27}, {"regret-search", 7},
}

// freeStyles are for other algorithms: none is a built-in one, and neighbours differ in all respects.
var freeStyles = []plots.Style{23, 14, 8, 26, 29, 28, 19, 9, 15, 22, 16, 18, 21, 11, 25,
	46, 39, 32, 42, 45, 44, 35, 33, 47, 54, 40, 50, 53, 52, 43, 41}

// assignStyles gives each task one look for the whole report.
func assignStyles(m results.Manifest) map[string]plots.Style {
	styles := map[string]plots.Style{}
	for _, b := range builtIn {
		styles[b.name] = b.style
	}
	var others []string
	for _, sweep := range m.Sweeps {
		for _, t := range sweep.Cells[0].Tasks {
			if _, known := styles[t.Name]; !known {
				others = append(others, t.Name)
			}
		}
	}
	slices.Sort(others)
	for k, name := range slices.Compact(others) {
		styles[name] = freeStyles[k%len(freeStyles)]
	}
	return styles
}

// rankOf puts other algorithms after the built-in ones.
func rankOf(name string) int {
	for rank, b := range builtIn {
		if b.name == name {
			return rank
		}
	}
	return len(builtIn)
}

func isBuiltIn(name string) bool { return rankOf(name) < len(builtIn) }

var wordsAndNumbers = regexp.MustCompile(`\d+(\.\d+)?|\D+`)

// compareNames reads numbers as such, so that k=2 comes before k=10.
func compareNames(a, b string) int {
	return cmp.Or(slices.CompareFunc(wordsAndNumbers.FindAllString(a, -1), wordsAndNumbers.FindAllString(b, -1), func(a, b string) int {
		x, errA := strconv.ParseFloat(a, 64)
		y, errB := strconv.ParseFloat(b, 64)
		if errA != nil || errB != nil {
			return cmp.Compare(a, b)
		}
		return cmp.Compare(x, y)
	}), cmp.Compare(a, b))
}
