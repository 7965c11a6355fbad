package results

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/schedbench/schedbench/internal/base/textfile"
)

// Format is the version of the records and manifests that this release writes.
const Format = 1

// The files of a run folder.
const (
	RecordsFile  = "records.jsonl"
	ManifestFile = "manifest.json"
	// EarlierFolder keeps the manifests of the settings that the folder had before.
	EarlierFolder = "earlier"
)

// Record is what one task gave on one instance.
type Record struct {
	Format int `json:"format"`
	// Task is the [Task.Key], and Instance the [Cell.Instance] name. Together they
	// identify the work.
	Task     string `json:"task"`
	Instance string `json:"instance"`
	// Problem, Cell and Algorithm repeat the manifest, for those who read records alone.
	Problem   string `json:"problem"`
	Cell      string `json:"cell"`
	Algorithm string `json:"algorithm"`
	// Error is why the task failed, or empty if it did not.
	Error string `json:"error,omitempty"`
	// TimedOut says that the time limit cut the task short, so that another machine
	// may give other figures.
	TimedOut bool     `json:"timed_out,omitempty"`
	Metrics  []Metric `json:"metrics,omitempty"`
	// Runs has an entry for each scenario of a task that acts on what it observes.
	Runs []Run `json:"runs,omitempty"`
	// Order is the one that was scored, counted from 0; with Runs, that of the worst
	// run. It may be absent where the task is sure to give it again.
	Order []int `json:"order,omitempty"`
	// Digest is a hash of the jobs, where the cell and the seed alone do not fix them.
	Digest string `json:"digest,omitempty"`
}

// Metric is one figure of a record.
type Metric struct {
	Name string `json:"name"`
	// Law names the scenarios that the figure is about, if it is about any.
	Law    string  `json:"law,omitempty"`
	Value  float64 `json:"value"`
	Kind   Kind    `json:"kind,omitempty"`
	StdErr float64 `json:"stderr,omitempty"`
	// TimedOn is, for a runtime, the [Environment.TimedOn] in which it was measured.
	TimedOn string `json:"timed_on,omitempty"`
}

// Kind says how sure a figure is.
type Kind string

// The kinds.
const (
	Exact    Kind = ""
	AtMost   Kind = "at_most"  // the true figure is no greater
	AtLeast  Kind = "at_least" // the true figure is no smaller
	Estimate Kind = "estimate" // with a standard error
	Unproved Kind = "unproved" // that of the best result found, which may not be the best there is
)

// Run is what happened in one scenario.
type Run struct {
	Law     string  `json:"law"`
	Outcome string  `json:"outcome"`
	Error   float64 `json:"error"`
}

// ReadRecords calls visit for each record in a folder, in the sequence stored. A
// line that a crash has torn is passed over, with a warning; its work counts as missing.
func ReadRecords(folder string, visit func(Record)) (warnings []string, err error) {
	return scanRecords(folder, func(r Record, _ int64, _ int) { visit(r) })
}

// scanRecords also gives the offset and the length of each record's line.
func scanRecords(folder string, visit func(r Record, offset int64, length int)) (warnings []string, err error) {
	path := filepath.Join(folder, RecordsFile)
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	defer file.Close()
	lines, damaged, firstDamaged := bufio.NewReaderSize(file, 1<<20), 0, 0
	var end int64
	for number := 1; err == nil; number++ {
		var line []byte
		line, err = lines.ReadBytes('\n')
		if end += int64(len(line)); len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		var r Record
		switch invalid := json.Unmarshal(bytes.TrimPrefix(line, byteOrderMark), &r); {
		case r.Format > Format:
			return nil, &textfile.Error{File: path, Line: number, Err: errNewer(r.Format)}
		case invalid == nil && r.Format > 0 && r.Task != "":
			visit(r, end-int64(len(line)), len(line))
		case damaged == 0:
			damaged, firstDamaged = 1, number
		default:
			damaged++
		}
	}
	if !errors.Is(err, io.EOF) {
		return nil, err
	}
	if damaged > 0 {
		warnings = append(warnings, fmt.Sprintf("%s:%d: not a whole record (lines like this: %d); running the experiment again makes up for it", path, firstDamaged, damaged))
	}
	return warnings, nil
}

var byteOrderMark = []byte("\ufeff")

func errNewer(format int) error {
	return fmt.Errorf("format %d is from a newer release; this one reads up to %d", format, Format)
}
