package patch

import (
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/numeral"
)

// parseNumber reads a decimal, 0x, 0b or # number. In a binary one, x stands for 0.
func parseNumber(text string) (uint64, bool) {
	text = strings.ToLower(strings.TrimPrefix(text, "+"))
	for _, prefix := range []string{"#", "0b"} {
		if digits, ok := strings.CutPrefix(text, prefix); ok {
			text = "0b" + strings.ReplaceAll(digits, "x", "0")
		}
	}
	return numeral.ParseUint(text)
}

// sameText reports whether two values are equal as numbers, or as words.
func sameText(a, b string) bool {
	x, isNumber := parseNumber(a)
	if y, ok := parseNumber(b); ok && isNumber {
		return x == y
	}
	return a == b || strings.Join(strings.Fields(a), " ") == strings.Join(strings.Fields(b), " ")
}

func decimal(n uint64) string { return strconv.FormatUint(n, 10) }
