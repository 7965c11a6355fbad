package runfolder

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/schedbench/schedbench/results"
)

func manifestOf(key string) results.Manifest {
	cell := results.Cell{Instances: 1, Tasks: []results.Task{{Name: "a", Key: key}}}
	return results.Manifest{
		Format: results.Format, Sweeps: []results.Sweep{{Cells: []results.Cell{cell}}},
		Environments: []results.Environment{{CPU: key}},
	}
}

func TestAManifestOfOtherWorkIsKept(t *testing.T) {
	folder := t.TempDir()
	for _, key := range []string{"old", "new", "new"} {
		if err := SaveManifest(folder, manifestOf(key)); err != nil {
			t.Fatal(err)
		}
	}
	m, err := results.ReadManifest(folder)
	earlier, _ := os.ReadDir(filepath.Join(folder, results.EarlierFolder))
	if err != nil || len(m.Environments) != 2 || len(earlier) != 1 {
		t.Fatalf("%+v, %v; earlier has %v", m, err, earlier)
	}
	if want := manifestOf("old").Fingerprint(); earlier[0].Name() != want+".json" || m.Previous != want {
		t.Errorf("earlier has %v, and the previous is %q; want %s", earlier, m.Previous, want)
	}
}

func TestATornLineGivesWayToTheNextRecord(t *testing.T) {
	folder := t.TempDir()
	torn := `{"format":1,"task":"a"}` + "\n" + `{"format":1,"ta`
	if err := os.WriteFile(filepath.Join(folder, results.RecordsFile), []byte(torn), 0o666); err != nil {
		t.Fatal(err)
	}
	log, err := OpenLog(folder)
	if err == nil {
		err = errors.Join(log.Append([]results.Record{{Format: 1, Task: "b"}}), log.Close())
	}
	tasks := ""
	warnings, readErr := results.ReadRecords(folder, func(r results.Record) { tasks += r.Task })
	if err != nil || readErr != nil || warnings != nil || tasks != "ab" {
		t.Errorf("tasks %q; %v, %v, %q", tasks, err, readErr, warnings)
	}
}
