//go:build unix

package main

import (
	"bufio"
	"bytes"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/graph/format"
	"github.com/kclub-go/kclub/internal/club/clubtest"
)

func TestInterruptPrintsTheBestClub(t *testing.T) {
	var file, output bytes.Buffer
	if err := format.Write(&file, clubtest.Random(400, 40, 1), format.DIMACS, ""); err != nil {
		t.Fatal(err)
	}
	command := exec.Command("kclub", "solve", "-", "-k", "2", "--json")
	command.Stdin, command.Stdout = &file, &output
	notices, err := command.StderrPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	// The first notice says that the graph was read.
	if _, err := bufio.NewReader(notices).ReadString('\n'); err != nil {
		t.Fatal(err)
	}
	if err := command.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	err = command.Wait()
	if command.ProcessState.ExitCode() != exitInterrupted || !strings.Contains(output.String(), `"status":"feasible","stopped_by":"interrupt"`) {
		t.Errorf("%v: %s", err, &output)
	}
}

func TestTimeLimitEndsAReadThatWaits(t *testing.T) {
	command := exec.Command("kclub", "solve", "-", "-k", "2", "--time-limit", "10ms")
	pipe, err := command.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	defer pipe.Close()
	output, err := command.CombinedOutput()
	if command.ProcessState.ExitCode() != exitFailure || !strings.Contains(string(output), "ended before the graph was read") {
		t.Errorf("%v: %s", err, output)
	}
}
