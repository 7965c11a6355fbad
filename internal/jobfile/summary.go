package jobfile

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/encoding/charmap"

	"github.com/schedbench/schedbench/algorithms"
	"github.com/schedbench/schedbench/internal/problem"
)

// A statistic is what a summary row may hold.
type statistic int

const (
	sum statistic = iota + 1
	mean
	median
	least
	greatest
)

var statistics = map[string]statistic{
	"total": sum, "totals": sum, "subtotal": sum, "sum": sum, "overall": sum, "σ": sum,
	"итого": sum, "итог": sum, "всего": sum, "сумма": sum,
	"mean": mean, "average": mean, "avg": mean, "среднее": mean, "средняя": mean, "среднем": mean,
	"median": median, "медиана": median,
	"min": least, "minimum": least, "мин": least, "минимум": least,
	"max": greatest, "maximum": greatest, "макс": greatest, "максимум": greatest,
}

// A suspect is a row whose label names a statistic.
type suspect struct {
	row, line int
	label     string
	statistic statistic
	// plain says that the label names nothing else.
	plain bool
}

// noteSuspect looks at the row's name, or else at its first word.
func (p *jobReader) noteSuspect() (s suspect, found bool) {
	label := ""
	fields := p.row.fields
	if p.name != absent {
		label = fields[p.name]
	} else if i := slices.IndexFunc(fields, func(f string) bool { return f != "" && !isNumber(f) }); i != absent {
		label = fields[i]
	}
	if p.row.legacy {
		label = strings.Map(func(r rune) rune { return charmap.Windows1251.DecodeByte(byte(r)) }, label)
	}
	s = suspect{row: len(p.file.Jobs), line: p.line, plain: true}
	isSign := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	for word := range strings.FieldsFuncSeq(strings.ToLower(label), isSign) {
		s.statistic = cmp.Or(s.statistic, statistics[word])
		s.plain = s.plain && (statistics[word] != 0 || word == "grand" || word == "общий" || word == "в")
	}
	if s.statistic == 0 {
		return s, false
	}
	s.label = clipped(label)

	const mostSuspects = 30 // since each costs a pass over the jobs
	if len(p.suspects) < mostSuspects || s.plain && len(p.suspects) < 3*mostSuspects {
		p.suspects = append(p.suspects, s)
	}
	return s, true
}

// checkSummaries refuses a row whose label, place and values show it to sum up others.
func (p *jobReader) checkSummaries() error {
	var jobs []problem.Job // the rows that are no suspects
	next := 0
	for _, s := range p.suspects {
		jobs = append(jobs, p.file.Jobs[next:s.row]...)
		next = s.row + 1
	}
	jobs = append(jobs, p.file.Jobs[next:]...)

	for k, s := range p.suspects {
		above := s.row - k
		if s.sumsUp(p.file.Jobs[s.row], jobs, above) {
			return faultAt(s.line, "the row %q sums up the others, and is no job; "+
				"delete it, or rename it if it is a job", s.label)
		}
		if s.plain && (above == len(jobs) || s.statistic == sum) && len(jobs) > 0 {
			p.warn(s.line, "%q is read as a job, since its values do not sum up the others", s.label)
		}
	}

	last := len(jobs) - 1
	if len(p.suspects) == 0 && last >= 3 && jobs[last] != jobs[last-1] && sum.gives(jobs[last], jobs[:last]) {
		p.warn(p.row.line, "read as a job, though it is the sum of the rows above; delete it if it is their total")
	}
	return nil
}

// sumsUp reports whether the suspect's row is a summary of the jobs, of which the given number stand above it.
func (s suspect) sumsUp(row problem.Job, jobs []problem.Job, above int) bool {
	atEnd := above == len(jobs)
	if (atEnd || above == 0) && s.statistic.gives(row, jobs) && (len(jobs) > 1 || s.plain && atEnd) {
		return true
	}
	isStale := s.plain && atEnd && len(jobs) > 0 && exceedsAll(row, jobs)
	return s.statistic == sum && (isStale || addsUpRun(row, jobs[:above]))
}

func boundsOf(job problem.Job) [4]algorithms.Time {
	return [...]algorithms.Time{job.Times[0].Lower, job.Times[0].Upper, job.Times[1].Lower, job.Times[1].Upper}
}

// gives reports whether a row holds the statistic of the jobs, as rounded to its digits.
func (s statistic) gives(row problem.Job, jobs []problem.Job) bool {
	if len(jobs) == 0 {
		return false
	}
	values := make([]algorithms.Time, len(jobs))
	for c, shown := range boundsOf(row) {
		var want, digit algorithms.Time
		for j, job := range jobs {
			values[j] = boundsOf(job)[c]
			want += values[j]
		}
		switch s {
		case mean:
			want /= algorithms.Time(len(jobs))
		case median:
			slices.Sort(values)
			want = (values[len(values)/2] + values[(len(values)-1)/2]) / 2
		case least:
			want = slices.Min(values)
		case greatest:
			want = slices.Max(values)
		}
		for digit = 1; digit < algorithms.Unit && shown%(10*digit) == 0 && s == mean; {
			digit *= 10
		}
		if 2*max(shown-want, want-shown) > digit+2 {
			return false
		}
	}
	return true
}

// addsUpRun reports whether a row is the subtotal of the two or more just above it.
func addsUpRun(row problem.Job, above []problem.Job) bool {
	left := row.Times[0].Upper + row.Times[1].Upper
	from := len(above)
	for ; from > 0 && left > 0; from-- {
		left -= above[from-1].Times[0].Upper + above[from-1].Times[1].Upper
	}
	return len(above)-from > 1 && sum.gives(row, above[from:])
}

// exceedsAll holds for a total that is out of date.
func exceedsAll(row problem.Job, jobs []problem.Job) bool {
	return !slices.ContainsFunc(jobs, func(job problem.Job) bool {
		return job.Times[0].Upper >= row.Times[0].Upper || job.Times[1].Upper > row.Times[1].Upper
	})
}
