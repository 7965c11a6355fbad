package work

import (
	"errors"
	"strings"
	"unicode"
)

// CheckName returns an error unless a user may give the name to something of their own.
func CheckName(name string) error {
	const longest = 40
	fits := name != "" && len([]rune(name)) <= longest
	if !fits || strings.TrimSpace(name) != name || strings.ContainsFunc(name, unicode.IsControl) {
		return errors.New("a name has 1 to 40 characters, with no control character and no space at either end")
	}
	return nil
}
