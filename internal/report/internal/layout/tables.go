package layout

import (
	"slices"

	"github.com/schedbench/schedbench/internal/report/internal/view"
	"github.com/schedbench/schedbench/internal/table"
)

// A Column shows one measure for each cell.
type Column struct {
	Header string
	view.Measure
	Show Show
}

// Showing returns a column that has no task yet.
func Showing(header, metric string, show Show) Column {
	return Column{header, view.Measure{Metric: metric}, show}
}

// Under returns the column for a law.
func (c Column) Under(law string) Column {
	c.Law = law
	return c
}

// ColumnsOf returns the columns if the sweep has the named task, with that task filled in.
func (s *Sheet) ColumnsOf(name string, columns ...Column) []Column {
	t, ok := s.Sweep.Task(name)
	if !ok {
		return nil
	}
	columns = slices.Clone(columns)
	for k := range columns {
		columns[k].Task = t
	}
	return columns
}

// RivalColumns returns the column once for each task, under the task's name.
func RivalColumns(tasks []view.Task, c Column) (columns []Column) {
	for _, t := range tasks {
		c.Header = t.Name
		c.Task = t
		columns = append(columns, c)
	}
	return columns
}

// A Heading is the words above a table. Name is that of its files.
type Heading struct{ Name, Title, Caption string }

// NewTable starts a table whose caption begins with the sweep's setting.
func (s *Sheet) NewTable(h Heading, keys ...string) table.Table {
	caption := s.Sweep.Setting() + " " + h.Caption
	return table.Table{Name: h.Name, Title: h.Title, Caption: caption, Columns: keys, Keys: len(keys)}
}

// KeyedTable starts a table whose rows are named by the axes that vary, and by further keys.
func (s *Sheet) KeyedTable(h Heading, keys ...string) table.Table {
	var axes []string
	for _, axis := range s.Sweep.Varying {
		axes = append(axes, s.Sweep.AxisTitle(axis))
	}
	return s.NewTable(h, append(axes, keys...)...)
}

// Keys starts a cell's row in a [Sheet.KeyedTable].
func (s *Sheet) Keys(cell int) (row []table.Cell) {
	for _, axis := range s.Sweep.Varying {
		row = append(row, table.Name(s.Sweep.Cells[cell].Values[axis]))
	}
	return row
}

// CellTable has a row for each cell. Each figure is over the instances that have it.
func (s *Sheet) CellTable(h Heading, columns []Column) table.Table {
	t := s.KeyedTable(h, "instances")
	for _, column := range columns {
		t.Columns = append(t.Columns, column.Header)
	}
	worstStdErr := 0.0
	for c, cell := range s.Sweep.Cells {
		row := append(s.Keys(c), table.Count(cell.Instances))
		for _, column := range columns {
			sample := s.Sweep.Sample(column.Measure, c)
			row = append(row, column.Show(sample))
			worstStdErr = max(worstStdErr, sample.WorstStdErr)
		}
		t.Rows = append(t.Rows, row)
	}
	if worstStdErr > 0 {
		t.Notes = append(t.Notes, "The greatest standard error of one instance's estimate is "+table.Rounded(worstStdErr)+".")
	}
	return t
}

// MarkBestInRows marks the best figure of each row, from a column on.
func MarkBestInRows(t table.Table, firstColumn int, greatest bool) {
	for _, row := range t.Rows {
		var cells []*table.Cell
		for k := firstColumn; k < len(row); k++ {
			cells = append(cells, &row[k])
		}
		table.MarkBest(cells, greatest)
	}
}

// AddColumn adds a column to a table that has its rows, and returns its place.
func AddColumn(t *table.Table, header string, cell func(row int) table.Cell) int {
	for k := range t.Rows {
		t.Rows[k] = append(t.Rows[k], cell(k))
	}
	t.Columns = append(t.Columns, header)
	return len(t.Columns) - 1
}
