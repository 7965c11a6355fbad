package jobfile

import (
	"slices"
	"strconv"
)

// fromBenchmark reads what follows a line that gives the jobs and the machines. Taillard has a row
// for each machine. OR-Library and VRF have one for each job, with machines and times in pairs.
func (s *shaper) fromBenchmark(at int, size []int) (found bool, err error) {
	if err := s.readAll(); err != nil {
		return false, err
	}
	first, jobs, machines, rows := s.lines[at], size[0], size[1], s.dataAfter(at)
	if len(rows) == 0 || jobs == 0 || machines == 0 || len(delimiter(' ').cells(first)) != len(size) {
		return false, nil
	}
	paired, wanted := len(size) == 2 && visits(rows[0], machines) != nil && (len(rows) != machines || jobs != 2*machines), machines
	switch width := len(delimiter(' ').cells(rows[0])); {
	case paired:
		wanted = jobs
	case width != jobs || width == len(size) && (len(size) == 2 || len(rows) != machines):
		return false, nil
	}
	switch {
	case machines > 2:
		return true, s.fail(first, "this instance has %d machines, and schedbench solves one or two", machines)
	case len(rows) < wanted:
		return true, s.fail(first, "%d jobs on %d machines call for %d rows, and %d follow", jobs, machines, wanted, len(rows))
	case len(rows) > wanted:
		return true, s.fail(rows[wanted], "the instance of line %d has ended; a file must hold only one", first.number)
	}
	header := cellsAt(first.number, [...][]string{1: {"time"}, 2: {"time1", "time2"}}[machines]...)
	var table [][]cell
	if paired {
		table, err = s.fromPairs(header, rows)
	} else {
		table, err = s.fromMachineRows(header, rows, jobs)
	}
	s.lines, s.stated, s.delimiters = nil, nil, []delimiter{'\t'}
	for _, row := range table {
		s.lines = append(s.lines, delimiter('\t').join(row, false))
	}
	return true, err
}

// visits returns a row's machines, counted from 0, or nil unless it names each once with a time.
func visits(row line, machines int) (visited []int) {
	cells := delimiter(' ').cells(row)
	for k := 0; k < len(cells) && len(cells)%2 == 0 && len(cells)/2 == machines; k += 2 {
		machine, err := strconv.Atoi(cells[k].text)
		if err != nil {
			return nil
		}
		visited = append(visited, machine)
	}
	sorted := slices.Sorted(slices.Values(visited))
	for k := range visited {
		if visited[k] -= sorted[0]; sorted[k] != sorted[0]+k || uint(sorted[0]) > 1 {
			return nil
		}
	}
	return visited
}

func (s *shaper) fromPairs(header []cell, rows []line) ([][]cell, error) {
	table, routed := [][]cell{append(header, cell{"route", header[0].line})}, false
	for _, l := range rows {
		visited, cells := visits(l, len(header)), delimiter(' ').cells(l)
		if visited == nil {
			return nil, s.fail(l, "expected %d pairs of a machine and a time, with each machine once", len(header))
		}
		row := append(make([]cell, len(header)), cell{[...]string{"12", "21"}[visited[0]], l.number})
		for k, machine := range visited {
			row[machine] = cells[2*k+1]
		}
		table, routed = append(table, row), routed || visited[0] != 0
	}
	for k := 0; k < len(table) && !routed; k++ {
		table[k] = table[k][:len(header)]
	}
	return table, nil
}

func (s *shaper) fromMachineRows(header []cell, rows []line, jobs int) ([][]cell, error) {
	var columns [][]cell
	for k, l := range rows {
		cells := delimiter(' ').cells(l)
		if len(cells) != jobs {
			return nil, s.fail(l, "expected a time for each of %d jobs, and found %d", jobs, len(cells))
		}
		columns = append(columns, slices.Insert(cells, 0, header[k]))
	}
	return transposed(columns), nil
}
