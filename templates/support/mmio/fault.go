//go:build !(tinygo && baremetal)

package mmio

import "strconv"

// Fault is a failed access. A Bus panics with it, so that a failed load never yields a made-up value.
type Fault struct {
	// Addr is the address of the access.
	Addr uint64
	// Size is its width in bytes.
	Size int
	// Write is true for a store.
	Write bool
	// Err is the cause.
	Err error
}

// Error describes the access and the cause.
func (f *Fault) Error() string {
	access := "load from"
	if f.Write {
		access = "store to"
	}
	text := "mmio: " + strconv.Itoa(f.Size) + "-byte " + access + " 0x" + strconv.FormatUint(f.Addr, 16) + " failed"
	if f.Err != nil {
		text += ": " + f.Err.Error()
	}
	return text
}

// Unwrap returns the cause.
func (f *Fault) Unwrap() error { return f.Err }

// Try calls access, and returns the *Fault that stopped it, or nil. It does not recover any other panic.
func Try(access func()) (err error) {
	defer func() {
		if p := recover(); p != nil {
			fault, ok := p.(*Fault)
			if !ok {
				panic(p)
			}
			err = fault
		}
	}()
	access()
	return nil
}
