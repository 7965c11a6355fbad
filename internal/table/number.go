package table

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Text returns a cell of text.
func Text(text string) Cell { return Cell{Text: text} }

// Count returns a cell with a whole number.
func Count(n int) Cell { return Cell{Text: strconv.Itoa(n), IsNumber: true, Value: float64(n)} }

// Number returns a cell that shows x to three significant digits, or an empty one for NaN.
func Number(x float64) Cell {
	if math.IsNaN(x) {
		return Cell{}
	}
	return Cell{Text: Rounded(x), IsNumber: true, Value: x}
}

// Percent returns a cell that shows a share as a percentage. It shows 0 or 100
// only where that is the value.
func Percent(share float64) Cell {
	c := Number(100 * share)
	for decimals := 1; c.IsNumber; decimals++ {
		c.Text = strconv.FormatFloat(c.Value, 'f', decimals, 64)
		shown, _ := strconv.ParseFloat(c.Text, 64)
		if shown != 0 && shown != 100 || math.Abs(shown-c.Value) < 1e-9 {
			break
		}
	}
	return c
}

// Interval returns a cell with a value and the ends of its 95 % interval, all
// rounded to the second digit of half its width.
func Interval(x, low, high float64) Cell {
	c := Number(x)
	halfWidth := (high - low) / 2
	if !c.IsNumber || math.IsNaN(halfWidth) || math.IsInf(halfWidth, 0) {
		return c
	}
	c.Low, c.High = low, high
	c.HasInterval = true
	show := Rounded
	// A wide interval must not round the value itself away.
	decimals := max(decimalsFor(halfWidth, 2), min(decimalsFor(x, 1), decimalsFor(halfWidth, 4)))
	if halfWidth > 0 && decimals <= 7 && math.Abs(x) < 1e7 {
		show = func(x float64) string { return strconv.FormatFloat(x, 'f', decimals, 64) }
	}
	c.Text = show(x) + " [" + show(low) + ", " + show(high) + "]"
	return c
}

// Name returns a cell of text that aligns as a number if it looks like one. Every
// format keeps it as it is, so that 1.20 does not become 1.2.
func Name(text string) Cell {
	return Cell{Text: text, IsNumber: numeral.MatchString(text), isName: true}
}

var numeral = regexp.MustCompile(`^-?\d+(\.\d+)?(e[+-]?\d+)?$`)

// Rounded returns x to three significant digits, keeping whole numbers of up to seven.
func Rounded(x float64) string {
	const digits = 3
	switch size := math.Abs(x); {
	case size == 0:
		return "0"
	case size < 1e-4 || size >= 1e7:
		return Scientific(x, digits-1)
	}
	return strconv.FormatFloat(x, 'f', decimalsFor(x, digits), 64)
}

// Scientific returns x as 1.5e-7, with the given decimals, or with −1 as many as it takes.
func Scientific(x float64, decimals int) string {
	return shortExponent.Replace(strconv.FormatFloat(x, 'e', decimals, 64))
}

var shortExponent = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-")

func decimalsFor(x float64, digits int) int { return max(0, decimalsOfDigit(x, digits)) }

// decimalsOfDigit returns how far after the point a significant digit of x stands.
func decimalsOfDigit(x float64, digit int) int {
	return digit - 1 - int(math.Floor(math.Log10(max(math.Abs(x), 1e-300))))
}
