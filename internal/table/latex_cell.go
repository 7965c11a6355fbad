package table

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/schedbench/schedbench/internal/base/escape"
)

// A latexCell is escaped. A number has its whole part and its fraction apart, and then
// its detail: an interval, a count or an instance. Any other text is all in whole.
type latexCell struct{ whole, fraction, detail string }

var unspaced = strings.NewReplacer("< ", "<")

// parts returns what a cell shows, cut after its number.
func (c Cell) parts() (value, detail string) {
	if !c.IsNumber {
		return c.Shown(), ""
	}
	value, detail, _ = strings.Cut(unspaced.Replace(c.Shown()), " ")
	return value, detail
}

var exponent = regexp.MustCompile(`([\d\]])e(-?\d+)`)

// typeset writes minus signs and powers of ten as mathematics.
func typeset(number string) string {
	var out strings.Builder
	for {
		at := exponent.FindStringSubmatchIndex(number)
		if at == nil {
			return out.String() + escape.LaTeX(strings.ReplaceAll(number, "-", "−"))
		}
		out.WriteString(typeset(number[:at[3]]) + `${\times}10^{` + number[at[4]:at[5]] + `}$`)
		number = number[at[1]:]
	}
}

func newLaTeXCell(c Cell) (l latexCell) {
	switch {
	case !c.IsNumber:
		l.whole = escape.LaTeX(c.Shown())
	case c.isName:
		shown := c.Shown()
		point := strings.IndexByte(shown+".", '.')
		l.whole, l.fraction = escape.LaTeX(shown[:point]), escape.LaTeX(shown[point:])
	default:
		l = newLaTeXNumber(c)
	}
	if c.Best {
		l.whole, l.fraction = `\textbf{`+l.whole+`}`, `\textbf{`+l.fraction+`}`
	}
	return l
}

func newLaTeXNumber(c Cell) latexCell {
	value, interval, _ := strings.Cut(unspaced.Replace(c.text()), " ")
	if c.HasInterval && exponent.MatchString(c.Text) {
		value, interval = withOnePower(c)
	}
	point := strings.IndexAny(value+".", ".e")
	if point < len(value) && value[point] == 'e' {
		point = len(value)
	}
	return latexCell{
		whole:    escape.LaTeX(c.Marks.Symbols()) + typeset(value[:point]),
		fraction: typeset(value[point:]),
		detail:   strings.TrimSpace(typeset(interval) + escape.LaTeX(c.remarks())),
	}
}

// withOnePower gives a value and the ends of its interval the same power of ten.
func withOnePower(c Cell) (value, interval string) {
	power := int(math.Floor(math.Log10(cmp.Or(math.Abs(c.Value), max(math.Abs(c.Low), math.Abs(c.High)), 1))))
	scaled := func(x float64) string { return strconv.FormatFloat(x/math.Pow10(power), 'f', 2, 64) }
	suffix := "e" + strconv.Itoa(power)
	value = c.outward(scaled(c.Value) + suffix)
	if number, _, _ := strings.Cut(c.text(), " "); strings.HasSuffix(number, suffix) {
		value = number // which may have more digits
	}
	return value, "[" + scaled(c.Low) + ", " + scaled(c.High) + "]" + suffix
}
