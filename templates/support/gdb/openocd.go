//go:build !(tinygo && baremetal)

package gdb

import (
	"fmt"
	"strconv"
	"strings"
)

// readOpenOCD reads with a monitor command, which reports a failure. OpenOCD answers a failed "m" packet
// with zeros, unless it was started with an option that a client cannot set.
func (b *Bus) readOpenOCD(addr uint64, data []byte) error {
	width := 4
	for addr%uint64(width) != 0 || len(data)%width != 0 {
		width /= 2
	}
	count := len(data) / width
	numbers, err := b.openOCDNumbers(addr, width, count)
	if err != nil {
		return err
	}
	if len(numbers) != count {
		return b.link.unexpected(strings.Join(numbers, " "))
	}
	for i, number := range numbers {
		value, err := strconv.ParseUint(strings.TrimPrefix(number, "0x"), 16, 8*width)
		if err != nil {
			return b.link.unexpected(number)
		}
		var word [8]byte
		b.order.PutUint64(word[:], value)
		copy(data[i*width:], b.lowBytes(&word, width))
	}
	return nil
}

// openOCDNumbers reads count values of width bytes, and returns them in hexadecimal.
func (b *Bus) openOCDNumbers(addr uint64, width, count int) ([]string, error) {
	if !b.oldOpenOCD {
		output, err := b.link.monitor(fmt.Sprintf("read_memory %#x %d %d", addr, 8*width, count))
		b.oldOpenOCD = strings.Contains(output, "invalid command name")
		if !b.oldOpenOCD {
			// Lines of the server's log may come first.
			lines := strings.Split(strings.TrimSpace(output), "\n")
			return strings.Fields(lines[len(lines)-1]), err
		}
	}
	output, err := b.link.monitor(fmt.Sprintf("%s %#x %d", displayCommands[width], addr, count))
	var numbers []string
	for _, line := range strings.Split(output, "\n") {
		if values := strings.TrimPrefix(line, fmt.Sprintf("0x%08x: ", addr+uint64(len(numbers)*width))); values != line {
			numbers = append(numbers, strings.Fields(values)...)
		}
	}
	if err == nil && len(numbers) < count { // these versions answer OK to a command that failed
		err = Refusal(strings.TrimSpace(output))
	}
	return numbers, err
}

// displayCommands print memory, by the width of an access. Versions before 0.12 have no read_memory.
var displayCommands = map[int]string{1: "mdb", 2: "mdh", 4: "mdw"}
