package openocd

import (
	"sync"

	"github.com/regsmith/regsmith/internal/testenv"
)

// The core's debug registers.
const (
	resetControl   = 0xe000ed0c
	haltReason     = 0xe000ed30
	haltControl    = 0xe000edf0
	registerSelect = 0xe000edf4
	registerData   = 0xe000edf8
)

// constants are the words by which OpenOCD identifies the core, its debug units, the chip and its flash size.
var constants = map[uint32]uint32{
	0xe000ed00: 0x411fc231, 0xe0002000: 0x260, 0xe0001000: 0x40000000, 0xe0042000: 0x20036410, 0x1ffff7e0: 128,
}

// Chip is an STM32F103 as a debugger sees it. It runs no code, and its peripherals are plain memory.
type Chip struct {
	mu        sync.Mutex
	words     map[uint32]uint32
	registers map[uint32]uint32
	halted    bool
	resets    int
	failReads bool
	accesses  []testenv.Access
}

func newChip() *Chip {
	const xPSR, thumb = 16, 1 << 24
	return &Chip{words: map[uint32]uint32{}, registers: map[uint32]uint32{xPSR: thumb}}
}

// TakeAccesses returns the accesses to peripherals since the last call, in order. Those that failed are not among them.
func (c *Chip) TakeAccesses() []testenv.Access {
	c.mu.Lock()
	defer c.mu.Unlock()
	accesses := c.accesses
	c.accesses = nil
	return accesses
}

// FailReads makes every later read of a peripheral a bus error. Writes keep working.
func (c *Chip) FailReads() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.failReads = true
}

// State reports whether the core is halted, and how often it was reset.
func (c *Chip) State() (halted bool, resets int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.halted, c.resets
}

func isPeripheral(address uint32) bool { return 0x40000000 <= address && address < 0x40024000 }

func isMapped(address uint32) bool {
	within := func(start, size uint32) bool { return start <= address && address-start < size }
	return isPeripheral(address) ||
		within(0x08000000, 128<<10) || within(0x1ffff000, 4<<10) || within(0x20000000, 20<<10) || within(0xe0000000, 1<<20)
}

// access is one bus access, and reports whether it worked. Data travels on the byte lanes of its address.
func (c *Chip) access(address, size uint32, write bool, lanes uint32) (uint32, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !isMapped(address) || c.failReads && !write && isPeripheral(address) {
		return 0, false
	}
	word, shift := address&^3, 8*(address&3)
	mask := uint32(uint64(1)<<(8*size)-1) << shift
	if write {
		c.store(word, c.words[word]&^mask|lanes&mask)
	} else {
		lanes = c.load(word)
	}
	if isPeripheral(address) {
		value := uint64((lanes & mask) >> shift)
		c.accesses = append(c.accesses, testenv.Access{Write: write, Addr: uint64(address), Size: int(size), Value: value})
	}
	return lanes & mask, true
}

func (c *Chip) load(address uint32) uint32 {
	const registerReady, isHalted, isRunning = 1 << 16, 1 << 17, 1 << 24
	switch {
	case address == haltControl && c.halted:
		return c.words[address]&0xffff | registerReady | isHalted
	case address == haltControl:
		return c.words[address]&0xffff | registerReady | isRunning
	case address == haltReason && c.halted:
		return 1
	case constants[address] != 0:
		return constants[address] | c.words[address]&1 // the breakpoint unit keeps its enable bit
	}
	return c.words[address]
}

func (c *Chip) store(address, value uint32) {
	const haltKey, resetKey, writeRegister = 0xa05f, 0x05fa, 1 << 16
	switch {
	case address == haltControl && value>>16 == haltKey:
		c.halted = value&0b11 == 0b11
	case address == resetControl && value>>16 == resetKey && value&0b101 != 0:
		c.resets++
	case address == registerSelect && value&writeRegister != 0:
		c.registers[value&0x7f] = c.words[registerData]
	case address == registerSelect:
		c.words[registerData] = c.registers[value&0x7f]
	case address == haltReason:
		return
	}
	c.words[address] = value
}
