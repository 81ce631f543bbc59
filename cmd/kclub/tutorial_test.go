package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestTutorial runs each console block of the tutorial. There "..." stands for any
// number of lines.
func TestTutorial(t *testing.T) {
	page, err := os.ReadFile("../../docs/tutorial.md")
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	if err := os.CopyFS(filepath.Join(folder, "testdata"), os.DirFS("../../testdata")); err != nil {
		t.Fatal(err)
	}
	blocks := regexp.MustCompile("(?s)```console\n\\$ kclub (.*?)\n(.*?)```").FindAllStringSubmatch(string(page), -1)
	if len(blocks) == 0 {
		t.Fatal("the tutorial has no commands")
	}
	for _, block := range blocks {
		command := exec.Command("kclub", strings.Fields(block[1])...) // TestMain has put it on the PATH
		command.Dir = folder
		output, err := command.CombinedOutput()
		pattern := strings.ReplaceAll(regexp.QuoteMeta(block[2]), `\.\.\.`+"\n", `(.*\n)*`)
		if err != nil || !regexp.MustCompile("^"+pattern+"$").Match(output) {
			t.Errorf("kclub %s: %v\n%s\nThe tutorial shows:\n%s", block[1], err, output, block[2])
		}
	}
}
