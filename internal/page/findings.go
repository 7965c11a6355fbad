package page

import (
	"fmt"
	"io"
	"strings"

	"github.com/schedbench/schedbench/internal/base/escape"
)

// writeFindings writes the findings as Markdown.
func (r *Report) writeFindings(w io.Writer) error {
	var out strings.Builder
	for _, warning := range r.Warnings {
		fmt.Fprintf(&out, "**Warning.** %s\n\n", escape.Markdown(warning))
	}
	for _, s := range r.Sections {
		if len(s.Findings) == 0 {
			continue
		}
		fmt.Fprintf(&out, "**%s.** %s\n\n", escape.Markdown(s.Name), escape.Markdown(s.Description))
		for _, finding := range s.Findings {
			fmt.Fprintf(&out, "- %s\n", escape.Markdown(finding))
		}
		out.WriteString("\n")
	}
	out.WriteString("**provenance.** What made the records.\n\n")
	for _, fact := range r.Provenance {
		fmt.Fprintf(&out, "- %s: %s\n", escape.Markdown(fact.Name), escape.Markdown(fact.Value))
	}
	_, err := io.WriteString(w, out.String())
	return err
}
