package tinygo

import (
	"bytes"
	"cmp"
	"debug/elf"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/svd"
)

var (
	notCortexM = []string{
		"Allwinner-Community/D1-H", "Atmel/AT91SAM9M11", "Espressif-Community/esp32", "Espressif/esp32", "Espressif/esp32s2-ulp",
		"GigaDevice/GD32VF103", "Kendryte-Community/k210", "SiFive-Community/e310x",
	}
	// unnamedCores has the core of each SVD that names none, unless it is a Cortex-M3.
	unnamedCores = map[string]string{
		"Freescale/MK11D5WS": "cortex-m4", "Freescale/MKE14D7": "cortex-m4", "Fujitsu/MB9B360L": "cortex-m4", "Fujitsu/S6E2CC": "cortex-m4",
		"Nuvoton/NUC100_Series": "cortex-m0", "STMicro/STM32L552": "cortex-m33", "SiliconLabs/EFM32PG22C200F32IM32": "cortex-m33",
		"Spansion/MB9BF36xx": "cortex-m4", "TexasInstruments/MSP432P4111": "cortex-m4", "Toshiba/M061": "cortex-m0",
	}
	// linkedByDefault have flash settings, two names for one line, and one name for two lines.
	linkedByDefault = []string{"Freescale/MK11D5WS", "STMicro/STM32G0B1", "STMicro/STM32F7x9"}
)

func TestEveryHandlerIsInItsSlot(t *testing.T) {
	for _, vendor := range testenv.Vendors(t) {
		if slices.Contains(notCortexM, vendor.Name) || !*allChips && !slices.Contains(linkedByDefault, vendor.Name) {
			continue
		}
		t.Run(vendor.Name, func(t *testing.T) {
			testenv.TinyGo(t)
			device, err := svd.ReadFile(vendor.Path, svd.Options{})
			must(t, err)
			m := newProject(t, vendor.Path, options(cmp.Or(device.CPU, unnamedCores[vendor.Name], "cortex-m3"), 0, 32<<10, 8e6), "")
			handled := writeHandlers(m, device)
			buildFirmware(t, m, "chip/target.json", ".")
			checkVectors(t, m.Path("app.elf"), device, handled)
		})
	}
}

// writeHandlers writes a program with a handler for each of the SVD's lines, and returns their numbers.
// Each handler's code has a mark of its own, so that it can be recognised without trusting regsmith's names.
func writeHandlers(m *testenv.Module, device *svd.Device) map[int]bool {
	handled := map[int]bool{}
	program := []byte(`package main
		import ("device/arm"; "runtime/interrupt"; _ "example.com/scratch/chip")
		func main() {
			arm.Asm("nop") // for an SVD without interrupts, these two lines use the imports
			interrupt.Disable()
	`)
	for _, irq := range device.Interrupts {
		if !handled[irq.Number] {
			program = fmt.Appendf(program,
				"interrupt.New(%d, func(interrupt.Interrupt) { arm.Asm(\"svc #%[1]d\") }).Enable()\n", irq.Number)
		}
		handled[irq.Number] = true
	}
	m.Write("main.go", append(program, '}'))
	return handled
}

func checkVectors(t *testing.T, path string, device *svd.Device, handled map[int]bool) {
	file, err := elf.Open(path)
	must(t, err)
	defer func() { _ = file.Close() }()
	symbols, err := file.Symbols()
	must(t, err)
	values := map[string]uint32{}
	for _, symbol := range symbols {
		values[symbol.Name] = uint32(symbol.Value)
	}
	var flash []byte // from address 0
	for _, segment := range file.Progs {
		if segment.Type == elf.PT_LOAD && segment.Filesz > 0 {
			flash = append(flash, make([]byte, int(segment.Paddr+segment.Filesz)-len(flash))...)
			_, err := segment.ReadAt(flash[segment.Paddr:], 0)
			must(t, err)
		}
	}
	slot := func(i int) uint32 { return binary.LittleEndian.Uint32(flash[4*i:]) }

	coreSlots := map[int]string{0: "_stack_top", 1: "Reset_Handler", 2: "Default_Handler", 3: "regsmith_HardFault", 15: "SysTick_Handler"}
	for i, name := range coreSlots {
		if slot(i) != values[name] || slot(i) == 0 {
			t.Errorf("slot %d holds %#x, and %s is %#x", i, slot(i), name, values[name])
		}
	}
	lines := 32
	for number := range handled {
		lines = max(lines, number+1)
	}
	for number := range lines {
		const thumb, svc = 1, 0xdf
		switch vector := slot(16 + number); {
		case !handled[number] && vector != values["Default_Handler"]:
			t.Errorf("interrupt %d has no handler, and its slot holds %#x", number, vector)
		case handled[number] && (vector&thumb == 0 || !bytes.HasPrefix(flash[vector-thumb:], []byte{byte(number), svc})):
			t.Errorf("the slot of interrupt %d holds %#x, which is not its handler", number, vector)
		}
	}
	for _, p := range device.Peripherals {
		for _, r := range p.Registers {
			if strings.HasSuffix(p.Name, "_FlashConfig") && r.Name == "FSEC" && flash[p.Address+r.Offset] != 0xfe {
				t.Errorf("the image sets FSEC to %#x, which locks the chip", flash[p.Address+r.Offset])
			}
		}
	}
}
