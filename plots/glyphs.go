package plots

import (
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"
)

// A glyphCanvas draws a box for each character that the font lacks, and notes it.
type glyphCanvas struct {
	vg.Canvas
	missing []rune
}

func (c *glyphCanvas) FillString(face font.Face, at vg.Point, words string) {
	c.Canvas.FillString(face, at, strings.Map(func(r rune) rune {
		if !lacks(face, r) {
			return r
		}
		if !slices.Contains(c.missing, r) {
			c.missing = append(c.missing, r)
		}
		return '□'
	}, words))
}

func lacks(face font.Face, r rune) bool {
	if r <= unicode.MaxASCII {
		return false
	}
	glyph, err := face.Face.GlyphIndex(nil, r)
	return err != nil || glyph == 0
}

// MissingGlyphs returns the characters that PNG and PDF show as boxes, since their
// font lacks them. SVG keeps them as text.
func (f *Figure) MissingGlyphs() string {
	canvas := glyphCanvas{Canvas: new(recorder.Canvas)}
	if f.draw != nil {
		f.draw(draw.NewCanvas(&canvas, f.width, f.height))
	}
	return string(canvas.missing)
}
