package commands_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	stm32 "github.com/regsmith/regsmith/out/stm32usart"
)

var (
	sixBytes   = []byte{0xde, 0xad, 0xbe, 0xef, 0x01, 0x02}
	eightBytes = []byte{0xde, 0xad, 0xbe, 0xef, 0x01, 0x02, 0xff, 0xff}
	opcodes    = []byte{0x00, 0x01, 0x02, 0x11, 0x21, 0x31, 0x43, 0x63, 0x73, 0x82, 0x92}
	productID  = []byte{0x04, 0x10}
)

// chip answers as the device in the transcripts does, and logs the calls that carry data.
type chip struct {
	log       *strings.Builder
	protected bool
}

func (c *chip) called(name string, args ...any) error {
	if c.log != nil {
		fmt.Fprintf(c.log, "%s%x", name, args)
	}
	return nil
}

func (c *chip) BeforeCommand(op stm32.Opcode) error {
	if c.protected && op > stm32.OpGetID && op != stm32.OpReadoutUnprotect {
		return stm32.ErrNACK
	}
	return nil
}

func (c *chip) AfterCommand(stm32.Opcode) {}

func (c *chip) Get() (stm32.GetResult, error) {
	return stm32.GetResult{Version: 0x22, Opcodes: opcodes}, nil
}

func (c *chip) GetVersion() (stm32.GetVersionResult, error) {
	return stm32.GetVersionResult{Version: 0x22}, nil
}

func (c *chip) GetID() ([]byte, error) { return productID, nil }

var errNoMemory = errors.New("nothing is at this address")

func inFlash(address uint32) error {
	if address>>24 != 0x08 {
		return errNoMemory
	}
	return nil
}

func (c *chip) CheckReadMemoryAddress(address uint32) error  { return inFlash(address) }
func (c *chip) CheckWriteMemoryAddress(address uint32) error { return inFlash(address) }
func (c *chip) Go(address uint32) error                      { return inFlash(address) }

func (c *chip) ReadMemory(address uint32, data []byte) error {
	if address == 0x08000000 {
		copy(data, eightBytes)
	}
	return nil
}

func (c *chip) WriteMemory(address uint32, data []byte) error {
	if address == 0x08000100 {
		return stm32.ErrNACK
	}
	return c.list("write", data)
}

// list keeps its slice from escaping unless there is a log, so that allocations can be counted.
func (c *chip) list(name string, data []byte) error {
	if c.log == nil {
		return nil
	}
	return c.called(name, data)
}

func (c *chip) ErasePages(pages []byte) error     { return c.list("pages", pages) }
func (c *chip) WriteProtect(sectors []byte) error { return c.list("protect", sectors) }
func (c *chip) EraseAll() error                   { return c.called("all") }
func (c *chip) WriteUnprotect() error             { return c.called("unprotect") }
func (c *chip) ReadoutProtect() error             { return c.called("lock") }
func (c *chip) ReadoutUnprotect() error           { return c.called("unlock") }

func (c *chip) ExtendedErasePages(pages []uint16) error {
	if c.log == nil {
		return nil
	}
	return c.called("sectors", pages)
}

func (c *chip) ExtendedEraseSpecial(code stm32.EraseCode) error { return c.called(code.String()) }

type stm32Call func(context.Context, *stm32.Client) (any, error)

func readMemory(size int) stm32Call {
	return func(ctx context.Context, c *stm32.Client) (any, error) {
		data := make([]byte, size)
		return data, c.ReadMemory(ctx, 0x08000000, data)
	}
}

func writeMemory(address uint32, data []byte) stm32Call {
	return func(ctx context.Context, c *stm32.Client) (any, error) { return nil, c.WriteMemory(ctx, address, data) }
}

func eraseSpecial(code stm32.EraseCode) stm32Call {
	return func(ctx context.Context, c *stm32.Client) (any, error) { return nil, c.ExtendedEraseSpecial(ctx, code) }
}

func plain(method func(*stm32.Client, context.Context) error) stm32Call {
	return func(ctx context.Context, c *stm32.Client) (any, error) { return nil, method(c, ctx) }
}

