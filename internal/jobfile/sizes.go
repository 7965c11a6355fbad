package jobfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// sizes are the first numbers of a file, taken as its jobs and machines. Whether they
// are that is for the layouts to say: they must account for all that follows.
type sizes struct {
	line line
	// at is the place of that line, and end the place after the sizes, which may take two lines.
	at, end int
	// machines is 0 if only the jobs are given.
	jobs, machines int
	// extras says that more numbers follow, such as Taillard's seed and bounds.
	extras bool
	// captioned says that words such as "jobs, machines" go with the line.
	captioned bool
	// certain says that the line can be no job: it has a caption or another width, or stands above the header.
	certain bool
}

var sizeCaption = regexp.MustCompile(`(?i)\bjobs\b.*\bmachines\b|^\W*n\W+m\W*$`)

// sizesAt returns nil unless the line has only whole numbers.
func (s *source) sizesAt(at int) *sizes {
	numbers := wholeNumbers(s.lines[at])
	if len(numbers) == 0 {
		return nil
	}
	z := &sizes{line: s.lines[at], at: at, end: at + 1, jobs: numbers[0], extras: len(numbers) > 2}
	if len(numbers) > 1 {
		z.machines = numbers[1]
	} else {
		s.takeSecondLine(z)
	}

	g, isJob := s.gridFor(z.line)
	switch {
	case isJob && len(g.columns) != len(numbers) && !s.couldCount(z, g):
		return nil // its commas are decimal marks
	case s.named() == nil:
		isJob = len(numbers) == len(s.cellsOf(s.dataFrom(z.end)))
	}
	z.captioned = at > 0 && sizeCaption.MatchString(s.lines[at-1].text) || sizeCaption.MatchString(z.line.text)
	z.certain = !isJob || z.captioned || s.header != nil && s.header.at > at
	return z
}

// couldCount reports whether a line such as "3,1" counts the jobs and the machines, above rows without a comma.
func (s *source) couldCount(z *sizes, g grid) bool {
	rows := withoutComments(s.lines[z.end:])
	hasComma := func(l line) bool { return strings.Contains(l.text, ",") }
	return z.jobs == len(rows) && z.machines == len(g.operations) && !slices.ContainsFunc(rows, hasComma)
}

// takeSecondLine takes the machines from a lone number below that of the jobs, if wider rows follow.
func (s *source) takeSecondLine(z *sizes) {
	second := z.end + slices.IndexFunc(preamble(s.lines[z.end:]), line.hasData)
	if second < z.end {
		return
	}
	numbers := wholeNumbers(s.lines[second])
	if len(numbers) == 1 && len(s.cellsOf(s.dataFrom(second+1))) > 1 {
		z.machines = numbers[0]
		z.end = second + 1
	}
}

// dataFrom returns the first line with data from a place on, or an empty one.
func (s *source) dataFrom(at int) line {
	k := slices.IndexFunc(preamble(s.lines[at:]), line.hasData)
	if k == absent {
		return line{}
	}
	return s.lines[at+k]
}

func (s *source) cellsOf(l line) []string { return s.likeliest(l).cells(l) }

