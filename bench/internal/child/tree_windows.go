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

func killTree(process *os.Process) {
	// Either fails only if the program is gone already.
	_ = exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(process.Pid)).Run()
	_ = process.Kill()
}
