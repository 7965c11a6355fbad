package cells

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"

	"github.com/schedbench/schedbench/bench/internal/document"
	"github.com/schedbench/schedbench/bench/internal/grid"
)

// A namePattern reads axes from the paths of files.
type namePattern struct {
	*regexp.Regexp
	axes []string
}

func newNamePattern(text string) (namePattern, error) {
	compiled, err := regexp.Compile(text)
	p := namePattern{compiled, []string{"n"}}
	if err != nil {
		return p, document.At("file_axes", err)
	}
	for k, name := range compiled.SubexpNames() {
		if name != "" && compiled.SubexpIndex(name) != k {
			return p, document.Errorf("file_axes", "file_axes has two groups named %s", name)
		}
		if name != "" && name != "n" {
			p.axes = append(p.axes, name)
		}
	}
	if text != "" && len(p.axes) == 1 {
		return p, document.Errorf("file_axes",
			`file_axes names no axis but n; give a regular expression such as 'd(?<delta>\d+)'`)
	}
	return p, nil
}

// values matches the file's own name or, failing that, its path from the experiment's folder.
func (p namePattern) values(path, folder string, jobs int) ([]string, error) {
	if relative, err := filepath.Rel(folder, path); err == nil {
		path = relative
	}
	found := p.FindStringSubmatch(filepath.Base(path))
	if found == nil {
		found = p.FindStringSubmatch(filepath.ToSlash(path))
	}
	if found == nil {
		return nil, fmt.Errorf("%s does not match file_axes", path)
	}
	values := []string{strconv.Itoa(jobs)}
	if k := p.SubexpIndex("n"); k >= 0 && plainValue(found[k]) != values[0] {
		return nil, fmt.Errorf("the name of %s gives n = %s, but it has %d jobs", path, plainValue(found[k]), jobs)
	}
	for _, axis := range p.axes[1:] {
		values = append(values, plainValue(found[p.SubexpIndex(axis)]))
	}
	return values, nil
}

var plainNumber = regexp.MustCompile(`^\d{1,15}(\.\d+)?$`)

// plainValue returns a text as the value of an axis, so that 05 is 5.
func plainValue(text string) string {
	if !plainNumber.MatchString(text) {
		return asStored(text)
	}
	x, _ := strconv.ParseFloat(text, 64) // the pattern has checked it
	return grid.Number(x).Text
}
