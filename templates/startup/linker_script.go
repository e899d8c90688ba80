package startup

import (
	"fmt"
	"strings"

	"github.com/regsmith/regsmith/internal/base/generated"
	"github.com/regsmith/regsmith/internal/register/firmware"
	"github.com/regsmith/regsmith/templates/emit"
)

const scriptStart = `%s

MEMORY
{
    FLASH_TEXT (rx) : ORIGIN = 0x%08x, LENGTH = %s
    RAM (rwx)       : ORIGIN = 0x%08x, LENGTH = %s
}

/* The stack of the scheduler and the interrupt handlers. Goroutines have their own. */
_stack_size = DEFINED(main_stack_size) ? main_stack_size : %s;
_stack_bottom = ORIGIN(RAM);

SECTIONS
{
    /* TinyGo keeps an interrupt's entry point only if the program has a handler for it. */
    .isr_vector :
    {
        __isr_vector = .;
        LONG(_stack_top)
`

// scriptEnd gives the runtime's symbols the value 0 if they are missing, so that the user sees the remedy and not a list of symbols.
const scriptEnd = `    } >FLASH_TEXT
}

INCLUDE "targets/arm.ld"

%sASSERT(Default_Handler != 0, "the program has no runtime: add a blank import of %s")
`

var runtimeSymbols = []string{
	"Default_Handler", "regsmith_reportFault",
	"runtime.chipStart", "runtime.chipExit", "runtime.chipNow", "runtime.chipIdle", "runtime.chipPutchar",
}

func linkerScript(chip *firmware.Chip, origin emit.Origin) emit.File {
	script := fmt.Appendf(nil, scriptStart, generated.BlockHeader(origin.Source), chip.Flash.Origin, firmware.FormatSize(chip.Flash.Size),
		chip.RAM.Origin, firmware.FormatSize(chip.RAM.Size), firmware.FormatSize(chip.StackSize()))
	for _, handler := range firmware.CoreHandlers {
		script = fmt.Appendf(script, "        LONG(%s)\n", vector(handler))
	}
	for number, irq := range chip.Interrupts {
		script = fmt.Appendf(script, "        LONG(%s) /* %d */\n", vector(irq.Handler), number)
	}
	if chip.Settings != nil {
		script = fmt.Appendf(script, "\n        /* The chip loads these settings at reset. Code here could lock it. */\n")
		script = fmt.Appendf(script, "        . = __isr_vector + %#x;\n", chip.Settings.Address-chip.Flash.Origin)
		for _, b := range chip.Settings.Content {
			script = fmt.Appendf(script, "        BYTE(%#x)\n", b)
		}
	}
	var provided strings.Builder
	for _, symbol := range runtimeSymbols {
		provided.WriteString("PROVIDE(" + symbol + " = 0);\n")
	}
	return emit.File{Path: fileName(chip, linkerScriptName), Content: fmt.Appendf(script, scriptEnd, provided.String(), origin.ImportPath)}
}

// vector returns a slot's expression. An alias made with PROVIDE would be shorter, but it breaks TinyGo's stack analysis.
func vector(handler string) string {
	if handler == "" {
		return "0"
	}
	return fmt.Sprintf("DEFINED(%s) ? %[1]s : Default_Handler", handler)
}
