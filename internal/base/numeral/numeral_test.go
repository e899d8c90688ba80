package numeral

import (
	"math"
	"testing"
)

func TestParseUint(t *testing.T) {
	for text, want := range map[string]uint64{
		"0": 0, "010": 10, "0X1f": 31, "0b1_01": 5, "0x0800_0000": 0x08000000, "18446744073709551615": math.MaxUint64,
	} {
		if got, ok := ParseUint(text); !ok || got != want {
			t.Errorf("%q gives %d, %t; want %d", text, got, ok, want)
		}
	}
	for _, text := range []string{"", "0x", "-1", "+1", "1.0", "0b2", "1f", " 1", "18446744073709551616"} {
		if got, ok := ParseUint(text); ok || got != 0 {
			t.Errorf("%q is read as %d", text, got)
		}
	}
}
