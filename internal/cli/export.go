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

type exportFlags struct {
	path  string
	trace bool
}

func (p *program) exportCommand() *cobra.Command {
	var f exportFlags
	command := &cobra.Command{
		Use:   "export RUN...",
		Short: "Write a run's records as one CSV, for pandas or R",
		Long: `Write the current records of a run folder, or of an experiment's shards, as one CSV.

It has a row for each instance, task, run and law, failed and missing ones too. Records
of earlier settings and of earlier versions of an algorithm are left out. With an
objective, each row has its instance's best known value and its gap to that.`,
		Example: `  schedbench export out/quick --out quick.csv
  schedbench export out/mine --trace --out progress.csv`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(c *cobra.Command, args []string) error { return p.export(c.Context(), args, f) },
	}
	command.Flags().StringVar(&f.path, "out", "", "the `file` to write (default standard output)")
	command.Flags().BoolVar(&f.trace, "trace", false, "write a row for each earlier best order of each run instead")
	return command
}

func (p *program) export(ctx context.Context, arguments []string, f exportFlags) error {
	folders, err := onlyRuns(arguments)
	if err != nil {
		return err
	}
	if isNoPlaceForCSV(f.path) {
		example := filepath.Join(filepath.Dir(f.path), "records.csv")
		return usagef("--out is %s, and must be a file for the CSV, such as %s", f.path, example)
	}
	e, err := export.Open(folders)
	if err != nil {
		return err
	}
	defer e.Close()
	if f.trace && !e.HasObjective() {
		return usagef(`traces are stored only in a sweep with an objective; ` +
			`add one, such as objective = "max_regret", and run again`)
	}

	var counts export.Counts
	write := func(w io.Writer) (err error) {
		if f.trace {
			counts, err = e.WriteTraces(ctx, w)
		} else {
			counts, err = e.Write(ctx, w)
		}
		return err
	}
	if f.path == "" || f.path == "-" {
		err = write(p.stdout)
	} else {
		err = replaceFile(f.path, write)
	}

	p.warn(e.Warnings...)
	if counts.Unfinished > 0 {
		where := "see the column status"
		if f.trace {
			where = "export names them without --trace"
		}
		p.warn(fmt.Sprintf("%d records have failed or are missing; %s.", counts.Unfinished, where))
	}
	if err == nil && counts.Rows == 0 {
		p.warn("no record has a trace, so the table is empty.")
	}
	return err
}

// isNoPlaceForCSV reports whether a path is a folder, or one of a run's own files.
func isNoPlaceForCSV(path string) bool {
	info, err := os.Stat(path)
	return err == nil && (info.IsDir() || info.Name() == results.RecordsFile || info.Name() == results.ManifestFile)
}
