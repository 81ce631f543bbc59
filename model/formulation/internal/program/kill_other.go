//go:build !unix

package program

import "os/exec"

// killWithChildren leaves cancelling as it is: it ends the program alone.
func killWithChildren(*exec.Cmd) {}
