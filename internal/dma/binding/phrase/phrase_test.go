package phrase

import (
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/base/bitfield"
)

func TestName(t *testing.T) {
	for description, want := range map[string]string{
		"The request line number":                           "request",
		"A 32bit mask specifying the channel configuration": "config",
		"Memory Increment Address":                          "memory-increment",
		"The number of words in a burst":                    "word-count",
		"The kind of trigger (see the manual)":              "trigger-kind",
		"PID, peripheral identifier":                        "peripheral-id",
		"an optional mask of the channels allowed":          "channel-mask",
		"a bitmap showing which channels may serve it":      "channel-mask",
		"2 wire bus mode":                                   "bus-mode-2-wire",
		"the rx/tx handshake number":                        "handshake",
		"either 1 or 2":                                     "",
	} {
		if got := Name(description); got != want {
			t.Errorf("%q is called %q, want %q", description, got, want)
		}
	}
}

func TestNameValues(t *testing.T) {
	for _, c := range []struct {
		field  string
		width  int
		values string
		want   string
	}{
		{"threshold", 2, "1/4 full FIFO|1/2 full FIFO|full FIFO|reserved", "threshold quarter-full half-full full reserved"},
		{"step", 2, "The pointer is fixed|The pointer is raised after each item", "step fixed raised"},
		{"width", 2, "ACME_W_8: 8 bits|ACME_W_16: 16 bits", "width 8-bits 16-bits"},
		{"direction", 1, "memory to device|device to memory", "direction memory-to-device device-to-memory"},
		{"port", 2, "copy|copy|SPI", "port copy-0 copy-1 spi"},
		{"direct-mode", 1, "FIFO mode|Direct mode", "direct-mode off on"},
		{"direct-mode", 1, "Direct mode|FIFO mode", "direct-mode direct fifo"},
		{"source-increment", 2, "increment address|decrement address|no address increment", "source-increment increment decrement none"},
		{"flow", 2, "fast|slow|turbo (reserved)|slowest (unused)", "flow fast slow reserved slowest"},
		{"cache", 1, "enabled|disabled", "cache-disabled off on"},
	} {
		field := bitfield.Field{Name: c.field, Width: c.width}
		for i, description := range strings.Split(c.values, "|") {
			field.Values = append(field.Values, bitfield.Value{Value: uint64(i), Description: description})
		}
		got := NameValues(field)
		for _, v := range field.Values {
			got += " " + v.Name
		}
		if got != c.want {
			t.Errorf("%q gives %q, want %q", c.values, got, c.want)
		}
	}
}
