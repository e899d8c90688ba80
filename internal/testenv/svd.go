package testenv

import (
	"regexp"
	"strings"
)

var shorthand = regexp.MustCompile(`\{(\w+)\s([^{}]*)\}`)

// XML expands the shorthand {tag text} to <tag>text</tag>, innermost first, which keeps test inputs short.
func XML(text string) string {
	for shorthand.MatchString(text) {
		text = shorthand.ReplaceAllString(text, "<$1>$2</$1>")
	}
	return text
}

// SVD returns a device with 32-bit registers and the given peripherals, which may use [XML]'s shorthand.
// They start on line 2.
func SVD(peripherals ...string) string {
	return XML("<device>{name Chip}{size 32}<peripherals>\n" + strings.Join(peripherals, "\n") + "\n</peripherals></device>\n")
}

// Peripheral returns a peripheral P at 0x1000 with the given registers and clusters, for [SVD].
func Peripheral(registers ...string) string {
	return "<peripheral>{name P}{baseAddress 0x1000}<registers>" + strings.Join(registers, "\n") + "</registers></peripheral>"
}

// Register returns a register R at offset 0 with the given fields, for [Peripheral].
func Register(fields ...string) string {
	return "<register>{name R}{addressOffset 0}<fields>" + strings.Join(fields, "\n") + "</fields></register>"
}
