// Package words writes counts and lists as a sentence has them.
package words

import (
	"fmt"
	"strconv"
	"strings"
)

// Plural writes a count with its noun, as "1 cell" or "2 cells".
func Plural(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

// List writes names as "a, b and c".
func List(names []string) string {
	last := len(names) - 1
	if last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}

// ShortList writes "a, b, c", and stops after a dozen.
func ShortList(items []string) string {
	const most = 12
	if len(items) > most {
		return strings.Join(items[:most], ", ") + " and more"
	}
	return strings.Join(items, ", ")
}

// Ranges writes rising numbers as "0–3, 7", and stops after a dozen parts.
func Ranges(numbers []int) string {
	var parts []string
	for from := 0; from < len(numbers); {
		to := from
		for to+1 < len(numbers) && numbers[to+1] == numbers[to]+1 {
			to++
		}
		part := strconv.Itoa(numbers[from])
		if to > from {
			part += "–" + strconv.Itoa(numbers[to])
		}
		parts = append(parts, part)
		from = to + 1
	}
	return ShortList(parts)
}
