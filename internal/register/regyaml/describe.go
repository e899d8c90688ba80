package regyaml

import (
	"fmt"
	"strings"

	"github.com/regsmith/regsmith/svd"
)

// String says how the chip uses I2C, as in "at 0x48".
func (b *I2C) String() string {
	var facts []string
	if b.Address != 0 {
		facts = append(facts, fmt.Sprintf("at %#x", b.Address))
	}
	if b.Burst != 0 {
		facts = append(facts, fmt.Sprintf("burst %#x", b.Burst))
	}
	return strings.Join(facts, ", ")
}

// String says how the chip uses SPI, as in "read 0x80, write 0x0, burst 0x40".
func (b *SPI) String() string {
	text := fmt.Sprintf("read %#x, write %#x", b.Read, b.Write)
	if b.Burst != 0 {
		text += fmt.Sprintf(", burst %#x", b.Burst)
	}
	if b.Shift != 0 {
		text += fmt.Sprintf(", shift %d", b.Shift)
	}
	if b.DummyBytes != 0 {
		text += fmt.Sprintf(", dummy bytes %d", b.DummyBytes)
	}
	return text
}

// ByteOrder returns "big" or "little" for a register of several bytes on I2C or SPI, and otherwise "".
func (c *Chip) ByteOrder(r *svd.Register) string {
	switch {
	case r.Size == 8 || c.I2C == nil && c.SPI == nil:
		return ""
	case c.LittleEndian(r):
		return "little"
	}
	return "big"
}

// RegisterNames returns the names of the burst's registers, as the description gives them.
func (b *Burst) RegisterNames() []string {
	names := make([]string, len(b.Registers))
	for i, r := range b.Registers {
		names[i] = PlainName(r.Name)
	}
	return names
}

// Access returns read-only or read-write.
func (b *Burst) Access() svd.Access {
	if b.Writable {
		return svd.ReadWrite
	}
	return svd.ReadOnly
}
