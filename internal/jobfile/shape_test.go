package jobfile

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const (
	threeJobs = "[{[4, 4] [7, 7]} {[8, 8] [5, 5]} {[6, 6] [9, 9]}]"
	twoJobs   = "[A B] [[1, 4] [2, 7]]"
)

// layouts have a text, or the name of a file in testdata. They want the jobs, or an error.
var layouts = []struct{ text, columns, want, warning string }{
	{"size-line.txt", "time1,time2", "[1 2 3] " + threeJobs, "f.csv:2: read as a size line"},
	{"3\n4 7\n8 5\n6 9", "time1,time2", "[1 2 3] " + threeJobs, ""},
	{"3 2\nM1 M2\n4 7\n8 5\n6 9", "", "[1 2 3] " + threeJobs, ""},
	{"3 2\n# M1 M2\n4 7\n8 5\n6 9", "time1,time2", "[1 2 3] " + threeJobs, "size line"},
	{"5\n4 7\n8 5", "time1,time2", "f.csv:1: this line is no whole job", ""},
	{"# jobs machines\n5 2\n4 7\n8 5", "time1,time2", "f.csv:2: ", ""},
	{"time1,time2\n1,2\n4,7", "", "[1 2] [{[1, 1] [2, 2]} {[4, 4] [7, 7]}]", ""},
	{"numeric-header.csv", "job,time1,time2", "[A B C] " + threeJobs, "f.csv:1: skipped as a header"},
	{"pandas-header.csv", "-,time1,time2", "[1 2 3] " + threeJobs, "f.csv:1: skipped as a header"},
	{"A,1,2\nB,2,7", "job,lower,upper", "[A B] [[1, 2] [2, 7]]", ""},
	{"0,1\n2,7", "lower,upper", "[1 2] [[0, 1] [2, 7]]", "--first-line skip"},
	{"grand-total.csv", "", `f.csv:4: the row "Grand Total" sums up`, ""},
	{"total-then-average.csv", "", `f.csv:4: the row "Total"`, ""},
	{"total-unnamed.csv", "-,time1,time2", `f.csv:4: the row "Total"`, ""},
	{"job;min;max\nA;1;4\nB;2;7\nC;2;9\nСРЕДНЕЕ:;1,67;6,7", "", "f.csv:5: the row", ""},
	{"job,time\nTOTAL,3\nA,1\nB,2", "", "f.csv:2: the row", ""},
	{"job,time\nA,1\nB,2\nLine 1 total,3\nC,9", "", "f.csv:4: the row", ""},
	{"job,min,max\nA,1,4\nB,2,7\nTotal,,11", "", "f.csv:4: the row", ""},
	{"job,min,max\nA,1,4\nB,2,7\nTotal,3,12", "", "f.csv:4: the row", ""},
	{"job,time\nA,1\nB,2\nMean,7", "", "[A B Mean] [[1, 1] [2, 2] [7, 7]]", `"Mean" is read as a job`},
	{"job,time\nA,1\nMean,2\nB,3", "", "[A Mean B] [[1, 1] [2, 2] [3, 3]]", ""},
	{"time\n1\n2\n4\n7", "", "[1 2 3 4] [[1, 1] [2, 2] [4, 4] [7, 7]]", "f.csv:5: read as a job, though"},
	{"first-row-dropped.csv", "job,lower,upper", `f.csv:1: lower is "1:30"`, ""},
	{"first-row-empty.csv", "job,lower,upper", "f.csv:2: lower is empty", ""},
	{"A,n/a,TBD\nB,2,7", "job,lower,upper", "f.csv:1: lower is", ""},
	{"A 5min 6min\nB 2 7", "job,lower,upper", "f.csv:1: lower is", ""},
	{"job,lower,upper\n-,-,-\nA,1,4\nB,2,7", "job,lower,upper", twoJobs, "f.csv:2: skipped"},
	{"Jobs of week 7,,\nA,1,4\nB,2,7", "job,lower,upper", twoJobs, "f.csv:1: skipped"},
	{"third-machine.csv", "", `f.csv:1: column "M3" is for machine 3`, ""},
	{"Job,Machine A,Machine B,Machine C\nA,1,2,3", "", "a third changes", ""},
	{"predecessors.csv", "", `f.csv:3: column "Predecessors" gives precedences`, ""},
	{"job,min,max,depends on\nA,1,4,-\nB,2,7", "", twoJobs, ""},
	{"m1-m2.csv", "", "[A B C] " + threeJobs, ""},
	{"Part;Machine A (min);Machine B (min)\nA;4;7\nB;8;5\nC;6;9", "", "[A B C] " + threeJobs, ""},
	{"Job Machine 1 Machine 2\nA 4 7\nB 8 5\nC 6 9", "", "[A B C] " + threeJobs, ""},
	{"job,M1 (min),M2 (min)\nA,4,7\nB,8,5\nC,6,9", "", "[A B C] " + threeJobs, ""},
	{"t2,t1\n7,4\n5,8\n9,6", "", "[1 2 3] " + threeJobs, ""},
	{"job,lower,upper,M1\nA,1,4,x\nB,2,7,y", "", twoJobs, `"M1" is not used`},
	{"job,lower,upper\nM1,1,4\nM2,2,7", "", "[M1 M2] [[1, 4] [2, 7]]", ""},
	{"pert.csv", "", "[A B C] [[2, 9] [1, 4] [5, 8]]", "no most likely value"},
	{"markdown-table.md", "", twoJobs, ""},
	{"# Jobs\n\nAs of 3 May:\n\nJob | min | max\n:-- | --: | -\n**A** | 1 | 4\n`B` | 2 | 7\n\nThat is all.", "", twoJobs, "f.csv:10: skipped"},
	{"```csv\njob,min,max\nA,1,4\nB,2,7\n```", "", twoJobs, ""},
	{"Week 7,,,\njob,route,time1,time2\nA,1,4,", "", "[A] [{[4, 4] [0, 0]}] 1", ""},
	{"job  min  max\n---  ---  ---\nA 1 4\nB 2 7", "", twoJobs, ""},
	{"| Job | A | B |\n|---|---|---|\n| min | 1 | 2 |\n| max | 4 | 7 |", "", twoJobs, ""},
	{"interval-cells.csv", "", "[A B] [{[2, 4] [7, 9]} {[3, 5] [6, 10]}]", ""},
	{"range-cells.csv", "", "[A B] [[10, 15] [8, 12]]", ""},
	{"job,time\nA,[1,4]\nB,2..7", "", twoJobs, ""},
	{"job;time\nA;2,5 ± 1,5\nB;2 – 7", "", twoJobs, ""},
	{"A,2.5+/-60%\nB,[2; 7]", "job,time", twoJobs, ""},
	{"job,time\nA,1 ± 2", "", "f.csv:2: time is 1 ± 2, which reaches below 0", ""},
	{"job,time\nA,7-2", "", "f.csv:2: time is 7-2, whose lower", ""},
	{"transposed.csv", "", "[A B C] [[4, 7] [5, 8] [6, 9]]", ""},
	{"job,A,B\nlower,1,2\nupper,4,x", "", `f.csv:3: upper is "x"`, ""},
	{"job,A,B,Total\nlower,1,2,3\nupper,4,7,11", "", `"Total" sums up`, ""},
	{"row-per-machine.csv", "", "[1 2 3] " + threeJobs, ""},
	{"Machine 1 4 8 6\nMachine 2 7 5 9", "", "[1 2 3] " + threeJobs, ""},
	{",A,B\nM1,4,8\nM2,7,5\nM3,1,1", "", "a third changes", ""},
	{"long-form.csv", "", "[J1 J2] [{[4, 4] [7, 7]} {[8, 8] [5, 5]}]", ""},
	{"job,machine,min,max\nA,saw,1,2\nB,saw,3,4\nA,drill,5,6\nB,drill,7,8", "", "[A B] [{[1, 2] [5, 6]} {[3, 4] [7, 8]}]", `machine 1 is "saw"`},
	{"job,machine,time\nA,M2,1\nA,M1,2\nB,M1,3", "", "[A B] [{[2, 2] [1, 1]} {[3, 3] [0, 0]}] 21 1", "job shop"},
	{"job,step,machine,time\nA,2,M2,1\nA,1,M1,2", "", "[A] [{[2, 2] [1, 1]}]", ""},
	{"job,machine,time\nA,1,1\nA,2,x", "", `f.csv:3: M2 time is "x"`, ""},
	{"job,machine,time\nA,1,1\nA,2,1\nA,3,1", "", `f.csv:4: "3" is a third machine`, ""},
	{"job,machine,time\nA,1,1\nB,2,1\nA,1,1", "", `f.csv:4: job "A" visits machine "1" twice`, ""},
	{"taillard.txt", "", "[1 2 3 4] [{[4, 4] [7, 7]} {[8, 8] [5, 5]} {[6, 6] [9, 9]} {[3, 3] [2, 2]}]", ""},
	{"3 2\n4 8 6\n7 5 9", "time1,time2", "[1 2 3] " + threeJobs, "those given are not used"},
	{"2 3 1 9 9\n4 8\n7 5\n1 1", "", "f.csv:1: this instance has 3 machines", ""},
	{"3 2\n4 8 6\n7 5 9\n3 2\n4 8 6\n7 5 9", "", "f.csv:4: the instance of line 1 has ended", ""},
	{"vrf.txt", "", "[1 2 3] " + threeJobs, ""},
	{"vrf.txt", "-,time1,-,time2", "[1 2 3] " + threeJobs, ""},
	{"instance x\n+++++\n2 2\n0 4 1 7\n1 8 0 5", "", "[1 2] [{[4, 4] [7, 7]} {[5, 5] [8, 8]}] 12 21", ""},
	{"3 2\n0 4 1 7\n0 8 1 5", "", "f.csv:1: 3 jobs on 2 machines call for 3 rows", ""},
	{"clock-times.csv", "job,lower,upper", `f.csv:1: lower is "1:30", which could be hours`, ""},
	{"duration-min.csv", "", "could be minutes or a minimum", ""},
	{"lists.txt", "-,nominal,deviation", "f.csv:2: nominal is \"[4, 8, 6]\", a list; a row must be one job", ""},
}

