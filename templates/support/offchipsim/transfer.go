//go:build !(tinygo && baremetal)

package sim

import (
	"errors"

	"github.com/regsmith/regsmith/templates/support/mmio"
	"github.com/regsmith/regsmith/templates/support/offchip"
)

// register is a register, or an array of count of them that are stride addresses apart.
type register struct {
	addr, count, stride int
	// size is the number of bytes on the bus, and addresses how many addresses they take up.
	size, addresses    int
	readable, writable bool
	littleEndian       bool
}

// burst has the addresses of the first and the last register that one transfer may reach.
type burst struct {
	first, last int
	writable    bool
}

// slotBytes is the room for each address in the register simulator, which counts bytes where a chip may count registers.
const slotBytes = 8

func slot(addr uint16) uint64 { return uint64(addr) * slotBytes }

// find returns the one register that an access in a direction reaches at an address.
func find(addr int, write bool) (register, error) {
	for _, r := range deviceRegisters {
		distance := addr - r.addr
		if distance >= 0 && distance%r.stride == 0 && distance/r.stride < r.count && (write && r.writable || !write && r.readable) {
			r.addr = addr
			return r, nil
		}
	}
	if write {
		return register{}, badTransfer("no register can be written at %#x", addr)
	}
	return register{}, badTransfer("no register can be read at %#x", addr)
}

// reached returns the registers that size bytes from an address on are made of. Only within
// a burst of the description does the chip go on from one register to the next.
func reached(addr, size int, write bool) ([]register, error) {
	var all []register
	for next, left := addr, size; left > 0; {
		r, err := find(next, write)
		if err != nil {
			return nil, err
		}
		if left < r.size {
			return nil, badTransfer("it ends within the %d-byte register at %#x", r.size, next)
		}
		all, next, left = append(all, r), next+r.addresses, left-r.size
	}
	if len(all) > 1 && !inBurst(addr, all[len(all)-1].addr, write) {
		return nil, badTransfer("the description has no such burst of %d bytes from %#x", size, addr)
	}
	return all, nil
}

func inBurst(first, last int, write bool) bool {
	for _, b := range deviceBursts {
		if b.first <= first && last <= b.last && (b.writable || !write) {
			return true
		}
	}
	return false
}

// transfer reads the registers from an address on into data, or writes them from it.
func (c *Chip) transfer(addr int, data []byte, write bool) error {
	c.mu.Lock()
	c.transfers++
	c.mu.Unlock()
	all, err := reached(addr, len(data), write)
	if err != nil {
		return err
	}
	if len(all) > 1 && !write {
		defer c.holdChanges()()
	}
	err = mmio.Try(func() {
		for _, r := range all {
			c.access(r, data[:r.size], write)
			data = data[r.size:]
		}
	})
	var fault *mmio.Fault
	if errors.As(err, &fault) {
		return fault.Err
	}
	return nil
}

func (c *Chip) access(r register, data []byte, write bool) {
	width := 1
	for width < r.size {
		width *= 2
	}
	order := offchip.Order(r.littleEndian)
	if write {
		c.tracer.Store(slot(uint16(r.addr)), width, offchip.Decode[uint64](data, order))
	} else {
		offchip.Encode(data, order, c.tracer.Load(slot(uint16(r.addr)), width))
	}
}

// holdChanges postpones what the hardware's side changes, as a chip keeps its registers still during a burst.
func (c *Chip) holdChanges() (release func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.bursts++
	return func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		if c.bursts--; c.bursts == 0 {
			postponed := c.postponed
			c.postponed = nil
			for _, change := range postponed {
				change()
			}
		}
	}
}

// change makes a change to the registers now, or at the end of the burst that is under way.
func (c *Chip) change(apply func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.bursts > 0 {
		c.postponed = append(c.postponed, apply)
		return
	}
	apply()
}
