package firmware

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/config"
	"github.com/regsmith/regsmith/svd"
)

const (
	kibibyte     = 1 << 10
	addressSpace = 1 << 32
)

// FormatSize returns a number of bytes as both a config and a linker script take it, such as 64K.
func FormatSize(size uint64) string {
	if size > 0 && size%kibibyte == 0 {
		return fmt.Sprintf("%dK", size/kibibyte)
	}
	return fmt.Sprintf("%#x", size)
}

// StackSize returns the bytes of the stack that the scheduler and the interrupt handlers run on.
func (c *Chip) StackSize() uint64 { return min(c.RAM.Size/4, 4*kibibyte) &^ 7 }

// GoroutineStackSize returns the bytes for a goroutine whose need TinyGo cannot work out.
func (c *Chip) GoroutineStackSize() uint64 { return min(max(c.RAM.Size/8, 512), 4*kibibyte) &^ 7 }

func checkMemories(options config.TinyGo, pos diag.Pos, report *diag.List) {
	flash, ram := options.Flash, options.RAM
	flashOK := checkMemory("flash", "{origin: 0x08000000, size: 128K}", flash, pos, report)
	ramOK := checkMemory("ram", "{origin: 0x20000000, size: 20K}", ram, pos, report)
	if flashOK && ramOK && flash.Origin < ram.Origin+ram.Size && ram.Origin < flash.Origin+flash.Size {
		report.Errorf(ram.Pos, "ram (%#x to %#x) overlaps flash (%#x to %#x)",
			ram.Origin, ram.Origin+ram.Size-1, flash.Origin, flash.Origin+flash.Size-1).Fix("check both against the datasheet's memory map")
	}
}

func checkMemory(key, example string, m *config.Memory, pos diag.Pos, report *diag.List) (ok bool) {
	switch {
	case m == nil:
		report.Errorf(pos, "%s is not given, and no CMSIS pack gives one that suits every part with this SVD", key).
			Fix("copy it from the datasheet, as in %s: %s", key, example)
	case m.Size < kibibyte:
		report.Errorf(m.Pos, "%s has %d bytes, which is too small for a Go program", key, m.Size).Fix("write kibibytes with a K, as in 64K")
	case m.Origin >= addressSpace || m.Size > addressSpace-m.Origin:
		report.Errorf(m.Pos, "%s ends beyond the 32-bit address space", key).Fix("check its origin and size")
	case m.Origin%8 != 0 || m.Size%4 != 0:
		report.Errorf(m.Pos, "%s is not aligned", key).Fix("make its origin a multiple of 8, and its size a multiple of 4")
	default:
		return true
	}
	return false
}

// FlashSettings are bytes of the flash that the chip loads as settings at reset. Code there could lock the chip for good.
type FlashSettings struct {
	Address uint64
	// Content leaves the chip unlocked, and everything else as it is in erased flash.
	Content []byte
}

// findFlashSettings knows the two families that keep settings among the code: NXP's Kinetis and Renesas's RA.
func findFlashSettings(device *svd.Device, flash config.Memory) *FlashSettings {
	const (
		address               = 0x400
		kinetisSize, raSize   = 16, 64
		erased, kinetisUnlock = 0xff, 0xfe
	)
	if flash.Origin > address {
		return nil
	}
	if strings.Contains(device.Vendor, "Renesas") {
		return &FlashSettings{address, bytes.Repeat([]byte{erased}, raSize)}
	}
	for _, p := range device.Peripherals {
		for _, r := range p.Registers {
			if at := p.Address + r.Offset; r.Name == "FSEC" && at >= address && at < address+kinetisSize {
				settings := &FlashSettings{address, bytes.Repeat([]byte{erased}, kinetisSize)}
				settings.Content[at-address] = kinetisUnlock
				return settings
			}
		}
	}
	return nil
}
