package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
)

// CompileLaTeX runs pdflatex on the body of an article with type of a size such as
// "10pt", and fails the test on an error or on anything that leaves the page.
func CompileLaTeX(t *testing.T, size, body string) {
	t.Helper()
	RequireProgram(t, "pdflatex")
	folder := t.TempDir()
	document := `\documentclass[` + size + `]{article}\usepackage{graphicx}\begin{document}` + "\n" + body + `\end{document}`
	if err := os.WriteFile(filepath.Join(folder, "paper.tex"), []byte(document), 0o666); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-draftmode", "paper.tex")
	command.Dir = folder
	output, err := command.CombinedOutput()
	if faults := regexp.MustCompile(`(?m)^(!|Overfull|LaTeX Warning: Float too large|.*multiply defined).*\n.*`).FindAll(output, 10); err != nil || faults != nil {
		t.Errorf("pdflatex: %v\n%s", err, faults)
	}
}
