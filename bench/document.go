package bench

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/schedbench/schedbench/internal/base/textfile"
)

// A document is an experiment file as written. The settings at its top are the
// defaults of its sweeps or, if it has none, its only sweep.
type document struct {
	Format int    `toml:"format"`
	Seed   *int64 `toml:"seed"`
	settings
	Sweeps   []settings       `toml:"sweep"`
	Commands []commandEntry   `toml:"command"`
	Tunings  []algorithmEntry `toml:"algorithm"`
}

// settings has nil or "" for what is not given.
type settings struct {
	Name        string      `toml:"name"`
	Description string      `toml:"description"`
	Published   string      `toml:"published"`
	Problem     string      `toml:"problem"`
	Family      string      `toml:"family"`
	Grid        grid        `toml:"grid"`
	Replicates  *int        `toml:"replicates"`
	Files       list        `toml:"files"`
	Columns     list        `toml:"columns"`
	Encoding    string      `toml:"encoding"`
	Decimal     string      `toml:"decimal"`
	FirstLine   string      `toml:"first_line"`
	Widen       numbers     `toml:"widen"`
	FileAxes    string      `toml:"file_axes"`
	Scenarios   *int        `toml:"scenarios"`
	Laws        list        `toml:"laws"`
	Algorithms  list        `toml:"algorithms"`
	Analyses    list        `toml:"analyses"`
	Metrics     list        `toml:"metrics"`
	Maximize    list        `toml:"maximize"`
	Baseline    string      `toml:"baseline"`
	Limits      limitsEntry `toml:"limits"`
}

// A grid has a value or a list of them for each parameter, as TOML gives them.
type grid map[string]any

// inheriting also puts the names in lower case, since keys are read in any case.
func (g grid) inheriting(top grid) grid {
	merged := grid{}
	for _, from := range [...]grid{top, g} {
		for name, values := range from {
			merged[strings.ToLower(name)] = values
		}
	}
	return merged
}

type algorithmEntry struct {
	Name       string         `toml:"name"`
	Parameters map[string]any `toml:"parameters"`
}

type limitsEntry struct {
	Work       *float64 `toml:"work"`
	Time       string   `toml:"time"`
	Memory     string   `toml:"memory"`
	RegretJobs *int     `toml:"regret_jobs"`
}

type commandEntry struct {
	Name       string         `toml:"name"`
	Args       []string       `toml:"args"`
	Version    string         `toml:"version"`
	Depends    list           `toml:"depends"`
	Ignore     list           `toml:"ignore"`
	Parameters map[string]any `toml:"parameters"`
}

// A list may be written as a single value. A fault in it is kept for the check
// that knows its key.
type list struct {
	values  []string
	given   bool
	invalid bool
}

// valuesIn reads a TOML list, or one value that stands alone.
func valuesIn[T string | float64](text []byte) (values []T, valid bool) {
	if !bytes.HasPrefix(text, []byte("[")) {
		text = slices.Concat([]byte("["), text, []byte("]"))
	}
	var wrapper struct{ Values []T }
	err := toml.Unmarshal(append([]byte("Values = "), text...), &wrapper)
	return wrapper.Values, err == nil
}

func (l *list) UnmarshalTOML(text []byte) error {
	values, valid := valuesIn[string](text)
	*l = list{values: values, given: true, invalid: !valid}
	return nil
}

// numbers are those of a TOML list, or one that stands alone. What is no number is NaN.
type numbers []float64

func (n *numbers) UnmarshalTOML(text []byte) error {
	values, valid := valuesIn[float64](text)
	if !valid || len(values) == 0 {
		values = []float64{math.NaN()}
	}
	*n = values
	return nil
}

func (l list) or(other list) list {
	if l.given {
		return l
	}
	return other
}

// check returns an error unless the values have the right type and are distinct.
func (l list) check(key string) error {
	if l.invalid {
		return keyErrorf(key, "%s must be text in quotes, or a list of such", key)
	}
	sorted := slices.Sorted(slices.Values(l.values))
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1] && key != "columns" {
			return keyErrorf(key, "%s lists %v twice", key, sorted[i])
		}
	}
	return nil
}

