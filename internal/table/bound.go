package table

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// noise is the share of a value that summing may have put into it. A bound is not rounded outward for that.
const noise = 1e-13

// AsBound returns the cell rounded as one with the mark [AtMost] or [AtLeast] is, for a
// column whose header says that it has bounds.
func (c Cell) AsBound(side Marks) Cell {
	c.side = side
	return c
}

// RoundedBound is [Rounded] for a bound, which stays true.
func RoundedBound(x float64, side Marks) string { return Number(x).AsBound(side).text() }

// Marked returns x rounded, after the symbols of its marks.
func Marked(symbols string, x float64) string {
	var marks Marks
	for _, marking := range markings {
		if strings.Contains(symbols, marking.symbol) {
			marks |= marking.mark
		}
	}
	return symbols + Number(x).AsBound(marks).outward(Rounded(x))
}

// text returns Text, with a bound rounded so that it stays true.
func (c Cell) text() string {
	number, _, _ := strings.Cut(c.Text, " ")
	return c.outward(number) + c.Text[len(number):]
}

// outward takes the cell's value rounded to nearest, and moves its last digit if that makes a bound false.
func (c Cell) outward(number string) string {
	var direction float64
	switch (c.Marks | c.side) & (AtMost | AtLeast) {
	case AtMost:
		direction = 1
	case AtLeast:
		direction = -1
	}
	shown, err := strconv.ParseFloat(number, 64)
	if err != nil || !c.IsNumber || !(direction*(c.Value-shown) > noise*math.Abs(c.Value)) {
		return number
	}
	decimals, power, isScientific := precisionOf(number)
	shown += direction * math.Pow10(power-decimals)
	if isScientific {
		return Scientific(shown, decimals)
	}
	return strconv.FormatFloat(shown, 'f', decimals, 64)
}

// precisionOf takes a number as 1.25 or 1.25e9.
func precisionOf(number string) (decimals, power int, isScientific bool) {
	mantissa, exponent, isScientific := strings.Cut(number, "e")
	_, fraction, _ := strings.Cut(mantissa, ".")
	power, _ = strconv.Atoi(exponent)
	return len(fraction), power, isScientific
}

// Bracket takes cells that enclose one figure, and gives them the digits that show how far
// apart they are. The least is a lower bound, unless all are equal.
func Bracket(cells ...*Cell) {
	cells = slices.DeleteFunc(slices.Clone(cells), func(c *Cell) bool { return !c.IsNumber })
	least, narrowest := math.Inf(1), math.Inf(1)
	for _, a := range cells {
		least = min(least, a.Value)
		for _, b := range cells {
			if width := a.Value - b.Value; width > noise*math.Abs(a.Value) {
				narrowest = min(narrowest, width)
			}
		}
	}
	if math.IsInf(narrowest, 0) {
		return
	}
	for _, c := range cells {
		c.sharpen(decimalsOfDigit(narrowest, 2))
		if c.Value == least {
			c.side = AtLeast
		}
	}
}

// sharpen shows the value to at least some decimals, of which −3 are thousands.
func (c *Cell) sharpen(wanted int) {
	number, _, _ := strings.Cut(c.Text, " ")
	rest := c.Text[len(number):]
	switch decimals, power, isScientific := precisionOf(number); {
	case decimals-power >= wanted:
	case isScientific:
		c.Text = Scientific(c.Value, wanted+power) + rest
	default:
		c.Text = strconv.FormatFloat(c.Value, 'f', wanted, 64) + rest
	}
}
