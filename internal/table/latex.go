package table

import (
	"fmt"
	"io"
	"strings"

	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/schedbench/schedbench/internal/base/escape"
)

// What fits a page of the standard article class, in characters and lines. Above
// latexPlainWidth, intervals go below their values. The widest tables are scaled down.
const latexPlainWidth, latexWidth, latexLines, latexWidestText = 105, 150, 30, 36

// A latexTable has each cell in its parts.
type latexTable struct {
	Table
	cells   [][]latexCell
	widths  []int
	stacked bool
}

func newLaTeXTable(t Table) latexTable {
	l, total := latexTable{Table: t, widths: t.widths(Cell.Shown)}, 0
	for _, width := range l.widths {
		total += min(width, latexWidestText) + 2
	}
	if l.stacked = total > latexPlainWidth; l.stacked {
		l.widths = t.widths(func(c Cell) string {
			value, detail := c.parts()
			return strings.Repeat("0", max(twwidth.Width(value), twwidth.Width(detail)*3/4))
		})
	}
	for column := range l.widths {
		l.widths[column] = min(l.widths[column], latexWidestText)
	}
	for _, row := range t.Rows {
		cells := make([]latexCell, len(row))
		for column, c := range row {
			cells[column] = newLaTeXCell(c)
		}
		l.cells = append(l.cells, cells)
	}
	return l
}

// WriteLaTeX writes the table as a booktabs float. A long one goes on in further floats of the same number.
func (t Table) WriteLaTeX(w io.Writer) error {
	const floatsAtOnce = 8 // LaTeX holds few that it has not placed
	var floats strings.Builder
	l, count := newLaTeXTable(t), 0
	for _, panel := range t.panels(latexWidth, 2, l.widths) {
		for rows := l.cells; len(rows) > 0; count++ {
			caption := fmt.Sprintf("\\caption{%s %s}\n\\label{tab:%s}\n", escape.LaTeX(t.titleSentence()), escape.LaTeX(t.Caption), labelOf(t.Name))
			if count > 0 {
				caption = fmt.Sprintf("\\addtocounter{table}{-1}\\caption[]{%s (continued).}\n", escape.LaTeX(t.Title))
			}
			if count > 0 && count%floatsAtOnce == 0 {
				floats.WriteString("\\clearpage\n")
			}
			floats.WriteString("\\begin{table}[htbp]\n\\centering\\footnotesize\\setlength{\\tabcolsep}{4pt}\n" + caption + "\\smallskip\n")
			floats.WriteString(`\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%` + "\n")
			rows = l.writeTabular(&floats, panel, rows)
			floats.WriteString("}\n")
			if notes := t.Footnotes("Bold"); len(notes) > 0 && len(rows) == 0 {
				floats.WriteString("\\par\\smallskip\\parbox{\\linewidth}{\\scriptsize " + escape.LaTeX(strings.Join(notes, " ")) + "}\n")
			}
			floats.WriteString("\\end{table}\n")
		}
	}
	_, err := io.WriteString(w, "% Needs in the preamble: "+packagesFor(floats.String())+"\n"+floats.String())
	return err
}

// writeTabular returns the rows that do not fit. A column of numbers is two, which meet at the decimal point.
func (l latexTable) writeTabular(out *strings.Builder, panel []int, rows [][]latexCell) (rest [][]latexCell) {
	var alignment string
	var header []string
	numeric := make([]bool, len(l.Columns))
	for _, column := range panel {
		lines := l.headerLines(column, l.widths[column])
		for k := range lines {
			lines[k] = escape.LaTeX(lines[k])
		}
		name := strings.Join(lines, `\\`) + `\end{tabular}`
		switch numeric[column] = l.IsNumeric(column); {
		case numeric[column]:
			alignment, header = alignment+"r@{}l", append(header, `\multicolumn{2}{l}{\begin{tabular}[b]{@{}l@{}}`+name+`}`)
		case l.widths[column] == latexWidestText:
			alignment, header = alignment+`p{5cm}`, append(header, `\begin{tabular}[b]{@{}l@{}}`+name)
		default:
			alignment, header = alignment+"l", append(header, `\begin{tabular}[b]{@{}l@{}}`+name)
		}
	}
	fmt.Fprintf(out, "\\begin{tabular}{%s}\n\\toprule\n%s \\\\\n\\midrule\n", alignment, strings.Join(header, " &\n"))
	for lines := 0; len(rows) > 0 && lines < latexLines; rows = rows[1:] {
		lines += l.writeRow(out, panel, numeric, rows[0])
	}
	out.WriteString("\\bottomrule\n\\end{tabular}")
	return rows
}

// writeRow returns about how many lines the row takes.
func (l latexTable) writeRow(out *strings.Builder, panel []int, numeric []bool, row []latexCell) (lines int) {
	var values, details []string
	hasDetails := false
	for _, column := range panel {
		c := row[column]
		switch {
		case !numeric[column]:
			values, details, lines = append(values, c.whole), append(details, ""), max(lines, len(c.whole)/latexWidestText)
		case l.stacked && c.detail != "":
			hasDetails = true
			values, details = append(values, c.whole, c.fraction), append(details, `\multicolumn{2}{l}{\tiny `+c.detail+`}`)
		default:
			values, details = append(values, c.whole, strings.TrimSuffix(c.fraction+"~"+c.detail, "~")), append(details, "", "")
		}
	}
	// Booktabs reads a parenthesis after a rule as an argument.
	if strings.HasPrefix(values[0], "(") {
		values[0] = "{}" + values[0]
	}
	if out.WriteString(strings.Join(values, " & ")); hasDetails {
		out.WriteString(" \\\\[-2pt]\n" + strings.Join(details, " & "))
		lines++
	}
	out.WriteString(" \\\\\n")
	return lines + 1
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
