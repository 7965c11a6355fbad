// Package version says which program is running, and on what.
package version

import (
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"strings"
)

const module = "github.com/schedbench/schedbench"

// release is the version of this source, for builds that record none.
const release = "v0.1.0"

// Program returns the version and the revision of the source, or "unknown" for the latter.
func Program() (version, revision string) {
	version, revision = release, "unknown"
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return version, revision
	}
	for _, dependency := range info.Deps {
		if dependency.Path == module && dependency.Replace == nil {
			version = dependency.Version
		}
	}
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" {
			revision = setting.Value
		} else if setting.Key == "vcs.modified" && setting.Value == "true" {
			revision += "+modified"
		}
	}
	return version, revision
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
	if model = strings.TrimSpace(model); model == "" {
		return runtime.GOARCH
	}
	return model
}