func getID(ctx context.Context, c *stm32.Client) (any, error) { return c.GetID(ctx) }

// stm32Exchanges has every command. The bytes are literal: they are those that stm32flash 0.7 was seen
// to exchange or, for the protection commands and the banks, those of the protocol's own table.
var stm32Exchanges = []struct {
	name, transcript string
	call             stm32Call
	result, handled  string
}{
	{
		"get version", "> 01 FE < 79 22 00 00 79",
		func(ctx context.Context, c *stm32.Client) (any, error) { return c.GetVersion(ctx) }, "{22 0 0}", "",
	},
	{
		"get", "> 00 FF < 79 0B 22 00 01 02 11 21 31 43 63 73 82 92 79",
		func(ctx context.Context, c *stm32.Client) (any, error) { return c.Get(ctx) }, "{22 0001021121314363738292}", "",
	},
	{"get ID", "> 02 FD < 79 01 04 10 79", getID, "0410", ""},
	{"erase all", "> 43 BC < 79 > FF 00 < 79", plain((*stm32.Client).EraseAll), "", "all[]"},
	{
		"erase pages", "> 43 BC < 79 > 00 00 00 < 79",
		func(ctx context.Context, c *stm32.Client) (any, error) { return nil, c.ErasePages(ctx, []byte{0}) }, "", "pages[00]",
	},
	{
		"write memory", "> 31 CE < 79 > 08 00 00 00 08 < 79 > 07 DE AD BE EF 01 02 FF FF 26 < 79",
		writeMemory(0x08000000, eightBytes), "", "write[deadbeef0102ffff]",
	},
	{"verify", "> 11 EE < 79 > 08 00 00 00 08 < 79 > 05 FA < 79 DE AD BE EF 01 02", readMemory(len(sixBytes)), "deadbeef0102", ""},
	{"read memory", "> 11 EE < 79 > 08 00 00 00 08 < 79 > 07 F8 < 79 DE AD BE EF 01 02 FF FF", readMemory(8), "deadbeef0102ffff", ""},
	{
		"go", "> 21 DE < 79 > 08 00 00 00 08 < 79",
		func(ctx context.Context, c *stm32.Client) (any, error) { return nil, c.Go(ctx, 0x08000000) }, "", "",
	},
	{"extended erase special", "> 44 BB < 79 > FF FF 00 < 79", eraseSpecial(stm32.EraseCodeAll), "", "all[]"},
	{"bank 1", "> 44 BB < 79 > FF FE 01 < 79", eraseSpecial(stm32.EraseCodeBank1), "", "bank 1[]"},
	{"bank 2", "> 44 BB < 79 > FF FD 02 < 79", eraseSpecial(stm32.EraseCodeBank2), "", "bank 2[]"},
	{
		"extended erase pages", "> 44 BB < 79 > 00 01 00 01 00 02 02 < 79",
		func(ctx context.Context, c *stm32.Client) (any, error) {
			return nil, c.ExtendedErasePages(ctx, []uint16{1, 2})
		}, "", "sectors[[1 2]]",
	},
	{
		"write protect", "> 63 9C < 79 > 01 02 04 07 < 79",
		func(ctx context.Context, c *stm32.Client) (any, error) { return nil, c.WriteProtect(ctx, []byte{2, 4}) }, "", "protect[0204]",
	},
	{"write unprotect", "> 73 8C < 79 79", plain((*stm32.Client).WriteUnprotect), "", "unprotect[]"},
	{"readout protect", "> 82 7D < 79 79", plain((*stm32.Client).ReadoutProtect), "", "lock[]"},
	{"readout unprotect", "> 92 6D < 79 79", plain((*stm32.Client).ReadoutUnprotect), "", "unlock[]"},
}

func stm32Client(t *testing.T, transcript string) *stm32.Client {
	t.Helper()
	c := stm32.NewClient(playDevice(t, transcript))
	c.Timeout, c.Quiet = 20*time.Millisecond, time.Millisecond
	return c
}

