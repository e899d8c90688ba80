package cells

import (
	"slices"
	"strings"
	"unicode"
)

// Flow is the way that data goes, in the words of dma-names. It is empty if that is unknown, or is neither of these.
type Flow string

// The flows.
const (
	// TX is from memory to a peripheral.
	TX Flow = "tx"
	// RX is from a peripheral to memory.
	RX Flow = "rx"
)

var (
	memoryWords = []string{"mem", "memory", "ram", "sram", "host"}
	txWords     = []string{"tx", "transmit", "outbound"}
	rxWords     = []string{"rx", "receive", "inbound"}
)

// FlowOf returns the flow that a name states: "rx", "tx0", "memory-to-device" or "PERIPH_TO_MEM", for example.
func FlowOf(name string) Flow {
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
	tx, rx := hasAny(words, txWords), hasAny(words, rxWords)
	if to := slices.Index(words, "to"); to > 0 && to < len(words)-1 && !tx && !rx {
		tx, rx = hasAny(words[:to], memoryWords), hasAny(words[to+1:], memoryWords)
	}
	switch {
	case tx == rx:
		return ""
	case tx:
		return TX
	}
	return RX
}

func hasAny(words, wanted []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wanted, word) })
}

// HasBothFlows reports whether one of the field's values is named for each flow.
func (f Field) HasBothFlows() bool {
	found := map[Flow]bool{}
	for _, v := range f.Values {
		found[FlowOf(v.Name)] = true
	}
	return found[TX] && found[RX]
}
