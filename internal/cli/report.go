package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"
	"gonum.org/v1/plot/vg"

	"github.com/schedbench/schedbench/internal/base/folderlock"
	"github.com/schedbench/schedbench/internal/benchreport"
	"github.com/schedbench/schedbench/internal/page"
	"github.com/schedbench/schedbench/internal/report"
	"github.com/schedbench/schedbench/results"
)

type reportFlags struct {
	report.Choice
	folder, paper string
	noLock        bool
}

func (p *program) reportCommand() *cobra.Command {
	var f reportFlags
	command := &cobra.Command{
		Use:   "report SOURCE...",
		Short: "Write tables, plots and a page from stored results",
		Long: `Write tables, plots and report.html from run folders, or from output of "go test -bench",
plain or with -json. "-" is standard input.

Several run folders must be shards of one experiment. They are merged, and
whatever is missing or has failed is named.`,
		Example: `  schedbench report out/quick
  schedbench report out/mine/shard-* --out out/mine-report
  schedbench report out/quick --algorithms midpoint,upper --baseline upper --out out/two
  go test -bench . | schedbench report -`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(c *cobra.Command, sources []string) error { return p.report(c.Context(), sources, f) },
	}
	flags := command.Flags()
	flags.StringVar(&f.folder, "out", "",
		"the `folder` to write to (default the one run folder given, or else out/report)")
	flags.StringArrayVar(&f.Sweeps, "sweeps", nil, "report only this `list` of sweeps")
	flags.StringArrayVar(&f.Algorithms, "algorithms", nil, "report only this `list` of algorithms")
	flags.StringVar(&f.Baseline, "baseline", "",
		"the `algorithm` to test the others against (default the experiment's)")
	flags.StringArrayVar(&f.Pair, "scatter", nil, "the `two` algorithms to plot against each other, as x,y")
	flags.StringVar(&f.paper, "paper", "", "draw the figures for a paper: at this `width`, such as 8.5cm, "+
		"without title and caption, with PNG at 300 dpi")
	registerInterval(command, &f.Student)
	registerNoLock(command, &f.noLock)
	return command
}

// intervalFlag is true for Student's interval.
type intervalFlag bool

func (f *intervalFlag) Type() string { return "string" }

func (f *intervalFlag) String() string {
	if *f {
		return "student"
	}
	return "skewed"
}

func (f *intervalFlag) Set(text string) error {
	if text != "student" && text != "skewed" {
		return errors.New("it must be skewed or student")
	}
	*f = text == "student"
	return nil
}

func registerInterval(command *cobra.Command, student *bool) {
	command.Flags().Var((*intervalFlag)(student), "interval",
		"the `kind` of 95 % interval for a mean: skewed, which allows for a long tail, or student")
}

func registerNoLock(command *cobra.Command, value *bool) {
	command.Flags().BoolVar(value, "no-lock", false,
		"write without locking the folder, on a file system that has no locks")
}

func (p *program) report(ctx context.Context, arguments []string, f reportFlags) error {
	s, err := classify(arguments)
	if err != nil {
		return err
	}
	width, err := vg.ParseLength(cmp.Or(f.paper, "0"))
	fits := width >= 5*vg.Centimeter && width <= 50*vg.Centimeter
	if f.paper != "" && (err != nil || !fits) {
		return usagef("--paper is %q, and must be a width from 5cm to 50cm, in cm, mm, in or pt", f.paper)
	}
	defer collectGarbageAbove(reportMemory)()
	choice := report.Choice{
		Sweeps:     splitNames(f.Sweeps),
		Algorithms: splitNames(f.Algorithms),
		Baseline:   f.Baseline,
		Pair:       splitNames(f.Pair),
		Student:    f.Student,
	}
	var r *page.Report
	switch {
	case len(s.files) == 0:
		r, err = reportRun(s.runs, choice)
	case len(choice.Sweeps)+len(choice.Algorithms)+len(choice.Baseline)+len(choice.Pair) > 0 || choice.Student:
		return usagef("--sweeps, --algorithms, --baseline, --scatter and --interval are for run folders")
	default:
		r, err = p.readBenchmarks(ctx, slices.Compact(s.files), benchreport.FromBenchmarks)
	}
	if err != nil {
		return err
	}
	r.PaperWidth = width.Points()
	folder := filepath.Join("out", "report")
	if len(s.runs) == 1 && filepath.Base(filepath.Dir(s.runs[0])) != results.EarlierFolder {
		folder = s.runs[0]
	}
	return p.publish(ctx, r, cmp.Or(f.folder, folder), f.noLock)
}

// reportMemory is the heap within which a report tries to stay.
const reportMemory = 800 << 20

func reportRun(folders []string, choice report.Choice) (*page.Report, error) {
	data, err := results.Load(folders...)
	if err != nil {
		return nil, err
	}
	if err := choice.Check(data.Manifest); err != nil {
		return nil, usageError{err}
	}
	return report.FromRun(data, choice), nil
}

// publish writes a report into a folder, and its summary to the terminal.
func (p *program) publish(ctx context.Context, r *page.Report, folder string, noLock bool) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	unlock, err := folderlock.Lock(folder, noLock)
	if err != nil {
		return err
	}
	if err := errors.Join(r.Write(folder), unlock()); err != nil {
		return err
	}
	if err := r.WriteSummary(p.stdout); err != nil {
		return err
	}
	p.warn(r.Warnings...)
	where := fmt.Sprintf("Report:  %s\n", filepath.Join(folder, page.HTMLFile))
	where += fmt.Sprintf("Tables:  %s (text, Markdown, CSV, LaTeX)\n", filepath.Join(folder, "tables"))
	if slices.ContainsFunc(r.Sections, func(s *page.Section) bool { return len(s.Figures) > 0 }) {
		where += fmt.Sprintf("Figures: %s (SVG, PNG, PDF, CSV)\n", filepath.Join(folder, "plots"))
	}
	_, err = io.WriteString(p.stdout, where)
	return err
}