// wholeNumbers returns nil unless a line has nothing else, but for a comment.
func wholeNumbers(l line) []int {
	text, _, _ := strings.Cut(l.text, "#")
	return integersOf(strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t,;|", r) }))
}

// integersOf returns nil unless each cell is a whole number.
func integersOf(cells []string) (numbers []int) {
	for _, cell := range cells {
		x, err := strconv.Atoi(cell)
		if err != nil || x < 0 {
			return nil
		}
		numbers = append(numbers, x)
	}
	return numbers
}

// checkSizes holds the rows to a size line.
func (t table) checkSizes(options Options) error {
	z := t.sizes
	if z == nil {
		return nil
	}
	jobs, err := t.countRows()
	if err != nil || z.jobs == jobs {
		return err
	}
	options.FirstLine = skipFirst
	return faultAt(z.line.number, "this line is no whole job, and as a size line it gives %d jobs where %d follow; "+
		"mend it, or skip it", z.jobs, jobs).trying(options)
}

// firstLineKind is what a first line of whole numbers is, above a row for each job.
type firstLineKind int

const (
	aJob         firstLineKind = iota
	likelyAJob                 // though it looks like sizes
	eitherOne                  // it is a job, and counts the rows
	unfitting                  // it looks like sizes, which account for only some rows
	likelySizes                // it is a job, but counts both the rows and the machines
	certainSizes               // it is no job
)

func (s *source) kindOfFirstLine(columns schema) firstLineKind {
	z := s.sizes
	rows := countRows(s.lines[z.end:])
	countsJobs := z.jobs == rows
	countsMachines := z.machines == len(columns.operations)
	countsColumns := z.machines == len(columns.columns)
	switch {
	case z.extras:
		return aJob
	case z.certain && (countsJobs || z.end > z.at+1 || !s.isLikeNext(z)):
		return certainSizes
	case z.certain:
		return aJob // a faulty one
	case countsJobs && countsMachines && rows > 1 && !s.hasLabelsAbove(z),
		countsJobs && (countsMachines || countsColumns) && z.isCrossed(columns):
		return likelySizes
	case countsJobs && (countsMachines || z.machines == 0 || countsColumns && z.jobs > z.machines):
		return eitherOne
	case countsMachines && z.jobs > 1 && s.hasSecondPart(z):
		return unfitting
	case countsMachines && z.jobs > 1, countsJobs && countsColumns:
		return likelyAJob
	}
	return aJob
}

// isCrossed reports whether the sizes, as a job, would have a lower bound above the upper.
func (z *sizes) isCrossed(columns schema) bool {
	numbers, op := wholeNumbers(z.line), columns.operations[0]
	return len(numbers) == len(columns.columns) && !op.added && numbers[op.first] > numbers[op.second]
}

// belowSizes returns the lines below the first line of numbers if that gives the sizes, and else the whole body.
func (s *source) belowSizes(t *table, body []line) ([]line, error) {
	z := s.sizes
	below := s.lines[z.end:]
	switch s.kindOfFirstLine(t.schema) {
	case likelyAJob:
		t.warn(z.line.number, "read as a job; if it gives the size of the table, give --first-line skip")
	case eitherOne:
		return nil, s.jobOrSizes("this line could be a job, or give the number of jobs below it")
	case unfitting:
		return nil, s.jobOrSizes("this line could be a job, or give %d jobs and leave %d more lines unexplained",
			z.jobs, countRows(below)-z.jobs)
	case likelySizes:
		t.warn(z.line.number, "read as a size line, since %d jobs follow; %s", z.jobs, ifJob)
		fallthrough
	case certainSizes:
		t.takeSizes(z)
		return below, nil
	}
	return body, nil
}

const ifJob = "if it is a job, give --first-line job"

func (s *source) jobOrSizes(format string, arguments ...any) error {
	asJob, asSizes := s.options, s.options
	asJob.FirstLine = firstIsJob
	asSizes.FirstLine = skipFirst
	return faultAt(s.sizes.line.number, format, arguments...).trying(asJob, asSizes)
}

// isLikeNext reports whether the sizes have as many numbers as the line below them, and no caption.
func (s *source) isLikeNext(z *sizes) bool {
	return !z.captioned && len(wholeNumbers(z.line)) >= len(s.cellsOf(s.dataFrom(z.end)))
}

// hasLabelsAbove reports whether the line above the sizes could be a header in words that are not known.
func (s *source) hasLabelsAbove(z *sizes) bool {
	if z.at == 0 || s.lines[z.at-1].isComment() {
		return false
	}
	return len(s.likeliest(z.line).labels(s.lines[z.at-1])) == len(wholeNumbers(z.line))
}

// hasSecondPart reports whether the rows that the sizes count are followed by as many again, by
// rows that name each machine, or by another instance.
func (s *source) hasSecondPart(z *sizes) bool {
	rows := withoutComments(s.lines[z.end:])
	if len(rows) <= z.jobs {
		return false
	}
	rest := rows[z.jobs:]
	next := wholeNumbers(rest[0])
	beginsAgain := len(next) == 2 && next[1] == z.machines && next[0] > 1 && next[0] < len(rest)
	isOtherRow := func(l line) bool { return !isTour(s.cellsOf(l)) }
	return len(rest) == z.jobs || len(rest) > 1 && !slices.ContainsFunc(rest, isOtherRow) || beginsAgain
}
