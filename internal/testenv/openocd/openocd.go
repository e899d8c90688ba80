// Package openocd runs the real OpenOCD for tests, against a simulated chip on loopback.
package openocd

import (
	"bufio"
	"io"
	"net"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/regsmith/regsmith/internal/testenv"
)

// startTimeout bounds OpenOCD's start on a busy machine.
const startTimeout = 2 * time.Minute

var listening = regexp.MustCompile(`Listening on port (\d+) for gdb connections`)

// Start runs OpenOCD with its stock STM32F1 configuration and then any further commands, until the test ends.
// It returns the address of the GDB server, which is the only port that OpenOCD opens, and the chip behind it.
func Start(t testing.TB, commands ...string) (string, *Chip) {
	t.Helper()
	cmd := exec.Command(testenv.Tool(t, "openocd", "openocd"))
	chip := newChip()
	for _, command := range append([]string{
		"bindto 127.0.0.1", "telnet_port disabled", "tcl_port disabled", "gdb_port 0",
		"adapter driver remote_bitbang", "remote_bitbang host 127.0.0.1", "remote_bitbang port " + strconv.Itoa(serve(t, chip)),
		"transport select jtag", "source [find target/stm32f1x.cfg]",
	}, commands...) {
		cmd.Args = append(cmd.Args, "-c", command)
	}
	cmd.Dir = t.TempDir()
	stderr, err := cmd.StderrPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	kill := func() { _ = cmd.Process.Kill() } // it may have ended already
	t.Cleanup(func() {
		kill()
		_ = cmd.Wait() // its status is that of being killed
	})
	defer time.AfterFunc(startTimeout, kill).Stop()

	var log strings.Builder
	for lines := bufio.NewScanner(stderr); lines.Scan(); {
		if port := listening.FindStringSubmatch(lines.Text()); port != nil {
			go func() { _, _ = io.Copy(io.Discard, stderr) }() // a full pipe would block OpenOCD
			return "127.0.0.1:" + port[1], chip
		}
		log.WriteString(lines.Text() + "\n")
	}
	t.Fatalf("OpenOCD did not start:\n%s", &log)
	return "", nil
}

// serve offers the chip's JTAG chain to one client, and returns the port.
func serve(t testing.TB, chip *Chip) int {
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		conn, err := listener.Accept()
		if err != nil {
			return
		}
		defer func() { _ = conn.Close() }()
		jtag, commands := newChain(chip), make([]byte, 1<<16)
		for err == nil {
			var n int
			if n, err = conn.Read(commands); n > 0 {
				_, err = conn.Write(jtag.run(commands[:n]))
			}
		}
	}()
	return listener.Addr().(*net.TCPAddr).Port
}
