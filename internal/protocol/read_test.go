package protocol

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding/unicode"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/source"
	"github.com/regsmith/regsmith/internal/testenv"
)

// The parts of a small description, of one line each.
const (
	head    = "protocol: p\nversion: 1\nbyte-order: big\n"
	request = "request: [{opcode: u8}, {length: u8}, payload]\n"
	reply   = "reply: [{status: u8}, payload]\n"
	status  = "status: {ack: 1, nack: 2}\n"
	one     = "commands: [{name: a, opcode: 1}]\n"
	// The first command after this is on line 8.
	preamble = head + request + reply + status + "commands:\n"
)

// samples returns the paths of the project's descriptions.
func samples(t testing.TB) []string {
	paths := []string{"testdata/kiln.yaml"}
	for _, name := range []string{"stm32-usart", "embedded-pi", "stk500v1", "stk500v2", "esp-rom", "modbus-rtu"} {
		paths = append(paths, "internal/base/builtin/"+name+".yaml")
	}
	const folder = "testdata/protocols/"
	entries, err := os.ReadDir(testenv.Root(folder))
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		paths = append(paths, folder+entry.Name())
	}
	return paths
}

func read(text string) (*Description, diag.List) {
	var report diag.List
	return Read(source.New("p.yaml", []byte(text)), &report), report
}

func withRequest(parts string) string {
	return head + "request: [" + parts + "]\n" + reply + status + one
}
func withReply(parts string) string {
	return head + request + "reply: [" + parts + "]\n" + status + one
}
func withKey(line string) string         { return head + request + reply + status + line + "\n" + one }
func withCommand(keys string) string     { return preamble + "- {name: a, opcode: 1, " + keys + "}\n" }
func withArguments(fields string) string { return withCommand("arguments: [" + fields + "]") }

