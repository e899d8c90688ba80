package firmware

import (
	"math/bits"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/register/regplan"
)

// CoreHandlers are the symbols for the slots between the initial stack pointer and interrupt 0. A reserved slot has none.
var CoreHandlers = [...]string{
	"Reset_Handler", "NMI_Handler", "regsmith_HardFault", "MemoryManagement_Handler", "BusFault_Handler", "UsageFault_Handler",
	"SecureFault_Handler", "", "", "", "SVC_Handler", "DebugMon_Handler", "", "PendSV_Handler", "SysTick_Handler",
}

// linesPerGroup is the step in which the NVIC has its lines. SVDs often leave some out, so the table covers whole groups.
const linesPerGroup = 32

// Interrupt is an interrupt's slot in the vector table.
type Interrupt struct {
	// Name is the SVD's, or several joined by "/". It is empty for a line that the SVD leaves out.
	Name string
	// Handler is the symbol of its entry point.
	Handler string
}

func interrupts(registers *regplan.Plan, core Core, report *diag.List) []Interrupt {
	slots := make([]Interrupt, core.MaxInterrupts)
	symbols := naming.NewScope()
	last := -1
	for _, irq := range registers.Interrupts {
		name := strings.TrimPrefix(irq.Const, "IRQ_")
		switch {
		case irq.Number < 0: // one of the core's own exceptions
			continue
		case irq.Number >= len(slots):
			report.Errorf(irq.Pos, "the interrupt %s has the number %d, and the last on a %s is %d",
				irq.Name, irq.Number, core.Name, len(slots)-1).
				Fix("correct cpu under tinygo, or the number with a patch")
			continue
		case slots[irq.Number].Handler == "":
			slots[irq.Number] = Interrupt{Name: name, Handler: symbols.Claim(naming.Exported(name)) + "_IRQHandler"}
		default:
			slots[irq.Number].Name += "/" + name
		}
		last = max(last, irq.Number)
	}
	if len(registers.Interrupts) == 0 {
		report.Warnf(registers.Device.Pos, diag.CodeNoInterrupts, "the SVD lists no interrupts, so the vector table has %d unnamed ones",
			len(slots)).Fix("pass their numbers to interrupt.New, or add them with a patch")
	} else {
		slots = slots[:min((max(last, 0)/linesPerGroup+1)*linesPerGroup, len(slots))]
	}
	for number := range slots {
		if slots[number].Handler == "" {
			slots[number].Handler = "Interrupt" + strconv.Itoa(number) + "_Handler"
		}
	}
	return slots
}

func (c *Chip) checkVectorTable(report *diag.List) {
	size := uint64(4 * (1 + len(CoreHandlers) + len(c.Interrupts)))
	if alignment := uint64(1) << bits.Len64(size-1); c.Core.HasVTOR && c.Flash.Origin%alignment != 0 {
		report.Errorf(c.Flash.Pos, "flash starts with the vector table, which the core can find only at a multiple of %#x", alignment).
			Fix("move its origin up to one")
	}
	if c.Settings != nil && c.Flash.Origin+size > c.Settings.Address {
		report.Errorf(c.Flash.Pos, "the vector table would cover the chip's flash settings at %#x", c.Settings.Address).
			Fix("start flash at 0, or after the settings")
	}
}
