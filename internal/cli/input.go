package cli

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/schedbench/schedbench/internal/base/textfile"
	"github.com/schedbench/schedbench/internal/jobfile"
	"github.com/schedbench/schedbench/internal/report"
	"github.com/schedbench/schedbench/plots"
)

// instanceFlags are what analyze, solve and plan have in common.
type instanceFlags struct {
	jobfile.Options
	json      bool
	timeLimit time.Duration
	plots     string
}

func (f *instanceFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.BoolVar(&f.json, "json", false, "print JSON")
	flags.StringVar(&f.Columns, "columns", "", "the `list` of columns of a file without a header, such as lower,upper")
	flags.StringVar(&f.Encoding, "encoding", "", "the file's encoding, such as windows-1251 (default as the file shows)")
	flags.StringVar(&f.Decimal, "decimal", "", "the decimal `mark`, point or comma (default as the file shows)")
	flags.StringVar(&f.FirstLine, "first-line", "",
		"whether the first line of numbers is a `job`, or one to skip (default as the file shows)")
	completeWith(command, "first-line", strings.Split(jobfile.FirstLines, ", ")...)
	flags.DurationVar(&f.timeLimit, "time-limit", 10*time.Second, "how long to count or search")
	flags.StringVar(&f.plots, "plots", "", "draw figures into this `folder`, as SVG, PNG, PDF and CSV")
	completeWith(command, "encoding", strings.Split(textfile.Encodings, ", ")...)
	completeWith(command, "decimal", "point", "comma")
}

const (
	// mostPlotted is the most jobs that a figure shows.
	mostPlotted = 1000
	// instanceMemory is the heap within which analyze and solve try to stay.
	instanceMemory = 1100 << 20
)

// readInstance reads a file, or standard input for "-".
func (p *program) readInstance(ctx context.Context, path string, f instanceFlags) (*jobfile.File, error) {
	if f.timeLimit <= 0 {
		return nil, usagef("--time-limit is %v, and must be positive", f.timeLimit)
	}
	file, err := unlessInterrupted(ctx, func() (*jobfile.File, error) {
		if path == "-" {
			return jobfile.Read(p.stdin, "standard input", f.Options)
		}
		return jobfile.Open(path, f.Options)
	})
	if err != nil {
		return nil, err
	}
	p.warn(file.Warnings...)
	if f.plots != "" && len(file.Names) > mostPlotted {
		return nil, usagef("--plots draws at most %d jobs, and the file has %d", mostPlotted, len(file.Names))
	}
	return file, nil
}

// savePlot draws a figure if the user asked for figures.
func (p *program) savePlot(f instanceFlags, name string, figure func() *plots.Figure) error {
	if f.plots == "" {
		return nil
	}
	if err := os.MkdirAll(f.plots, 0o777); err != nil {
		return err
	}
	drawn := figure()
	path := filepath.Join(f.plots, name)
	if missing := drawn.MissingGlyphs(); missing != "" {
		p.warn(report.GlyphWarning(missing))
	}
	for _, format := range plots.Formats() {
		if err := drawn.Save(path + "." + string(format)); err != nil {
			return err
		}
	}
	fmt.Fprintf(p.stderr, "Drew %s.svg, .png and .pdf, with the data in .csv.\n", path)
	return nil
}

// jobsIn reads a flag's list of jobs or, failing that, the file that it names.
func jobsIn(file *jobfile.File, value, encoding string) ([]int, error) {
	jobs, err := file.ParseJobs(value)
	path, marked := strings.CutPrefix(value, "@")
	if _, missing := os.Stat(path); err != nil && (marked || missing == nil) {
		return file.OpenJobs(path, encoding)
	}
	return jobs, err
}
