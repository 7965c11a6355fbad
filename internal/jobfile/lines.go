package jobfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/schedbench/schedbench/internal/base/textfile"
)

// The limits on a file.
const (
	maxLineBytes = 64 << 10
	maxFileBytes = 256 << 20
)

type line struct {
	text   string
	number int
	// legacy says that the line was not UTF-8. Its text then has one rune a byte.
	legacy bool
}

func (l line) isComment() bool { return strings.HasPrefix(trim(l.text), "#") }

// A lineReader yields the lines that hold more than space and delimiters.
type lineReader struct {
	scanner       *bufio.Scanner
	number, bytes int
}

func newLineReader(r io.Reader) *lineReader {
	scanner := bufio.NewScanner(r)
	scanner.Buffer(nil, maxLineBytes)
	scanner.Split(splitAtAnyLineEnd)
	return &lineReader{scanner: scanner}
}

func splitAtAnyLineEnd(data []byte, atEOF bool) (advance int, token []byte, err error) {
	switch end := bytes.IndexAny(data, "\r\n"); {
	case end < 0 && atEOF && len(data) > 0:
		return len(data), data, nil
	case end < 0, data[end] == '\r' && end+1 == len(data) && !atEOF:
		return 0, nil, nil
	case bytes.HasPrefix(data[end:], []byte("\r\n")):
		return end + 2, data[:end], nil
	default:
		return end + 1, data[:end], nil
	}
}

// next returns io.EOF after the last line.
func (r *lineReader) next() (line, error) {
	for r.scanner.Scan() {
		r.number++
		r.bytes += len(r.scanner.Bytes()) + 1
		if r.bytes > maxFileBytes {
			return line{number: r.number}, textfile.TooLong(maxFileBytes)
		}
		// 0x1a is the end-of-file mark of DOS.
		if len(bytes.Trim(r.scanner.Bytes(), " \t,;\"\x1a")) == 0 {
			continue
		}
		l := line{text: r.scanner.Text(), number: r.number}
		l.legacy = !utf8.ValidString(l.text)
		if l.legacy {
			l.text, _ = charmap.ISO8859_1.NewDecoder().String(l.text) // every byte has a rune
		}
		if trim(l.text) != "" {
			return l, nil
		}
	}
	switch err := r.scanner.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return line{number: r.number + 1}, errLongLine
	case err != nil:
		return line{}, err
	}
	return line{}, io.EOF
}

var errLongLine = fmt.Errorf("the line is longer than the limit of %d KiB", maxLineBytes>>10)

// isPadding covers the invisible characters that come with pasted text.
func isPadding(r rune) bool { return r != 0x85 && unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' }

func trim(s string) string { return strings.TrimFunc(s, isPadding) }

// A delimiter separates fields. A space stands for any run of spaces and tabs.
type delimiter byte

// delimiters is in order of preference: a comma may also be a decimal mark.
var delimiters = []delimiter{'\t', ';', ',', '|', ' '}

// split appends the fields of a line. It reports false if a quote is left open.
func (d delimiter) split(text string, fields []string) ([]string, bool) {
	padding := " \t"
	ends := string(rune(d))
	switch d {
	case '\t':
		padding = " "
	case ' ':
		text = trim(text)
		ends = " \t"
	}
	for {
		text = strings.TrimLeft(text, padding)
		quoted := ""
		if strings.HasPrefix(text, `"`) {
			var closed bool
			quoted, text, closed = unquote(text)
			if !closed {
				return append(fields, quoted), false
			}
		}
		if quoted == "" && strings.HasPrefix(text, "[") {
			// An interval may hold the delimiter.
			if rest, closed := strings.CutPrefix(strings.TrimLeft(text[1:], "0123456789.,; "), "]"); closed {
				quoted, text = text[:len(text)-len(rest)], rest
			}
		}
		end := strings.IndexAny(text, ends)
		if end < 0 {
			return append(fields, trim(quoted+text)), true
		}
		fields = append(fields, trim(quoted+text[:end]))
		text = text[end+1:]
	}
}

// unquote cuts a quoted field, in which "" stands for ", from the start of text.
func unquote(text string) (field, rest string, closed bool) {
	for end := 1; end < len(text); end++ {
		if strings.HasPrefix(text[end:], `""`) {
			end++
		} else if text[end] == '"' {
			return strings.ReplaceAll(text[1:end], `""`, `"`), text[end+1:], true
		}
	}
	return text, "", false
}
