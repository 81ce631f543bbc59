package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/kclub-go/kclub/internal/testenv"
)

func TestLinksOfTheManual(t *testing.T) { checkLinks(t, testenv.Root(t)) }

func TestReleaseArchiveStandsAlone(t *testing.T) {
	if testing.Short() || runtime.GOOS == "windows" {
		t.Skip("it builds kclub again, through a shell script")
	}
	dist, name := t.TempDir(), "kclub-v9.9.9-"+runtime.GOOS+"-"+runtime.GOARCH
	run := func(folder, program string, args ...string) string {
		command := exec.Command(program, args...)
		command.Dir, command.Env = folder, append(os.Environ(), "DIST="+dist)
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", command, err, output)
		}
		return string(output)
	}
	run(testenv.Root(t), "scripts/release", "v9.9.9", runtime.GOOS+"/"+runtime.GOARCH)
	run(dist, "tar", "-xzf", name+".tar.gz")
	folder := filepath.Join(dist, name)
	checkLinks(t, folder)

	readme, err := os.ReadFile(filepath.Join(folder, "README.md"))
	if err != nil {
		t.Fatal(err)
	}
	for _, script := range regexp.MustCompile(`scripts/[a-z-]+`).FindAllString(string(readme), -1) {
		if _, err := os.Stat(filepath.Join(folder, script)); err != nil {
			t.Errorf("the README names %s: %v", script, err)
		}
	}
	first := regexp.MustCompile("```sh\n(.*)").FindSubmatch(readme)[1]
	if output := run(folder, "sh", "-c", "./kclub version; "+string(first)); !strings.Contains(output, "v9.9.9") || !strings.Contains(output, "optimal") {
		t.Errorf("%s:\n%s", first, output)
	}
}

// checkLinks follows each link to a file or a heading, in every page under root.
func checkLinks(t *testing.T, root string) {
	link, links := regexp.MustCompile(`\]\(([^):#\s]*)(?:#([^)]+))?\)`), 0
	err := filepath.WalkDir(root, func(page string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(page) != ".md" {
			return err
		}
		text, err := os.ReadFile(page)
		for _, match := range link.FindAllStringSubmatch(string(text), -1) {
			links++
			target := page
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(page), match[1])
			}
			if _, err := os.Stat(target); err != nil || match[2] != "" && !hasHeading(target, match[2]) {
				t.Errorf("%s: the link %s is dead", page, match[0][1:])
			}
		}
		return err
	})
	if err != nil || links == 0 {
		t.Fatalf("%d links: %v", links, err)
	}
}

func hasHeading(page, anchor string) bool {
	text, _ := os.ReadFile(page) // a folder has no heading
	punctuation := regexp.MustCompile(`[^\pL\pN _-]`)
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)$`).FindAllStringSubmatch(string(text), -1) {
		if strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(heading[1]), ""), " ", "-") == anchor {
			return true
		}
	}
	return false
}
