package page

import (
	"bytes"
	_ "embed"
	"html/template"
	"io"
	"strings"

	"github.com/schedbench/schedbench/plots"
)

//go:embed page.html
var pageSource string

// unbroken keeps a number on one line with its sign.
var unbroken = strings.NewReplacer(" %", "\u00a0%", " = ", "\u00a0=\u00a0", "p < ", "p\u00a0<\u00a0")

// writePage writes one page that needs no other file and no network.
func (r *Report) writePage(w io.Writer) error {
	functions := template.FuncMap{"image": inline, "unbroken": unbroken.Replace}
	page, err := template.New("page").Funcs(functions).Parse(pageSource)
	if err != nil {
		return err
	}
	return page.Execute(w, r)
}

// inline returns an SVG to stand within the page, where its points can show their values.
func inline(f Figure) (template.HTML, error) {
	svg, err := f.Render(plots.SVG)
	return template.HTML(svg[max(bytes.Index(svg, []byte("<svg")), 0):]), err // package plots has escaped its text
}
