// Package pagetest lets tests read what a report would write.
package pagetest

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/schedbench/schedbench/internal/page"
)

// Written writes a report, and returns the files of the folder by name.
func Written(t testing.TB, r *page.Report, folder string) map[string]string {
	t.Helper()
	if err := r.Write(folder); err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		contents, err := os.ReadFile(filepath.Join(folder, name))
		files[name] = string(contents)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// Texts returns a report's CSV, Markdown and SVG files by name, and its "warnings".
func Texts(t testing.TB, r *page.Report) map[string]string {
	t.Helper()
	files := map[string]string{"warnings": strings.Join(r.Warnings, "\n")}
	for _, file := range r.Files() {
		if !slices.Contains([]string{".csv", ".md", ".svg"}, filepath.Ext(file.Name)) {
			continue
		}
		var text strings.Builder
		if err := file.Write(&text); err != nil {
			t.Fatal(file.Name, err)
		}
		files[file.Name] = text.String()
	}
	return files
}

// Expect fails the test unless the named file matches a regular expression.
func Expect(t testing.TB, files map[string]string, name, pattern string) {
	t.Helper()
	text, found := files[name]
	if !found {
		t.Errorf("there is no %s, but only %v", name, slices.Sorted(maps.Keys(files)))
	} else if !regexp.MustCompile(pattern).MatchString(text) {
		t.Errorf("%s does not match %s:\n%.2000s", name, pattern, text)
	}
}
