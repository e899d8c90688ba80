package testenv

import (
	"bufio"
	"bytes"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"sync"
	"testing"
	"time"
)

// qemuTimeout bounds QEMU's start, and a test's use of its serial port, on a busy machine.
const qemuTimeout = 60 * time.Second

// QEMU is an emulated board with its CPU stopped and no firmware. It is killed when the test ends.
type QEMU struct {
	// GDB is the path of the GDB server's Unix socket, and Serial that of the first serial port's.
	GDB, Serial string

	t       testing.TB
	logPath string
	kill    func()
}

// Access is a load or store that reached one of QEMU's devices.
type Access struct {
	Write bool
	Addr  uint64
	// Size is in bytes.
	Size  int
	Value uint64
}

// StartQEMU starts a machine of qemu-system-arm, such as "stm32vldiscovery", with any further arguments.
func StartQEMU(t testing.TB, machine string, args ...string) *QEMU {
	t.Helper()
	program := Tool(t, "qemu-system-arm", "qemu-system-arm")
	dir := SocketDir(t)
	q := &QEMU{GDB: filepath.Join(dir, "gdb"), Serial: filepath.Join(dir, "serial"), t: t, logPath: filepath.Join(dir, "log")}
	cmd := exec.Command(program, append([]string{
		"-M", machine, "-nodefaults", "-nic", "none", "-display", "none", "-S", "-qmp", "stdio",
		"-chardev", "socket,id=g,path=gdb,server=on,wait=off", "-gdb", "chardev:g",
		"-chardev", "socket,id=s,path=serial,server=on,wait=off", "-serial", "chardev:s",
		"-d", "unimp,guest_errors", "-trace", "memory_region_ops_*", "-D", "log",
	}, args...)...)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stderr = dir, &stderr
	control, err := cmd.StdinPipe()
	q.check(err)
	answers, err := cmd.StdoutPipe()
	q.check(err)
	q.check(cmd.Start())
	q.kill = sync.OnceFunc(func() {
		_ = cmd.Process.Kill() // it may have ended already
		_ = cmd.Wait()         // and its status is that of being killed
	})
	t.Cleanup(q.kill)

	// The control channel greets, and answers its first command once the machine is built.
	defer time.AfterFunc(qemuTimeout, q.kill).Stop()
	_, err = control.Write([]byte(`{"execute": "qmp_capabilities"}` + "\n"))
	if lines := bufio.NewScanner(answers); err != nil || !lines.Scan() || !lines.Scan() {
		q.kill()
		t.Fatalf("QEMU did not start:\n%s", &stderr)
	}
	return q
}

// SocketDir returns a temporary folder whose path, unlike that of t.TempDir, is short enough for Unix sockets.
func SocketDir(t testing.TB) string {
	t.Helper()
	dir, err := os.MkdirTemp("", "rs")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	return dir
}

// Kill ends QEMU at once, as pulling a probe's cable would.
func (q *QEMU) Kill() { q.kill() }

// DialSerial connects to the first serial port. Call it before dialling GDB: what the board sends
// until QEMU has taken the connection is lost. The connection has a deadline, and closes with the test.
func (q *QEMU) DialSerial() net.Conn { return q.Dial(q.Serial) }

// Dial is DialSerial for any of QEMU's sockets.
func (q *QEMU) Dial(socket string) net.Conn {
	q.t.Helper()
	conn, err := net.Dial("unix", socket)
	q.check(err)
	q.t.Cleanup(func() { _ = conn.Close() })
	q.check(conn.SetDeadline(time.Now().Add(qemuTimeout)))
	return conn
}

// Continue starts the CPU.
func (q *QEMU) Continue() {
	q.t.Helper()
	_, err := q.Dial(q.GDB).Write([]byte("$c#63"))
	q.check(err)
}

// AwaitWrite waits until the log has a store to addr that sets the bits.
func (q *QEMU) AwaitWrite(addr, bits uint64) {
	q.t.Helper()
	sets := func(a Access) bool { return a.Write && a.Addr == addr && a.Value&bits == bits }
	for start := time.Now(); !slices.ContainsFunc(q.Accesses(), sets); time.Sleep(10 * time.Millisecond) {
		if time.Since(start) > qemuTimeout {
			q.t.Fatalf("nothing set the bits %#x at %#x", bits, addr)
		}
	}
}

// Log returns QEMU's log so far: device accesses, unimplemented devices and invalid addresses.
func (q *QEMU) Log() string {
	q.t.Helper()
	log, err := os.ReadFile(q.logPath)
	q.check(err)
	return string(log)
}

var accessLine = regexp.MustCompile(`memory_region_ops_(read|write) .* addr (0x[0-9a-f]+) value (0x[0-9a-f]+) size (\d+)`)

// Accesses returns the device accesses in the log, in order. Those to memory are not among them.
func (q *QEMU) Accesses() []Access {
	q.t.Helper()
	number := func(text string) uint64 {
		n, err := strconv.ParseUint(text, 0, 64)
		q.check(err)
		return n
	}
	var accesses []Access
	for _, m := range accessLine.FindAllStringSubmatch(q.Log(), -1) {
		accesses = append(accesses, Access{Write: m[1] == "write", Addr: number(m[2]), Value: number(m[3]), Size: int(number(m[4]))})
	}
	return accesses
}

func (q *QEMU) check(err error) {
	q.t.Helper()
	if err != nil {
		q.t.Fatal(err)
	}
}
