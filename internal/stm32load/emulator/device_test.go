package emulator

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/regsmith/regsmith/internal/stm32load/chip"
)

// Each exchange is "host's bytes < device's bytes", on a chip that has been synced.
func TestTranscripts(t *testing.T) {
	const (
		writeAtStart = "31 CE 08 00 00 00 08 "
		readAtStart  = "11 EE 08 00 00 00 08 03 FC < 79 79 79 "
	)
	for name, c := range map[string]struct {
		id        uint32
		exchanges []string
	}{
		"identity": {0x410, []string{
			"7F 7F < 1F", "01 FE < 79 22 00 00 79", "00 FF < 79 0B 22 00 01 02 11 21 31 43 63 73 82 92 79",
			"02 FD < 79 01 04 10 79", "44 BB < 1F",
			"11 EE 1F FF F7 E0 F7 01 FE < 79 79 79 80 00",
		}},
		"writing only clears bits": {0x410, []string{
			writeAtStart + "03 F0 FF 00 FF F3 < 79 79 79", writeAtStart + "03 3C 00 FF FF 3F < 79 79 79", readAtStart + "30 00 00 FF",
			"43 BC 00 01 01 < 79 79", readAtStart + "30 00 00 FF", "43 BC 01 00 80 81 < 79 1F", readAtStart + "30 00 00 FF",
			"43 BC 00 00 00 < 79 79", readAtStart + "FF FF FF FF",
		}},
		"bad addresses": {0x410, []string{
			"31 CE 08 02 00 00 0A < 79 1F", "31 CE 08 00 00 02 0A < 79 1F", "31 CE 20 00 00 00 20 < 79 1F", "31 CE 1F FF F7 E0 F7 < 79 1F",
			"11 EE 08 01 FF FF 09 01 FE < 79 79 1F",
		}},
		"a double word is written once": {0x435, []string{
			writeAtStart + "03 00 00 00 00 03 < 79 79 79", "31 CE 08 00 00 04 0C 03 00 00 00 00 03 < 79 79 1F",
		}},
		"an F4 refuses a short read of its ID": {0x423, []string{"11 EE 1F FF 7A 10 8A 0B F4 < 79 79 1F", "43 BC < 1F"}},
		"an L0 has no mass erase":              {0x417, []string{"44 BB FF FF 00 < 79 1F", readAtStart + "00 00 00 00"}},
		"an F76x is shipped with one bank":     {0x451, []string{"11 EE 1F FF 00 08 E8 01 FE < 79 79 79 FF FF", "44 BB FF FD 02 < 79 1F"}},
		"each bank is erased by itself": {0x469, []string{
			writeAtStart + "03 00 00 00 00 03 < 79 79 79", "44 BB FF FD 02 < 79 79", readAtStart + "00 00 00 00",
			"44 BB FF FE 01 < 79 79", readAtStart + "FF FF FF FF",
		}},
		"a BlueNRG gives three bytes": {0x2f, []string{"02 FD < 79 02 00 01 2F 79"}},
		"read protection": {0x413, []string{
			writeAtStart + "03 00 00 00 00 03 < 79 79 79", "82 7D < 79 79", "02 FD < ", "7F < 79",
			"11 EE 21 DE 31 CE 44 BB 63 9C 73 8C 82 7D < 1F 1F 1F 1F 1F 1F 1F", "02 FD < 79 01 04 13 79",
			"92 6D < 79 79", "7F < 79", readAtStart + "FF FF FF FF",
		}},
	} {
		var answers bytes.Buffer
		config, err := NewConfig(c.id, chip.Geometry{})
		if err != nil {
			t.Fatal(err)
		}
		device := New(config, &answers)
		for _, exchange := range append([]string{"7F < 79"}, c.exchanges...) {
			sent, want, _ := strings.Cut(exchange, " < ")
			answers.Reset()
			if _, err := io.Copy(device, hex.NewDecoder(strings.NewReader(strings.ReplaceAll(sent, " ", "")))); err != nil {
				t.Fatal(err)
			}
			if got := fmt.Sprintf("% X", answers.Bytes()); got != want {
				t.Errorf("%s: %s is answered with %s, want %s", name, sent, got, want)
			}
		}
	}
}

func FuzzDeviceSurvives(f *testing.F) {
	f.Add(uint8(8), []byte("\x7f\x31\xce\x08\x00\x00\x00\x08\x03\x00\x00\x00\x00\x03"+
		"\x11\xee\x1f\xff\xf7\xe0\xf7\x01\xfe\x43\xbc\x00\x00\x00"))
	f.Add(uint8(34), []byte("\x7f\x63\x9c\x00\xff\xff\x7f\x44\xbb\x00\x00\x00\x01\x01\x21\xde\x08\x00\x00\x00\x08"))
	chips := chip.All()
	f.Fuzz(func(t *testing.T, which uint8, data []byte) {
		config, err := NewConfig(chips[int(which)%len(chips)].ID, chip.Geometry{})
		if err != nil {
			t.Skip(err)
		}
		if _, err := New(config, io.Discard).Write(data); err != nil {
			t.Fatal(err)
		}
	})
}
