package bench

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/schedbench/schedbench/internal/base/escape"
)

// A command is a program that answers one JSON line with another.
type command struct {
	name   string
	args   []string
	folder string
	// files are those that its results may depend on, as they were at the start of the run.
	files []watchedFile
	// warned holds the warnings that have been given.
	warned sync.Map
}

type watchedFile struct {
	path, hash string
	info       fs.FileInfo
	// isCode says that the file is surely read by the command, and not written.
	isCode bool
}

// algorithm checks the entry. Its version covers the arguments, the program and
// the files that they name, so that a change to any makes its records stale.
func (entry commandEntry) algorithm(folder string) (Algorithm, error) {
	if len(entry.Args) == 0 {
		return Algorithm{}, keyErrorf("args", `the command needs args, such as ["python3", "mine.py"]`)
	}
	folder, err := filepath.Abs(folder)
	if err := cmp.Or(err, entry.Depends.check("depends"), entry.Ignore.check("ignore")); err != nil {
		return Algorithm{}, err
	}
	c := &command{name: entry.Name, args: slices.Clone(entry.Args), folder: folder}
	if filepath.Base(c.args[0]) != c.args[0] {
		c.args[0] = c.inFolder(c.args[0])
	}
	if err := c.findFiles(entry); err != nil {
		return Algorithm{}, err
	}
	// The 2 tells these records from those that no check of the replies stands behind.
	version := fmt.Sprintf("2 %q %q", entry.Version, entry.Args)
	for _, f := range c.files {
		version += " " + f.hash
	}
	a := Algorithm{Name: entry.Name, Version: version, command: c}
	err = a.sweepOver(entry.Parameters)
	return a, err
}

func (c *command) inFolder(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(c.folder, path)
}

var (
	// A path may stand within an argument: after a short option, or between these marks.
	shortOption   = regexp.MustCompile(`^-\w`)
	pathMarks     = regexp.MustCompile(`[\s=,:;@"'<|&()]+`)
	scriptEndings = regexp.MustCompile(`(?i)\.(py|sh|r|jl|js|mjs|ts|rb|pl|lua|m|jar|go)$`)
	// launchers run another program, which their arguments name.
	launchers = []string{"env", "sh", "bash", "dash", "zsh", "nice", "nohup", "timeout", "taskset", "stdbuf", "time"}
)

func (c *command) findFiles(entry commandEntry) error {
	var depends []string
	if len(entry.Depends.values) > 0 {
		var err error
		if depends, err = expand(entry.Depends.values, c.folder); err != nil {
			return keyError{"depends", err}
		}
	}
	var fault error
	watch := func(word, path string, isCode bool) {
		info, err := os.Stat(path)
		known := func(f watchedFile) bool { return f.path == path }
		ignored := func(name string) bool { return name == word || c.inFolder(name) == path }
		if err != nil || !info.Mode().IsRegular() || slices.ContainsFunc(c.files, known) || slices.ContainsFunc(entry.Ignore.values, ignored) {
			return
		}
		hash, err := hashFile(path)
		c.files, fault = append(c.files, watchedFile{path, hash, info, isCode}), cmp.Or(fault, err)
	}
	program, _ := exec.LookPath(c.args[0]) // check reports a program that is missing
	watch(entry.Args[0], program, true)
	for _, path := range depends {
		watch(path, path, true)
	}
	for k, arg := range entry.Args[1:] {
		_, value, _ := strings.Cut(arg, "=")
		for _, word := range append([]string{arg, value, shortOption.ReplaceAllString(arg, "")}, pathMarks.Split(arg, -1)...) {
			watch(word, c.inFolder(word), scriptEndings.MatchString(word))
			if slices.Contains(launchers, filepath.Base(c.args[0])) && filepath.Base(word) == word {
				launched, _ := exec.LookPath(word)
				watch(word, launched, true)
			}
		}
		if module := c.inFolder(strings.ReplaceAll(arg, ".", "/")); entry.Args[k] == "-m" {
			sources, _ := filepath.Glob(filepath.Join(quoteGlob(module), "*.py"))
			for _, path := range append(sources, module+".py") {
				watch(arg, path, true)
			}
		}
	}
	if fault != nil {
		return keyErrorf("args", "%w; if the results do not depend on that file, list it in ignore", fault)
	}
	return nil
}

// check returns an error if the program cannot be started. Without it, every
// instance would get a failed record for the same slip.
func (c *command) check() error {
	if _, err := exec.LookPath(c.args[0]); err != nil {
		return fmt.Errorf("the command cannot be started (args is a list, and no shell reads it): %w", err)
	}
	return nil
}

// checkUnchanged keeps a process that starts in mid-run from storing the results
// of new code under the key of the old.
func (c *command) checkUnchanged(stderr io.Writer) error {
	for _, f := range c.files {
		if info, err := os.Stat(f.path); err == nil && info.Size() == f.info.Size() && info.ModTime().Equal(f.info.ModTime()) {
			continue
		}
		switch hash, _ := hashFile(f.path); {
		case hash == f.hash:
		case f.isCode:
			return fmt.Errorf("%s has changed since the run began; run again to measure %s as it is now", f.path, c.name)
		default:
			c.warn(stderr, f.path+" has changed since the run began, so the next run will repeat this work; if the command writes that file, list it in ignore")
		}
	}
	return nil
}

// warn gives each warning once.
func (c *command) warn(stderr io.Writer, message string) {
	if _, given := c.warned.LoadOrStore(message, true); !given && stderr != nil {
		fmt.Fprintln(stderr, "warning:", escape.Plain(c.name+": "+message))
	}
}
