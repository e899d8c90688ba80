package emulator

import (
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/regsmith/regsmith/internal/stm32load/chip"
	"github.com/regsmith/regsmith/out/stm32usart"
)

// Device is an emulated chip that has just been reset with BOOT0 high. Its methods are safe to call from several goroutines.
type Device struct {
	mu      sync.Mutex
	handler handler
	server  stm32usart.Server
}

// New returns a device with erased flash, which writes its answers to host.
func New(config Config, host io.Writer) *Device {
	d := &Device{handler: handler{Config: config, memory: newMemory(config)}}
	d.server.Init(&d.handler, host)
	return d
}

// Write takes bytes from the host. Any answers have been written when it returns.
func (d *Device) Write(data []byte) (int, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.server.Write(data)
}

// Flash returns a copy of the flash, whatever its protection, without any gap between its banks.
func (d *Device) Flash() []byte {
	d.mu.Lock()
	defer d.mu.Unlock()
	return slices.Clone(d.handler.memory.flash)
}

// Preload puts data at the start of flash, as a debug probe would.
func (d *Device) Preload(data []byte) {
	d.mu.Lock()
	defer d.mu.Unlock()
	copy(d.handler.memory.flash, data)
}

// handler carries out the commands that the generated server has parsed.
type handler struct {
	Config
	memory *memory
}

func (h *handler) logf(format string, args ...any) {
	if h.Log != nil {
		h.Log(fmt.Sprintf(format, args...))
	}
}

func accept(ok bool) error {
	if ok {
		return nil
	}
	return stm32usart.ErrNACK
}

// variant returns the bootloader's version, and the one of the two erase commands that it lacks.
func (h *handler) variant() (version uint8, lacks stm32usart.Opcode) {
	if h.Chip.OldErase {
		return 0x22, stm32usart.OpExtendedErase
	}
	return 0x31, stm32usart.OpErase
}

func (h *handler) BeforeCommand(op stm32usart.Opcode) error {
	switch op {
	case stm32usart.OpGet, stm32usart.OpGetVersion, stm32usart.OpGetID, stm32usart.OpReadoutUnprotect:
		return nil
	default:
		_, lacks := h.variant()
		return accept(!h.ReadProtected && op != lacks)
	}
}

func (h *handler) AfterCommand(stm32usart.Opcode) {}

func (h *handler) Get() (stm32usart.GetResult, error) {
	version, lacks := h.variant()
	result := stm32usart.GetResult{Version: version}
	for _, c := range stm32usart.Commands {
		if c.Opcode != lacks {
			result.Opcodes = append(result.Opcodes, byte(c.Opcode))
		}
	}
	result.Opcodes = slices.Compact(result.Opcodes)
	return result, nil
}

func (h *handler) GetVersion() (stm32usart.GetVersionResult, error) {
	version, _ := h.variant()
	return stm32usart.GetVersionResult{Version: version}, nil
}

func (h *handler) GetID() ([]byte, error) {
	if h.Chip.LongID {
		return []byte{0, 1, byte(h.Chip.ID)}, nil
	}
	return []byte{byte(h.Chip.ID >> 8), byte(h.Chip.ID)}, accept(hasGetID(h.Chip))
}

func (h *handler) CheckReadMemoryAddress(address uint32) error {
	return accept(h.memory.at(chip.Span(address, 1)) != nil)
}

func (h *handler) ReadMemory(address uint32, data []byte) error {
	cells, ok := h.memory.read(chip.Span(address, len(data)))
	copy(data, cells)
	return accept(ok)
}

// Go has no processor to start. The server then waits for a sync, as a chip does after its next reset.
func (h *handler) Go(address uint32) error {
	if !h.memory.writable(address) {
		return stm32usart.ErrNACK
	}
	h.logf("go %#08x", address)
	return nil
}

func (h *handler) CheckWriteMemoryAddress(address uint32) error {
	return accept(h.memory.writable(address))
}

func (h *handler) WriteMemory(address uint32, data []byte) error {
	return accept(h.memory.write(address, data))
}

func (h *handler) ErasePages(pages []byte) error { return accept(erasePages(h.memory, pages)) }

func (h *handler) ExtendedErasePages(pages []uint16) error {
	return accept(erasePages(h.memory, pages))
}

func (h *handler) EraseAll() error {
	h.memory.erase(everything)
	h.logf("erase all")
	return nil
}

func (h *handler) ExtendedEraseSpecial(code stm32usart.EraseCode) error {
	bank := slices.Index([]stm32usart.EraseCode{stm32usart.EraseCodeBank1, stm32usart.EraseCodeBank2}, code)
	switch {
	case code == stm32usart.EraseCodeAll && !h.Chip.NoMassErase:
		return h.EraseAll()
	case bank < 0 || len(h.memory.banks) < 2:
		return stm32usart.ErrNACK
	}
	h.memory.erase(h.memory.banks[bank].Range)
	h.logf("erase bank %d", bank+1)
	return nil
}

func (h *handler) WriteProtect(sectors []byte) error {
	h.memory.lock(sectors)
	h.logf("write protect %d", sectors)
	return nil
}

func (h *handler) WriteUnprotect() error {
	h.memory.lock(nil)
	h.logf("write unprotect")
	return nil
}

func (h *handler) ReadoutProtect() error {
	h.ReadProtected = true
	h.logf("readout protect")
	return nil
}

func (h *handler) ReadoutUnprotect() error {
	h.ReadProtected = false
	h.memory.lock(nil)
	h.memory.erase(everything)
	h.logf("readout unprotect")
	return nil
}
