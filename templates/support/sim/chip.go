//go:build !(tinygo && baremetal)

// Package sim runs drivers under go test. A Chip is an mmio.Bus whose registers behave as the SVD says,
// a test plays the rest of the hardware with Set, Raise, OnRead and OnWrite, and a Tracer names each access.
package sim

import (
	"errors"
	"fmt"
	"sync"

	"github.com/regsmith/regsmith/templates/support/mmio"
)

// The limits with which a Chip starts.
const (
	DefaultPollLimit = 10_000
	DefaultReadLimit = 1_000_000
)

// The causes of a Chip's *mmio.Fault, for errors.Is.
var (
	// ErrUnmapped is an access where there is neither a register nor memory.
	ErrUnmapped = errors.New("sim: nothing is mapped there")
	// ErrWidth is an access that touches a register and does not match its address and width.
	ErrWidth = errors.New("sim: wrong width")
	// ErrStuck is a read past the PollLimit or the ReadLimit.
	ErrStuck = errors.New("sim: endless poll")
)

// Chip is a simulated device. Chips share no state, and several goroutines may use one.
type Chip struct {
	// PollLimit is how many reads in a row may return an unchanged value, with no write between them.
	// The next one fails with ErrStuck. Zero means no limit.
	PollLimit int
	// ReadLimit is the total number of reads allowed. It stops endless loops that also write, such as one
	// that feeds a watchdog, which PollLimit does not detect. Zero means no limit.
	ReadLimit int

	mu        sync.Mutex
	addresses *addressMap
	memories  []span
	// bytes holds the bytes that have been touched since reset.
	bytes                 map[uint64]byteState
	readHooks, writeHooks map[span][]*hook
	// lastRead holds the last value read from each address.
	lastRead         map[span]uint64
	idleReads, reads int
}

// byteState is a byte of the device. Written marks its write-once bits that are used up.
type byteState struct{ value, written uint8 }

var _ mmio.Bus = (*Chip)(nil)

// New returns the device as it is after reset.
func New() *Chip { return newChip(device) }

func newChip(t *table) *Chip {
	c := &Chip{
		PollLimit: DefaultPollLimit, ReadLimit: DefaultReadLimit,
		addresses: newAddressMap(t), readHooks: map[span][]*hook{}, writeHooks: map[span][]*hook{},
	}
	c.Reset()
	return c
}

// Reset puts registers back to their reset values, and memory to 0. It keeps hooks, limits and added memory.
func (c *Chip) Reset() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.bytes, c.lastRead = map[uint64]byteState{}, map[span]uint64{}
}

// AddMemory maps size bytes of zeroed memory, which takes accesses of any width, where the SVD has none.
func (c *Chip) AddMemory(base, size uint64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.memories = append(c.memories, span{base, size})
}

// Load reads as a driver does. It panics with a *mmio.Fault if that fails.
func (c *Chip) Load(addr uint64, size int) uint64 {
	var value uint64
	var hooks []*hook
	s := c.with(addr, size, false, func(s *site) {
		state, written := c.fetch(s.readFrom)
		value, hooks = state&^s.rules.hidden, c.readHooks[s.at]
		c.put(s.readFrom, s.rules.afterRead(state), written)
	})
	for _, h := range hooks {
		value = h.call(value)
	}
	if err := c.countRead(s, value); err != nil {
		panic(&mmio.Fault{Addr: addr, Size: size, Err: err})
	}
	return value
}

// Store writes as a driver does. It panics with a *mmio.Fault if that fails.
func (c *Chip) Store(addr uint64, size int, value uint64) {
	var hooks []*hook
	c.with(addr, size, true, func(s *site) {
		state, written := c.fetch(s.writeTo)
		if s.alias.verb != "" {
			value = s.alias.plainValue(&s.rules, state, value)
		}
		c.put(s.writeTo, s.rules.afterWrite(state, value, written), written|s.rules.storedOnce)
		hooks, c.idleReads = c.writeHooks[s.at], 0
	})
	for _, h := range hooks {
		h.call(value)
	}
}

// with calls use, under the lock, with the site of an access. It panics if there is none.
func (c *Chip) with(addr uint64, size int, write bool, use func(*site)) *site {
	c.mu.Lock()
	defer c.mu.Unlock()
	s, err := c.resolve(addr, size)
	if err != nil {
		panic(&mmio.Fault{Addr: addr, Size: size, Write: write, Err: err})
	}
	use(s)
	return s
}

func (c *Chip) resolve(addr uint64, size int) (*site, error) {
	if size != 1 && size != 2 && size != 4 && size != 8 {
		return nil, fmt.Errorf("%w: an access is 1, 2, 4 or 8 bytes wide", ErrWidth)
	}
	s := c.addresses.site(span{addr, uint64(size)})
	if len(s.exact) > 0 || s.inBuffer {
		return s, nil
	}
	if len(s.overlapping) > 0 {
		v := s.overlapping[0]
		return nil, fmt.Errorf("%w: %s is a %d-byte register at %#x", ErrWidth, v.name, v.at.size, v.at.start)
	}
	for _, memory := range c.memories {
		if memory.contains(s.at) {
			return s, nil
		}
	}
	return nil, ErrUnmapped
}

// fetch returns the bytes at s as one value, and which of its write-once bits have been written.
func (c *Chip) fetch(s *site) (state, written uint64) {
	for i := uint64(0); i < s.at.size; i++ {
		addr := s.at.start + i
		b, touched := c.bytes[addr]
		if !touched {
			b.value = c.resetByte(s, addr)
		}
		shift := c.addresses.shift(s.at, addr)
		state |= uint64(b.value) << shift
		written |= uint64(b.written) << shift
	}
	return state, written
}

func (c *Chip) put(s *site, state, written uint64) {
	for i := uint64(0); i < s.at.size; i++ {
		shift := c.addresses.shift(s.at, s.at.start+i)
		c.bytes[s.at.start+i] = byteState{uint8(state >> shift), uint8(written >> shift)}
	}
}

// resetByte returns a byte's value after reset. If overlapping registers disagree, a value other than 0 wins,
// because 0 is the default that a register inherits when the vendor gives none.
func (c *Chip) resetByte(s *site, addr uint64) uint8 {
	for _, v := range s.overlapping {
		if b := uint8(c.addresses.move(v.reset, v.at, span{addr, 1})); b != 0 && v.readable() {
			return b
		}
	}
	return 0
}

// countRead returns an error for the read that exceeds a limit, and restarts that count.
func (c *Chip) countRead(s *site, value uint64) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.reads++
	c.idleReads++
	if last, seen := c.lastRead[s.at]; !seen || last != value {
		c.lastRead[s.at], c.idleReads = value, 0
	}
	switch {
	case c.PollLimit > 0 && c.idleReads > c.PollLimit:
		c.idleReads = 0
		return fmt.Errorf("%w: %d reads in a row brought nothing new, the last being %s; "+
			"have the test change it with sim.Raise, sim.Set or a hook", ErrStuck, c.PollLimit, s.event(false, value))
	case c.ReadLimit > 0 && c.reads > c.ReadLimit:
		c.reads = 0
		return fmt.Errorf("%w: %d reads in all, the last being %s; if so many are meant, raise the chip's ReadLimit",
			ErrStuck, c.ReadLimit, s.event(false, value))
	}
	return nil
}
