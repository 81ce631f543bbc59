package backendtest

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"testing"
	"time"

	"github.com/kclub-go/kclub/backends"
	"github.com/kclub-go/kclub/model"
)

// watched tells when an instance is closed, which shows that the solver itself
// stopped and was not merely left behind.
type watched struct {
	backends.Backend
	closed chan struct{}
}

type watchedInstance struct {
	backends.Instance
	closed chan struct{}
}

func (w watched) Load(m *model.Model, settings backends.Settings) (backends.Instance, error) {
	instance, err := w.Backend.Load(m, settings)
	return watchedInstance{instance, w.closed}, err
}

func (w watchedInstance) Close() {
	w.Instance.Close()
	close(w.closed)
}

// solveUntilStopped runs a solve that cannot finish, and checks its bound.
func solveUntilStopped(ctx context.Context, t *testing.T, backend backends.Backend, equations bool, options backends.Options) backends.Result {
	t.Helper()
	m, planted := marketSplit(equations)
	w := watched{backend, make(chan struct{})}
	r := solve(ctx, t, w, m, options)
	if optimum := objective(m, planted); r.Status != backends.Stopped || r.Bound < optimum {
		t.Errorf("got %+v, want a stop and a bound of at least %g", r, optimum)
	}
	if r.Values != nil && m.Check(r.Values) != nil {
		t.Errorf("the incumbent is not feasible: %v", m.Check(r.Values))
	}
	select {
	case <-w.closed:
	case <-time.After(time.Minute):
		t.Error("the solver is still running")
	}
	return r
}

func testStoppedWithIncumbent(t *testing.T, backend backends.Backend) {
	// The deadline is for a backend that tells of no point before it is stopped.
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Second)
	defer cancel()
	if r := solveUntilStopped(ctx, t, backend, false, backends.Options{Improved: func([]float64) { cancel() }}); r.Values == nil {
		t.Error("the incumbent was lost")
	}
}

func testStoppedWithoutIncumbent(t *testing.T, backend backends.Backend) {
	ctx, cancel := context.WithTimeout(t.Context(), 500*time.Millisecond)
	defer cancel()
	if r := solveUntilStopped(ctx, t, backend, true, backends.Options{}); r.Values != nil {
		t.Errorf("got the point %v", r.Values)
	}
}

// testQuiet solves in a second process, since a C library writes past os.Stdout.
func testQuiet(t *testing.T, backend backends.Backend) {
	const variable, before, after = "KCLUB_TEST_QUIET", "<solving>", "</solving>"
	if os.Getenv(variable) != "" {
		fmt.Print(before)
		for _, log := range []io.Writer{nil, io.Discard} {
			expect(t, backend, knapsack(), backends.Options{Log: log}, backends.Optimal, 20)
			expect(t, backend, knapsack(), backends.Options{Log: log, Relax: true}, backends.Optimal, 21)
		}
		fmt.Print(after)
		return
	}
	thisTest := "^" + strings.ReplaceAll(regexp.QuoteMeta(t.Name()), "/", "$/^") + "$"
	again := exec.CommandContext(t.Context(), os.Args[0], "-test.run", thisTest)
	again.Env = append(os.Environ(), variable+"=1")
	if output, err := again.Output(); err != nil || !strings.Contains(string(output), before+after) {
		t.Errorf("got the error %v and the output\n%s", err, output)
	}
}

// testNoLeak solves a model of about a megabyte many times.
func testNoLeak(t *testing.T, backend backends.Backend) {
	const variables, solves, allowed = 500, 40, 16 << 20
	m := &model.Model{Maximise: true}
	coefficients := make([]float64, variables)
	for v := range coefficients {
		m.AddVariable(1, 0, 1, false)
		coefficients[v] = 1
	}
	for r := range 200 {
		addDense(&m.Rows, -inf, float64(1+r), coefficients)
	}
	var before int64
	for i := range 2 * solves {
		if i == solves { // by now the allocator's pools have filled
			before = memoryOutsideGo(t)
		}
		expect(t, backend, m, backends.Options{}, backends.Optimal, 1)
	}
	if grown := memoryOutsideGo(t) - before; grown > allowed {
		t.Errorf("memory grew by %d MiB over %d solves", grown>>20, solves)
	}
}

func memoryOutsideGo(t *testing.T) int64 {
	debug.FreeOSMemory()
	text, err := os.ReadFile("/proc/self/statm")
	if err != nil {
		t.Skip("this system does not tell a process's resident memory in /proc")
	}
	var size, resident int64
	if _, err := fmt.Sscan(string(text), &size, &resident); err != nil {
		t.Fatal(err)
	}
	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(heap)
	return resident*int64(os.Getpagesize()) - int64(heap[0].Value.Uint64())
}
