package jobfile

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	machineWords = strings.NewReplacer("machine", "", "then", "", "only", "", "станок", "", "m", "", "м", "")
	routePattern = regexp.MustCompile(`^([12ab])(?:[-–—→⇒>,;/_+|]*([12ab]))?(?:\.0+)?$`)
	// datePattern matches what a spreadsheet makes of 1-2 and 2-1.
	datePattern = regexp.MustCompile(`(?i)jan|feb|янв|фев|^\d+[-./]\d+[-./]\d+$`)
)

// parseRoute reads a route as people type it: 12, 1-2, 1→2, M1 M2 or AB.
func parseRoute(text string) (uint8, error) {
	switch text {
	case "12":
		return 12, nil
	case "21":
		return 21, nil
	case "1", "2":
		return text[0] - '0', nil
	}
	plain := machineWords.Replace(strings.Trim(strings.ToLower(strings.Join(strings.Fields(text), "")), "()[]'"))
	parts := routePattern.FindStringSubmatch(plain)
	switch {
	case text == "":
		return 0, errors.New("is empty")
	case parts == nil && datePattern.MatchString(text):
		return 0, fmt.Errorf("is %q, which a spreadsheet seems to have turned into a date; write 12 or 21", clipped(text))
	case parts != nil:
		if number, _ := strconv.Atoi(strings.NewReplacer("a", "1", "b", "2").Replace(parts[1] + parts[2])); number%11 != 0 {
			return uint8(number), nil
		}
	}
	return 0, fmt.Errorf("is %q; valid routes are 12, 21, 1 and 2, each machine at most once (for a flow shop, remove the column)", clipped(text))
}

func isBlank(field string) bool {
	return slices.Contains([]string{"", "-", "–", "—", "na", "n/a", "nan"}, strings.ToLower(field))
}

// checkSkipped refuses a duration on a machine that the route does not visit.
func (p *parser) checkSkipped(fields []string, op operation, route uint8) error {
	for _, i := range [...]int{op.first, op.second} {
		if x, ok := parseFloat(fields[i]); !isBlank(fields[i]) && (!ok || x != 0) {
			return fmt.Errorf("%s is %s, but route %d does not visit that machine; empty the cell, or mend the route", p.columns[i].label, clipped(fields[i]), route)
		}
	}
	return nil
}
