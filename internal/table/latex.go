package table

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/schedbench/schedbench/internal/base/escape"
)

// What fits a page of the standard article class, in characters and rows. The
// widest tables are scaled down a little.
const latexWidth, latexRows, latexWidestText = 100, 40, 36

// WriteLaTeX writes the table as booktabs floats, as many as it takes to fit a page.
func (t Table) WriteLaTeX(w io.Writer) error {
	var floats strings.Builder
	widths := t.widths(Cell.Shown)
	for column := range widths {
		widths[column] = min(widths[column], latexWidestText)
	}
	for _, panel := range t.panels(latexWidth, 2, widths) {
		for rows := range slices.Chunk(t.Rows, latexRows) {
			caption := fmt.Sprintf("\\caption{%s %s}\n\\label{tab:%s}\n", escape.LaTeX(t.titleSentence()), escape.LaTeX(t.Caption), labelOf(t.Name))
			if floats.Len() > 0 {
				caption = fmt.Sprintf("\\caption{%s (continued).}\n", escape.LaTeX(t.Title))
			}
			floats.WriteString("\\begin{table}[htbp]\n\\centering\\footnotesize\\setlength{\\tabcolsep}{4pt}\n" + caption + "\\smallskip\n")
			floats.WriteString(`\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%` + "\n")
			t.writeTabular(&floats, panel, widths, rows)
			floats.WriteString("}\n")
			if notes := t.Footnotes("Bold"); len(notes) > 0 {
				floats.WriteString("\\par\\smallskip\\parbox{\\linewidth}{\\scriptsize " + escape.LaTeX(strings.Join(notes, " ")) + "}\n")
			}
			floats.WriteString("\\end{table}\n")
		}
	}
	_, err := io.WriteString(w, "% Needs in the preamble: "+packagesFor(floats.String())+"\n"+floats.String())
	return err
}

func (t Table) writeTabular(out *strings.Builder, panel, widths []int, rows [][]Cell) {
	var alignment string
	var header []string
	for _, column := range panel {
		side := "l"
		if t.IsNumeric(column) {
			side = "r"
		}
		lines := t.headerLines(column, widths[column])
		for k := range lines {
			lines[k] = escape.LaTeX(lines[k])
		}
		header = append(header, `\begin{tabular}[b]{@{}`+side+`@{}}`+strings.Join(lines, `\\`)+`\end{tabular}`)
		if slices.ContainsFunc(rows, func(row []Cell) bool { return twwidth.Width(row[column].Shown()) > latexWidestText }) {
			side = "p{5cm}"
		}
		alignment += side
	}
	fmt.Fprintf(out, "\\begin{tabular}{%s}\n\\toprule\n%s \\\\\n\\midrule\n", alignment, strings.Join(header, " &\n"))
	for _, row := range rows {
		var cells []string
		for _, column := range panel {
			text := row[column].Shown()
			if row[column].IsNumber {
				text = strings.ReplaceAll(text, "-", "−")
			}
			if text = escape.LaTeX(text); row[column].Best {
				text = `\textbf{` + text + `}`
			}
			// Booktabs reads a parenthesis after a rule as an argument.
			if strings.HasPrefix(text, "(") {
				text = "{}" + text
			}
			cells = append(cells, text)
		}
		out.WriteString(strings.Join(cells, " & ") + " \\\\\n")
	}
	out.WriteString("\\bottomrule\n\\end{tabular}")
}

// labelOf spells a name in ASCII, as a label needs.
func labelOf(name string) string {
	return strings.NewReplacer(`"`, "", `\`, "").Replace(fmt.Sprintf("%+q", name))
}

func packagesFor(latex string) string {
	if strings.ContainsFunc(latex, escape.IsCyrillic) {
		return `\usepackage{booktabs,graphicx} \usepackage[T2A,T1]{fontenc}`
	}
	return `\usepackage{booktabs,graphicx}`
}

// WriteLaTeXDocument writes a document that holds all the tables, for pdflatex.
func WriteLaTeXDocument(w io.Writer, tables []Table) error {
	var body strings.Builder
	for _, t := range tables {
		if err := t.WriteLaTeX(&body); err != nil {
			return err
		}
		body.WriteString("\\clearpage\n")
	}
	_, err := fmt.Fprintf(w, "\\documentclass{article}\n%s\n\\extrafloats{1000}\n\\begin{document}\n%s\\end{document}\n", packagesFor(body.String()), &body)
	return err
}
