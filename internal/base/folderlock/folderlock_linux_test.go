package folderlock

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

// NFS refuses an exclusive lock on any other descriptor.
func TestTheLockIsOpenForWriting(t *testing.T) {
	folder := t.TempDir()
	unlock, err := Lock(folder, false)
	if err != nil {
		t.Fatal(err)
	}
	defer unlock() //nolint:errcheck // The test is over.
	for fd := range 1000 {
		if path, _ := os.Readlink("/proc/self/fd/" + strconv.Itoa(fd)); filepath.Base(path) == ".lock" {
			flags, err := unix.FcntlInt(uintptr(fd), unix.F_GETFL, 0)
			if err != nil || flags&unix.O_ACCMODE == unix.O_RDONLY {
				t.Errorf("flags %#x, %v", flags, err)
			}
			return
		}
	}
	t.Error("no descriptor holds the lock")
}

func TestWithoutLocksThereIsAWayOn(t *testing.T) {
	if err := explain("out", unix.ENOLCK); !strings.Contains(err.Error(), "--no-lock") {
		t.Error(err)
	}
	folder := t.TempDir()
	unlock, first := Lock(folder, false)
	_, second := Lock(folder, false)
	_, skipping := Lock(folder, true)
	if first != nil || second == nil || skipping != nil || unlock() != nil {
		t.Error(first, second, skipping)
	}
}
