package jobfile

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/schedbench/schedbench/internal/base/textfile"
)

var spaces = strings.NewReplacer("\n", " ", "\t", " ")

func (p *parser) readName(fields []string, l line) error {
	row := len(p.file.Names)
	if row == 0 && p.name == absent && p.hasHeader && p.columns[0].meaning == rowNumber && fields[0] != "" && !isNumber(fields[0]) {
		p.name = 0 // a data frame's index, which holds the names
	}
	for i, c := range p.columns {
		if i > 0 && c.label == "" && fields[i] != "" && !p.strayText {
			p.strayText = true
			p.warn(l.number, fmt.Sprintf("column %d has no name, and is not used", i+1))
		}
	}
	if p.name == absent {
		p.file.Names = append(p.file.Names, strconv.Itoa(row+1))
		return nil
	}
	// The copy lets go of the rest of the line.
	name := strings.Clone(spaces.Replace(fields[p.name]))
	switch first, repeated := p.lineOf[name]; {
	case name == "":
		return errors.New("the job has no name; if the row is a total, delete it")
	case repeated:
		return fmt.Errorf("the name %q is repeated from line %d", clipped(name), first)
	case strings.ContainsFunc(name, func(r rune) bool { return unicode.IsControl(r) && (r < 0x80 || !l.legacy) }):
		return fmt.Errorf("the name %q has a control character", clipped(name))
	}
	if l.legacy && strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII }) {
		p.legacy = append(p.legacy, row)
	}
	p.lineOf[name], p.file.Names = l.number, append(p.file.Names, name)
	return nil
}

// decodeLegacyNames guesses the code page of names that are not UTF-8, and says so.
func (p *parser) decodeLegacyNames(options Options) error {
	if len(p.legacy) == 0 {
		return nil
	}
	first := p.lineOf[p.file.Names[p.legacy[0]]]
	if options.Encoding != "" {
		p.line = first
		return fmt.Errorf("the name is not in the encoding given, %s", options.Encoding)
	}
	var raw []byte
	for _, j := range p.legacy {
		for _, r := range p.file.Names[j] + " " {
			raw = append(raw, byte(r))
		}
	}
	page, guess, other := textfile.GuessCodePage(raw)
	for _, j := range p.legacy {
		name := p.file.Names[j]
		decoded := strings.Map(func(r rune) rune { return page.DecodeByte(byte(r)) }, name)
		if earlier, repeated := p.lineOf[decoded]; repeated && decoded != name {
			p.line = p.lineOf[name]
			return fmt.Errorf("the name %q is also on line %d", clipped(decoded), earlier)
		}
		p.file.Names[j] = decoded
	}
	p.warn(first, fmt.Sprintf("the file is not UTF-8; read as %s, this name is %q; if that is wrong, save the file as UTF-8, or name its encoding, as in --encoding %s or --encoding gbk",
		guess, clipped(p.file.Names[p.legacy[0]]), other))
	return nil
}
