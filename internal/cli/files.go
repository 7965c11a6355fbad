package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// replaceFile leaves no part of a file behind. It writes straight to a pipe or a device.
func replaceFile(path string, write func(io.Writer) error) error {
	draft := path + ".part"
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		draft = path
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	file, err := os.Create(draft)
	if err != nil {
		return err
	}
	err = errors.Join(write(file), file.Close())
	switch {
	case draft == path:
		return err
	case err != nil:
		return errors.Join(err, os.Remove(draft))
	}
	return os.Rename(draft, path)
}

// writeNewFile writes a file, unless another with other contents is there.
func writeNewFile(path string, contents []byte) error {
	if old, err := os.ReadFile(path); !errors.Is(err, fs.ErrNotExist) && !bytes.Equal(old, contents) {
		return fmt.Errorf("%s exists and differs; move it, or choose another place with --out", path)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, contents, 0o666)
}
