package jobfile

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/schedbench/schedbench/algorithms"
)

// A numberReader reads durations, and gathers the evidence on what the file's
// points and commas mean.
type numberReader struct {
	stated string // "point", "comma" or ""
	// The first number with each mark, and whether any cannot be a thousands separator.
	point, comma evidence
	rounded      evidence
	// The first number in which each mark separates thousands.
	pointGroups, commaGroups evidence
}

type evidence struct {
	line    int
	text    string
	decimal bool
}

type mark struct {
	symbol, name string
	// grouped matches a number in which the mark could separate thousands.
	grouped *regexp.Regexp
}

var (
	comma    = mark{",", "comma", regexp.MustCompile(`^\+?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)}
	point    = mark{".", "point", regexp.MustCompile(`^\+?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$`)}
	infinity = regexp.MustCompile(`(?i)^[+-]?(inf|infinity|∞)$`)
	spaced   = regexp.MustCompile(`^\d{1,3}([ '\x{a0}\x{202f}\x{2009}\x{2019}]\d{3})+([.,]\d*)?$`)
)

// parseFloat reads decimal digits with either mark, and nothing else that Go would.
func parseFloat(text string) (float64, bool) {
	foreign := func(r rune) bool { return (r < '0' || r > '9') && !strings.ContainsRune(".,+-eE", r) }
	if strings.ContainsFunc(text, foreign) || strings.HasSuffix(text, ",") {
		return 0, false
	}
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return x, err == nil || errors.Is(err, strconv.ErrRange)
}

func isNumber(text string) bool {
	_, ok := parseFloat(text)
	return ok
}

func (r *numberReader) read(text string, line int) (algorithms.Time, error) {
	plain := text
	x, ok := parseFloat(plain)
	if !ok || r.stated != "" {
		var err error
		if plain, err = r.withoutGrouping(text, line); err != nil {
			return 0, err
		}
		x, ok = parseFloat(strings.Replace(plain, "−", "-", 1))
	}
	switch {
	case text == "":
		return 0, errors.New("is empty")
	case !ok && infinity.MatchString(text):
		return 0, fmt.Errorf("is infinite (%s)", text)
	case !ok:
		return 0, whyNoNumber(text)
	case x < 0:
		return 0, fmt.Errorf("is negative (%s)", clipped(text))
	case x > algorithms.MaxTime.Float():
		return 0, fmt.Errorf("is %s, above the limit of %v; use a larger unit", clipped(text), algorithms.MaxTime)
	}

	r.point.note(plain, point, line)
	r.comma.note(plain, comma, line)
	if err := r.checkMarks(); err != nil {
		return 0, &markError{fmt.Errorf("leaves the decimal mark unclear: %w", err)}
	}

	const floatNoise = 1e-13
	t := algorithms.FromFloat(x)
	if r.rounded.line == 0 && math.Abs(t.Float()-x) > floatNoise*x {
		r.rounded = evidence{line: line, text: fmt.Sprintf("%s is rounded to %v", clipped(text), t)}
	}
	return t, nil
}

// checkMarks refuses two decimal marks, and one mark in two uses.
func (r *numberReader) checkMarks() error {
	if r.point.line > 0 && r.comma.line > 0 {
		return fmt.Errorf("line %d has %s and line %d has %s; use one mark, or give --decimal",
			r.point.line, r.point.text, r.comma.line, r.comma.text)
	}
	decimal, grouping := r.point, r.pointGroups
	if r.comma.line > 0 {
		decimal, grouping = r.comma, r.commaGroups
	}
	if decimal.line > 0 && grouping.line > 0 {
		return fmt.Errorf("line %d has %s, but the same mark separates thousands in %s on line %d; give --decimal",
			decimal.line, decimal.text, grouping.text, grouping.line)
	}
	return nil
}

var withoutSpacing = strings.NewReplacer(" ", "", "'", "", "\u00a0", "", "\u202f", "", "\u2009", "", "\u2019", "")

// withoutGrouping removes the thousands separators that can be nothing else.
func (r *numberReader) withoutGrouping(text string, line int) (string, error) {
	if spaced.MatchString(text) {
		return withoutSpacing.Replace(text), nil
	}
	for _, separator := range [...]mark{comma, point} {
		switch {
		case r.stated == separator.name || !strings.Contains(text, separator.symbol):
		case separator.grouped.MatchString(text):
			if separator == point {
				r.pointGroups.note(text, point, line)
			} else {
				r.commaGroups.note(text, comma, line)
			}
			return strings.ReplaceAll(text, separator.symbol, ""), nil
		case r.stated != "":
			return "", fmt.Errorf("is %q, but the decimal mark was given as a %s", clipped(text), r.stated)
		}
	}
	return text, nil
}

func (e *evidence) note(text string, m mark, line int) {
	if e.decimal || !strings.Contains(text, m.symbol) {
		return
	}
	if e.line == 0 {
		*e = evidence{line: line, text: clipped(text)}
	}
	e.decimal = !m.grouped.MatchString(text)
}

// readings returns the number with its mark as a decimal one, and as a thousands separator.
func (e evidence) readings() (fraction, whole string) {
	fraction = strings.Replace(e.text, ",", ".", 1)
	whole = strings.Replace(fraction, ".", "", 1)
	return strings.TrimRight(strings.TrimRight(fraction, "0"), "."), whole
}

func (e evidence) doubt() error {
	fraction, whole := e.readings()
	return &markError{fmt.Errorf("%s could be %s or %s; give --decimal point or --decimal comma",
		e.text, fraction, whole)}
}

// A markError is a doubt that [Options.Decimal] may settle.
type markError struct{ error }

// clipped keeps a message short whatever the file holds.
func clipped(text string) string { return clippedTo(text, 40) }

func clippedTo(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return text
}
