//go:build !(tinygo && baremetal)

package gdb

import (
	"errors"
	"strings"
)

// QEMU writes to peripherals only in its physical-memory mode. In that mode the registers
// of a Cortex-M core read as 0, and in neither can they be written. It answers OK throughout.
const (
	queryMode    = "qqemu.PhyMemMode"
	setMode      = "Qqemu.PhyMemMode:"
	virtualMode  = "0"
	physicalMode = "1"

	firstCoreAddress = 0xe0000000
	lastCoreAddress  = 0xe00fffff
)

var errCoreWrite = errors.New("QEMU drops a debugger's writes to the registers of a Cortex-M core")

// qemuState is what is known of a server that is QEMU.
type qemuState struct {
	// found is the memory mode to leave behind, wanted the Dialer's, and current the one in force.
	found, wanted, current string
	// target is the description of the CPU, once it has been needed.
	target *string
}

func isMode(reply string) bool { return reply == virtualMode || reply == physicalMode }

func (b *Bus) greetQEMU(virtual bool) error {
	mode, err := b.link.exchange(queryMode)
	if err != nil || !isMode(mode) {
		return err
	}
	b.link.mayDrop = true
	b.qemu = &qemuState{found: mode, wanted: physicalMode, current: mode}
	if virtual {
		b.qemu.wanted = virtualMode
	}
	return b.switchMode(b.qemu.wanted)
}

// leaveQEMU restores the memory mode, which outlives the connection.
func (b *Bus) leaveQEMU() error {
	if b.qemu == nil {
		return nil
	}
	return b.switchMode(b.qemu.found)
}

func (b *Bus) switchMode(mode string) error {
	if b.qemu.current == mode {
		return nil
	}
	if err := b.link.command(setMode + mode); err != nil {
		return err
	}
	b.qemu.current = mode
	return nil
}

// reach puts QEMU in the mode in which an access to addr works, or says that there is none.
func (b *Bus) reach(addr uint64, write bool) error {
	if b.qemu == nil || b.qemu.wanted == virtualMode {
		return nil
	}
	switch core, err := b.isCoreRegister(addr); {
	case err != nil:
		return err
	case !core:
		return b.switchMode(physicalMode)
	case write:
		return errCoreWrite
	}
	return b.switchMode(virtualMode)
}

func (b *Bus) isCoreRegister(addr uint64) (bool, error) {
	if addr < firstCoreAddress || addr > lastCoreAddress {
		return false, nil
	}
	if b.qemu.target == nil {
		target, err := b.link.exchange("qXfer:features:read:target.xml:0,7d0")
		if err != nil {
			return false, err
		}
		b.qemu.target = &target
	}
	return strings.Contains(*b.qemu.target, "m-profile"), nil
}

// recoverDropped finds out what became of a request that QEMU met with a stop report. A running QEMU
// halts and discards the request, but the report may also be an old one. Resending blindly could repeat
// an access, so a harmless query goes first: if its answer is the next to come, the request was lost.
func (l *link) recoverDropped(request string) (string, error) {
	if err := l.send(queryMode); err != nil {
		return "", err
	}
	reply, err := l.reply()
	if err != nil {
		return "", err
	}
	if isMode(reply) {
		if err := l.send(request); err != nil {
			return "", err
		}
		return l.reply()
	}
	mode, err := l.reply()
	if err == nil && !isMode(mode) {
		err = errUnexpected(mode)
	}
	return reply, err
}
