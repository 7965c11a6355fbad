package version

import (
	"runtime/debug"
	"testing"
)

func TestAProgramsCommitIsNotTakenForOurs(t *testing.T) {
	commit := []debug.BuildSetting{{Key: "vcs.revision", Value: "abc"}}
	hosted := func(ours debug.Module) *debug.BuildInfo {
		return &debug.BuildInfo{Main: debug.Module{Path: "mine"}, Deps: []*debug.Module{&ours}, Settings: commit}
	}
	for want, info := range map[string]*debug.BuildInfo{
		release + " abc ":                       {Main: debug.Module{Path: module}, Settings: commit},
		"v9.0.0 unknown mine, revision abc":     hosted(debug.Module{Path: module, Version: "v9.0.0"}),
		release + " unknown mine, revision abc": hosted(debug.Module{Path: module, Replace: &debug.Module{}}),
	} {
		if version, revision := versionIn(info); version+" "+revision+" "+hostIn(info) != want {
			t.Errorf("got %s %s %s, want %s", version, revision, hostIn(info), want)
		}
	}
}
