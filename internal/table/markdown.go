package table

import (
	"io"
	"strings"

	"github.com/schedbench/schedbench/internal/base/escape"
)

// WriteMarkdown writes the table with its caption above and its notes below.
func (t Table) WriteMarkdown(w io.Writer) error {
	var out strings.Builder
	out.WriteString("**" + escape.Markdown(t.titleSentence()) + "** " + escape.Markdown(t.Caption) + "\n\n")
	writeRow := func(text func(column int) string) {
		for column := range t.Columns {
			out.WriteString("| " + text(column) + " ")
		}
		out.WriteString("|\n")
	}
	writeRow(func(column int) string { return escape.Markdown(t.Columns[column]) })
	writeRow(func(column int) string {
		if t.IsNumeric(column) {
			return "--:"
		}
		return ":--"
	})
	for _, row := range t.Rows {
		writeRow(func(column int) string {
			text := escape.Markdown(row[column].Shown())
			if row[column].Best {
				return "**" + text + "**"
			}
			return text
		})
	}
	if notes := t.Footnotes("Bold"); len(notes) > 0 {
		out.WriteString("\n" + escape.Markdown(strings.Join(notes, " ")) + "\n")
	}
	_, err := io.WriteString(w, out.String())
	return err
}
