package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/schedbench/schedbench/internal/base/folderlock"
	"github.com/schedbench/schedbench/internal/base/textfile"
	"github.com/schedbench/schedbench/internal/report"
	"github.com/schedbench/schedbench/results"
)

func (p *program) reportCommand() *cobra.Command {
	var folder string
	command := &cobra.Command{
		Use:   "report SOURCE...",
		Short: "Write tables, plots and a page from stored results",
		Long: `Write tables, plots and report.html from run folders, or from output of "go test -bench".

Several run folders must be shards of one experiment. They are merged, and
whatever is missing or has failed is named.`,
		Example: `  schedbench report out/quick
  schedbench report out/mine/shard-* --out out/mine-report
  schedbench report bench.txt`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(c *cobra.Command, sources []string) error { return p.report(c.Context(), sources, folder) },
	}
	command.Flags().StringVar(&folder, "out", "", "the `folder` to write to (default the one run folder given, or else out/report)")
	return command
}

func (p *program) report(ctx context.Context, sources []string, folder string) (err error) {
	var folders, files []string
	for _, source := range sources {
		switch info, err := os.Stat(source); {
		case err != nil:
			return &textfile.Error{File: source, Err: err}
		case info.IsDir():
			folders = append(folders, source)
		case info.Name() == results.RecordsFile || info.Name() == results.ManifestFile:
			folders = append(folders, filepath.Dir(source))
		default:
			files = append(files, source)
		}
	}
	if len(folders) > 0 && len(files) > 0 {
		return usagef("%s is a run folder and %s a file; report them apart", folders[0], files[0])
	}
	if folder == "" {
		if folder = filepath.Join("out", "report"); len(folders) == 1 {
			folder = folders[0]
		}
	}
	defer collectGarbageAbove(800 << 20)()
	r, err := readReport(folders, files)
	if err != nil {
		return err
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	unlock, err := folderlock.Lock(folder)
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
	_, err = fmt.Fprintf(p.stdout, "Report:  %s\nTables:  %s (text, Markdown, CSV, LaTeX)\nFigures: %s (SVG, PNG, PDF, CSV)\n",
		filepath.Join(folder, report.PageFile), filepath.Join(folder, "tables"), filepath.Join(folder, "plots"))
	return err
}

func readReport(folders, files []string) (*report.Report, error) {
	if len(files) > 0 {
		return report.FromBenchmarks(files)
	}
	data, err := results.Load(folders...)
	if err != nil {
		return nil, err
	}
	return report.FromRun(data), nil
}
