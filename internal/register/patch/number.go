package patch

import (
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// parseNumber reads a number as an SVD or a patch writes it. In a binary one, x stands for 0.
func parseNumber(text string) (uint64, bool) {
	if digits, isOctal := strings.CutPrefix(text, "0o"); isOctal {
		value, err := strconv.ParseUint(digits, 8, 64)
		return value, err == nil
	}
	value, _, ok := xmltree.ParsePattern(strings.ReplaceAll(text, "_", ""))
	return value, ok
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
