// Package known reads values of the objective from elsewhere, and finds the instances that they are for.
//
// A row names its file by any end of its path, with or without the extension. Where it has
// a value for an axis of the sweep, it is only for the cells with that value.
package known

import (
	"cmp"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/bench/internal/cells"
	"github.com/schedbench/schedbench/bench/internal/document"
	"github.com/schedbench/schedbench/bench/internal/files"
	"github.com/schedbench/schedbench/internal/base/metric"
	"github.com/schedbench/schedbench/internal/base/textfile"
	"github.com/schedbench/schedbench/results"
)

// Values are a file's rows, by the cells that they are for.
type Values struct {
	results.KnownFile
	ByCell   map[*cells.Cell][]results.Known
	Warnings []string
}

const maxBytes = 64 << 20

// Read reads the named file, from the given folder, for a set of instance files.
func Read(name, folder string, set cells.Set) (*Values, error) {
	location := files.In(folder, name)
	file, err := os.Open(location)
	if err != nil {
		return nil, document.At("known", err)
	}
	defer file.Close()
	text, warning, err := document.ReadText(file, maxBytes)
	if err != nil {
		return nil, &textfile.Error{File: location, Err: err}
	}
	t, err := readTable(location, string(text))
	if err != nil {
		return nil, err
	}

	m := matcher{table: t, axes: set.Axes, named: byName(set), taken: map[instance]entry{}}
	m.folded = map[string]string{}
	for name := range m.named {
		m.folded[strings.ToLower(name)] = name
	}
	m.values.File = name
	if warning != "" {
		m.warn(row{}, "%s", warning)
	}
	if err := m.checkColumns(set); err != nil {
		return nil, err
	}
	for _, r := range t.rows {
		if err := m.add(r); err != nil {
			return nil, err
		}
	}
	if len(m.taken) == 0 {
		m.warn(row{}, "no row is for an instance of the sweep, whose first file is %s", set.Cells[0].Path(0))
	}
	return m.sorted(), nil
}

type instance struct {
	cell  *cells.Cell
	index int
}

func (i instance) path() string { return i.cell.Path(i.index) }

// byName lists the instances under each name that a row may have for them.
func byName(set cells.Set) map[string][]instance {
	named := map[string][]instance{}
	for _, c := range set.Cells {
		for i := range c.Instances {
			whole, _ := filepath.Abs(c.Path(i)) // the file has been read
			for _, ending := range cells.Endings(whole) {
				for _, name := range slices.Compact([]string{ending, strings.TrimSuffix(ending, path.Ext(ending))}) {
					named[name] = append(named[name], instance{c, i})
				}
			}
		}
	}
	return named
}

type matcher struct {
	*table
	axes  []string
	named map[string][]instance
	// folded has those names by their lower case.
	folded map[string]string
	taken  map[instance]entry
	values Values
}

// An entry is a row's values.
type entry struct {
	line  int
	best  float64
	bound *float64
}

func (e entry) agreesWith(other entry) bool {
	sameBound := e.bound == other.bound || e.bound != nil && other.bound != nil && *e.bound == *other.bound
	return e.best == other.best && sameBound
}

func (m *matcher) warn(r row, format string, arguments ...any) {
	m.values.Warnings = append(m.values.Warnings, m.errorf(r, format, arguments...).Error())
}

// checkColumns keeps values for one setting from passing for another's.
func (m *matcher) checkColumns(set cells.Set) error {
	valid := append([]string{"file", "best", "bound"}, m.axes...)
	for k, name := range m.header.cells {
		switch {
		case name == "":
		case m.column(name) != k:
			return m.errorf(m.header, "two columns are named %s", name)
		case slices.ContainsFunc(valid, func(v string) bool { return strings.EqualFold(v, name) }):
		case slices.Contains(metric.BudgetAxes, name):
			return m.errorf(m.header, "the values depend on %s, which is no axis of the sweep; add it to the grid", name)
		default:
			m.warn(m.header, "column %.40q is not read; valid ones are %s", name, strings.Join(valid, ", "))
		}
	}
	for _, axis := range set.Repeating {
		if m.column(axis) < 0 {
			m.warn(m.header, "there is no column %s, so a file's value is taken for every %s", axis, axis)
		}
	}
	return nil
}

func (m *matcher) add(r row) error {
	best, bestErr := m.number(r, "best")
	bound, boundErr := m.number(r, "bound")
	if err := cmp.Or(bestErr, boundErr); err != nil {
		return err
	}
	if best == nil {
		m.warn(r, "the row has no best value, and is not used")
		return nil
	}
	matches, err := m.instancesOf(r)
	if err != nil {
		return err
	}
	m.values.Rows++
	if len(matches) == 0 {
		m.values.Unmatched++
		m.warnOfOtherCase(r)
	}
	e := entry{r.line, *best, bound}
	for _, i := range matches {
		if first, repeated := m.taken[i]; repeated && !first.agreesWith(e) {
			return m.errorf(r, "line %d has other values for %s; keep the best, or add the axis that tells them apart",
				first.line, m.cell(r, "file"))
		}
		m.taken[i] = e
	}
	return nil
}

func (m *matcher) warnOfOtherCase(r row) {
	name := m.cell(r, "file")
	if meant, isClose := m.folded[strings.ToLower(name)]; isClose && m.named[name] == nil {
		m.warn(r, "no file is named %s, so the row is not used; is it %s?", name, meant)
	}
}

func (m *matcher) instancesOf(r row) (matches []instance, err error) {
	name := m.cell(r, "file")
	if name == "" {
		return nil, m.errorf(r, "the row names no file")
	}
	name = path.Clean(strings.ReplaceAll(name, `\`, "/"))
	for strings.HasPrefix(name, "../") {
		name = name[len("../"):]
	}
	for _, i := range m.named[name] {
		if !m.fits(r, i.cell) {
			continue
		}
		if matches != nil && matches[0].path() != i.path() {
			return nil, m.errorf(r, "%s could be %s or %s; give more of its path", name, matches[0].path(), i.path())
		}
		matches = append(matches, i)
	}
	return matches, nil
}

// fits reports whether the row's values of the axes, where it has any, are the cell's.
func (m *matcher) fits(r row, c *cells.Cell) bool {
	for k, axis := range m.axes {
		given := m.cell(r, axis)
		x, isNumber := parseNumber(strings.TrimSpace(strings.TrimSuffix(given, "%")))
		y, bothNumbers := parseNumber(c.Values[k])
		if given != "" && given != c.Values[k] && (!isNumber || !bothNumbers || x != y) {
			return false
		}
	}
	return true
}

func (m *matcher) sorted() *Values {
	byCell := map[*cells.Cell][]results.Known{}
	for i, e := range m.taken {
		byCell[i.cell] = append(byCell[i.cell], results.Known{Instance: i.index, Best: e.best, Bound: e.bound})
	}
	for _, values := range byCell {
		slices.SortFunc(values, func(a, b results.Known) int { return a.Instance - b.Instance })
	}
	m.values.ByCell = byCell
	return &m.values
}
