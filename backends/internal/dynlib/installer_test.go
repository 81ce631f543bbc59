//go:build unix

package dynlib

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// fakeMicromamba notes each call, and installs an empty library for each package.
const fakeMicromamba = `#!/bin/sh
echo "$*" >>"$XDG_DATA_HOME/calls"
for word; do
  [ "$last" != --prefix ] || prefix=$word
  last=$word
  case $word in *'>='*)
    mkdir -p "$prefix/conda-meta" "$prefix/lib"
    rm -f "$prefix/conda-meta/${word%>=*}"-*
    touch "$prefix/conda-meta/${word%>=*}-99.0-0.json" "$prefix/lib/lib$(echo "${word%>=*}" | sed s/lp_solve/lpsolve55/).so.99.0"
  esac
done
`

// A sandbox runs the scripts with a home of its own, and with fakes for micromamba and go.
type sandbox struct {
	*testing.T
	root string
}

func newSandbox(t *testing.T) sandbox {
	s := sandbox{t, t.TempDir()}
	for _, name := range []string{"run", "install-solvers"} {
		script, err := os.ReadFile("../../../scripts/" + name)
		if err != nil {
			t.Fatal(err)
		}
		s.write("scripts/"+name, string(script))
	}
	s.write("bin/micromamba", fakeMicromamba)
	s.write("bin/go", "#!/bin/sh\n")
	s.write("bin/kclub", "#!/bin/sh\n")
	t.Setenv("PATH", filepath.Join(s.root, "bin")+":"+os.Getenv("PATH"))
	t.Setenv("XDG_DATA_HOME", s.root)
	for _, spec := range []Spec{HiGHS, LPSolve, SCIP} {
		t.Setenv(spec.Variable, "")
	}
	return s
}

func (s sandbox) write(name, text string) {
	path := filepath.Join(s.root, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		s.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o700); err != nil {
		s.Fatal(err)
	}
}

// run runs a script, and returns what it asked of micromamba.
func (s sandbox) run(command string) string {
	s.write("calls", "")
	script := exec.CommandContext(s.Context(), "bash", strings.Fields("scripts/"+command)...)
	script.Dir = s.root
	if output, err := script.CombinedOutput(); err != nil {
		s.Fatalf("%s: %v\n%s", command, err, output)
	}
	calls, err := os.ReadFile(filepath.Join(s.root, "calls"))
	if err != nil {
		s.Fatal(err)
	}
	return string(calls)
}

func TestInstallerFetchesWhatIsMissingOrOld(t *testing.T) {
	s := newSandbox(t)
	s.write("kclub/conda/conda-meta/highs-1.9.0-0.json", "")
	s.write("kclub/conda/conda-meta/lp_solve-5.5.2.11-0.json", "")
	s.write("kclub/conda/lib/liblpsolve55.so", "")
	if calls := s.run("install-solvers"); !strings.HasSuffix(calls, "--override-channels --channel conda-forge highs>=1.15 scip>=10\n") {
		t.Errorf("the first run called micromamba %s", calls)
	}
	for _, spec := range []Spec{HiGHS, LPSolve, SCIP} {
		if copies := findCopies(spec.Stem, folders(runtime.GOOS)); len(copies) == 0 || !strings.HasPrefix(copies[0].path, s.root) {
			t.Errorf("the installed %s is not among %v", spec.Title, copies)
		}
	}
	if calls := s.run("install-solvers"); calls != "" {
		t.Errorf("the second run called micromamba %s", calls)
	}
}

func TestRunInstallsOnlyForCommandsThatNeedASolver(t *testing.T) {
	for command, needs := range map[string]bool{
		"solve g -k 2": false, "solve milp -k 2 --method search": false, "export g --formulation chain": false,
		"compare --help": false, "list": false, "study search.toml": false, "study bourjolly-2002": false,
		"solve g --method milp": true, "solve g --backend=scip": true, "compare g": true, "solve-model m.lp": true,
		"study models.toml": true, "study almeida-2014": true, "solve g --model a=b": true,
	} {
		t.Run(command, func(t *testing.T) {
			s := newSandbox(t)
			s.write("search.toml", "# no formulations\nmethods = 'search'\n")
			s.write("models.toml", "formulations = 'all'\n")
			if calls := s.run("run " + command); (calls != "") != needs {
				t.Errorf("micromamba got %q", calls)
			}
		})
	}
}
