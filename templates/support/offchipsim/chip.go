//go:build !(tinygo && baremetal)

// Package sim runs the driver of a chip on I2C, SPI or an indexed bus under go test. A Chip plugs into those
// interfaces and behaves as its description says. A test plays the rest of the hardware with Set, Raise, OnRead
// and OnWrite, injects errors with Fail, and reads the trace.
package sim

import (
	"errors"
	"fmt"
	"sync"

	"github.com/regsmith/regsmith/templates/support/mmio"
	registers "github.com/regsmith/regsmith/templates/support/sim"
)

// The errors of a Chip's buses, for errors.Is.
var (
	// ErrNoAck is a transfer to an I2C address that is not the chip's.
	ErrNoAck = errors.New("sim: no chip acknowledges the address")
	// ErrTransfer is a transfer that the description does not allow, such as one that ends within a register.
	ErrTransfer = errors.New("sim: bad transfer")
	// ErrStuck is a poll that has brought nothing new for too long. See SetLimits.
	ErrStuck = registers.ErrStuck
)

// Trace is the record of a Chip's accesses, with a line for each register that a transfer reached.
type Trace interface {
	// Lines returns lines such as "TMP105.CONFIG <- 0x01 SD", with "->" for a read.
	Lines() []string
	// Writes is Lines without the reads, whose number often depends on timing.
	Writes() []string
	// String returns all lines, with a run of equal ones as one.
	String() string
	// Clear forgets what has been recorded.
	Clear()
}

// Chip is a simulated device. Chips share no state, and several goroutines may use one.
type Chip struct {
	core   *registers.Chip
	tracer *registers.Tracer

	mu        sync.Mutex
	transfers int
	// pointer is the address that I2C or an indexed bus has last chosen.
	pointer uint16
	// failAt has the injected errors by the number of the transfer, and failOn by the slot of the register.
	failAt map[int]error
	failOn map[uint64]error
	// bursts counts the reads of several registers that are under way. Changes wait for their end in postponed.
	bursts    int
	postponed []func()
}

// New returns the device as it is after reset.
func New() *Chip {
	c := &Chip{core: registers.New(), failAt: map[int]error{}, failOn: map[uint64]error{}}
	c.tracer = registers.NewTracer(failingBus{c})
	return c
}

// Reset puts the registers back to their reset values. Hooks, injected errors and the trace stay.
func (c *Chip) Reset() { c.core.Reset() }

// SetLimits sets how many reads in a row may bring nothing new, and how many there may be in all, before
// one fails with ErrStuck. Zero is no limit. Call it before the driver runs.
func (c *Chip) SetLimits(polls, reads int) { c.core.PollLimit, c.core.ReadLimit = polls, reads }

// Trace returns the record of the accesses so far.
func (c *Chip) Trace() Trace { return c.tracer }

// Transfers returns how many transfers have reached for a register, failed ones too.
func (c *Chip) Transfers() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.transfers
}

// FailAfter lets so many more transfers pass, and makes the next one fail with err and change nothing.
func (c *Chip) FailAfter(transfers int, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.failAt[c.transfers+transfers+1] = err
}

// Fail makes each transfer that reaches a register fail there with err. The result undoes that.
func (c *Chip) Fail(register interface{ Addr() uint16 }, err error) (remove func()) {
	set := func(err error) {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.failOn[slot(register.Addr())] = err
	}
	set(err)
	return func() { set(nil) }
}

// failingBus lies between the trace and the registers, so that the trace shows injected errors.
type failingBus struct{ *Chip }

func (b failingBus) Load(addr uint64, size int) uint64 {
	b.check(addr, size, false)
	return b.core.Load(addr, size)
}

func (b failingBus) Store(addr uint64, size int, value uint64) {
	b.check(addr, size, true)
	b.core.Store(addr, size, value)
}

func (b failingBus) check(addr uint64, size int, write bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	err := b.failAt[b.transfers]
	if err == nil {
		err = b.failOn[addr]
	}
	if err != nil {
		panic(&mmio.Fault{Addr: addr, Size: size, Write: write, Err: err})
	}
}

func badTransfer(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrTransfer, fmt.Sprintf(format, args...))
}
