package jobfile

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/schedbench/schedbench/internal/base/textfile"
)

// A nameReader remembers the names so far.
type nameReader struct {
	lineOf map[string]int
	// legacy has the jobs whose names are not UTF-8.
	legacy []int
}

var spaces = strings.NewReplacer("\n", " ", "\t", " ")

func (p *jobReader) readName() error {
	job := len(p.file.Names)
	if job == 0 && p.hasNamesAsIndex() {
		p.name = 0
	}
	if p.name == absent {
		p.file.Names = append(p.file.Names, strconv.Itoa(job+1))
		return nil
	}
	if job == 0 {
		p.names.lineOf = make(map[string]int, cap(p.file.Names))
	}

	// The copy lets go of the rest of the line.
	name := strings.Clone(spaces.Replace(p.field(p.name)))
	isControl := func(r rune) bool { return unicode.IsControl(r) && (r < 0x80 || !p.row.legacy) }
	switch first, repeated := p.names.lineOf[name]; {
	case name == "":
		return errors.New("the job has no name; if the row is a total, delete it")
	case repeated:
		return fmt.Errorf("the name %q is repeated from line %d", clipped(name), first)
	case strings.ContainsFunc(name, isControl):
		return fmt.Errorf("the name %q has a control character", clipped(name))
	}
	if p.row.legacy && strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII }) {
		p.names.legacy = append(p.names.legacy, job)
	}
	p.names.lineOf[name] = p.line
	p.file.Names = append(p.file.Names, name)
	return nil
}

// hasNamesAsIndex reports whether the row begins with a data frame's index, which holds the names.
func (p *jobReader) hasNamesAsIndex() bool {
	first := p.row.fields[0]
	return p.name == absent && p.headerLine > 0 && p.columns[0].meaning == rowNumber && first != "" && !isNumber(first)
}

// decodeLegacyNames guesses the code page of names that are not UTF-8, and says so.
func (p *jobReader) decodeLegacyNames() error {
	names, legacy := p.file.Names, p.names.legacy
	if len(legacy) == 0 {
		return nil
	}
	first := p.names.lineOf[names[legacy[0]]]
	if p.options.Encoding != "" {
		return faultAt(first, "the name is not in the encoding given, %s", p.options.Encoding)
	}
	var raw []byte
	for _, j := range legacy {
		for _, r := range names[j] + " " {
			raw = append(raw, byte(r))
		}
	}
	page, guess, other := textfile.GuessCodePage(raw)
	for _, j := range legacy {
		decoded := strings.Map(func(r rune) rune { return page.DecodeByte(byte(r)) }, names[j])
		if earlier, repeated := p.names.lineOf[decoded]; repeated && decoded != names[j] {
			return faultAt(p.names.lineOf[names[j]], "the name %q is also on line %d", clipped(decoded), earlier)
		}
		names[j] = decoded
	}
	p.warn(first, "the file is not UTF-8; read as %s, this name is %q; if that is wrong, save the file as UTF-8, "+
		"or name its encoding, as in --encoding %s or --encoding gbk", guess, clipped(names[legacy[0]]), other)
	return nil
}
