// Package runfolder writes a run folder so that a crash at any moment loses only
// unfinished work.
package runfolder

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/schedbench/schedbench/results"
)

// SaveManifest replaces a folder's manifest, keeping the environments of earlier
// runs. A manifest that called for other work moves to the folder "earlier".
func SaveManifest(folder string, m results.Manifest) error {
	old, err := results.ReadManifest(folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	m.Previous = old.Previous
	if err == nil && old.Fingerprint() != m.Fingerprint() {
		m.Previous = old.Fingerprint()
		if err := writeJSON(filepath.Join(folder, results.EarlierFolder, m.Previous+".json"), old); err != nil {
			return err
		}
	}
	environments := old.Environments
	for _, e := range m.Environments {
		if !slices.Contains(environments, e) {
			environments = append(environments, e)
		}
	}
	m.Environments = environments
	return writeJSON(filepath.Join(folder, results.ManifestFile), m)
}

// writeJSON leaves either the old file or the new one, whatever happens.
func writeJSON(path string, m results.Manifest) error {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	if err := errors.Join(encoder.Encode(m), os.MkdirAll(filepath.Dir(path), 0o777)); err != nil {
		return err
	}
	if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, text.Bytes()) {
		return nil
	}
	file, err := os.Create(path + ".new")
	if err != nil {
		return err
	}
	_, err = file.Write(text.Bytes())
	if err = errors.Join(err, file.Sync(), file.Close()); err != nil {
		return errors.Join(err, os.Remove(file.Name()))
	}
	return os.Rename(file.Name(), path)
}
