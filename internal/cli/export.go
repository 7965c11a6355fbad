package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/schedbench/schedbench/internal/export"
	"github.com/schedbench/schedbench/results"
)

func (p *program) exportCommand() *cobra.Command {
	var path string
	command := &cobra.Command{
		Use:   "export RUN...",
		Short: "Write a run's records as one CSV, for pandas or R",
		Long: `Write the current records of a run folder, or of an experiment's shards, as one CSV.

It has a row for each instance, task and law, failed and missing ones too. Records of
earlier settings and of earlier versions of an algorithm are left out.`,
		Example: "  schedbench export out/quick --out quick.csv",
		Args:    cobra.MinimumNArgs(1),
		RunE:    func(c *cobra.Command, args []string) error { return p.export(c.Context(), args, path) },
	}
	command.Flags().StringVar(&path, "out", "", "the `file` to write (default standard output)")
	return command
}

func (p *program) export(ctx context.Context, arguments []string, path string) error {
	folders, err := onlyRuns(arguments)
	if err != nil {
		return err
	}
	if info, err := os.Stat(path); err == nil && (info.IsDir() || info.Name() == results.RecordsFile || info.Name() == results.ManifestFile) {
		return usagef("--out is %s, and must be a file for the CSV, such as %s", path, filepath.Join(filepath.Dir(path), "records.csv"))
	}
	e, err := export.Open(folders)
	if err != nil {
		return err
	}
	defer e.Close()
	if path == "" || path == "-" {
		err = e.Write(ctx, p.stdout)
	} else {
		err = replaceFile(path, func(w io.Writer) error { return e.Write(ctx, w) })
	}
	if p.warn(e.Warnings...); e.Unfinished > 0 {
		p.warn(fmt.Sprintf("%d records have failed or are missing; see the column status.", e.Unfinished))
	}
	return err
}
