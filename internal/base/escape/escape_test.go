package escape

import "testing"

func TestTextStaysText(t *testing.T) {
	for _, c := range []struct {
		escape     func(string) string
		text, want string
	}{
		{Plain, "a\x1b[2Jb\n", "a [2Jb "},
		{Cell, "=1+1", "'=1+1"}, {Cell, " @x", "' @x"}, {Cell, "x=1", "x=1"},
		{Markdown, "<b>a|b x_1 $&", `\<b\>a\|b x\_1 \$\&`},
		{DOT, `a"\N&lt;`, `"a\"\\N&amp;lt;"`},
		{LaTeX, `<b>|x_1%\input{f}--`, `\textless{}b\textgreater{}\textbar{}x\_1\%\textbackslash{}input\{f\}{-}{-}`},
		{LaTeX, "Деталь é 工", `{\fontencoding{T2A}\selectfont Деталь} \'{e} {[}U+5DE5{]}`},
		{FileName, "../A|b Деталь", "a-b-деталь"}, {FileName, "..", "unnamed"},
	} {
		if got := c.escape(c.text); got != c.want {
			t.Errorf("%q became %q, want %q", c.text, got, c.want)
		}
	}
}
