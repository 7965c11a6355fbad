// Include refreshes the parts of Markdown pages that come from a run folder.
//
//	include FOLDER PAGE...
//
// What stands between <!-- include FILE --> and <!-- end --> becomes that file of
// the folder. With <!-- include findings.md SWEEP... --> it becomes the findings of
// those sweeps, and SWEEP:2 takes only the second. Each image figures/NAME.svg that a
// page shows is copied from the folder's plots.
package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

var (
	region = regexp.MustCompile(`(?s)<!-- include (\S+) ?([^\n]*?) -->\n.*?<!-- end -->`)
	figure = regexp.MustCompile(`\]\(([\w/]*figures/[\w-]+\.svg)\)`)
)

func main() {
	if len(os.Args) < 3 {
		log.Fatal("usage: include FOLDER PAGE...")
	}
	for _, page := range os.Args[2:] {
		if err := refresh(os.Args[1], page); err != nil {
			log.Fatalf("%s: %v", page, err)
		}
	}
}

func refresh(folder, page string) error {
	text, err := os.ReadFile(page)
	refreshed := region.ReplaceAllStringFunc(string(text), func(old string) string {
		parts := region.FindStringSubmatch(old)
		included, includeErr := excerpt(filepath.Join(folder, parts[1]), parts[2])
		err = errors.Join(err, includeErr)
		opening, _, _ := strings.Cut(old, "\n")
		return opening + "\n" + included + "<!-- end -->"
	})
	for _, image := range figure.FindAllStringSubmatch(refreshed, -1) {
		path := filepath.Join(filepath.Dir(page), image[1])
		svg, readErr := os.ReadFile(filepath.Join(folder, "plots", filepath.Base(path)))
		err = errors.Join(err, readErr, os.MkdirAll(filepath.Dir(path), 0o777))
		if err == nil {
			err = os.WriteFile(path, svg, 0o666)
		}
	}
	if err != nil {
		return err
	}
	return os.WriteFile(page, []byte(refreshed), 0o666)
}

// excerpt returns a file, or the chosen findings in it.
func excerpt(path, choices string) (string, error) {
	text, err := os.ReadFile(path)
	if err != nil || choices == "" {
		return string(text), err
	}
	var chosen []string
	for choice := range strings.FieldsSeq(choices) {
		sweep, number, one := strings.Cut(choice, ":")
		// A sweep has a paragraph that names it, and then one of findings.
		_, rest, _ := strings.Cut(string(text), "**"+sweep+".** ")
		paragraphs := append(strings.Split(rest, "\n\n"), "")
		findings := strings.Split(strings.TrimSpace(paragraphs[1]), "\n")
		if k, _ := strconv.Atoi(number); rest == "" || one && (k < 1 || k > len(findings)) {
			return "", fmt.Errorf("%s has no finding %s", path, choice)
		} else if one {
			findings = findings[k-1 : k]
		}
		for _, finding := range findings {
			chosen = append(chosen, finding+"\n")
		}
	}
	return strings.Join(chosen, ""), nil
}