func textOf(text string) string {
	if file, err := os.ReadFile(filepath.Join("testdata", text)); err == nil {
		return string(file)
	}
	return text
}

func TestLayouts(t *testing.T) {
	for _, c := range layouts {
		f, err := read(textOf(c.text), Options{Columns: c.columns})
		if err != nil {
			if c.want[0] == '[' || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%q: %v; want %s", c.text, err, c.want)
			}
			continue
		}
		got, warnings := describe(f), strings.Join(f.Warnings, "\n")
		for j := 0; j < len(f.Jobs) && f.Problem.Routed; j++ {
			got += fmt.Sprint(" ", f.Jobs[j].Route)
		}
		if got != c.want || !strings.Contains(warnings, c.warning) || (warnings == "") != (c.warning == "") {
			t.Errorf("%q: %s with warnings %q; want %s with %q", c.text, got, warnings, c.want, c.warning)
		}
	}
}

func TestTheAdviceWorks(t *testing.T) {
	if f, err := read(textOf("size-line.txt"), Options{Columns: "time1,time2", FirstLine: "job"}); err != nil || len(f.Jobs) != 4 || f.Warnings != nil {
		t.Errorf("a first line that is a job: %v, %v", f, err)
	}
	if f, err := read("0,1\n2,7", Options{Columns: "lower,upper", FirstLine: "skip"}); err != nil || len(f.Jobs) != 1 || f.Warnings != nil {
		t.Errorf("a first line to skip: %v, %v", f, err)
	}
	if f, err := read(textOf("gbk-names.csv"), Options{}); err != nil || !strings.Contains(f.Warnings[0], "save the file as UTF-8") {
		t.Errorf("names in GBK: %v, %v", f, err)
	}
	if f, err := read(textOf("gbk-names.csv"), Options{Encoding: "GBK"}); err != nil || f.Names[1] != "支架" {
		t.Errorf("names in GBK: %v, %v", f, err)
	}
}

// FuzzReshape holds the stage to its promise: every line and cell that it gives comes from a line of the file.
func FuzzReshape(f *testing.F) {
	for _, c := range layouts {
		f.Add(textOf(c.text), c.columns)
	}
	f.Fuzz(func(t *testing.T, text, columns string) {
		s := shaper{rest: newLineReader(strings.NewReader(text)), delimiters: delimiters, warn: func(int, string) {}}
		if l, err := statedLayout(columns); err == nil {
			s.stated = &l
		}
		if s.readAll() != nil {
			return
		}
		known := map[int]bool{}
		for _, l := range s.lines {
			known[l.number] = true
		}
		if err := s.reshape(); err != nil {
			s.lines = []line{{number: s.faultAt}}
		}
		for _, l := range s.lines {
			if !known[l.number] || slices.ContainsFunc(l.cellLines, func(n int) bool { return !known[n] }) {
				t.Fatalf("%+v is from no line", l)
			}
		}
	})
}
