package files

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"testing/fstest"
)

func TestOnlyThePatternIsAPattern(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "odd [name]")
	if err := os.CopyFS(folder, fstest.MapFS{"b.csv": {}, "a.csv": {}, "c.txt": {}}); err != nil {
		t.Fatal(err)
	}
	got, err := Expand([]string{"b.*", "*.csv"}, folder)
	if want := []string{In(folder, "a.csv"), In(folder, "b.csv")}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
	if _, err := Expand([]string{"*.csv", "*.dat"}, folder); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a pattern without a match: %v", err)
	}
}
