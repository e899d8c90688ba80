package cli

import (
	"bytes"
	"encoding/json"
	"io"
	"net"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/regsmith/regsmith/internal/testenv"
)

// bench runs peek and poke on one SVD and one GDB server.
type bench struct {
	t           *testing.T
	svd, server string
}

// run expects an exit status, and returns stdout and then stderr.
func (b bench) run(status int, line string) string {
	b.t.Helper()
	var stdout, stderr strings.Builder
	args := append(slices.Insert(strings.Fields(line), 1, b.svd), "--gdb", b.server)
	if got := Main(args, &stdout, &stderr); got != status {
		b.t.Fatalf("%s: exit status %d, want %d\n%s%s", line, got, status, &stdout, &stderr)
	}
	return stdout.String() + stderr.String()
}

func (b bench) expect(status int, line string, parts ...string) {
	b.t.Helper()
	output := b.run(status, line)
	for _, part := range parts {
		if !strings.Contains(output, part) {
			b.t.Errorf("%s: no %q in\n%s", line, part, output)
		}
	}
}

func TestPeekAndPokeDriveAUSART(t *testing.T) {
	path := testenv.Corpus(t, "svd/STMicro/STM32F100xx.svd.gz")
	q := testenv.StartQEMU(t, "stm32vldiscovery")
	serial, b := q.DialSerial(), bench{t, path, q.GDB}

	b.expect(0, "poke USART1.CR1 UE=1 TE=1", "USART1.CR1 <- 0x00002008  (was 0x00000000)")
	b.expect(0, "poke usart1.cr1.re 1", "USART1.CR1 <- 0x0000200c  (was 0x00002008)")
	b.run(0, "poke GPIOC.BSRR BS13=1")
	b.run(0, "poke USART1.DR 0x68")
	b.run(0, "poke USART1.DR DR=0x69")
	want := []testenv.Access{
		{Addr: 0x4001380c, Size: 4}, {Write: true, Addr: 0x4001380c, Size: 4, Value: 0x2008},
		{Addr: 0x4001380c, Size: 4, Value: 0x2008}, {Write: true, Addr: 0x4001380c, Size: 4, Value: 0x200c},
		{Write: true, Addr: 0x40011010, Size: 4, Value: 1 << 13},
		{Write: true, Addr: 0x40013804, Size: 4, Value: 'h'}, {Write: true, Addr: 0x40013804, Size: 4, Value: 'i'},
	}
	if diff := cmp.Diff(want, q.Accesses()); diff != "" {
		t.Error(diff)
	}
	if got, err := io.ReadAll(io.LimitReader(serial, 2)); string(got) != "hi" {
		t.Errorf("the serial port gave %q, %v", got, err)
	}

	if _, err := io.WriteString(serial, "ok"); err != nil {
		t.Fatal(err)
	}
	for _, value := range []string{"0x0000006f", "0x0000006b"} {
		for end := time.Now().Add(time.Minute); !strings.Contains(b.run(0, "peek USART1.SR.RXNE"), "RXNE = 1"); {
			if time.Now().After(end) {
				t.Fatal("nothing was received")
			}
		}
		b.expect(0, "peek USART1.DR", "USART1.DR = "+value)
	}
	b.expect(0, "peek USART1", "USART1.CR1 = 0x0000200c", "USART1.GTPR = ", "the SVD marks no register as changed by reading")
}

func TestPeekSkipsSideEffects(t *testing.T) {
	q := testenv.StartQEMU(t, "stm32vldiscovery")
	b := bench{t, testenv.Root("testdata/stm32f103.svd"), q.GDB}
	readsOfDR := func() int {
		return len(slices.DeleteFunc(q.Accesses(), func(a testenv.Access) bool { return a.Write || a.Addr != 0x40013804 }))
	}
	b.expect(0, "peek USART1", "USART1.SR = 0x000000c0", "USART1.DR is not read: reading changes other state")
	b.run(0, "poke USART1.DR DR=1")
	if n := readsOfDR(); n != 0 {
		t.Errorf("DR was read %d times unasked", n)
	}
	b.expect(0, "peek USART1 --side-effects", "USART1.DR = ")
	if n := readsOfDR(); n != 1 {
		t.Errorf("DR was read %d times", n)
	}
}

func TestPeekOverlappingRegisters(t *testing.T) {
	b := bench{t, testenv.Root("internal/register/live/testdata/tricky.svd"), testenv.StartQEMU(t, "stm32vldiscovery").GDB}
	b.expect(0, "poke P.CTRL MODE=Start", "P.CTRL <- 0x00000028")
	b.expect(0, "peek P", "Running", "P.TX is not read: it is write-only", "P.BAUD is not read: it overlaps P.RX", "P.EVENT is not read")
	b.expect(0, "peek P.EVENT.IE", "LOST = 0")

	var got bytes.Buffer
	if err := json.Compact(&got, []byte(b.run(0, "peek P.CTRL.MODE --json"))); err != nil {
		t.Fatal(err)
	}
	const want = `{"registers":[{"path":"P.CTRL","address":"0x20000000","value":"0x28",` +
		`"fields":[{"name":"MODE","value":"0x2","value_name":"Running"}]}]}`
	if diff := cmp.Diff(want, got.String()); diff != "" {
		t.Error(diff)
	}
}

// scriptedServer sends its one client the greeting of a probe and then the packets, and returns its address.
func scriptedServer(t *testing.T, packets string) string {
	listener, err := net.Listen("unix", filepath.Join(testenv.SocketDir(t), "gdb"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		if conn, err := listener.Accept(); err == nil {
			_, _ = io.WriteString(conn, "+$#00+$#00"+packets)
			_, _ = io.Copy(io.Discard, conn)
			_ = conn.Close()
		}
	}()
	return listener.Addr().String()
}

func TestPeekShowsWhatItGotBeforeAFailure(t *testing.T) {
	b := bench{t, testenv.Root("internal/register/live/testdata/tricky.svd"), scriptedServer(t, "+$E01#a6+$01000000#81")}
	b.expect(2, "peek P --timeout 1s", `P.CTRL is not read: the server refused with "E01"`, "P.WIDE = 0x00000001", "no reply within 1s")
}

func TestPokeReportsARefusal(t *testing.T) {
	b := bench{t, testenv.Root("internal/register/live/testdata/tricky.svd"), scriptedServer(t, "+$E01#a6")}
	if output := b.run(2, "poke P.CTRL 1"); strings.Contains(output, "<-") || !strings.Contains(output, "store to 0x20000000 failed") {
		t.Error(output)
	}
}
