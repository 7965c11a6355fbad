package textfile

import "golang.org/x/text/encoding/charmap"

// GuessCodePage tells Windows-1251 from Windows-1252, and names its guess and the
// other. Cyrillic letters are high bytes next to each other, where accented ones
// stand among ASCII letters. Callers must warn that it is a guess.
func GuessCodePage(text []byte) (page *charmap.Charmap, guess, other string) {
	isHigh := func(b byte) bool { return b >= 0xc0 }
	isASCIILetter := func(b byte) bool { return b|0x20 >= 'a' && b|0x20 <= 'z' }
	cyrillic := 0
	for i, b := range text {
		switch {
		case !isHigh(b):
		case i > 0 && isASCIILetter(text[i-1]), i+1 < len(text) && isASCIILetter(text[i+1]):
			cyrillic--
		default:
			cyrillic++
		}
	}
	if cyrillic > 0 {
		return charmap.Windows1251, "windows-1251", "windows-1252"
	}
	return charmap.Windows1252, "windows-1252", "windows-1251"
}
