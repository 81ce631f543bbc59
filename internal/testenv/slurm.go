package testenv

import (
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

const slurmConfiguration = `ClusterName=test
SlurmctldHost=$host($address)
SlurmctldPort=$controller
SlurmdPort=$node
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$user
SlurmdUser=$user
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder
SlurmdSpoolDir=$folder
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=$address CPUs=64
PartitionName=all Nodes=ALL Default=YES
`

// StartSlurm runs a private cluster of one machine on loopback until the test ends,
// and returns the variable that leads sbatch to it, as NAME=VALUE.
func StartSlurm(t *testing.T) string {
	t.Helper()
	RequireProgram(t, "sbatch")
	host, address := loopbackHost(t)
	me, err := user.Current()
	must(t, err)
	// munged wants every folder above its socket open to all, which those of t.TempDir are not.
	folder, err := os.MkdirTemp("/tmp", "slurm") //nolint:usetesting // see above
	must(t, err)
	t.Cleanup(func() { os.RemoveAll(folder) })
	must(t, os.Chmod(folder, 0o755))
	in := func(name string) string { return filepath.Join(folder, name) }

	values := map[string]string{"host": host, "address": address, "user": me.Username, "folder": folder}
	values["controller"], values["node"] = freePorts(t, address)
	must(t, os.WriteFile(in("slurm.conf"), []byte(os.Expand(slurmConfiguration, func(name string) string { return values[name] })), 0o644))
	must(t, os.WriteFile(in("munge.key"), []byte(rand.Text()+rand.Text()), 0o600))
	variable := "SLURM_CONF=" + in("slurm.conf")

	startDaemon(t, variable, "munged", "--foreground", "--key-file", in("munge.key"), "--socket", in("munge.socket"),
		"--pid-file", in("munge.pid"), "--seed-file", in("munge.seed"))
	await(t, "munged", func() bool {
		_, err := os.Stat(in("munge.socket"))
		return err == nil
	})
	startDaemon(t, variable, "slurmctld", "-D")
	startDaemon(t, variable, "slurmd", "-D", "-N", host)
	await(t, "Slurm", func() bool {
		info := exec.CommandContext(t.Context(), "sinfo", "--noheader", "--format", "%T")
		info.Env = append(os.Environ(), variable)
		state, _ := info.Output()
		return string(state) == "idle\n"
	})
	return variable
}

// loopbackHost returns this machine's name and its address, on which Slurm's daemons listen.
func loopbackHost(t *testing.T) (host, address string) {
	host, err := os.Hostname()
	must(t, err)
	addresses, err := net.DefaultResolver.LookupIP(t.Context(), "ip4", host)
	if err != nil || !addresses[0].IsLoopback() {
		t.Skipf("Slurm would listen beyond loopback: %s is %v (%v)", host, addresses, err)
	}
	host, _, _ = strings.Cut(host, ".")
	return host, addresses[0].String()
}

func freePorts(t *testing.T, address string) (first, second string) {
	var ports [2]string
	for i := range ports {
		listener, err := net.Listen("tcp", address+":0")
		must(t, err)
		defer listener.Close()
		ports[i] = fmt.Sprint(listener.Addr().(*net.TCPAddr).Port)
	}
	return ports[0], ports[1]
}

func startDaemon(t *testing.T, variable, name string, arguments ...string) {
	if _, err := exec.LookPath(name); err != nil {
		name = "/usr/sbin/" + name // which only root has on the PATH
	}
	RequireProgram(t, name)
	var log strings.Builder
	daemon := exec.CommandContext(t.Context(), name, arguments...)
	daemon.Env, daemon.Stdout, daemon.Stderr = append(os.Environ(), variable), &log, &log
	daemon.Cancel, daemon.WaitDelay = func() error { return daemon.Process.Signal(syscall.SIGTERM) }, 5*time.Second
	must(t, daemon.Start())
	t.Cleanup(func() {
		if _ = daemon.Wait(); t.Failed() {
			t.Logf("%s:\n%s", name, &log)
		}
	})
}

func await(t *testing.T, name string, ready func() bool) {
	for start := time.Now(); !ready(); time.Sleep(50 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			t.Fatalf("%s did not start", name)
		}
	}
}

func must(t *testing.T, err error) {
	if t.Helper(); err != nil {
		t.Fatal(err)
	}
}
