package report

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/schedbench/schedbench/internal/table"
	"github.com/schedbench/schedbench/plots"
)

// The parts of a report's folder.
const (
	PageFile     = "report.html"
	tablesFolder = "tables"
	plotsFolder  = "plots"
	// indexFile lists the files of the last report, so that the next can remove
	// those that it outdates and no others.
	indexFile = ".report-files"
)

// An output is a file with the function that fills it.
type output struct {
	name  string
	write func(io.Writer) error
}

func (r *Report) outputs() []output {
	outputs := []output{{PageFile, r.writePage}, {"findings.md", r.writeFindings}}
	var tables []table.Table
	for _, s := range r.Sections {
		tables = append(tables, s.Tables...)
		for _, t := range s.Tables {
			name := path.Join(tablesFolder, t.Name)
			outputs = append(outputs, output{name + ".txt", t.WriteText}, output{name + ".md", t.WriteMarkdown}, output{name + ".csv", t.WriteCSV}, output{name + ".tex", t.WriteLaTeX})
		}
		for _, f := range s.Figures {
			if r.PaperWidth > 0 {
				f.Figure = f.ForPaper(r.PaperWidth)
				outputs = append(outputs, output{path.Join(plotsFolder, f.Name+".txt"), func(w io.Writer) error {
					_, err := fmt.Fprintln(w, f.Caption())
					return err
				}})
			}
			for _, format := range plots.Formats() {
				outputs = append(outputs, output{path.Join(plotsFolder, f.Name+"."+string(format)), func(w io.Writer) error {
					contents, err := f.Render(format)
					if err == nil {
						_, err = w.Write(contents)
					}
					return err
				}})
			}
		}
	}
	return append(outputs, output{path.Join(tablesFolder, "all.tex"), func(w io.Writer) error { return table.WriteLaTeXDocument(w, tables) }})
}

// Write puts the page, the tables and the figures into a folder.
func (r *Report) Write(folder string) error {
	outputs := r.outputs()
	var names []string
	for _, o := range outputs {
		names = append(names, o.name)
	}
	err := errors.Join(os.MkdirAll(filepath.Join(folder, tablesFolder), 0o777), os.MkdirAll(filepath.Join(folder, plotsFolder), 0o777))
	if err != nil {
		return err
	}
	if err := replaceIndex(folder, names); err != nil {
		return err
	}
	var group errgroup.Group
	// Each PNG in the making holds several megabytes.
	group.SetLimit(min(runtime.GOMAXPROCS(0), 16))
	for _, o := range outputs {
		group.Go(func() error {
			var contents bytes.Buffer
			if err := o.write(&contents); err != nil {
				return fmt.Errorf("%s: %w", o.name, err)
			}
			return os.WriteFile(filepath.Join(folder, o.name), contents.Bytes(), 0o666)
		})
	}
	return group.Wait()
}

func replaceIndex(folder string, names []string) error {
	index := filepath.Join(folder, indexFile)
	old, _ := os.ReadFile(index) // without one there is nothing to remove
	for name := range strings.SplitSeq(string(old), "\n") {
		parent := path.Dir(name)
		if slices.Contains(names, name) || parent != tablesFolder && parent != plotsFolder || !filepath.IsLocal(name) {
			continue
		}
		if err := os.Remove(filepath.Join(folder, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return os.WriteFile(index, []byte(strings.Join(names, "\n")+"\n"), 0o666)
}
