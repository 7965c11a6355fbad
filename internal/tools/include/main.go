// Include refreshes the parts of Markdown pages that come from run folders.
//
//	include FOLDER... PAGE.md...
//
// What stands between <!-- include FILE --> and <!-- end --> becomes that file, from the
// first folder that has it. With <!-- include findings.md SWEEP --> it becomes the findings
// of that sweep. Phrases in quotes after either keep only the findings, or the rows of a
// table, that contain one of them. Each image figures/NAME.svg that a page shows is copied
// from the folders' plots.
package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var (
	region = regexp.MustCompile(`(?s)<!-- include (\S+) ?([\w-]*)([^\n]*?) -->\n.*?<!-- end -->`)
	phrase = regexp.MustCompile(`"([^"]+)"`)
	figure = regexp.MustCompile(`\]\(([\w/]*figures/[\w-]+\.svg)\)`)
)

func main() {
	arguments := os.Args[1:]
	first := slices.IndexFunc(arguments, func(a string) bool { return filepath.Ext(a) == ".md" })
	if first < 1 {
		log.Fatal("usage: include FOLDER... PAGE.md...")
	}
	for _, page := range arguments[first:] {
		if err := folders(arguments[:first]).refresh(page); err != nil {
			log.Fatalf("%s: %v", page, err)
		}
	}
}

type folders []string

func (all folders) read(name string) (text []byte, err error) {
	for _, folder := range all {
		text, err = os.ReadFile(filepath.Join(folder, name))
		if err == nil {
			break
		}
	}
	return text, err
}

func (all folders) refresh(page string) error {
	text, err := os.ReadFile(page)
	refreshed := region.ReplaceAllStringFunc(string(text), func(old string) string {
		parts := region.FindStringSubmatch(old)
		source, readErr := all.read(parts[1])
		included, excerptErr := excerpt(string(source), parts[2], parts[3])
		err = errors.Join(err, readErr, excerptErr)
		opening, _, _ := strings.Cut(old, "\n")
		return opening + "\n" + included + "<!-- end -->"
	})
	for _, image := range figure.FindAllStringSubmatch(refreshed, -1) {
		err = errors.Join(err, all.copyFigure(filepath.Join(filepath.Dir(page), image[1])))
	}
	if err != nil {
		return err
	}
	return os.WriteFile(page, []byte(refreshed), 0o666)
}

func (all folders) copyFigure(path string) error {
	svg, err := all.read(filepath.Join("plots", filepath.Base(path)))
	if err != nil {
		return err
	}
	return os.WriteFile(path, svg, 0o666)
}

// excerpt returns a text, or one sweep's findings in it, narrowed to the lines with the phrases.
func excerpt(text, sweep, phrases string) (string, error) {
	if sweep != "" {
		// A sweep has a paragraph that names it, and then one of findings.
		_, rest, found := strings.Cut(text, "**"+sweep+".** ")
		paragraphs := strings.Split(rest, "\n\n")
		if !found || len(paragraphs) < 2 {
			return "", fmt.Errorf("there are no findings of %s", sweep)
		}
		text = strings.TrimSpace(paragraphs[1]) + "\n"
	}
	if phrases == "" {
		return text, nil
	}

	lines := slices.Collect(strings.Lines(text))
	var kept []string
	if rule := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "--: |") }); rule > 0 {
		kept = slices.Clone(lines[rule-1 : rule+1]) // a table's header
	}
	for _, quoted := range phrase.FindAllStringSubmatch(phrases, -1) {
		lacks := func(line string) bool { return !strings.Contains(line, quoted[1]) }
		matching := slices.DeleteFunc(slices.Clone(lines), lacks)
		if len(matching) == 0 {
			return "", fmt.Errorf("no line has %s", quoted[0])
		}
		kept = append(kept, matching...)
	}
	return strings.Join(kept, ""), nil
}
