package cli

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/schedbench/schedbench/internal/base/crash"
	"github.com/schedbench/schedbench/internal/base/textfile"
	"github.com/schedbench/schedbench/internal/benchreport"
	"github.com/schedbench/schedbench/internal/page"
	"github.com/schedbench/schedbench/results"
)

// sources is the arguments of a command that reads results: run folders, or else benchmark output.
type sources struct{ runs, files []string }

func classify(arguments []string) (s sources, err error) {
	for _, name := range arguments {
		switch info, err := os.Stat(name); {
		case name == "-":
			s.files = append(s.files, name)
		case errors.Is(err, fs.ErrNotExist) && len(arguments) > 1 && strings.Contains(filepath.Base(name), "shard"):
			s.runs = append(s.runs, name) // a shard that never started is reported as missing
		case err != nil:
			return s, &textfile.Error{File: name, Err: err}
		case info.IsDir(), filepath.Base(filepath.Dir(name)) == results.EarlierFolder && filepath.Ext(name) == ".json":
			s.runs = append(s.runs, name)
		case info.Name() == results.RecordsFile || info.Name() == results.ManifestFile:
			s.runs = append(s.runs, filepath.Dir(name))
		default:
			s.files = append(s.files, name)
		}
	}
	if len(s.runs) > 0 && len(s.files) > 0 {
		const format = "%s is a run folder and %s a file; give run folders or benchmark output, not both"
		return s, usagef(format, s.runs[0], s.files[0])
	}
	return s, nil
}

// onlyRuns is classify for a command that takes no benchmark output.
func onlyRuns(arguments []string) ([]string, error) {
	s, err := classify(arguments)
	if err == nil && len(s.files) > 0 {
		err = usagef("%s is no run folder; give the folder that run wrote, such as out/quick", s.files[0])
	}
	return s.runs, err
}

// readBenchmarks opens the files, with standard input for "-", and hands them to read.
func (p *program) readBenchmarks(
	ctx context.Context, files []string, read func(...benchreport.Source) (*page.Report, error),
) (*page.Report, error) {
	var opened []benchreport.Source
	for _, name := range files {
		if name == "-" {
			opened = append(opened, benchreport.Source{Name: "standard input", Reader: p.stdin})
			continue
		}
		file, err := os.Open(name)
		if err != nil {
			return nil, &textfile.Error{File: name, Err: err}
		}
		defer file.Close()
		opened = append(opened, benchreport.Source{Name: name, Reader: file})
	}
	return unlessInterrupted(ctx, func() (*page.Report, error) { return read(opened...) })
}

// unlessInterrupted does not wait for a read after an interrupt, since reading a terminal cannot be cancelled.
func unlessInterrupted[T any](ctx context.Context, read func() (*T, error)) (*T, error) {
	var result *T
	done := make(chan error, 1)
	go func() {
		defer crash.Guard()
		var err error
		result, err = read()
		done <- err
	}()
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case err := <-done:
		return result, err
	}
}

// splitNames splits lists at the commas outside brackets, so that q(a=1,b=2) stays one name.
func splitNames(lists []string) (names []string) {
	for _, list := range lists {
		depth := 0
		parts := func(r rune) bool {
			depth += strings.Count(string(r), "(") - strings.Count(string(r), ")")
			return r == ',' && depth <= 0
		}
		for name := range strings.FieldsFuncSeq(list, parts) {
			names = append(names, strings.TrimSpace(name))
		}
	}
	return names
}
