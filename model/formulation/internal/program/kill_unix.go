//go:build unix

package program

import (
	"os/exec"
	"syscall"
)

// killWithChildren gives the program a process group, and makes cancelling end that.
func killWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