// inheriting fills in what s leaves open from the top of the file. A sweep that
// names its files or its family takes nothing that belongs to the other.
func (s settings) inheriting(top settings) settings {
	hasSize := s.Grid.inheriting(top.Grid)["n"] != nil
	if !s.Files.given {
		s.Family, s.Replicates = cmp.Or(s.Family, top.Family), cmp.Or(s.Replicates, top.Replicates)
		s.Grid = s.Grid.inheriting(top.Grid)
	}
	if s.Files.given || top.Files.given && s.Family == "" && !hasSize {
		s.FileAxes, s.Files, s.Columns = cmp.Or(s.FileAxes, top.FileAxes), s.Files.or(top.Files), s.Columns.or(top.Columns)
		s.FirstLine = cmp.Or(s.FirstLine, top.FirstLine)
		if s.Widen == nil {
			s.Widen = top.Widen
		}
		s.Encoding, s.Decimal = cmp.Or(s.Encoding, top.Encoding), cmp.Or(s.Decimal, top.Decimal)
	}
	s.Problem, s.Baseline, s.Scenarios = cmp.Or(s.Problem, top.Problem), cmp.Or(s.Baseline, top.Baseline), cmp.Or(s.Scenarios, top.Scenarios)
	s.Laws, s.Algorithms, s.Analyses = s.Laws.or(top.Laws), s.Algorithms.or(top.Algorithms), s.Analyses.or(top.Analyses)
	s.Metrics, s.Maximize = s.Metrics.or(top.Metrics), s.Maximize.or(top.Maximize)
	s.Limits = limitsEntry{
		cmp.Or(s.Limits.Work, top.Limits.Work), cmp.Or(s.Limits.Time, top.Limits.Time),
		cmp.Or(s.Limits.Memory, top.Limits.Memory), cmp.Or(s.Limits.RegretJobs, top.Limits.RegretJobs),
	}
	return s
}

// A keyError is a fault in the value of a key, such as "grid.n".
type keyError struct {
	key string
	error
}

func keyErrorf(key, format string, arguments ...any) error {
	return keyError{key, fmt.Errorf(format, arguments...)}
}

// keyLines holds the line of each key and table, such as "sweep.2.grid.n".
type keyLines map[string]int

func findKeys(text []byte) keyLines {
	lines, counts, table := keyLines{}, map[string]int{}, ""
	var parser unstable.Parser
	for parser.Reset(text); parser.NextExpression(); {
		expression, path, line := parser.Expression(), "", 0
		if expression.Kind == unstable.KeyValue {
			path = table
		}
		for keys := expression.Key(); keys.Next(); {
			path = strings.TrimPrefix(path+"."+strings.ToLower(string(keys.Node().Data)), ".")
			if line == 0 {
				line = 1 + bytes.Count(text[:keys.Node().Raw.Offset], []byte("\n"))
			}
			if expression.Kind == unstable.ArrayTable && keys.IsLast() {
				counts[path]++
			}
			if counts[path] > 0 {
				path += "." + strconv.Itoa(counts[path]-1)
			}
		}
		if lines[path] = line; expression.Kind != unstable.KeyValue {
			table = path
		}
	}
	return lines
}

// fullPath mends the decoder's path of a key on a line, which leaves out an inline table.
func (l keyLines) fullPath(line int, path []string) []string {
	for key, at := range l {
		parts := slices.DeleteFunc(strings.Split(key, "."), func(part string) bool { _, err := strconv.Atoi(part); return err == nil })
		if last := path[len(path)-1]; at == line && len(parts) > 0 && !strings.EqualFold(parts[len(parts)-1], last) {
			return append(parts, last)
		}
	}
	return path
}

// locate returns err with the line of its key: in the given table, at the top of
// the file, or else the line of that table.
func (l keyLines) locate(file, table string, err error) error {
	if placed := (*textfile.Error)(nil); errors.As(err, &placed) {
		return err
	}
	var fault keyError
	errors.As(err, &fault)
	parent, _, _ := strings.Cut(fault.key, ".")
	return &textfile.Error{File: file, Err: err, Line: cmp.Or(l[table+"."+fault.key], l[fault.key], l[table+"."+parent], l[parent], l[table])}
}
