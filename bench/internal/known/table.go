package known

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/schedbench/schedbench/internal/base/check"
	"github.com/schedbench/schedbench/internal/base/textfile"
)

// A table is the cells of a file, from its header on.
type table struct {
	path   string
	header row
	rows   []row
	// hasDecimalComma says that some number is written with one.
	hasDecimalComma bool
}

type row struct {
	line  int
	cells []string
}

func (t *table) errorf(r row, format string, arguments ...any) error {
	return &textfile.Error{File: t.path, Line: r.line, Err: fmt.Errorf(format, arguments...)}
}

// readTable takes the first line that names the columns file and best for the header. What
// stands above it, such as a title or a credit, is passed over, as are lines that start with #.
func readTable(path, text string) (*table, error) {
	t := &table{path: path}
	rest := text
	for line := range strings.Lines(text) {
		t.header.line++
		rest = rest[len(line):]
		for _, separator := range ",;\t " {
			t.header.cells, _ = newReader(strings.ToLower(line), separator).Read() // what is no CSV is no header
			t.header.cells = trimmed(t.header.cells)
			if t.column("file") >= 0 && t.column("best") >= 0 {
				return t, t.readRows(newReader(rest, separator))
			}
		}
	}
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	return nil, t.errorf(row{line: 1}, "no header has the columns file and best; the file begins %.60q", first)
}

func newReader(text string, separator rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = separator
	reader.Comment = '#'
	reader.FieldsPerRecord = -1
	reader.TrimLeadingSpace = separator != '\t'
	return reader
}

// trimmed also drops empty cells from the end.
func trimmed(cells []string) []string {
	for k := range cells {
		cells[k] = strings.TrimSpace(cells[k])
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

func (t *table) readRows(reader *csv.Reader) error {
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if fault, is := errors.AsType[*csv.ParseError](err); is {
			return t.errorf(row{line: t.header.line + fault.StartLine}, "%w", fault.Err)
		}
		line, _ := reader.FieldPos(0)
		r := row{t.header.line + line, trimmed(cells)}
		if len(r.cells) > len(t.header.cells) {
			return t.errorf(r, "the row has %d cells, and the header %d; write numbers as 1234.5",
				len(r.cells), len(t.header.cells))
		}
		if len(r.cells) > 0 {
			t.rows = append(t.rows, r)
			t.hasDecimalComma = t.hasDecimalComma || slices.ContainsFunc(r.cells, decimalComma.MatchString)
		}
	}
}

// column returns the place of a column, or −1.
func (t *table) column(name string) int { return slices.Index(t.header.cells, strings.ToLower(name)) }

// cell returns "" where the table or the row has none.
func (t *table) cell(r row, column string) string {
	if k := t.column(column); k >= 0 && k < len(r.cells) {
		return r.cells[k]
	}
	return ""
}

var (
	decimalComma = regexp.MustCompile(`^-?\d+,\d+$`)
	// grouped could be a number of thousands as well as a fraction.
	grouped = regexp.MustCompile(`^-?[1-9]\d{0,2}[.,]\d{3}$`)
	noValue = []string{"", "-", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none"}
)

// number returns nil for a cell without a value.
func (t *table) number(r row, column string) (*float64, error) {
	text := t.cell(r, column)
	if slices.Contains(noValue, strings.ToLower(text)) {
		return nil, nil
	}
	if t.hasDecimalComma && grouped.MatchString(text) {
		return nil, t.errorf(r, "%s is %s, which could be thousands or a fraction; write all numbers as 1234.5", column, text)
	}
	x, isNumber := parseNumber(text)
	if !isNumber {
		return nil, t.errorf(r, "%s is %.40q, and must be a number such as 1234.5", column, text)
	}
	return &x, nil
}

func parseNumber(text string) (x float64, ok bool) {
	if decimalComma.MatchString(text) {
		text = strings.Replace(text, ",", ".", 1)
	}
	x, err := strconv.ParseFloat(strings.Replace(text, "−", "-", 1), 64)
	return x, err == nil && check.IsFinite(x)
}
