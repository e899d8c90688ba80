//go:build !(tinygo && baremetal)

package sim

import (
	"fmt"
	"strconv"
	"strings"
)

// Event is one access to a bus.
type Event struct {
	// Register is the register's path, such as "USART1.CR1", or "" where there is none. Where several
	// have the address and width, it is the first that can be accessed in the event's direction.
	Register string
	// Alias is "set", "clear" or "toggle" if the access went to that atomic alias of the register.
	Alias string
	Addr  uint64
	// Size is the width in bytes.
	Size  int
	Write bool
	Value uint64
	// Err is the cause of the fault, if the access failed. A failed read has no Value.
	Err error

	site *site
}

func (s *site) event(write bool, value uint64) Event {
	e := Event{Alias: s.alias.verb, Addr: s.at.start + s.alias.offset, Size: int(s.at.size), Write: write, Value: value, site: s}
	if registers := e.registers(); len(registers) > 0 {
		e.Register = registers[0].name
	}
	return e
}

// registers returns those that the access may have meant.
func (e Event) registers() []mapping {
	if e.site == nil {
		return nil
	}
	return e.site.registersFor(e.Write)
}

func (b behaviour) allows(write bool) bool { return write && b.writable() || !write && b.readable() }

// String returns a line such as "USART1.CR1 <- 0x0000200c UE TE RE", with "->" for a read.
// It names the fields that are not 0, highest first, and for a write the flags that it acts on, as in "clear:TC".
func (e Event) String() string {
	words := []string{e.Register, "->", fmt.Sprintf("0x%0*x", 2*e.Size, e.Value)}
	if e.Register == "" {
		words[0] = fmt.Sprintf("0x%08x", e.Addr)
	}
	if e.Alias != "" {
		words[0] += " (" + e.Alias + ")"
	}
	if e.Write {
		words[1] = "<-"
	} else if e.Err != nil {
		words = words[:2]
	}
	if e.Err != nil {
		return strings.Join(words, " ") + " failed: " + e.Err.Error()
	}
	for i, v := range e.registers() {
		if i > 0 {
			words = append(words, "|", v.name)
		}
		for _, f := range v.fields {
			if word := f.describe(e.Value, e.Write, e.Alias != ""); word != "" {
				words = append(words, word)
			}
		}
	}
	return strings.Join(words, " ")
}

// describe formats the value of f in an access. It returns "" if the field is 0 or takes no part in the access.
// A write to an alias names its bits with 1s, whatever the field is.
func (f field) describe(word uint64, write, alias bool) string {
	name := f.name
	e, flag := effects[f.onWrite]
	if flag = flag && write && !alias; flag {
		name, word = e.verb+":"+name, e.acted(word)
	}
	bits := word & f.mask() >> f.lsb
	switch {
	case bits == 0 || !f.allows(write):
		return ""
	case f.width == 1:
		return name
	}
	if documented := f.nameOf(bits, write); documented != "" && !flag {
		return name + "=" + documented
	}
	if bits < 10 {
		return name + "=" + strconv.FormatUint(bits, 10)
	}
	return name + "=0x" + strconv.FormatUint(bits, 16)
}

// nameOf returns the documented name of a value. An exact entry comes before one with don't-care bits.
func (f field) nameOf(bits uint64, write bool) (name string) {
	for _, v := range *f.values {
		switch {
		case v.only != "" && (v.only == "write") != write, bits&^v.dontCare != v.bits:
		case v.dontCare == 0:
			return v.name
		case name == "":
			name = v.name
		}
	}
	return name
}
