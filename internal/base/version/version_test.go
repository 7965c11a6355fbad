package version

import (
	"runtime/debug"
	"testing"
)

func TestVersionsComeFromTheBuild(t *testing.T) {
	const pseudo = "v0.2.1-0.20260102030405-0123456789ab"
	clean := []debug.BuildSetting{{Key: "vcs.revision", Value: "abc"}, {Key: "vcs.modified", Value: "false"}}
	edited := []debug.BuildSetting{{Key: "vcs.revision", Value: "abc"}, {Key: "vcs.modified", Value: "true"}}
	own := func(version string, settings []debug.BuildSetting) *debug.BuildInfo {
		return &debug.BuildInfo{Main: debug.Module{Path: module, Version: version}, Settings: settings}
	}
	hosted := func(version string, replacement *debug.Module) *debug.BuildInfo {
		ours := &debug.Module{Path: module, Version: version, Replace: replacement}
		return &debug.BuildInfo{Main: debug.Module{Path: "mine"}, Deps: []*debug.Module{ours}, Settings: clean}
	}
	installedHost := hosted("v9.0.0", nil)
	installedHost.Main.Version = "v1.2.3"
	installedHost.Settings = nil

	const mine = "mine, revision abc"
	for name, c := range map[string]struct {
		info                    *debug.BuildInfo
		version, revision, host string
	}{
		"no information":        {nil, release, Unknown, ""},
		"unpacked source":       {own("(devel)", nil), release, Unknown, ""},
		"installed at a tag":    {own("v9.0.0", nil), "v9.0.0", Unknown, ""},
		"installed at a commit": {own(pseudo, nil), pseudo, "0123456789ab", ""},
		"checkout":              {own(pseudo, clean), release, "abc", ""},
		"edited checkout":       {own(pseudo+"+dirty", edited), release, "abc+modified", ""},
		"edited tag":            {own("v9.0.0+dirty", edited), "v9.0.0", "abc+modified", ""},
		"library at a tag":      {hosted("v9.0.0", nil), "v9.0.0", Unknown, mine},
		"library at a commit":   {hosted(pseudo, nil), pseudo, "0123456789ab", mine},
		"replaced by a folder":  {hosted("v9.0.0", &debug.Module{Version: "(devel)"}), release, Unknown, mine},
		"replaced by a version": {hosted("v9.0.0", &debug.Module{Version: "v8.0.0"}), "v8.0.0", Unknown, mine},
		"installed host":        {installedHost, "v9.0.0", Unknown, "mine v1.2.3"},
	} {
		version, revision := versionIn(c.info)
		if host := hostIn(c.info); version != c.version || revision != c.revision || host != c.host {
			t.Errorf("%s: %q, %q and %q, want %q, %q and %q",
				name, version, revision, host, c.version, c.revision, c.host)
		}
	}
}
