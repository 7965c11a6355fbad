// Package version says which program is running, and on what.
package version

import (
	"cmp"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"strings"
)

const module = "github.com/schedbench/schedbench"

// release is the version of this source, for builds that record none.
const release = "v0.1.0"

// Schedbench returns the version of this module, and its revision or "unknown".
func Schedbench() (version, revision string) {
	info, _ := debug.ReadBuildInfo()
	return versionIn(info)
}

func versionIn(info *debug.BuildInfo) (version, revision string) {
	if info == nil {
		return release, "unknown"
	}
	if info.Main.Path == module {
		return release, revisionIn(info)
	}
	for _, dependency := range info.Deps {
		if dependency.Path == module && dependency.Replace == nil {
			return dependency.Version, "unknown"
		}
	}
	return release, "unknown"
}

// Host names the program that is built on this module, with its revision. It is ""
// for schedbench itself.
func Host() string {
	info, _ := debug.ReadBuildInfo()
	return hostIn(info)
}

func hostIn(info *debug.BuildInfo) string {
	if info == nil || info.Main.Path == module {
		return ""
	}
	return cmp.Or(info.Main.Path, info.Path) + ", revision " + revisionIn(info)
}

// revisionIn returns the commit of the main module.
func revisionIn(info *debug.BuildInfo) string {
	revision := "unknown"
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" {
			revision = setting.Value
		} else if setting.Key == "vcs.modified" && setting.Value == "true" {
			revision += "+modified"
		}
	}
	return revision
}

// CPU returns the model of the processor, or its architecture if that is not to be had.
func CPU() string {
	model := os.Getenv("PROCESSOR_IDENTIFIER") // Windows
	if runtime.GOOS == "darwin" {
		out, _ := exec.Command("sysctl", "-n", "machdep.cpu.brand_string").Output()
		model = string(out)
	}
	info, _ := os.ReadFile("/proc/cpuinfo")
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			model = value
			break
		}
	}
	return cmp.Or(strings.TrimSpace(model), runtime.GOARCH)
}