func TestSTM32ClientSendsTheTranscripts(t *testing.T) {
	for _, tc := range stm32Exchanges {
		t.Run(tc.name, func(t *testing.T) {
			result, err := tc.call(t.Context(), stm32Client(t, tc.transcript))
			if err != nil {
				t.Fatal(err)
			}
			if got := fmt.Sprintf("%x", result); result != nil && got != tc.result {
				t.Errorf("got %s, want %s", got, tc.result)
			}
		})
	}
}

func serveSTM32(t *testing.T, device *chip, transcript string) {
	t.Helper()
	var answers bytes.Buffer
	playHost(t, transcript, feeder(stm32.NewServer(device, &answers).Feed), &answers)
}

func TestSTM32ServerAnswersTheTranscripts(t *testing.T) {
	for _, tc := range stm32Exchanges {
		t.Run(tc.name, func(t *testing.T) {
			device := &chip{log: new(strings.Builder)}
			serveSTM32(t, device, "> 7F < 79 "+tc.transcript)
			if device.log.String() != tc.handled {
				t.Errorf("the handler got %q, want %q", device.log, tc.handled)
			}
		})
	}
}

func TestSTM32ServerRefuses(t *testing.T) {
	for name, transcript := range map[string]string{
		"a second sync":             "> 7F 7F < 1F",
		"a bad complement":          "> 31 CF < 1F",
		"an unknown opcode":         "> 50 AF < 1F",
		"a bad address checksum":    "> 31 CE < 79 > 08 00 00 00 09 < 1F",
		"an unaligned address":      "> 31 CE < 79 > 08 00 00 02 0A < 1F",
		"an address, by its check":  "> 11 EE < 79 > 30 00 00 00 30 < 1F",
		"a bad count complement":    "> 11 EE < 79 > 08 00 00 00 08 < 79 > 07 07 < 1F",
		"a bad data checksum":       "> 31 CE < 79 > 08 00 00 00 08 < 79 > 03 01 02 03 04 00 < 1F",
		"a length of three":         "> 31 CE < 79 > 08 00 00 00 08 < 79 > 02 01 02 03 02 < 1F",
		"data, by the handler":      "> 31 CE < 79 > 08 00 01 00 09 < 79 > 03 01 02 03 04 07 < 1F",
		"a go, and stays":           "> 21 DE < 79 > 30 00 00 00 30 < 1F",
		"erase all with an XOR":     "> 43 BC < 79 > FF FF < 1F",
		"a reserved code, when all": "> 44 BB < 79 > FF F0 0F < 1F",
		// Were the list not read to its end, its bytes would be taken for erase commands.
		"too many pages, when all": "> 44 BB < 79 > 03 FF " + strings.Repeat("43BC FF00 ", 512) + "FC < 1F",
	} {
		t.Run(name, func(t *testing.T) {
			device := &chip{log: new(strings.Builder)}
			serveSTM32(t, device, "> 7F < 79 "+transcript+" > 02 FD < 79 01 04 10 79")
			if device.log.Len() > 0 {
				t.Errorf("the handler got %s", device.log)
			}
		})
	}
}

func TestSTM32ServerState(t *testing.T) {
	t.Run("heeds nothing before the sync", func(t *testing.T) { serveSTM32(t, &chip{}, "> 00 FF 02 FD 7F < 79") })
	t.Run("needs a sync after a reset", func(t *testing.T) { serveSTM32(t, &chip{}, "> 7F < 79 > 73 8C < 79 79 > 02 FD 7F < 79") })
	t.Run("refuses after the opcode under protection", func(t *testing.T) {
		serveSTM32(t, &chip{protected: true}, "> 7F < 79 > 11 EE < 1F > 43 BC < 1F > 82 7D < 1F > 92 6D < 79 79")
	})
	t.Run("sends nothing of an earlier read", func(t *testing.T) {
		serveSTM32(t, &chip{}, "> 7F < 79 > 11 EE < 79 > 08 00 00 00 08 < 79 > 01 FE < 79 DE AD"+
			" > 11 EE < 79 > 08 00 00 10 18 < 79 > 01 FE < 79 00 00")
	})
	t.Run("forgets half a command on Abort", func(t *testing.T) {
		var answers bytes.Buffer
		server := stm32.NewServer(&chip{}, &answers)
		playHost(t, "> 7F < 79 > 31 CE < 79 > 08 00", feeder(server.Feed), &answers)
		server.Abort()
		playHost(t, "> 02 FD < 79 01 04 10 79", feeder(server.Feed), &answers)
	})
}

