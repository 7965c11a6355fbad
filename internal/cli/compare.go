package cli

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/schedbench/schedbench/internal/benchreport"
	"github.com/schedbench/schedbench/internal/page"
	"github.com/schedbench/schedbench/internal/report"
	"github.com/schedbench/schedbench/results"
)

func (p *program) compareCommand() *cobra.Command {
	var f reportFlags
	command := &cobra.Command{
		Use:   "compare OLD NEW",
		Short: "Say what got better or worse between two runs, or two benchmark outputs",
		Long: `Set two run folders, or two outputs of "go test -bench", side by side.

Runs are paired by algorithm and instance, and what cannot be paired is named. With
one run folder alone, it is set against what it held before its settings last changed.`,
		Example: `  schedbench compare out/before out/after
  schedbench compare out/mine
  schedbench compare old.txt new.txt --out out/speed`,
		Args: cobra.RangeArgs(1, 2),
		RunE: func(c *cobra.Command, args []string) error { return p.compare(c.Context(), args, f) },
	}
	command.Flags().StringVar(&f.folder, "out", filepath.Join("out", "compare"), "the `folder` to write the tables to")
	registerInterval(command, &f.Student)
	registerNoLock(command, &f.noLock)
	return command
}

func (p *program) compare(ctx context.Context, arguments []string, f reportFlags) error {
	s, err := classify(arguments)
	if err == nil && len(arguments) == 1 {
		s.runs, err = p.withPrevious(s)
	}
	if err != nil {
		return err
	}
	if _, err := os.Stat(filepath.Join(f.folder, results.ManifestFile)); err == nil {
		return usagef("%s is a run folder, whose report this would replace; choose another for --out", f.folder)
	}
	defer collectGarbageAbove(reportMemory)()
	var r *page.Report
	switch {
	case len(s.files) == 0:
		r, err = compareRuns(s.runs[0], s.runs[1], f.Choice)
	case f.Student:
		return usagef("--interval is for run folders")
	default:
		r, err = p.readBenchmarks(ctx, s.files, benchreport.FromTwoBenchmarks)
	}
	if err != nil {
		return err
	}
	return p.publish(ctx, r, f.folder, f.noLock)
}

func compareRuns(oldName, newName string, choice report.Choice) (*page.Report, error) {
	old, err := results.Load(oldName)
	if err != nil {
		return nil, err
	}
	current, err := results.Load(newName)
	if err != nil {
		return nil, err
	}
	return report.FromTwoRuns(old, current, oldName, newName, choice), nil
}

// withPrevious returns the manifest that a run folder had before, and the folder.
func (p *program) withPrevious(s sources) ([]string, error) {
	if len(s.runs) == 0 {
		return nil, usagef("give two benchmark outputs, the old and the new")
	}
	folder := s.runs[0]
	previous, guessed, err := report.Previous(folder)
	switch {
	case err != nil:
		return nil, err
	case previous == "":
		const format = "%s has had no other settings or versions; give two run folders, the old and the new"
		return nil, usagef(format, folder)
	case guessed:
		p.warn(fmt.Sprintf("%s does not say which of its earlier settings came last, so this takes %s, "+
			"which has the latest records. To choose, give one as the old run.", folder, previous))
	}
	return []string{previous, folder}, nil
}
