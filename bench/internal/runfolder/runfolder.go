// Package runfolder writes a run folder so that a crash at any moment loses only
// unfinished work.
package runfolder

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/schedbench/schedbench/results"
)

// SaveManifest replaces a folder's manifest, keeping the environments of earlier
// runs. A manifest that called for other work moves to the folder "earlier".
func SaveManifest(folder string, m results.Manifest) error {
	old, err := results.ReadManifest(folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err == nil && old.Fingerprint() != m.Fingerprint() {
		// Its time says which of the earlier manifests came last.
		path := filepath.Join(folder, results.EarlierFolder, old.Fingerprint()+".json")
		if err := writeJSON(path, old); err != nil {
			return err
		}
		if err := os.Chtimes(path, time.Now(), time.Now()); err != nil && !errors.Is(err, fs.ErrPermission) {
			return err
		}
	}
	added := slices.DeleteFunc(slices.Clone(m.Environments), func(e results.Environment) bool { return slices.Contains(old.Environments, e) })
	m.Environments = append(old.Environments, added...) //nolint:gocritic // The old ones come first.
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

// syncEvery bounds the work that a power cut can lose. A killed process loses none.
const syncEvery = 5 * time.Second

// Log appends records. It is safe for concurrent use.
type Log struct {
	mutex  sync.Mutex
	file   *os.File
	synced time.Time
	err    error
}

// OpenLog opens the records of a locked folder, and mends a torn last line.
func OpenLog(folder string) (*Log, error) {
	file, err := os.OpenFile(filepath.Join(folder, results.RecordsFile), os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	if err := mendLastLine(file); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return &Log{file: file, synced: time.Now()}, nil
}

// mendLastLine ends a whole last record with its newline, or removes a part of
// one. It leaves the file's offset at the end.
func mendLastLine(file *os.File) error {
	end, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	var tail []byte
	for size := int64(1 << 16); int64(len(tail)) < end && bytes.IndexByte(tail, '\n') < 0; size *= 2 {
		tail = make([]byte, min(size, end))
		if _, err := file.ReadAt(tail, end-int64(len(tail))); err != nil {
			return err
		}
	}
	if tail = tail[bytes.LastIndexByte(tail, '\n')+1:]; len(tail) == 0 {
		return nil
	}
	if json.Valid(tail) {
		_, err = file.WriteString("\n")
		return err
	}
	if end, err = file.Seek(-int64(len(tail)), io.SeekEnd); err != nil {
		return err
	}
	return file.Truncate(end)
}

// Append stores records with one write. After a failed write it stores no more,
// so that only the last line can be torn.
func (l *Log) Append(records []results.Record) error {
	var lines bytes.Buffer
	encoder := json.NewEncoder(&lines)
	encoder.SetEscapeHTML(false)
	for _, r := range records {
		if err := encoder.Encode(r); err != nil {
			return err
		}
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.err == nil {
		_, l.err = l.file.Write(lines.Bytes())
	}
	if l.err == nil && time.Since(l.synced) > syncEvery {
		l.err, l.synced = l.file.Sync(), time.Now()
	}
	return l.err
}

// Close writes the records through to the disk.
func (l *Log) Close() error { return errors.Join(l.file.Sync(), l.file.Close()) }
