package page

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
	HTMLFile     = "report.html"
	tablesFolder = "tables"
	plotsFolder  = "plots"
	// indexFile lists the files of the last report, so that the next can remove
	// those that it outdates and no others.
	indexFile = ".report-files"
)

// A File is a path within the folder, with the function that fills it.
type File struct {
	Name  string
	Write func(io.Writer) error
}

// Files returns all that Write writes.
func (r *Report) Files() []File {
	files := []File{{HTMLFile, r.writePage}, {"findings.md", r.writeFindings}}
	var tables []table.Table
	for _, s := range r.Sections {
		tables = append(tables, s.Tables...)
		for _, t := range s.Tables {
			name := path.Join(tablesFolder, t.Name)
			files = append(files, File{name + ".txt", t.WriteText}, File{name + ".md", t.WriteMarkdown}, File{name + ".csv", t.WriteCSV}, File{name + ".tex", t.WriteLaTeX})
		}
		for _, f := range s.Figures {
			if r.PaperWidth > 0 {
				f.Figure = f.ForPaper(r.PaperWidth)
				files = append(files, File{path.Join(plotsFolder, f.Name+".txt"), func(w io.Writer) error {
					_, err := fmt.Fprintln(w, f.Caption())
					return err
				}})
			}
			for _, format := range plots.Formats() {
				files = append(files, File{path.Join(plotsFolder, f.Name+"."+string(format)), func(w io.Writer) error {
					contents, err := f.Render(format)
					if err == nil {
						_, err = w.Write(contents)
					}
					return err
				}})
			}
		}
	}
	return append(files, File{path.Join(tablesFolder, "all.tex"), func(w io.Writer) error { return table.WriteLaTeXDocument(w, tables) }})
}

// Write puts the page, the tables and the figures into a folder.
func (r *Report) Write(folder string) error {
	files := r.Files()
	var names []string
	for _, o := range files {
		names = append(names, o.Name)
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
	for _, o := range files {
		group.Go(func() error {
			var contents bytes.Buffer
			if err := o.Write(&contents); err != nil {
				return fmt.Errorf("%s: %w", o.Name, err)
			}
			return os.WriteFile(filepath.Join(folder, o.Name), contents.Bytes(), 0o666)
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
