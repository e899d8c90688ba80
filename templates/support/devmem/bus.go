//go:build !(tinygo && baremetal)

// Package devmem is an mmio.Bus for Linux that maps registers into the program, from /dev/mem or a UIO device.
// On other systems it compiles, and opening fails.
package devmem

import (
	"errors"
	"fmt"
	"math"
	"os"
	"runtime/debug"
	"sync"
	"unsafe"

	"github.com/regsmith/regsmith/templates/support/mmio"
)

// The causes of a Bus's *mmio.Fault, for errors.Is. After Close the cause is os.ErrClosed.
var (
	// ErrUnmapped is an access outside the Bus's window.
	ErrUnmapped = errors.New("devmem: outside the mapped window")
	// ErrWidth is an access that the CPU cannot make in one piece.
	ErrWidth = errors.New("devmem: wrong width or alignment")
	// ErrBus is an access that the kernel answered with a signal.
	ErrBus = errors.New("devmem: bus error")
)

// Bus is a window of device addresses. Several goroutines may use it.
type Bus struct {
	mu sync.RWMutex
	// pages is the whole mapping, and window the part of it that starts at base. Both are nil after Close.
	pages, window []byte
	base          uint64
}

var _ mmio.Bus = (*Bus)(nil)

// Open maps size bytes from the address base, of a file such as /dev/mem in which offsets are addresses.
func Open(path string, base, size uint64) (*Bus, error) { return OpenAt(path, base, base, size) }

// OpenUIO maps the region with this index of a UIO device, such as /dev/uio0.
// Base is the address of the region in the SVD, whose place within a page is taken to be the real one.
func OpenUIO(path string, index int, base, size uint64) (*Bus, error) {
	if index < 0 {
		return nil, fmt.Errorf("devmem: %s has no region %d", path, index)
	}
	page := uint64(os.Getpagesize())
	return OpenAt(path, uint64(index)*page+base%page, base, size)
}

// OpenAt maps size bytes from an offset in a file, such as a PCI resource, so that they appear at the address base.
func OpenAt(path string, offset, base, size uint64) (*Bus, error) {
	lead := offset % uint64(os.Getpagesize())
	if size == 0 || size > math.MaxInt-lead || offset > math.MaxInt64-size || base+size-1 < base {
		return nil, fmt.Errorf("devmem: %#x bytes at %#x are not a window that can be mapped", size, base)
	}
	// With O_SYNC, /dev/mem is mapped uncached.
	file, err := os.OpenFile(path, os.O_RDWR|os.O_SYNC, 0)
	if err != nil {
		return nil, fmt.Errorf("devmem: %w", err)
	}
	defer func() { _ = file.Close() }() // the mapping outlives it
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() && uint64(info.Size()) < offset+size {
		return nil, fmt.Errorf("devmem: %s has %#x bytes, and the window ends at %#x", path, info.Size(), offset+size)
	}
	pages, err := mapPages(file, int64(offset-lead), int(lead+size))
	if err != nil {
		return nil, fmt.Errorf("devmem: mapping %#x bytes at %#x of %s: %w", size, offset, path, err)
	}
	return &Bus{pages: pages, window: pages[lead:], base: base}, nil
}

// Close unmaps the window.
func (b *Bus) Close() error {
	b.mu.Lock()
	defer b.mu.Unlock()
	pages := b.pages
	if b.pages, b.window = nil, nil; pages == nil {
		return nil
	}
	return unmapPages(pages)
}

// Load reads size bytes with one instruction. It panics with a *mmio.Fault if that fails.
func (b *Bus) Load(addr uint64, size int) (value uint64) {
	if err := b.access(addr, size, func(p unsafe.Pointer) { value = load(p, size) }); err != nil {
		panic(&mmio.Fault{Addr: addr, Size: size, Err: err})
	}
	return reorder(value, size)
}

// Store writes size bytes with one instruction. It panics with a *mmio.Fault if that fails.
func (b *Bus) Store(addr uint64, size int, value uint64) {
	if err := b.access(addr, size, func(p unsafe.Pointer) { store(p, size, reorder(value, size)) }); err != nil {
		panic(&mmio.Fault{Addr: addr, Size: size, Write: true, Err: err})
	}
}

func (b *Bus) access(addr uint64, size int, use func(unsafe.Pointer)) (err error) {
	b.mu.RLock()
	defer b.mu.RUnlock()
	offset, length := addr-b.base, uint64(len(b.window))
	switch {
	case b.window == nil:
		return os.ErrClosed
	case size != 1 && size != 2 && size != 4 && size != 8, size > int(unsafe.Sizeof(uintptr(0))):
		return ErrWidth
	case offset >= length || uint64(size) > length-offset:
		return fmt.Errorf("%w, which is %#x to %#x", ErrUnmapped, b.base, b.base+length-1)
	}
	p := unsafe.Pointer(&b.window[offset])
	if uintptr(p)%uintptr(size) != 0 {
		return ErrWidth
	}
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if recover() != nil { // use does nothing else that can panic
			err = ErrBus
		}
	}()
	use(p)
	return nil
}
