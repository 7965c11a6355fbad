package child

import (
	"os"
	"os/exec"
	"strconv"
	"syscall"
)

// setApart keeps Ctrl-C from the program, so that its end is not taken for a failure.
func setApart(command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

// leavesOthers is false, since nothing leads from a program that has ended to its descendants.
func leavesOthers(*os.Process) bool { return false }

func killTree(process *os.Process) {
	// The id cannot be reused while the handle is held. Each call fails only if the program is gone already.
	_ = process.WithHandle(func(uintptr) {
		_ = exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(process.Pid)).Run()
	})
	_ = process.Kill()
}
