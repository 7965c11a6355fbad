// Package folderlock keeps two processes from writing to one folder.
package folderlock

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"
)

// Lock takes a folder, which it creates if need be, for this process alone. The
// system frees the lock if the process dies.
func Lock(folder string) (unlock func() error, err error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, err
	}
	lock := flock.New(filepath.Join(folder, ".lock"), flock.SetPermissions(0o666))
	if locked, err := lock.TryLock(); err != nil {
		return nil, fmt.Errorf("locking %s: %w", folder, err)
	} else if !locked {
		return nil, fmt.Errorf("another run is writing to %s; wait for it, or choose another folder", folder)
	}
	return lock.Unlock, nil
}
