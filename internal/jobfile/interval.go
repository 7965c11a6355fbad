package jobfile

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/schedbench/schedbench/algorithms"
)

const figure = `([-+]?[\d.,]*\d(?:[eE][-+]?\d+)?)`

var (
	rangePatterns = [...]*regexp.Regexp{
		regexp.MustCompile(`^[\[(]?\s*` + figure + `\s*(?:-|–|—|−|\.\.\.?|…|~|÷|to)\s*` + figure + `\s*[\])]?$`),
		regexp.MustCompile(`^[\[(]\s*` + figure + `\s*(?:;|,\s|\s)\s*` + figure + `\s*[\])]$`),
		regexp.MustCompile(`^[\[(]\s*([-+\d.eE]+)\s*,([-+\d.eE]+)\s*[\])]$`),
	}
	spreadPattern = regexp.MustCompile(`^` + figure + `\s*(?:±|\+/?-)\s*` + figure + `\s*(%?)$`)
	clockPattern  = regexp.MustCompile(`^\d+:\d\d(:\d\d)?`)
	listPattern   = regexp.MustCompile(`^[\[({].*\d.*[\])}]$`)
)

// intervalIn returns the two numbers of a cell such as "[2, 4]", "10-15" or "10 ± 2", with
// a third part for the last: its per cent sign, if any. It returns nil for any other cell.
func intervalIn(text string) []string {
	if isNumber(text) || !strings.ContainsAny(text, "0123456789") {
		return nil
	}
	for _, pattern := range append(rangePatterns[:], spreadPattern) {
		if parts := pattern.FindStringSubmatch(text); parts != nil {
			return parts[1:]
		}
	}
	return nil
}

func isDuration(text string) bool { return isNumber(text) || intervalIn(text) != nil }

// readCell reads a cell that holds a whole interval.
func (r *numberReader) readCell(text string, line int) (v algorithms.Interval, err error) {
	parts := intervalIn(text)
	if v.Lower, err = r.read(parts[0], line); err != nil {
		return v, err
	}
	if v.Upper, err = r.read(parts[1], line); err != nil {
		return v, err
	}
	if len(parts) == 3 {
		centre, radius := v.Lower, v.Upper
		if parts[2] == "%" {
			radius = algorithms.FromFloat(centre.Float() * min(radius.Float(), 200) / 100)
		}
		v = algorithms.Interval{Lower: centre - radius, Upper: centre + radius}
	}
	switch {
	case v.Lower < 0:
		return v, fmt.Errorf("is %s, which reaches below 0", clipped(text))
	case v.Lower > v.Upper:
		return v, fmt.Errorf("is %s, whose lower bound is above its upper", clipped(text))
	}
	return v, nil
}

// whyNoNumber names what a cell holds in place of a number.
func whyNoNumber(text string) error {
	switch {
	case clockPattern.MatchString(text):
		return fmt.Errorf("is %q, which could be hours and minutes, or minutes and seconds; "+
			"write plain numbers in one unit", clipped(text))
	case intervalIn(text) != nil:
		return fmt.Errorf("is %q, a whole interval; call its column time, or time1 and time2", clipped(text))
	case listPattern.MatchString(text):
		return fmt.Errorf("is %q, a list; a row must be one job", clipped(text))
	}
	return fmt.Errorf("is %q, which is not a number", clipped(text))
}