func TestSTM32Sync(t *testing.T) {
	for name, transcript := range map[string]string{
		"fresh":               "> 7F < 79",
		"already initialised": "> 7F > 7F < 1F",
		"an immediate NACK":   "> 7F < 1F",
		"a stray zero":        "> 7F < 00 79",
		"old input":           "< 79 55 > 7F < 79",
	} {
		t.Run(name, func(t *testing.T) {
			if err := stm32Client(t, transcript).Sync(t.Context()); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestSTM32ClientErrors(t *testing.T) {
	write := writeMemory(0x08000000, eightBytes)
	for _, tc := range []struct {
		transcript string
		call       stm32Call
		cause      error
		message    string
	}{
		{"> 7F > 7F", plain((*stm32.Client).Sync), stm32.ErrTimeout, "sync: request: no answer in time: waited 20ms"},
		{"> 31 CE < 1F", write, stm32.ErrNACK, "write memory: request: the device refused (NACK)"},
		{"> 31 CE < 79 > 08 00 00 00 08 < 76 76 1F", write, stm32.ErrNACK, "write memory: address: the device refused (NACK)"},
		{
			"> 31 CE < 79 > 08 00 00 00 08 < 79 > 07 DE AD BE EF 01 02 FF FF 26 < F9", write, stm32.ErrBadReply,
			"write memory: data: the reply does not follow the protocol: it is neither ACK nor NACK (got F9)",
		},
		{"> 92 6D < 79 1F", plain((*stm32.Client).ReadoutUnprotect), stm32.ErrNACK,
			"readout unprotect: completion: the device refused (NACK)"},
		{"> 02 FD < 00 00", getID, stm32.ErrTimeout, "get ID: request: no answer in time: waited 20ms (got only 00 00)"},
		{"> 02 FD < 79 01 04", getID, stm32.ErrTimeout, "get ID: id: no answer in time: waited 20ms (got 01 04)"},
		{"", writeMemory(0x08000002, eightBytes), stm32.ErrArgument,
			"write memory: address: invalid argument: address must be a multiple of 4, and is 134217730"},
		{
			"", writeMemory(0x08000000, make([]byte, 4000)), stm32.ErrArgument,
			"write memory: data: invalid argument: the length of data must be from 4 to 256 and a multiple of 4, and is 4000",
		},
		{"", readMemory(0), stm32.ErrArgument, "read memory: data: invalid argument: the length of data must be from 1 to 256, and is 0"},
		{
			"", eraseSpecial(0xfff0), stm32.ErrArgument,
			"extended erase special: code: invalid argument: code must be one of the named values and from 65520 to 65535, and is 65520",
		},
	} {
		t.Run(tc.message, func(t *testing.T) {
			_, err := tc.call(t.Context(), stm32Client(t, tc.transcript))
			failure, ok := errors.AsType[*stm32.Error](err)
			if !ok || !errors.Is(err, tc.cause) || err.Error() != tc.message ||
				!strings.HasPrefix(tc.message, failure.Command+": "+failure.Step+": ") {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestSTM32ClientDrainsAfterAFailure(t *testing.T) {
	c := stm32Client(t, "> 02 FD < 1F 1F 79 > 02 FD < 79 01 04 10 79")
	if _, err := c.GetID(t.Context()); !errors.Is(err, stm32.ErrNACK) {
		t.Fatal(err)
	}
	if id, err := c.GetID(t.Context()); err != nil || !bytes.Equal(id, productID) {
		t.Errorf("got % X, %v", id, err)
	}
}
