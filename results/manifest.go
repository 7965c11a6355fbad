package results

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/schedbench/schedbench/internal/base/textfile"
)

// MaxRecords is the greatest number of records that an experiment may call for.
const MaxRecords = 10_000_000

// Manifest says what a run is to measure, and where it has run.
type Manifest struct {
	Format      int    `json:"format"`
	Name        string `json:"name"`
	Description string `json:"description,omitempty"`
	Seed        uint64 `json:"seed"`
	// Experiment is the text of the experiment file.
	Experiment string `json:"experiment"`
	Shard      Shard  `json:"shard"`
	// Environments lists each distinct setting in which records were made.
	Environments []Environment `json:"environments"`
	Sweeps       []Sweep       `json:"sweeps"`
	// Origin is the folder of the experiment file, from the run folder, if it names instance files.
	Origin string `json:"origin,omitempty"`
}

// Shard is part Index, counted from 0, of Count. The zero value is the whole.
type Shard struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

// Environment is a program and a machine.
type Environment struct {
	Version  string `json:"version"`
	Revision string `json:"revision"`
	Go       string `json:"go"`
	Platform string `json:"platform"`
	CPU      string `json:"cpu"`
	Workers  int    `json:"workers"`
	// Program names a program that is built on the library, with its own revision.
	Program string `json:"program,omitempty"`
}

// TimedOn returns what runtimes depend on, as "AMD EPYC, linux/amd64, 2 workers".
// Times compare only where it is the same.
func (e Environment) TimedOn() string {
	if e.Workers == 1 {
		return fmt.Sprintf("%s, %s, 1 worker", e.CPU, e.Platform)
	}
	return fmt.Sprintf("%s, %s, %d workers", e.CPU, e.Platform, e.Workers)
}

// Sweep is a set of tasks, each to be run on the instances of several cells.
type Sweep struct {
	Name        string `json:"name"`
	Description string `json:"description,omitempty"`
	Problem     string `json:"problem"`
	// Family is the generator of the instances, or "files".
	Family string `json:"family"`
	// Axes names the parameters that tell cells apart.
	Axes      []string `json:"axes"`
	Laws      []string `json:"laws,omitempty"`
	Scenarios int      `json:"scenarios"`
	// Baseline is the algorithm with which the others are compared.
	Baseline string `json:"baseline,omitempty"`
	Cells    []Cell `json:"cells"`
	// Variants describes the algorithms that have parameters.
	Variants []Variant `json:"variants,omitempty"`
	// Maximize names the users' metrics of which more is better.
	Maximize []string `json:"maximize,omitempty"`
	// Versions names the users' laws and metrics, each with its version.
	Versions []string `json:"versions,omitempty"`
	// Published quotes figures from the literature that the sweep is meant to be compared with.
	Published string `json:"published,omitempty"`
}

// Variant is an algorithm with a value for each of its parameters.
type Variant struct {
	// Task is its name, such as "q(alpha=0.25)", and Of that of the algorithm, "q".
	Task string `json:"task"`
	Of   string `json:"of"`
	// Parameters is sorted, and Values has one entry for each.
	Parameters []string `json:"parameters"`
	Values     []string `json:"values"`
}

// Cell is the instances that share all parameters.
type Cell struct {
	// Values has one entry for each axis.
	Values    []string `json:"values"`
	Instances int      `json:"instances"`
	// Files names the instances, if they are not numbered replicates.
	Files []string `json:"files,omitempty"`
	// Tasks has the same names, in the same sequence, in every cell of a sweep.
	Tasks []Task `json:"tasks"`
}

// Instance returns the name of the ith instance.
func (c Cell) Instance(i int) string {
	if c.Files != nil {
		return c.Files[i]
	}
	return strconv.Itoa(i)
}

// Task is an algorithm or an analysis, with all that bears on its results.
type Task struct {
	Name string `json:"name"`
	// Analysis says that the task describes the instance, and gives no order.
	Analysis bool `json:"analysis,omitempty"`
	// Key is a hash of the settings: tasks with one key give the same results.
	Key string `json:"key"`
}

// Fingerprint returns a hash of the work that the manifest calls for. It does not
// depend on names, on the sequence of anything, or on the shard.
func (m Manifest) Fingerprint() string {
	var work []string
	for _, sweep := range m.Sweeps {
		for _, cell := range sweep.Cells {
			files := sha256.Sum256([]byte(strings.Join(slices.Sorted(slices.Values(cell.Files)), "\n")))
			for _, task := range cell.Tasks {
				work = append(work, fmt.Sprintf("%s %d %x", task.Key, cell.Instances, files))
			}
		}
	}
	slices.Sort(work)
	digest := sha256.Sum256([]byte(strings.Join(slices.Compact(work), "\n")))
	return hex.EncodeToString(digest[:8])
}

// ReadManifest reads the manifest of a run folder.
func ReadManifest(folder string) (Manifest, error) {
	return readManifest(filepath.Join(folder, ManifestFile))
}

func readManifest(path string) (Manifest, error) {
	var m Manifest
	text, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(bytes.TrimPrefix(text, byteOrderMark), &m)
	}
	if m.Format > Format {
		err = errNewer(m.Format)
	} else if err == nil {
		err = m.validate()
	}
	if err != nil {
		fault := &textfile.Error{File: path, Err: err}
		if syntax := (*json.SyntaxError)(nil); errors.As(err, &syntax) {
			fault.Line = 1 + bytes.Count(text[:syntax.Offset], []byte("\n"))
		}
		return Manifest{}, fault
	}
	return m, nil
}

// validate checks what readers rely on, in a file that may have been edited.
func (m Manifest) validate() error {
	if m.Format < 1 || len(m.Sweeps) == 0 || m.Shard.Count < 0 || m.Shard.Count > MaxRecords {
		return errors.New("this is not the manifest of a run")
	}
	records := 0
	for _, sweep := range m.Sweeps {
		whole := len(sweep.Cells) > 0
		for _, cell := range sweep.Cells {
			records += min(cell.Instances, MaxRecords+1) * len(cell.Tasks)
			whole = whole && len(cell.Values) == len(sweep.Axes) && cell.Instances > 0 && records <= MaxRecords &&
				(cell.Files == nil || len(cell.Files) == cell.Instances) && len(cell.Tasks) > 0 &&
				slices.EqualFunc(cell.Tasks, sweep.Cells[0].Tasks, func(a, b Task) bool { return a.Name == b.Name })
		}
		if !whole || slices.ContainsFunc(sweep.Variants, func(v Variant) bool { return len(v.Values) != len(v.Parameters) }) {
			return fmt.Errorf("sweep %q is damaged", sweep.Name)
		}
	}
	return nil
}
