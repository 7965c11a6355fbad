package version

import (
	"runtime/debug"
	"testing"
)

func TestAProgramsCommitIsNotTakenForOurs(t *testing.T) {
	commit := []debug.BuildSetting{{Key: "vcs.revision", Value: "abc"}}
	for want, info := range map[string]*debug.BuildInfo{
		release + " abc ":                       {Main: debug.Module{Path: module}, Settings: commit},
		"v9.0.0 unknown mine, revision abc":     {Main: debug.Module{Path: "mine"}, Deps: []*debug.Module{{Path: module, Version: "v9.0.0"}}, Settings: commit},
		release + " unknown mine, revision abc": {Main: debug.Module{Path: "mine"}, Deps: []*debug.Module{{Path: module, Replace: &debug.Module{}}}, Settings: commit},
	} {
		if version, revision := versionIn(info); version+" "+revision+" "+hostIn(info) != want {
			t.Errorf("got %s %s %s, want %s", version, revision, hostIn(info), want)
		}
	}
}
