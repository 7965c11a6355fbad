package main

import "testing"

func TestExcerpt(t *testing.T) {
	const findings = "**a.** About a.\n\n- One.\n- Two.\n\n**b.** About b.\n\n- Two too.\n"
	const table = "**Title.**\n\n| n | x |\n| --: | --: |\n| 1 | 5 |\n| 2 | 6 |\n\nA note.\n"
	for _, c := range []struct{ text, sweep, phrases, want string }{
		{findings, "a", "", "- One.\n- Two.\n"},
		{findings, "a", ` "Two"`, "- Two.\n"},
		{table, "", "", table},
		{table, "", `"| 2 |"`, "| n | x |\n| --: | --: |\n| 2 | 6 |\n"},
		{findings, "b", ` "One"`, ""},
		{findings, "c", "", ""},
	} {
		if got, err := excerpt(c.text, c.sweep, c.phrases); got != c.want || (err != nil) != (c.want == "") {
			t.Errorf("%s%s: got %q, %v; want %q", c.sweep, c.phrases, got, err, c.want)
		}
	}
}
