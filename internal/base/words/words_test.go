package words

import (
	"strings"
	"testing"
)

func TestWords(t *testing.T) {
	for _, c := range [][2]string{
		{Plural(0, "cell"), "0 cells"},
		{Plural(1, "cell"), "1 cell"},
		{List(nil), ""},
		{List([]string{"a"}), "a"},
		{List([]string{"a", "b", "c"}), "a, b and c"},
		{Ranges([]int{0, 1, 2, 3, 7, 9, 10}), "0–3, 7, 9–10"},
		{ShortList(strings.Split("abcdefghijklm", "")), "a, b, c, d, e, f, g, h, i, j, k, l and more"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
