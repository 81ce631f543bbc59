package dynlib

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A Version is a list of numbers, the major one first.
type Version []int32

// Before reports whether v is older than the version with the given numbers.
func (v Version) Before(numbers ...int32) bool { return slices.Compare(v, numbers) < 0 }

func (v Version) String() string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint([]int32(v)), "[]"), " ", ".")
}

// A libraryFile is one copy of a library.
type libraryFile struct {
	path    string
	version Version // as much of it as the file's name shows
}

// fileName matches libx.so.1.2, libx.1.2.dylib and x.dll, with or without numbers.
var fileName = regexp.MustCompile(`^(?:lib)?([^.]+)(?:\.so((?:\.\d+)*)|((?:\.\d+)*)\.dylib|\.dll)$`)

func parseName(name string) (stem string, version Version) {
	match := fileName.FindStringSubmatch(name)
	if match == nil {
		return "", nil
	}
	for part := range strings.SplitSeq(match[2]+match[3], ".") {
		if number, err := strconv.ParseInt(part, 10, 32); err == nil {
			version = append(version, int32(number))
		}
	}
	return match[1], version
}

// findCopies lists the files of a library in the order of the folders, each
// under the first name that leads to it.
func findCopies(stem string, folders []string) []libraryFile {
	var copies []libraryFile
	seen := map[string]bool{}
	for _, folder := range folders {
		// Debian keeps lp_solve's library in a folder of its own.
		for _, folder := range []string{folder, filepath.Join(folder, "lp_solve")} {
			entries, _ := os.ReadDir(folder) // most do not exist
			for _, entry := range entries {
				if !strings.Contains(entry.Name(), stem) {
					continue
				}
				path := filepath.Join(folder, entry.Name())
				file, err := filepath.EvalSymlinks(path)
				if named, _ := parseName(entry.Name()); named == stem && err == nil && !seen[file] {
					_, version := parseName(filepath.Base(file))
					copies, seen[file] = append(copies, libraryFile{path, version}), true
				}
			}
		}
	}
	return copies
}

// folders lists the places to search; keep it in step with scripts/install-solvers.
// All are absolute, so that a library in the working directory is never loaded.
func folders(system string) []string {
	var list []string
	under := func(root string, path ...string) {
		if filepath.IsAbs(root) {
			list = append(list, filepath.Join(root, filepath.Join(path...)))
		}
	}
	if system == "windows" {
		under(os.Getenv("ProgramFiles"), "HiGHS", "bin")
		under(os.Getenv("ProgramFiles"), "lp_solve")
		under(os.Getenv("CONDA_PREFIX"), "Library", "bin")
		return list
	}
	data := os.Getenv("XDG_DATA_HOME")
	if !filepath.IsAbs(data) {
		data = filepath.Join(os.Getenv("HOME"), ".local", "share")
	}
	under(data, "kclub", "conda", "lib")
	under(data, "kclub", "lib")
	list = append(list, "/usr/local/lib/kclub", "/usr/local/lib")
	if system == "darwin" {
		list = append(list, "/opt/homebrew/lib", "/opt/local/lib")
	} else {
		multiarch, _ := filepath.Glob("/usr/lib/*-linux-gnu*") // the pattern is well formed
		list = slices.Concat(list, []string{"/usr/local/lib64", "/usr/lib", "/usr/lib64"},
			multiarch, []string{"/opt/homebrew/lib", "/home/linuxbrew/.linuxbrew/lib"})
	}
	under(os.Getenv("CONDA_PREFIX"), "lib")
	return list
}
