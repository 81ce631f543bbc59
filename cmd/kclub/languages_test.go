package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/internal/testenv"
)

// codeOf returns the page's block in a language.
func codeOf(t *testing.T, page, language string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("../../docs", page))
	block := regexp.MustCompile("(?s)```" + language + "\n(.*?)```").FindSubmatch(text)
	if block == nil {
		t.Fatalf("%s has no %s: %v", page, language, err)
	}
	return string(block[1])
}

func runIn(t *testing.T, folder string, files map[string]string, program string, args ...string) string {
	t.Helper()
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var complaints bytes.Buffer
	command := exec.CommandContext(t.Context(), program, args...)
	command.Dir, command.Stderr = folder, &complaints
	output, err := command.Output()
	// The pages' own code draws no warning. The test's awkward names may.
	if err != nil || program != "kclub" && strings.Contains(complaints.String(), "kclub: warning:") {
		t.Fatalf("%s: %v\n%s", program, err, &complaints)
	}
	return strings.TrimSpace(string(output))
}

func TestDocsInPythonAndR(t *testing.T) {
	for _, l := range []struct {
		name        string
		interpreter func(t *testing.T) string
		printJoined string
	}{
		{"python", func(t *testing.T) string { return testenv.Python(t, "networkx", "pandas") }, `print(*people.sort_values("age")["club"])`},
		{"r", func(t *testing.T) string { return testenv.Rscript(t, "igraph") }, `cat(people$club[order(people$age)])`},
	} {
		t.Run(l.name, func(t *testing.T) {
			interpreter, folder := l.interpreter(t), t.TempDir()

			tutorial := codeOf(t, "tutorial.md", l.name)
			_, promised, _ := strings.Cut(strings.TrimSpace(tutorial), "  # ")
			if got := runIn(t, folder, map[string]string{"script": tutorial}, interpreter, "script"); !strings.HasSuffix(got, "\n"+promised) {
				t.Errorf("the tutorial promises %q, and prints:\n%s", promised, got)
			}

			runIn(t, folder, map[string]string{
				"ties.csv":   "Source,Target\n@ann,007\n007,=bo\n=bo,@ann\n't Hart,\"Lee, Ed\"\n7,@ann\nNA,7\n",
				"people.csv": "id,age\n@ann,1\n007,2\n=bo,3\n't Hart,4\n\"Lee, Ed\",5\n7,6\nNA,7\n",
			}, "kclub", "solve", "ties.csv", "-k", "1", "--top", "2", "--exclude", "NA", "--membership", "members.csv")
			join := codeOf(t, "results.md", l.name) + l.printJoined
			if got := runIn(t, folder, map[string]string{"script": join}, interpreter, "script"); got != "1 1 1 2 2 0 0" {
				t.Errorf("the join gives the clubs %s", got)
			}
		})
	}
}