// mistakes each have exactly one error, whose line and text start as given.
var mistakes = []struct{ text, want string }{
	{"protocol: p\nversion: 2\nnew: 1\n", `2: this regsmith reads version 1 of the format, and not "2"`},
	{"protocol: p\n" + request + reply + status + one, `1: the key "version" is missing`},
	{"protocol: p\nversion: 1\n\trequest: []\n", "3: the line is indented with a tab"},
	{withKey("timeuot: 1s"), `7: unknown key "timeuot"; did you mean "timeout"?`},
	{withKey("timeout: 500"), `7: "500" is not a time from 1us to 1h; write it with a unit`},
	{head + request + reply + status + "commands: []\n", "7: there are no commands"},

	{withRequest("payload"), "4: the request has no opcode"},
	{withRequest("opcode"), `4: "opcode" is not a part of a frame`},
	{withRequest("{opcode: u8}, {lengt: u8}"), `4: unknown key "lengt"; did you mean "length"?`},
	{withRequest("{opcode: u8}, {opcode: u8}"), "4: the frame has a second opcode"},
	{withRequest("{opcode: i8}"), "4: this cannot be signed"},
	{withRequest("payload, {opcode: u8}"), "4: the opcode comes after the payload"},
	{withRequest("{opcode: u8}, {length: u8}"), "4: the frame has a length and no payload"},
	{withRequest("{opcode: u8}, {status: u8}"), "4: a request has no status"},
	{withRequest("{const: 0x100}, {opcode: u8}"), "4: 0x100 does not fit here; use a number from 0 to 255"},
	{withRequest("{const: A5}, {opcode: u8}"), `4: "A5" is not a whole number`},
	{withRequest("complement, {opcode: u8}"), "4: there is nothing to take the complement of"},
	{withRequest("{checksum: xor}, {opcode: u8}"), "4: the checksum covers nothing"},
	{withRequest("{opcode: u8}, {checksum: xor, from: length}"), "4: the frame has no length"},
	{withRequest("{opcode: u8}, {checksum: CRC-16}"), `4: unknown checksum "CRC-16"; say which: crc-16/arc, crc-16/ccitt-false`},
	{withRequest("{opcode: u8}, {checksum: {algorithm: crc, width: 12, polynomial: 3}}"), "4: this checksum cannot be 12 bits wide"},
	{withRequest("{opcode: u8}, {checksum: {algorithm: crc, width: 16, polynomial: 0x8408}}"), "4: the polynomial 0x8408 is even"},
	{withRequest("{opcode: u8}, {checksum: {algorithm: crc, width: 16, polynomial: 0xa001, reflect: true}}"),
		"4: the polynomial 0xa001 is 0x8005 written reflected"},
	{withRequest("{opcode: u8}, {checksum: {algorithm: sum, width: 8, reflect: true}}"), `4: "reflect" is only for a crc`},
	{withRequest("{opcode: u8}, {length: u8, omit-empty: true}, payload"), "4: omit-empty is only for the reply"},
	{withReply("{status: u8}, {opcode: u16}"), "5: the reply's opcode has 16 bits, and the request's 8"},
	{withReply("{status: u8}, {length: u8, omit-empty: true}, payload, {const: 1}"), "5: a length that is left out cannot be told"},
	{withReply("payload"), `6: "status" needs a status among the parts of the reply`},
	{strings.Replace(withRequest("{opcode: u16}"), "byte-order: big", "#", 1), "4: this has 16 bits and no byte order"},

	{strings.Replace(withKey(""), "nack: 2", "nack: 1", 1), "6: ack and nack are both 0x1"},
	{strings.Replace(withKey(""), "nack: 2", "nack: 2, refusals: [{name: busy, value: 1}]", 1), "6: 0x1 already is ack or nack"},
	{withKey("skip: [0, 2]"), "7: a reply can start with 0x02, so it cannot be skipped"},
	{withKey("sync: {send: 0, tries: 2}"), `7: "tries" is for a sync that is answered`},
	{withKey("faults: {bad-frame: nak}"), `7: "nak" is not an answer that the device has; did you mean "nack"?`},
	{withKey("faults: {unknown-module: silence}"), `7: "unknown-module" needs a module-mask`},
	{withKey("types: [{name: t, type: u8}]"), "7: a type has either values or fields"},
	{withKey("types: [{name: t, type: u8, values: [{name: v, value: 256}]}]"), `7: the value 0x100 of "v" does not fit in 8 bits`},
	{withKey("types: [{name: t, type: u8, fields: [{name: f, lsb: 7, width: 2}, {name: g, lsb: 0}]}]"),
		`7: the field "f", 2 bits wide from bit 7, does not lie within 8 bits`},
	{withKey("types: [{name: t, type: u8, fields: [{name: f, lsb: 0, width: 2}, {name: g, lsb: 1}]}]"),
		`7: the field "g" (bit 1) overlaps "f" (bits 1:0)`},
	{withKey("types: [{name: u16, type: u8, values: [{name: v, value: 1}]}]"), `7: "u16" is a built-in type`},

	{preamble + "- {name: a, opcode: 1}\n- {name: b, opcode: 0x01}\n", `9: the opcode 0x01 is repeated (first for "a" on line 8), in b`},
	{preamble + "- {name: a, opcode: 1}\n- {name: a, opcode: 2}\n", `9: the name "a" is repeated (first on line 8)`},
	{preamble + "- {name: a, opcode: 256}\n", "8: 256 does not fit here"},
	{preamble + "- {name: a}\n", `8: the key "opcode" is missing`},
	{preamble + "- {name: '', opcode: 1}\n", `8: the name "" has no letter or digit`},
	{preamble + "- {name: сброс, opcode: 1}\n", `8: the name "сброс" has no letter or digit`},
	{withCommand("answered: false, results: [{name: r, type: u8}]"), `8: "results" is for a command that is answered`},
	{withCommand("answered: "), `8: "answered" has no value`},
	{withCommand("timeout-per-item: 1s"), "8: there is a timeout-per-item, and the host neither sends nor asks for a list"},
	{withCommand("steps: [nack]"), `8: "nack" is not possible here`},
	{withCommand("steps: [{checksum: xor}]"), "8: the step has neither send nor receive"},
	{withCommand("steps: [{send: []}]"), "8: the step has no fields"},
	{withCommand("steps: [ack, {send: [{const: 1}]}]"), "8: the host sends after results or an ack"},
	{withCommand("steps: [{send: [{const: 1}]}, {send: [{const: 2}]}]"), `8: another step is called "const"`},
	{withCommand("arguments: [{count-of: d, type: u8}], steps: [{send: [{name: d, list: u8}]}]"), "8: this step can be empty"},
	{withCommand("forms: [{name: b}]"), "8: the command has fewer than two forms"},
	{withCommand("forms: [{name: b, arguments: [{const: 1}]}, {name: c, arguments: [{ignore: 1}]}]"),
		`8: the device could not tell the form "c" from the others`},
	{withCommand("forms: [{name: b, arguments: [{const: 1}]}, {name: c, arguments: [{name: x, type: u8}]}]"),
		`8: the forms "c" and "b" can both start with 0x1`},
	{strings.Replace(withArguments("{name: x, type: u8}"), ", {length: u8}, payload", "", 1), "8: the request frame has no payload"},

	{withArguments("{name: x, type: uint16, max: 1000}"), `8: unknown type "uint16"`},
	{withArguments("{name: x, type: text}"), "8: text is a list of bytes"},
	{withArguments("{name: x, type: u8}, {name: x, type: u8}"), `8: the name "x" is repeated`},
	{withArguments("{name: x, type: i8, min: -129}"), "8: -129 does not fit here, in a; use a number from -128 to 127"},
	{withArguments("{name: x, type: u8, min: 5, max: 4}"), "8: 4 does not fit here"},
	{withArguments("{name: x, type: i8, min: -7, max: -5, multiple-of: 4}"), "8: no multiple of 4 lies from -7 to -5"},
	{withArguments("{name: d, list: u8}, {name: x, type: u8}"), `8: nothing gives the length of the list "d"`},
	{withArguments("{count-of: e, type: u8}, {name: d, list: u8}"), `8: the command has no list named "e"`},
	{withArguments("{count-of: d, type: u8}, {name: d, list: u8, count: 2}"), `8: "count" fixes the length`},
	{withArguments("{name: d, list: u32, count: 64}"), "8: these fields take up to 256 bytes, and the frame's length can express 255"},
	{withArguments("{name: x, type: u8}, {name: d, list: u16, max-count: 128}"),
		`8: the length of the list "d" cannot fit: at most 127 items`},
	{withCommand("results: [{count-of: d, type: u8}, {name: d, list: u8, max-count: 256}]"),
		`8: the length of the list "d" cannot fit: at most 255 items`},
	{withCommand("results: [{count-of: d, type: u8, minus-one: true}, {name: d, list: u8, min-count: 0}]"), "8: 0 does not fit here"},
	{withCommand("results: [{count-of: d, type: u16}, {name: d, list: u8}]"), `8: the list "d" could have 65535 items`},
	{
		withCommand("results: [{name: a, list: u32, count: 65536}, {name: b, list: u32, count: 65536}, " +
			"{name: c, list: u32, count: 65536}, {name: d, list: u32, count: 65536}]"),
		"8: the command moves more than the limit of 1 MiB",
	},

	{withKey("framing: hdlc"), `7: "hdlc" is not possible here`},
	{withKey("framing: idle"), "7: nothing says how long a pause ends a frame"},
	{withKey("idle: 2s\nframing: idle"), "7: the host would time out before the device saw the frame end"},
	{withKey("framing: {end: 1, escape: 1, escaped: 1}"), "7: the escape byte is a delimiter too"},
	{withKey("framing: {end: 1, escape: 2, escaped: 1}"), "7: a message could not hold all of the bytes 01 02"},
	{withKey("framing: {end: 1, escape: 2, escaped: [1, 2], as: [3, 3]}"), "7: the escaping could not be undone"},
	{withKey("skip: 0\nframing: cobs"), `7: "skip" is not for a protocol with a framing`},
	{withKey("sync: {send: 1, answered: true}\nframing: cobs"), "7: a sync is sent without the framing"},
	{withKey("handshake: {ack: 6}\nframing: idle\nidle: 5ms"), `7: "handshake" needs a pause`},
	{withKey("handshake: {ack: 6, nack: [6, 1]}"), "7: the handshake's ack and nack start alike"},
	{withKey("skip: 6\nhandshake: {ack: 6}"), "7: a reply can start with 0x06"},
	{withKey("faults: {bad-arguments: not acknowledged}\nhandshake: {ack: 6, nack: 7}"), `7: "not acknowledged" is not an answer`},
	{withKey("refusal: [payload]"), "7: this refusal has no bytes"},
	{withKey("refusal: [status: u16]"), "7: this status has 16 bits, and the protocol's has 8"},
	{withReply("status: u8, echo: unit"), `5: the request has no header field "unit"; add {name: unit, type: u8} to the request`},
	{withReply("status: u8, {name: unit, type: u8}"), `5: the request has no header field "unit"`},
	{withRequest("{opcode: u8, plus: 1}"), "4: plus and set-bits are for an opcode that the device echoes"},
	{withRequest("opcode: u64"), "4: this cannot have 64 bits"},
	{withRequest("opcode: u8, payload, {name: unit, type: u8}"), "4: the header comes after the payload"},
	{withRequest("{name: unit, type: u8, broadcast: 0}, opcode: u8"), "4: a new client would broadcast"},
	{withRequest("{name: unit, type: u8}, echo: unit, opcode: u8"), `4: the frame has a second part called "unit"`},
	{withRequest("opcode: u8, {checksum: xor, to: end}, payload, checksum: xor"), "4: the checksum depends on a later checksum"},
	{withRequest("opcode: u8, payload, {checksum: xor, from: payload, to: opcode}"), "4: the checksum covers nothing"},
	{withRequest("opcode: u8, payload, {checksum: xor, from: paylod}"), `4: the frame has no paylod; did you mean "payload"?`},
	{
		strings.Replace(withReply("opcode: u8"), "commands: [{name: a, opcode: 1}]",
			"refusal: [{opcode: u8, set-bits: 1}, status: u8]\n"+one, 1),
		"8: the opcode 0x01 would be the same in a reply and in a refusal",
	},
	{preamble + "- {name: a, opcode: S}\n",
		`8: "S" is not a whole number, in a; write it as 31, 0x1f or 0b11111, or a character as {text: A}`},
	{preamble + "- {name: a, opcode: {text: AT}}\n", `8: the text "AT" has 2 characters, and u8 has room for 1`},
	{withArguments("const: {text: é}"), `8: the text "é" is empty or is not ASCII`},
	{withArguments("const: []"), "8: there are no bytes here"},
	{withArguments("{name: x, type: u64, max: 0x8000000000000000}"), "8: 0x8000000000000000 does not fit here"},
	{withArguments("{name: x, type: i64, min: -0x8000000000000001}"), "8: -0x8000000000000001 does not fit here"},
	{withArguments("{name: x, type: u8}, echo: x"), "8: only the device echoes"},
	{withArguments("checksum: xor"), "8: the checksum covers nothing"},
	{withArguments("{checksum: xor, from: x}, {name: x, type: u8}"), `8: no field "x" comes before this checksum`},
	{withArguments("{name: d, list: bit, until: 0, max-count: 8}"), `8: "until" is not for bits`},
	{withArguments("{name: d, list: text, until: 0}"), `8: the list "d" could have 4096 items`},
	{withCommand("results: [{name: d, list: u8, count: 300}, {count-of: d, type: u8}]"), "8: this count would run from 300 to 300"},
	{withCommand("arguments: [{name: x, type: u8}], results: [echo: y]"), `8: the command has no argument "y"`},
	{
		withCommand("arguments: [{name: x, type: u8}], results: [{name: x, type: u8}]"),
		`8: the name "x" is repeated (first on line 8), in a; write {echo: x}`,
	},
	{withCommand("copies: 2, steps: [ack]"), `8: "copies" is for a command with no steps`},
	{withCommand("request: [const: 1]"), "8: the request has no opcode"},
	{withCommand("steps: [{send: [const: 1], frame: [opcode: u8, payload]}]"), "8: only a command's first frame has an opcode"},
	{withCommand("steps: [" + strings.Repeat("ack, ", maxSteps+1) + "]"), "8: there are more than the limit of 16 steps"},
	{withArguments("{type: u8, name: " + strings.Repeat("n", maxName+1) + "}"), "8: the name is over the limit of 120 bytes"},
	{withKey("description: &long " + strings.Repeat("x", 1<<20) + "\nskip: [*long, *long, *long, *long]"),
		"7: with its aliases expanded, the document is over the limit"},
	{preamble + strings.Repeat("- {name: a, opcode: 1}\n", maxCommands+1), "1008: there are more than the limit of 1000 commands"},
}

