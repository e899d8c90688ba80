// Package numeral reads numbers as users write them in YAML, in prose and on the command line, and writes them.
package numeral

import (
	"strconv"
	"strings"
)

// ParseUint reads a decimal, 0x or 0b number. Leading zeros do not make it octal.
func ParseUint(text string) (uint64, bool) {
	text, base := strings.ToLower(strings.ReplaceAll(text, "_", "")), 10
	if digits, ok := strings.CutPrefix(text, "0x"); ok {
		text, base = digits, 16
	} else if digits, ok := strings.CutPrefix(text, "0b"); ok {
		text, base = digits, 2
	}
	value, err := strconv.ParseUint(text, base, 64)
	if err != nil {
		return 0, false
	}
	return value, true
}

// Hex returns value in hexadecimal, as 0x1f.
func Hex(value uint64) string { return "0x" + strconv.FormatUint(value, 16) }
