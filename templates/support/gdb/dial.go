//go:build !(tinygo && baremetal)

// Package gdb is an mmio.Bus that reaches a live target through a GDB server, such as
// OpenOCD, pyOCD or QEMU. Connecting halts the target's CPU; its peripherals keep working.
package gdb

import (
	"encoding/binary"
	"fmt"
	"net"
	"strconv"
	"strings"
	"time"
)

// DefaultTimeout bounds connecting, and each request, unless a Dialer says otherwise.
const DefaultTimeout = 5 * time.Second

// The sizes of a block of memory in one packet, and the room kept for the packet's command and frame.
const (
	defaultBlock   = 128
	smallestBlock  = 8
	largestBlock   = 2048
	packetOverhead = 32
)

// Dialer holds the options of a connection. Its zero value suits the device.
type Dialer struct {
	// Timeout bounds connecting, and each request. Zero means DefaultTimeout.
	Timeout time.Duration
	// ByteOrder is the target's. Nil means the one that the SVD gives.
	ByteOrder binary.ByteOrder
	// Virtual makes QEMU take addresses as its CPU sees them, and not as physical ones.
	// QEMU 7.2 then drops every write to a peripheral, and still answers OK.
	Virtual bool
	// AnyWidth allows an access that the server splits or widens. Otherwise that is a fault whose cause is ErrWidth.
	AnyWidth bool
}

// Dial connects to the GDB server at address, which is HOST:PORT or the path of a Unix socket.
func Dial(address string) (*Bus, error) { return Dialer{}.Dial(address) }

// Dial connects to the GDB server at address, which is HOST:PORT or the path of a Unix socket.
func (d Dialer) Dial(address string) (*Bus, error) {
	conn, err := net.DialTimeout(networkOf(address), address, d.timeout())
	if err != nil {
		return nil, fmt.Errorf("gdb: %w", err)
	}
	return d.Attach(conn)
}

// Attach starts a session on a connection that is already open. The Bus owns conn, which is closed on failure.
func (d Dialer) Attach(conn net.Conn) (*Bus, error) {
	b := &Bus{link: newLink(conn, d.timeout()), order: d.ByteOrder, anyWidth: d.AnyWidth}
	if b.order == nil {
		b.order = deviceOrder
	}
	if err := b.greet(d.Virtual); err != nil {
		_ = conn.Close() // the greeting's error says more
		return nil, fmt.Errorf("gdb: greeting the server: %w", err)
	}
	return b, nil
}

func (d Dialer) timeout() time.Duration {
	if d.Timeout <= 0 {
		return DefaultTimeout
	}
	return d.Timeout
}

func networkOf(address string) string {
	if _, _, err := net.SplitHostPort(address); err != nil || strings.ContainsAny(address, `/\`) {
		return "unix"
	}
	return "tcp"
}

func (b *Bus) greet(virtual bool) error {
	// pyOCD needs a feature to be listed. With multiprocess+, QEMU would refuse later clients' detach.
	features, err := b.link.exchange("qSupported:swbreak+")
	if err != nil {
		return err
	}
	b.block = blockSize(features)
	if err := b.greetQEMU(virtual); err != nil {
		return err
	}
	if b.qemu != nil {
		b.server, b.wasRunning = QEMU, b.link.sawStop
		return nil
	}
	if b.server, err = b.recognise(features); b.server == BlackMagic {
		return b.attachBlackMagic()
	}
	return err
}

// blockSize returns how many bytes of memory fit in the packets of a server with these features.
func blockSize(features string) int {
	for _, feature := range strings.Split(features, ";") {
		name, value, _ := strings.Cut(feature, "=")
		packet, err := strconv.ParseUint(value, 16, 31)
		if name != "PacketSize" || err != nil {
			continue
		}
		block := (int(packet) - packetOverhead) / 2
		switch {
		case block < smallestBlock:
			return smallestBlock
		case block > largestBlock:
			return largestBlock
		}
		return block - block%smallestBlock
	}
	return defaultBlock
}
