package page

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/schedbench/schedbench/internal/base/escape"
	"github.com/schedbench/schedbench/internal/table"
)

// WriteSummary writes the headline tables and the findings for a terminal. An
// experiment with many sweeps gets the findings alone.
func (r *Report) WriteSummary(w io.Writer) error {
	const mostSections = 4
	var out strings.Builder
	anyFindings := slices.ContainsFunc(r.Sections, func(s *Section) bool { return len(s.Findings) > 0 })
	brief := len(r.Sections) > mostSections && anyFindings
	for _, s := range r.Sections {
		out.WriteString(table.Wrap(s.Name, "== ") + "\n")
		for _, t := range s.Headlines {
			if brief {
				break
			}
			if err := t.WriteText(&out); err != nil {
				return err
			}
			out.WriteString("\n")
		}
		for _, finding := range s.Findings {
			out.WriteString(table.Wrap(finding, "- "))
		}
		if len(s.Findings) > 0 {
			out.WriteString("\n")
		}
	}
	_, err := io.WriteString(w, out.String())
	return err
}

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
