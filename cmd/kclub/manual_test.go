package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestManual runs each console block of these pages. There "..." stands for any
// number of lines, and the seconds that end a row of a table for any seconds.
func TestManual(t *testing.T) {
	for _, page := range []string{"README.md", "docs/tutorial.md", "docs/commands.md", "docs/robust.md", "docs/groups.md", "docs/cover.md", "docs/weights.md", "docs/workbench.md"} {
		t.Run(page, func(t *testing.T) { runConsoleBlocks(t, filepath.Join("../..", page)) })
	}
}

// The README shows the body of the library's example, which runs as a test.
func TestReadmeShowsTheExample(t *testing.T) {
	readme, err := os.ReadFile("../../README.md")
	example, errExample := os.ReadFile("../../solve/example_test.go")
	if err := errors.Join(err, errExample); err != nil {
		t.Fatal(err)
	}
	block := regexp.MustCompile("(?s)```go\n(.*?)```").FindSubmatch(readme)
	plain := strings.NewReplacer("\t", "", "../testdata", "testdata")
	if block == nil || !strings.Contains(plain.Replace(string(example)), plain.Replace(string(block[1]))) {
		t.Error("the README's Go code is not in solve/example_test.go")
	}
}

func runConsoleBlocks(t *testing.T, path string) {
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	if err := os.CopyFS(filepath.Join(folder, "testdata"), os.DirFS("../../testdata")); err != nil {
		t.Fatal(err)
	}
	blocks := regexp.MustCompile("(?s)```console\n\\$ kclub (.*?)\n(.*?)```").FindAllStringSubmatch(string(page), -1)
	if len(blocks) == 0 {
		t.Fatal("the page has no commands")
	}
	for _, block := range blocks {
		command := exec.Command("kclub", strings.Fields(block[1])...) // TestMain has put it on the PATH
		command.Dir = folder
		output, err := command.CombinedOutput()
		pattern := strings.ReplaceAll(regexp.QuoteMeta(block[2]), `\.\.\.`+"\n", `(.*\n)*`)
		pattern = regexp.MustCompile(`(?m) +\d+\\\.\d{3}$`).ReplaceAllLiteralString(pattern, ` +\d+\.\d{3}`)
		if err != nil || !regexp.MustCompile("^"+pattern+"$").Match(output) {
			t.Errorf("kclub %s: %v\n%s\nThe page shows:\n%s", block[1], err, output, block[2])
		}
	}
}