func TestMistakes(t *testing.T) {
	for _, tc := range mistakes {
		d, report := read(tc.text)
		if d != nil || len(report) != 1 || report[0].Remedy == "" ||
			!strings.HasPrefix(fmt.Sprint(report[0].Pos.Line, ": ", report[0].Message()), tc.want) {
			t.Errorf("want %s\ngot %v", tc.want, report)
		}
	}
}

func TestAllMistakesComeInOneRun(t *testing.T) {
	_, report := read(preamble + "- {name: a, opcode: 1, reset: true}\n- {name: b, opcode: 1}\n" +
		"- {name: c, opcode: 2, results: [{name: x, type: u9}]}\n")
	if len(report) != 3 || report[0].Pos.Line != 8 || report[1].Pos.Line != 9 || report[2].Pos.Line != 10 {
		t.Error(report)
	}
}

func TestExchanges(t *testing.T) {
	for keys, want := range map[string]string{
		"answered: no": "> 01 00",
		"arguments: [{const: -2, type: i24le}, {name: x, type: U16}]":                  "> 01 05 FE FF FF x:u16be < ACK",
		"arguments: [{name: x, type: u8}, {name: d, list: i32le}]":                     "> 01 length:u8 x:u8 d:i32le[0..63] < ACK",
		"results: [{count-of: d, type: u8, in-bytes: true}, {name: d, list: u16}]":     "> 01 00 < ACK bytes(d):u8 d:u16be[0..127]",
		"steps: [ack, {receive: [{name: t, list: text, count: 3}], checksum: CRC-32}]": "> 01 00 < ACK ACK t:text[3] crc-32",
	} {
		d, report := read(withCommand(keys))
		if d == nil {
			t.Errorf("%s: %v", keys, report)
		} else if got := d.Commands[0].Exchange(d.Commands[0].Forms[0]); got != want {
			t.Errorf("%s: got %s, want %s", keys, got, want)
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	clean := testenv.ReadFile(t, "testdata/kiln.yaml")
	want, _ := read(clean)
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	for name, text := range map[string]string{
		"BOM and CRLF":        "\ufeff" + strings.ReplaceAll(clean, "\n", "\r\n"),
		"UTF-16":              wide,
		"non-breaking spaces": strings.ReplaceAll(clean, "  ", "\u00a0\u00a0"),
		"a document marker":   "\n---\n" + clean,
		"capitals": strings.NewReplacer("u8", "U8", "crc-16/xmodem", "CRC-16/XMODEM", "0xaa", "0XAA", "little", "Little",
			"200ms", "200 MS").Replace(clean),
	} {
		got, report := read(text)
		if diff := cmp.Diff(want, got, cmpopts.IgnoreTypes(diag.Pos{})); diff != "" || want == nil ||
			!Recognize(source.New("p", []byte(text))) {
			t.Errorf("%s: %v\n%s", name, report, diff)
		}
	}
}

func TestRecognize(t *testing.T) {
	for text, want := range map[string]bool{
		"# mine\nprotocol: p\n  broken: [":                  true,
		"commands: []\nprotocol: p\n":                       true,
		`{"protocol": "p"}`:                                 true,
		"The cells are:\nprotocol: the kind of handshake\n": false,
		"properties:\n  protocol: true\ncommands: []\n":     false,
	} {
		if got := Recognize(source.New("p", []byte(text))); got != want {
			t.Errorf("%q: got %t", text, got)
		}
	}
}
