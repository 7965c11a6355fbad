package jobfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/base/textfile"
)

// A fault is why a file is refused.
type fault struct {
	line int
	err  error
	// header is the line that was taken for it, if the fault lies in the columns.
	header string
	// tries are options that may mend it.
	tries []Options
}

func faultAt(line int, format string, arguments ...any) *fault {
	return &fault{line: line, err: fmt.Errorf(format, arguments...)}
}

func (f *fault) trying(tries ...Options) *fault {
	f.tries = append(f.tries, tries...)
	return f
}

func (f *fault) Error() string { return f.err.Error() }
func (f *fault) Unwrap() error { return f.err }

func asFault(err error) *fault {
	if f, found := errors.AsType[*fault](err); found {
		return f
	}
	return &fault{err: err}
}

// A Refusal is the cause for which a file was not read, with the ways in which it can be.
type Refusal struct {
	cause  error
	header string
	Ways   []Way
	// Command goes before the flags of each way. A command line sets it, so that they can be pasted.
	Command string
}

// A Way is options under which the file is read.
type Way struct {
	Options Options
	// Result says what they make of it.
	Result string
}

func (r *Refusal) Error() string {
	lines := []string{r.cause.Error()}
	if r.header != "" {
		lines = append(lines, fmt.Sprintf("The header found is %q.", r.header))
	}
	for _, way := range r.Ways {
		flags := strings.Join(way.Options.flags(), " ")
		if flags == "" && r.Command == "" {
			flags = "(no options)"
		}
		lines = append(lines, "For "+way.Result+":", "  "+strings.TrimSpace(r.Command+" "+flags))
	}
	return strings.Join(lines, "\n")
}

func (r *Refusal) Unwrap() error { return r.cause }

// FlagNames lists the flags that set [Options].
func FlagNames() []string { return []string{"layout", "columns", "first-line", "decimal", "encoding"} }

func (o Options) flags() (words []string) {
	for k, value := range []string{o.Layout, o.Columns, o.FirstLine, o.Decimal, o.Encoding} {
		if value != "" {
			words = append(words, "--"+FlagNames()[k], ShellWord(value))
		}
	}
	return words
}

// ShellWord quotes a word for a command line, if it needs that.
func ShellWord(word string) string {
	const safe = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@"
	if word != "" && strings.Trim(word, safe) == "" {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

// refuse places an error in the file, and keeps those of its tries that work.
func (t text) refuse(err error) error {
	f := asFault(err)
	refusal := &Refusal{cause: f.err, header: f.header}
	most := 4
	if len(t.lines) > 100_000 {
		most = 2 // each takes seconds
	}
	var read []*File
	for _, options := range f.tries {
		file, err := t.read(options)
		if err != nil || slices.ContainsFunc(read, file.sameJobs) {
			continue
		}
		read = append(read, file)
		refusal.Ways = append(refusal.Ways, Way{options, file.describe()})
		if len(read) == most {
			break
		}
	}
	return &textfile.Error{File: t.name, Line: f.line, Err: refusal}
}

func (f *File) describe() string {
	const mostNamed = 3
	var names []string
	for _, name := range f.Names[:min(len(f.Names), mostNamed)] {
		names = append(names, Quote(clipped(name)))
	}
	if len(f.Names) > mostNamed {
		names = append(names, "…")
	}
	jobs := fmt.Sprintf("%d jobs", len(f.Jobs))
	if len(f.Jobs) == 1 {
		jobs = "1 job"
	}
	var times []string
	for _, v := range f.Jobs[0].Times[:len(f.Problem.Machines)] {
		if v.Lower == v.Upper {
			times = append(times, v.Lower.String())
		} else {
			times = append(times, v.String())
		}
	}
	first := strings.Join(times, " and ")
	if f.Jobs[0].Weight != 0 {
		first += " and has weight " + f.Jobs[0].Weight.String()
	}
	return fmt.Sprintf("a %s with %s (%s), of which the first takes %s",
		f.Problem.Title, jobs, strings.Join(names, ", "), first)
}

// explain adds the header to an error about the columns, and the options that may mend its kind.
func (s *source) explain(err error) error {
	if err == nil {
		return nil
	}
	f := asFault(err)
	switch {
	case is[*markError](err):
		asPoint, asComma := s.options, s.options
		asPoint.Decimal = point.name
		asComma.Decimal = comma.name
		return f.trying(asPoint, asComma)
	case is[*labelError](err):
		f.tries = append(f.tries, s.guesses()...)
	case is[*minutesError](err) && s.header != nil:
		f.tries = append(f.tries, s.options.withColumns(s.header.plainNamesAsTimes()))
	case is[*extraError](err) && s.header != nil:
		f.tries = append(f.tries, s.options.withColumns(s.header.plainNamesWithoutExtras()))
	}
	found := s.headerFound()
	if len(f.tries) > 0 || found.number == f.line {
		const most = 100
		f.header = clippedTo(found.text, most)
	}
	return f
}

func is[Kind error](err error) bool {
	_, found := errors.AsType[Kind](err)
	return found
}

// headerFound returns the header, or else the line that stands in its place, or an empty one.
func (s *source) headerFound() line {
	if s.header != nil {
		return s.header.line
	}
	return s.lineAboveData()
}

// lineAboveData returns the last line of words before the first with data, or an empty one.
func (s *source) lineAboveData() (above line) {
	for _, l := range preamble(s.lines) {
		if l.hasData() {
			return above
		}
		if !l.isComment() {
			above = l
		}
	}
	return line{}
}
