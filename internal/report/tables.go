package report

import (
	"fmt"

	"github.com/schedbench/schedbench/internal/table"
)

// A column shows one measure for each cell.
type column struct {
	header string
	measure
	show func(sample) table.Cell
}

// columnsOf returns the columns if the sweep has the named task, with that task filled in.
func (v *view) columnsOf(name string, columns ...column) []column {
	t, ok := v.task(name)
	if !ok {
		return nil
	}
	for k := range columns {
		columns[k].task = t
	}
	return columns
}

func showing(header, metric string, show func(sample) table.Cell) column {
	return column{header, measure{metric: metric}, show}
}

// keyedTable starts a table whose rows are named by the axes that vary.
func (v *view) keyedTable(name, title, caption string) table.Table {
	t := table.Table{Name: name, Title: title, Caption: v.setting() + " " + caption, Keys: len(v.varying)}
	for _, axis := range v.varying {
		t.Columns = append(t.Columns, v.axisTitle(axis))
	}
	return t
}

func (v *view) keys(cell int) (row []table.Cell) {
	for _, axis := range v.varying {
		row = append(row, table.Name(v.sweep.Cells[cell].Values[axis]))
	}
	return row
}

// cellTable has a row for each cell. Each figure is over the instances that have it.
func (v *view) cellTable(name, title, caption string, columns []column) table.Table {
	t := v.keyedTable(name, title, caption)
	t.Columns, t.Keys = append(t.Columns, "instances"), t.Keys+1
	for _, col := range columns {
		t.Columns = append(t.Columns, col.header)
	}
	worstStdErr := 0.0
	for _, c := range v.all {
		row := append(v.keys(c), table.Count(v.sweep.Cells[c].Instances))
		for _, col := range columns {
			s := v.sample(col.measure, []int{c})
			row, worstStdErr = append(row, col.show(s)), max(worstStdErr, s.worstStdErr)
		}
		t.Rows = append(t.Rows, row)
	}
	if worstStdErr > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("The greatest standard error of one instance's estimate is %s.", table.Rounded(worstStdErr)))
	}
	return t
}

func (v *view) leftOut(compared int) []string {
	if all := v.instances(v.all); compared < all {
		return []string{fmt.Sprintf("%d of %d instances are left out, since not every algorithm compared has this figure on them.", all-compared, all)}
	}
	return nil
}

// rivalTable has a column for each rival, and marks the best in each row.
func (v *view) rivalTable(name, title, caption string, rivals []measure, show func(sample) table.Cell, greatest bool) table.Table {
	var columns []column
	for _, m := range rivals {
		columns = append(columns, column{m.task.Name, m, show})
	}
	t := v.cellTable(name, title, caption, columns)
	markBestInRows(t, t.Keys, greatest)
	return t
}

func markBestInRows(t table.Table, firstColumn int, greatest bool) {
	for _, row := range t.Rows {
		var cells []*table.Cell
		for k := firstColumn; k < len(row); k++ {
			cells = append(cells, &row[k])
		}
		table.MarkBest(cells, greatest)
	}
}
