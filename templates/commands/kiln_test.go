package commands_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/regsmith/regsmith/gen"
	"github.com/regsmith/regsmith/internal/testenv"
	"github.com/regsmith/regsmith/out/kiln"
)

// The CRCs in this file are from Python's binascii.crc_hqx.
const (
	kilnState = "> AA 55 01 00 31 33"
	kilnFire  = "> AA 55 10 07 01 C8 00 58 02 B6 03 A5 85"
	kilnLabel = "> AA 55 20 02 68 69 22 26"
	kilnNACK  = " < AA 55 10 01 00 52 70"

	kilnStateReply = " < AA 55 01 00 03 FB FF 11 30 CC"
)

// generate writes the package for an input into a scratch module.
func generate(t *testing.T, m *testenv.Module, input, folder string) {
	t.Helper()
	result, err := gen.Generate(gen.Target{Input: input, Output: m.Path(folder)})
	if err == nil {
		err = gen.Write(result)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestTutorial(t *testing.T) {
	m := testenv.NewModule(t)
	generate(t, m, testenv.Root("testdata/kiln.yaml"), "out/kiln")
	program, err := os.ReadFile(testenv.Root("examples/kiln/main.go"))
	if err != nil {
		t.Fatal(err)
	}
	m.Write("main.go", bytes.ReplaceAll(program, []byte("github.com/regsmith/regsmith"), []byte(testenv.ModulePath)))
	want := kilnFire + "\nclose the door: fire: request: the device refused (door open)\n" +
		kilnFire + "\n" + kilnState + "\n-5 degrees, heating: true\n"
	if got := m.Go("run", "."); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
	if page, err := os.ReadFile(testenv.Root("docs/guides/protocol-tutorial.md")); err != nil || !strings.Contains(string(page), want) {
		t.Errorf("the tutorial does not show that output (%v)", err)
	}
}

// oven answers Fire with an error of the test's choosing.
type oven struct {
	kiln.UnimplementedHandler
	err error
}

func (o *oven) State() (kiln.StateResult, error) {
	return kiln.StateResult{Celsius: -5, Flags: 0x11}, nil
}
func (o *oven) Fire(kiln.Glaze, []uint16) error { return o.err }
func (o *oven) SetLabel([]byte) error           { return nil }

func TestKilnServer(t *testing.T) {
	for name, tc := range map[string]struct {
		err        error
		transcript string
	}{
		"an ACK":                 {nil, kilnFire + " < AA 55 10 00 00 63 43"},
		"text":                   {nil, kilnLabel + " < AA 55 20 00 00 C6 86"},
		"a false start":          {nil, "> 55 AA AA AA 55 01 00 31 33" + kilnStateReply},
		"a wrong CRC":            {nil, "> AA 55 10 07 01 C8 00 58 02 B6 03 A5 84 < AA 55 10 02 00 01 25"},
		"an item out of range":   {nil, "> AA 55 10 03 01 15 05 95 04" + kilnNACK},
		"an unnamed enum value":  {nil, "> AA 55 10 03 09 01 00 26 32" + kilnNACK},
		"half an item":           {nil, "> AA 55 10 02 01 05 53 16" + kilnNACK},
		"an unknown opcode":      {nil, "> AA 55 33 00 C6 50 < AA 55 33 01 00 C4 AF"},
		"a wrapped refusal":      {fmt.Errorf("firing: %w", kiln.ErrDoorOpen), kilnFire + " < AA 55 10 03 00 30 16"},
		"a refusal with detail":  {kiln.ErrDoorOpen.WithDetail("hi"), kilnFire + " < AA 55 10 03 02 68 69 EA 8E"},
		"any other error":        {errors.New("no power"), kilnFire + kilnNACK},
		"a refusal that accepts": {&kiln.Refusal{Status: 0}, kilnFire + kilnNACK},
		"silence":                {kiln.ErrSilence, kilnFire},
	} {
		t.Run(name, func(t *testing.T) {
			var answers bytes.Buffer
			playHost(t, tc.transcript+" "+kilnState+kilnStateReply, feeder(kiln.NewServer(&oven{err: tc.err}, &answers).Feed), &answers)
		})
	}
}

func TestKilnClientErrors(t *testing.T) {
	for reply, tc := range map[string]struct {
		is, isNot error
		text      string
	}{
		"AA 55 01 03 00 63 62":          {kiln.ErrDoorOpen, kiln.ErrDamaged, "(door open)"},
		"AA 55 10 03 00 30 16":          {kiln.ErrTimeout, kiln.ErrNACK, "it answers another opcode"},
		"AA 55 01 02 00 52 51":          {kiln.ErrNACK, kiln.ErrDoorOpen, "(damaged)"},
		"AA 55 01 09 00 A8 8D":          {kiln.ErrNACK, kiln.ErrSilence, "(status 0x9)"},
		"AA 55 10 00 00 63 43":          {kiln.ErrBadReply, kiln.ErrNACK, "it answers another opcode"},
		"AA 55 01 00 03 FB FF 10 30 CC": {kiln.ErrChecksum, kiln.ErrBadReply, "(got AA 55 01 00 03 FB FF 10 30 CC)"},
		"AA 55 01 03 03 FB FF 11 30 CC": {kiln.ErrChecksum, kiln.ErrNACK, "damaged"},
	} {
		t.Run(reply, func(t *testing.T) {
			state, err := kiln.NewClient(playDevice(t, kilnState+" < "+reply)).State(t.Context())
			if state != (kiln.StateResult{}) || !errors.Is(err, tc.is) || errors.Is(err, tc.isNot) ||
				!strings.Contains(err.Error(), tc.text) {
				t.Errorf("got %v, %v", state, err)
			}
		})
	}
}

func TestKilnClientFindsTheReplyInNoise(t *testing.T) {
	c := kiln.NewClient(playDevice(t, kilnState+" < 00 AA 13 AA"+strings.TrimPrefix(kilnStateReply, " <")))
	c.Timeout = time.Minute
	state, err := c.State(t.Context())
	if flags := state.Flags; err != nil || state.Celsius != -5 || !flags.Heating() || flags.DoorOpen() || flags.Segment() != 1 {
		t.Errorf("got %v, %v", state, err)
	}
}
