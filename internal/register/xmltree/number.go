package xmltree

import (
	"math/bits"
	"strconv"
	"strings"
)

// ParseNumber reads a scaledNonNegativeInteger: decimal (never octal), 0x, # or 0b, with an optional
// plus sign and an optional k, M, G or T that counts in 1024s.
func ParseNumber(text string) (uint64, bool) {
	value, dontCare, ok := ParsePattern(text)
	return value, ok && dontCare == 0
}

// ParsePattern is ParseNumber for a documented value, whose binary digits may be x for don't care.
func ParsePattern(text string) (value, dontCare uint64, ok bool) {
	text = strings.TrimPrefix(text, "+")
	if text == "" {
		return 0, 0, false
	}
	scale := 10 * (1 + strings.IndexByte("kmgt", text[len(text)-1]|0x20))
	if scale > 0 {
		text = text[:len(text)-1]
	}
	var err error
	switch prefix := strings.ToLower(text[:min(len(text), 2)]); {
	case strings.HasPrefix(prefix, "#"):
		value, dontCare, err = parseBinary(text[1:])
	case prefix == "0b":
		value, dontCare, err = parseBinary(text[2:])
	case prefix == "0x":
		value, err = strconv.ParseUint(text[2:], 16, 64)
	default:
		value, err = strconv.ParseUint(text, 10, 64)
	}
	if err != nil || bits.Len64(value|dontCare)+scale > 64 {
		return 0, 0, false
	}
	return value << scale, dontCare << scale, true
}

func parseBinary(digits string) (value, dontCare uint64, err error) {
	digits = strings.ToLower(digits)
	if value, err = strconv.ParseUint(strings.ReplaceAll(digits, "x", "0"), 2, 64); err != nil {
		return 0, 0, err
	}
	highest, err := strconv.ParseUint(strings.ReplaceAll(digits, "x", "1"), 2, 64)
	return value, highest &^ value, err
}
