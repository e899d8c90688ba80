//go:build !(tinygo && baremetal)

package gdb

import (
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"net"
	"sync"

	"github.com/regsmith/regsmith/templates/support/mmio"
)

var errSize = errors.New("an access is 1, 2, 4 or 8 bytes wide")

// Bus is a session with a GDB server. Several goroutines may use it.
//
// After a refusal by the server the Bus stays usable. After a timeout, a lost link or a garbled
// reply every later call fails, so that a late reply is never taken for another register's value.
type Bus struct {
	mu    sync.Mutex
	link  *link
	order binary.ByteOrder
	// block is the most bytes of memory in one packet.
	block    int
	server   Server
	anyWidth bool
	// oldOpenOCD is set once OpenOCD has turned out to lack the command read_memory.
	oldOpenOCD bool
	// qemu is nil for any other server.
	qemu *qemuState
	// wasRunning says that the server reported halting the target when we connected.
	wasRunning bool
}

var _ mmio.Bus = (*Bus)(nil)

// Load reads size bytes with one request. It panics with a *mmio.Fault if that fails.
func (b *Bus) Load(addr uint64, size int) uint64 {
	var word [8]byte
	err := b.CheckWidth(addr, size, false)
	if err == nil {
		var n int
		if n, err = b.read(addr, b.lowBytes(&word, size)); err == nil && n < size {
			err = fmt.Errorf("the server sent only %d of the bytes", n)
		}
	}
	if err != nil {
		panic(&mmio.Fault{Addr: addr, Size: size, Err: fmt.Errorf("gdb: %w", err)})
	}
	return b.order.Uint64(word[:])
}

// Store writes size bytes with one request. It panics with a *mmio.Fault if that fails.
func (b *Bus) Store(addr uint64, size int, value uint64) {
	var word [8]byte
	b.order.PutUint64(word[:], value)
	err := b.CheckWidth(addr, size, true)
	if err == nil {
		err = b.write(addr, b.lowBytes(&word, size))
	}
	if err != nil {
		panic(&mmio.Fault{Addr: addr, Size: size, Write: true, Err: fmt.Errorf("gdb: %w", err)})
	}
}

// lowBytes returns the size least significant bytes of a word in the target's order.
func (b *Bus) lowBytes(word *[8]byte, size int) []byte {
	if bigEndian := b.order.Uint16([]byte{0, 1}) == 1; bigEndian {
		return word[8-size:]
	}
	return word[:size]
}

// ReadMemory fills data from addr on. The server chooses the widths, so it is for memory and not for registers.
func (b *Bus) ReadMemory(addr uint64, data []byte) error {
	for len(data) > 0 {
		n, err := b.read(addr, b.firstBlock(data))
		if err != nil {
			return fmt.Errorf("gdb: reading memory at %#x: %w", addr, err)
		}
		addr, data = addr+uint64(n), data[n:]
	}
	return nil
}

// WriteMemory stores data from addr on. The server chooses the widths, so it is for memory and not for registers.
func (b *Bus) WriteMemory(addr uint64, data []byte) error {
	for len(data) > 0 {
		block := b.firstBlock(data)
		if err := b.write(addr, block); err != nil {
			return fmt.Errorf("gdb: writing memory at %#x: %w", addr, err)
		}
		addr, data = addr+uint64(len(block)), data[len(block):]
	}
	return nil
}

func (b *Bus) firstBlock(data []byte) []byte {
	if len(data) > b.block {
		return data[:b.block]
	}
	return data
}

// read sends one read request, and returns how many bytes came: at least 1, unless it fails.
func (b *Bus) read(addr uint64, data []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if err := b.reach(addr, false); err != nil {
		return 0, err
	}
	if b.server == OpenOCD {
		return len(data), b.readOpenOCD(addr, data)
	}
	reply, err := b.link.request(fmt.Sprintf("m%x,%x", addr, len(data)))
	if b.server == STUtil && errors.Is(err, errUnsupported) {
		err = Refusal("")
	}
	if err != nil {
		return 0, err
	}
	decoded, err := hex.DecodeString(reply)
	if err != nil || len(decoded) > len(data) {
		return 0, b.link.unexpected(reply)
	}
	return copy(data, decoded), nil
}

func (b *Bus) write(addr uint64, data []byte) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if err := b.reach(addr, true); err != nil {
		return err
	}
	return b.link.command(fmt.Sprintf("M%x,%x:%x", addr, len(data), data))
}

// Monitor runs one of the server's own commands, such as OpenOCD's "reset halt", and returns what it printed.
func (b *Bus) Monitor(command string) (string, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	output, err := b.link.monitor(command)
	if err != nil {
		return output, fmt.Errorf("gdb: monitor %s: %w", command, err)
	}
	return output, nil
}

// Close ends the session, and does not ask for the target to run unless it is a QEMU that was running before.
// st-util, pyOCD from 0.40 and a Black Magic Probe let it run whenever their client leaves.
func (b *Bus) Close() error { return b.end(b.wasRunning) }

// Resume ends the session as Close does, and lets the target run.
func (b *Bus) Resume() error { return b.end(true) }

func (b *Bus) end(resume bool) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	var err error
	// A dead link has been reported by the call that met it, and matters now only if the target should run.
	if b.link.dead == nil || resume {
		err = b.leaveQEMU()
	}
	if err == nil && resume {
		err = b.resume()
	}
	switch b.server {
	case ProbeRS:
		_ = b.link.command("D") // it exits if a client leaves without detaching; the target is not affected
	case OpenOCD:
		b.link.awaitHangUp() // it turns the next client away until it has seen this one leave
	}
	_ = b.link.fail(net.ErrClosed) // the cause that later calls give
	if err != nil && !errors.Is(err, net.ErrClosed) {
		return fmt.Errorf("gdb: ending the session: %w", err)
	}
	return nil
}
