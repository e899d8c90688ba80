package firmware

import (
	"bytes"
	"debug/elf"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"

	"github.com/regsmith/regsmith/internal/base/source"
)

const (
	sampleHEX = ":020000040800F2\n:04000000DEADBEEFC4\n:020004000102F7\n:02010000AA55FE\n:0400000508000101ED\n:00000001FF\n"
	endRecord = ":00000001FF\n"
)

const (
	sRecordData    = "S00600004844521B\nS30908000000DEADBEEFB6\nS307080000040102E9\nS30708000100AA55F0\n"
	sampleSRecords = sRecordData + "S70508000101F0\n"
)

// sampleDfuSe lacks its suffix.
var sampleDfuSe = "DfuSe\x01\x35\x01\x00\x00\x01" + "Target\x00" + strings.Repeat("\x00", 4+255) + "\x18\x00\x00\x00\x02\x00\x00\x00" +
	"\x00\x00\x00\x08\x06\x00\x00\x00\xde\xad\xbe\xef\x01\x02" + "\x00\x01\x00\x08\x02\x00\x00\x00\xaa\x55"

func withSuffix(body string) string {
	data := []byte(body + "\xff\xff\x11\xdf\x83\x04\x1a\x01UFD\x10")
	return string(binary.LittleEndian.AppendUint32(data, ^crc32.ChecksumIEEE(data)))
}

var sampleSegments = []Segment{{0x08000000, []byte{0xde, 0xad, 0xbe, 0xef, 1, 2}}, {0x08000100, []byte{0xaa, 0x55}}}

func record(offset uint16, kind byte, payload ...byte) string {
	body := append([]byte{byte(len(payload)), byte(offset >> 8), byte(offset), kind}, payload...)
	var sum byte
	for _, b := range body {
		sum -= b
	}
	return fmt.Sprintf(":%X%02X\n", body, sum)
}

// program is an ELF file as GNU ld links one above a bootloader: the first segment starts with the
// ELF header, .data is loaded from flash and runs in RAM, and .bss and .comment have nothing to load.
type program struct {
	Header   elf.Header32
	Programs [2]elf.Prog32
	Sections [5]elf.Section32
	Body     [8]byte
}

func sampleELF(change func(*program)) string {
	const body, alloc = 52 + 2*32 + 5*40, uint32(elf.SHF_ALLOC)
	const load, bits = uint32(elf.PT_LOAD), uint32(elf.SHT_PROGBITS)
	p := program{
		Header: elf.Header32{
			Ident: [16]byte{0x7f, 'E', 'L', 'F', 1, 1, 1}, Type: uint16(elf.ET_EXEC), Machine: uint16(elf.EM_ARM),
			Phoff: 52, Phentsize: 32, Phnum: 2, Shoff: 52 + 2*32, Shentsize: 40, Shnum: 5,
		},
		Programs: [2]elf.Prog32{
			{Type: load, Vaddr: 0x08002000 - body, Paddr: 0x08002000 - body, Filesz: body + 4, Memsz: body + 4},
			{Type: load, Off: body + 4, Vaddr: 0x20000000, Paddr: 0x08002004, Filesz: 2, Memsz: 66},
		},
		Sections: [5]elf.Section32{
			{},
			{Type: bits, Flags: alloc, Addr: 0x08002000, Off: body, Size: 4},
			{Type: bits, Flags: alloc, Addr: 0x20000000, Off: body + 4, Size: 2},
			{Type: uint32(elf.SHT_NOBITS), Flags: alloc, Addr: 0x20000002, Off: body + 6, Size: 64},
			{Type: bits, Off: body + 6, Size: 2},
		},
		Body: [8]byte{1, 2, 3, 4, 5, 6, 'c', 'c'},
	}
	change(&p)
	data, _ := binary.Append(nil, binary.LittleEndian, p)
	return string(data)
}

func asLinked(*program) {}

