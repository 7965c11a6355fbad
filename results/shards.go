package results

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/schedbench/schedbench/internal/base/textfile"
)

// A run is the folders that hold one experiment's records.
type run struct {
	// manifest is that of the first part, with the environments of all.
	manifest Manifest
	// parts are sorted, so that the sequence in which they were given changes nothing.
	parts         []part
	missingShards []int
	warnings      []string
}

type part struct {
	folder string
	// places has the TimedOn of each of its environments.
	places []string
}

func openRun(sources []string) (*run, error) {
	r := new(run)
	var shards []Shard
	var absent error
	for _, source := range withShards(sources) {
		folder, path := source, filepath.Join(source, ManifestFile)
		if info, err := os.Stat(source); err == nil && !info.IsDir() {
			folder, path = filepath.Dir(filepath.Dir(source)), source
		}
		m, err := readManifest(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			absent, r.warnings = cmp.Or(absent, err), append(r.warnings, source+" has no manifest, so no run has started there.")
			continue
		case err != nil:
			return nil, err
		case len(r.parts) == 0:
			r.manifest = m
		case m.Fingerprint() != r.manifest.Fingerprint():
			return nil, &textfile.Error{File: source, Err: fmt.Errorf("this is a different experiment (%q, %s) from the one in %s (%q, %s)%s; report them apart",
				m.Name, m.Fingerprint(), r.parts[0].folder, r.manifest.Name, r.manifest.Fingerprint(), oddTask(m, r.manifest))}
		}
		p := part{folder: folder}
		for _, e := range m.Environments {
			if p.places = append(p.places, e.TimedOn()); !slices.Contains(r.manifest.Environments, e) {
				r.manifest.Environments = append(r.manifest.Environments, e)
			}
		}
		r.parts, shards = append(r.parts, p), append(shards, m.Shard)
	}
	if len(r.parts) == 0 {
		return nil, cmp.Or(absent, errors.New("no run folder is given"))
	}
	// Folders split in different ways can still make a whole; the records will tell.
	if count := r.manifest.Shard.Count; count > 1 && !slices.ContainsFunc(shards, func(s Shard) bool { return s.Count != count }) {
		for index := range count {
			if !slices.Contains(shards, Shard{index, count}) {
				r.missingShards = append(r.missingShards, index)
			}
		}
	}
	return r, nil
}

// withShards replaces each folder that is no run itself by the shards in it, if it has any.
func withShards(sources []string) (all []string) {
	for _, source := range sources {
		var shards []string
		if _, err := os.Stat(filepath.Join(source, ManifestFile)); err != nil {
			shards, _ = fs.Glob(os.DirFS(source), "shard-*-of-*")
		}
		for _, shard := range shards {
			all = append(all, filepath.Join(source, shard))
		}
		if len(shards) == 0 {
			all = append(all, filepath.Clean(source))
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// oddTask names the only task in which two plans differ, as when a command's program is not the same on two machines.
func oddTask(a, b Manifest) string {
	keys := map[string]bool{}
	for _, sweep := range b.Sweeps {
		for _, cell := range sweep.Cells {
			for _, task := range cell.Tasks {
				keys[task.Key] = true
			}
		}
	}
	odd := ""
	for _, sweep := range a.Sweeps {
		for _, cell := range sweep.Cells {
			for _, task := range cell.Tasks {
				if !keys[task.Key] && odd != "" && odd != task.Name {
					return ""
				} else if !keys[task.Key] {
					odd = task.Name
				}
			}
		}
	}
	if odd == "" {
		return ""
	}
	return ": " + odd + " is not the same in both"
}

// An instanceIndex finds the instances of a cell by name.
type instanceIndex struct {
	count int
	files map[string]int
}

func newInstanceIndex(c Cell) instanceIndex {
	index := instanceIndex{count: c.Instances}
	if c.Files != nil {
		index.files = make(map[string]int, len(c.Files))
	}
	for i, name := range c.Files {
		index.files[name] = i
	}
	return index
}

func (x instanceIndex) find(name string) (i int, known bool) {
	if x.files != nil {
		i, known = x.files[name]
		return i, known
	}
	i, err := strconv.Atoi(name)
	return i, err == nil && i >= 0 && i < x.count
}
