package crash

import (
	"errors"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
)

func endless(depth int) int { return endless(depth+1) + 1 } //nolint:staticcheck // It is meant to overflow.

var faults = map[string]func(){
	"guarded":   func() { defer Guard(); panic("a fault") },
	"unguarded": func() { panic("a fault") },
	"fatal":     func() { debug.SetMaxStack(1 << 20); os.Exit(endless(0)) },
}

// The test runs itself, once for each fault.
func TestNoCrashHasTheStatusOfBadInput(t *testing.T) {
	const variable = "SCHEDBENCH_TEST_FAULT"
	if fault := faults[os.Getenv(variable)]; fault != nil {
		AbortIfUnguarded()
		go fault()
		select {}
	}
	program, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	const bySignal = -1
	for name, want := range map[string]int{"guarded": Status, "unguarded": bySignal, "fatal": bySignal} {
		if want == bySignal && runtime.GOOS == "windows" {
			continue
		}
		command := exec.CommandContext(t.Context(), program, "-test.run="+t.Name())
		command.Env = append(os.Environ(), variable+"="+name)
		command.Dir = t.TempDir() // for a core file
		out, err := command.CombinedOutput()
		var exit *exec.ExitError
		if !errors.As(err, &exit) || exit.ExitCode() != want || !strings.Contains(string(out), "crash_test.go") {
			t.Errorf("%s: %v, want status %d and the place\n%s", name, err, want, out)
		}
	}
}