func TestRead(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(sampleHEX)
	for name, c := range map[string]struct {
		content string
		want    []Segment
	}{
		"plain.hex":     {sampleHEX, sampleSegments},
		"misnamed.bin":  {sampleHEX, sampleSegments},
		"utf16":         {utf16, sampleSegments},
		"windows":       {"\ufeff" + strings.ReplaceAll(sampleHEX, "\n", "\r\n") + "\x1a", sampleSegments},
		"edited":        {"; caf\xe9\n\n" + strings.ReplaceAll(strings.ToLower(sampleHEX), "\n", " \n\t"), sampleSegments},
		"unordered.hex": {record(2, 0, 3, 4) + record(0, 0, 1, 2, 3) + endRecord, []Segment{{0, []byte{1, 2, 3, 4}}}},
		"segment.hex": {record(0, 2, 0x10, 0) + record(0xffff, 0, 1, 2) + endRecord,
			[]Segment{{0x10000, []byte{2}}, {0x1ffff, []byte{1}}}},
		"linear.hex":   {record(0, 4, 8, 0) + record(0xffff, 0, 1, 2) + endRecord, []Segment{{0x0800ffff, []byte{1, 2}}}},
		"motorola":     {sampleSRecords, sampleSegments},
		"counted.mot":  {"\ufeff# made by hand\r\n" + strings.ToLower(sRecordData) + "S5030003F9", sampleSegments},
		"short.s19":    {"S104123401B4\nS205123456025C\nS9030000FC\n", []Segment{{0x1234, []byte{1}}, {0x123456, []byte{2}}}},
		"dfuse":        {withSuffix(sampleDfuSe), sampleSegments},
		"suffixed.bin": {withSuffix("raw"), []Segment{{0x08000400, []byte("raw")}}},
		"raw":          {":\r\n\x1a\x00", []Segment{{0x08000400, []byte(":\r\n\x1a\x00")}}},
		"linked":       {sampleELF(asLinked), []Segment{{0x08002000, []byte{1, 2, 3, 4, 5, 6}}}},
		"stripped.elf": {sampleELF(func(p *program) { p.Header.Shnum, p.Programs[0].Type = 0, 0 }), []Segment{{0x08002004, []byte{5, 6}}}},
	} {
		image, err := Read(source.New(name, []byte(c.content)), Detect, 0x08000400)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if diff := cmp.Diff(c.want, image.Segments); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func TestFormatOverridesContent(t *testing.T) {
	image, err := Read(source.New("a.hex", []byte(sampleHEX)), Binary, 0)
	if err != nil || string(image.Segments[0].Data) != sampleHEX {
		t.Errorf("got %v, %v", image, err)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ name, content, want string }{
		{"a.bin", "", "holds nothing to write"},
		{"a.hex", endRecord, "holds nothing to write"},
		{"a.bin", strings.Repeat("\x00", MaxData+1), "over the limit of 16 MiB"},
		{"a.hex", strings.TrimSuffix(sampleHEX, endRecord), "a.hex:5: error: the file has no end record"},
		{"a.hex", sampleHEX + sampleHEX, "a.hex:7: error: a record follows the end record on line 6"},
		{"a.hex", strings.Replace(sampleHEX, "C4", "C5", 1), "a.hex:2: error: the record's checksum is C5, and its bytes give C4"},
		{"a.hex", strings.Replace(sampleHEX, "DEAD", "DEÄD", 1), "a.hex:2: error: 'Ä' is not a hexadecimal digit"},
		{"a.hex", sampleHEX[:26], "a.hex:2: error: the record's length"},
		{"a.hex", strings.Repeat("\n", maxTextSize+1), "over the limit of 64 MiB"},
		{"a.hex", ":", "a.hex:1: error: the record's length"},
		{"a.txt", "Release 2\n" + sampleHEX, "a.txt:1: error: the line does not start with a colon"},
		{"a.hex", "\x00\x50\x00\x20\x01\x01\x00\x08", "a.hex:1: error:"},
		{"a.hex", record(0, 6), "type 06"},
		{"a.hex", record(0, 4, 8), "has 2 bytes of data, not 1"},
		{"a.hex", record(0, 0, 1, 2) + record(1, 0, 3) + endRecord,
			"a.hex:2: error: the byte at 0x00000001 is given twice, as 0x02 and as 0x03"},
		{"a.hex", record(0, 4, 0xff, 0xff) + record(0xffff, 0, 1, 2), "past the last 32-bit address"},
		{"a.bin", "S00600004844521B\n", "a.bin:1: error: the file ends without a count or an end record"},
		{"a.srec", sRecordData, "a.srec:4: error: the file ends without"},
		{"a.srec", sRecordData + "S5030002FA\n", "a.srec:5: error: the record counts 2 data records, and the file has 3"},
		{"a.srec", sampleSRecords + sampleSRecords, "a.srec:6: error: a record follows the end record on line 5"},
		{"a.srec", strings.Replace(sampleSRecords, "EFB6", "EFB7", 1),
			"a.srec:2: error: the record's checksum is B7, and its bytes give B6"},
		{"a.srec", "S3030000FC\n", "too short for its address of 4 bytes"},
		{"a.s19", "S4030000FC\n", "it is not an S-record"},
		{"a.bin", sampleDfuSe[:300], "does not end in a DFU suffix"},
		{"a.dfu", "\x00\x50\x00\x20", "does not end in a DFU suffix"},
		{"a.bin", "?" + withSuffix("raw"), "the CRC in the DFU suffix is"},
		{"a.dfu", withSuffix(sampleHEX), "what precedes the DFU suffix is an Intel HEX file"},
		{"a.dfu", withSuffix(sampleDfuSe[:300]), "do not add up"},
		{"a.dfu", withSuffix(sampleDfuSe + "more"), "do not add up"},
		{"a.dfu", withSuffix(strings.Replace(sampleDfuSe, "Se\x01", "Se\x02", 1)), "version 2 of DfuSe"},
		{"a.bin", "UF2\nWQ]\x9e", "a UF2 file"},
		{"a.hex.gz", "\x1f\x8b\x08\x00", "compressed"},
		{"a.elf", "\x00\x50\x00\x20", "does not start as an ELF"},
		{"a.elf", sampleELF(asLinked)[:20], "header is cut short"},
		{"a.elf", sampleELF(asLinked)[:319], "it has 319 bytes and needs 320"},
		{"a.elf", sampleELF(func(p *program) { p.Header.Machine = uint16(elf.EM_X86_64) }), "not for a 32-bit little-endian Arm"},
		{"a.o", sampleELF(func(p *program) { p.Header.Type = uint16(elf.ET_REL) }), "not a linked program"},
		{"a.elf", sampleELF(func(p *program) { p.Header.Phentsize = 36 }), "entries of 36 bytes"},
		{"a.elf", sampleELF(func(p *program) { p.Header.Phnum = 1 }), "section at 0x20000000 is in no loadable segment"},
	} {
		if _, err := Read(source.New(c.name, []byte(c.content)), Detect, 0); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestPadWritesNoWordTwice(t *testing.T) {
	got := Pad([]Segment{{1, []byte{1}}, {3, []byte{2, 3}}, {9, []byte{4}}, {16, []byte{5, 6, 7, 8}}, {0xffffffff, []byte{9}}}, 4, 0xff)
	want := []Segment{
		{0, []byte{0xff, 1, 0xff, 2, 3, 0xff, 0xff, 0xff, 0xff, 4, 0xff, 0xff}},
		{16, []byte{5, 6, 7, 8}},
		{0xfffffffc, []byte{0xff, 0xff, 0xff, 9}},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func FuzzHEX(f *testing.F) {
	fuzzFormat(f, HEX, sampleHEX, record(0, 2, 0x10, 0)+record(0xffff, 0, 1, 2)+record(0, 0, 2, 3)+endRecord)
}

func FuzzSRecords(f *testing.F) { fuzzFormat(f, SRecord, sampleSRecords) }

// FuzzDfuSe adds the suffix itself, to get past the CRC.
func FuzzDfuSe(f *testing.F) {
	f.Add(sampleDfuSe)
	f.Fuzz(func(t *testing.T, body string) {
		if image, err := Read(source.New("fuzz", []byte(withSuffix(body))), Detect, 0); err == nil && Size(image.Segments) > len(body) {
			t.Errorf("%d bytes come from a body of %d", Size(image.Segments), len(body))
		}
	})
}

func FuzzELF(f *testing.F) { fuzzFormat(f, ELF, sampleELF(asLinked)) }

// fuzzFormat checks that whatever is read keeps Image's promises, and that padding keeps every byte.
func fuzzFormat(f *testing.F, format Format, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file := source.New("fuzz", data)
		_, _ = detect(file)
		image, err := Read(file, format, 0)
		if err != nil {
			return
		}
		padded := Pad(image.Segments, 8, 0xff)
		for i, s := range image.Segments {
			if len(s.Data) == 0 || s.End() > 1<<32 || i > 0 && image.Segments[i-1].End() >= uint64(s.Address) {
				t.Fatalf("segment %d of %v is empty or out of place", i, image.Segments)
			}
			for padded[0].End() < s.End() {
				padded = padded[1:]
			}
			if !bytes.HasPrefix(padded[0].Data[s.Address-padded[0].Address:], s.Data) {
				t.Fatalf("padding changed segment %d of %v", i, image.Segments)
			}
		}
	})
}
