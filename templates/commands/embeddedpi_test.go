package commands_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	pi "github.com/regsmith/regsmith/out/embeddedpi"
)

const (
	piVersion    = "STM32 Firmware V1.0.0.0"
	piVersionHex = "53 54 4D 33 32 20 46 69 72 6D 77 61 72 65 20 56 31 2E 30 2E 30 2E 30"
	piACK        = " < 00 C9 A3"
	piNACK       = " < 00 B6 DC"
	// piComplaint has the length of the real firmware's text.
	piComplaint = "the system module does not have that function."
)

var (
	errNoSuchFunction = pi.ErrNACK.WithDetail(piComplaint)
	bothCurrents      = []uint32{0x123, 0x456}
)

// board keeps the arguments of its last command.
type board struct{ got [3]int64 }

func (b *board) keep(x, y, z int64) error {
	b.got = [3]int64{x, y, z}
	return nil
}

func (b *board) BeforeCommand(op pi.Opcode) error {
	if op>>8 == 0 && op != pi.OpVersion && op != pi.OpReset {
		return errNoSuchFunction
	}
	return nil
}

func (b *board) AfterCommand(pi.Opcode)               {}
func (b *board) Version() (string, error)             { return piVersion, nil }
func (b *board) Reset() error                         { return nil }
func (b *board) DCStop(m pi.Motor) error              { return b.keep(int64(m), 0, 0) }
func (b *board) StepperInit() error                   { return nil }
func (b *board) StepperSpeed(ms uint32) error         { return b.keep(int64(ms), 0, 0) }
func (b *board) StepperStop() error                   { return nil }
func (b *board) ServoAngle(degrees int32) error       { return b.keep(int64(degrees), 0, 0) }
func (b *board) ServoSpeed(speed uint32) error        { return b.keep(int64(speed), 0, 0) }
func (b *board) DigitalWrite(pin, level uint8) error  { return b.keep(int64(pin), int64(level), 0) }
func (b *board) DigitalRead(pin uint8) (uint8, error) { return 1, b.keep(int64(pin), 0, 0) }
func (b *board) AnalogRead(pin uint8) (uint32, error) { return 0xabc, b.keep(int64(pin), 0, 0) }
func (b *board) UltrasonicInit() error                { return nil }
func (b *board) UltrasonicDistance() (uint16, error)  { return 300, nil }
func (b *board) UltrasonicStop() error                { return nil }
func (b *board) CompassInit() error                   { return nil }
func (b *board) CompassHeading() error                { return nil }
func (b *board) CompassStop() error                   { return nil }
func (b *board) SetRed(level uint8) error             { return b.keep(int64(level), 0, 0) }
func (b *board) SetGreen(level uint8) error           { return b.keep(0, int64(level), 0) }
func (b *board) SetBlue(level uint8) error            { return b.keep(0, 0, int64(level)) }

func (b *board) DCInit(m pi.Motor, hz uint32, duty uint8) error {
	return b.keep(int64(m), int64(hz), int64(duty))
}
func (b *board) DCSpeed(m pi.Motor, speed uint32) error    { return b.keep(int64(m), int64(speed), 0) }
func (b *board) DCRun(m pi.Motor, d pi.Direction) error    { return b.keep(int64(m), int64(d), 0) }
func (b *board) StepperRun(d pi.Direction, n uint32) error { return b.keep(int64(d), int64(n), 0) }

func (b *board) MotorCurrent(m uint8) ([]uint32, error) {
	if m >= 3 {
		return bothCurrents, nil
	}
	return bothCurrents[m-1 : m], nil
}

// piExchanges has every command. The first three are vectors from the real firmware's
// parser, and the rest are written out from its table of functions.
var piExchanges = []struct {
	transcript, method string
	args               []any
	result             string
	handled            [3]int64
}{
	{"> A5 40 05 01 01 80 5A" + piACK, "SetRed", []any{0x80}, "", [3]int64{0x80}},
	{"> A5 40 05 01 01 5A 5A" + piACK, "SetRed", []any{0x5a}, "", [3]int64{0x5a}},
	{"> A5 00 00 02 00 5A" + piACK + " 17 " + piVersionHex, "Version", nil, piVersion, [3]int64{}},
	{"> A5 00 00 03 00 5A" + piACK, "Reset", nil, "", [3]int64{}},
	{"> A5 40 00 01 06 02 10 27 00 00 32 5A" + piACK, "DCInit", []any{pi.MotorB, 10000, 50}, "", [3]int64{2, 10000, 50}},
	{"> A5 40 00 02 05 01 04 03 02 01 5A" + piACK, "DCSpeed", []any{pi.MotorA, 0x01020304}, "", [3]int64{1, 0x01020304}},
	{"> A5 40 00 03 02 01 01 5A" + piACK, "DCRun", []any{pi.MotorA, pi.DirectionBackward}, "", [3]int64{1, 1}},
	{"> A5 40 00 04 01 02 5A" + piACK, "DCStop", []any{pi.MotorB}, "", [3]int64{2}},
	{"> A5 40 00 05 00 5A" + piACK, "StepperInit", nil, "", [3]int64{}},
	{"> A5 40 00 06 04 05 00 00 00 5A" + piACK, "StepperSpeed", []any{5}, "", [3]int64{5}},
	{"> A5 40 00 07 05 00 C8 00 00 00 5A" + piACK, "StepperRun", []any{pi.DirectionForward, 200}, "", [3]int64{0, 200}},
	{"> A5 40 00 08 00 5A" + piACK, "StepperStop", nil, "", [3]int64{}},
	{"> A5 40 00 09 01 02 5A" + piACK + " 04 56 04 00 00", "MotorCurrent", []any{2}, "[1110]", [3]int64{}},
	{"> A5 40 00 09 01 03 5A" + piACK + " 08 23 01 00 00 56 04 00 00", "MotorCurrent", []any{3}, "[291 1110]", [3]int64{}},
	{"> A5 40 00 0A 04 A6 FF FF FF 5A" + piACK, "ServoAngle", []any{-90}, "", [3]int64{-90}},
	{"> A5 40 00 0B 04 A5 5A 00 00 5A" + piACK, "ServoSpeed", []any{0x5aa5}, "", [3]int64{0x5aa5}},
	{"> A5 40 01 01 02 05 01 5A" + piACK, "DigitalWrite", []any{5, 1}, "", [3]int64{5, 1}},
	{"> A5 40 01 02 01 04 5A" + piACK + " 01 01", "DigitalRead", []any{4}, "1", [3]int64{4}},
	{"> A5 40 01 03 01 03 5A" + piACK + " 04 BC 0A 00 00", "AnalogRead", []any{3}, "2748", [3]int64{3}},
	{"> A5 40 02 01 00 5A" + piACK, "UltrasonicInit", nil, "", [3]int64{}},
	{"> A5 40 02 02 00 5A" + piACK + " 02 2C 01", "UltrasonicDistance", nil, "300", [3]int64{}},
	{"> A5 40 02 03 00 5A" + piACK, "UltrasonicStop", nil, "", [3]int64{}},
	{"> A5 40 04 01 00 5A" + piACK, "CompassInit", nil, "", [3]int64{}},
	{"> A5 40 04 02 00 5A" + piACK, "CompassHeading", nil, "", [3]int64{}},
	{"> A5 40 04 03 00 5A" + piACK, "CompassStop", nil, "", [3]int64{}},
	{"> A5 40 05 02 01 FF 5A" + piACK, "SetGreen", []any{255}, "", [3]int64{0, 255}},
	{"> A5 40 05 03 01 A5 5A" + piACK, "SetBlue", []any{0xa5}, "", [3]int64{0, 0, 0xa5}},
}

func piClient(t *testing.T, transcript string) *pi.Client {
	t.Helper()
	c := pi.NewClient(playDevice(t, transcript))
	c.Timeout, c.Quiet = 20*time.Millisecond, time.Millisecond
	return c
}

func TestEmbeddedPiClientSendsTheVectors(t *testing.T) {
	for _, tc := range piExchanges {
		t.Run(tc.method, func(t *testing.T) {
			if result, err := call(t.Context(), piClient(t, tc.transcript), tc.method, tc.args...); err != nil || result != tc.result {
				t.Errorf("got %q, %v; want %q", result, err, tc.result)
			}
		})
	}
}

func servePi(t *testing.T, transcript string) *board {
	t.Helper()
	var answers bytes.Buffer
	device := new(board)
	playHost(t, transcript, feeder(pi.NewServer(device, &answers).Feed), &answers)
	return device
}

func TestEmbeddedPiServerAnswersTheVectors(t *testing.T) {
	for _, tc := range piExchanges {
		t.Run(tc.method, func(t *testing.T) {
			if got := servePi(t, tc.transcript).got; got != tc.handled {
				t.Errorf("the handler got %v, want %v", got, tc.handled)
			}
		})
	}
}

func TestEmbeddedPiServerRefuses(t *testing.T) {
	for name, transcript := range map[string]string{
		// The real firmware does the same with these.
		"an unknown system function": fmt.Sprintf("> A5 00 00 01 00 5A%s 2E % X", piNACK, piComplaint),
		"an unknown function":        "> A5 40 05 04 00 5A" + piNACK,
		"an unregistered module":     "> A5 40 03 01 00 5A",
		"a bad group":                "> A5 41 05 01 01 80 5A",
		"a wrong trailer":            "> A5 40 05 01 01 80 00",
		"a doubled start":            "> A5 A5 40 05 01 01 80 5A",
		"a pin out of range":         "> A5 40 01 01 02 06 01 5A" + piNACK,
		"noise":                      "> 00 5A FF",
		"a cut frame, then zeros":    "> A5 40 05 01 FF " + strings.Repeat("00", 260),
		// Here it would use a stale parameter, or run the inner frame.
		"a missing parameter":     "> A5 40 05 01 00 5A" + piNACK,
		"a parameter too many":    "> A5 40 05 01 02 80 80 5A" + piNACK,
		"a frame within a frame":  "> A5 40 09 01 07 A5 40 05 01 01 80 5A 5A",
		"a motor that is not one": "> A5 40 00 04 01 03 5A" + piNACK,
	} {
		t.Run(name, func(t *testing.T) {
			if got := servePi(t, transcript+" > A5 40 00 05 00 5A"+piACK).got; got != [3]int64{} {
				t.Errorf("the handler got %v", got)
			}
		})
	}
}

func TestEmbeddedPiGreeting(t *testing.T) {
	var answers bytes.Buffer
	if err := pi.NewServer(new(board), &answers).Reset(); err != nil || answers.String() != "\x00\xc9\xa3" {
		t.Errorf("got % X, %v", answers.Bytes(), err)
	}
	// A greeting that is already waiting must not pass for the first command's ACK.
	if err := piClient(t, piACK+" > A5 40 04 01 00 5A"+piNACK).CompassInit(t.Context()); !errors.Is(err, pi.ErrNACK) {
		t.Errorf("got %v", err)
	}
}

func TestEmbeddedPiSync(t *testing.T) {
	if err := piClient(t, "> "+strings.Repeat("00", 260)+piNACK).Sync(t.Context()); err != nil {
		t.Error(err)
	}
}

func TestEmbeddedPiClientErrors(t *testing.T) {
	const distance = "> A5 40 02 02 00 5A"
	for transcript, want := range map[string]string{
		distance + piNACK:                  "the device refused (NACK)",
		distance + piNACK + " 03 6E 6F 1B": `the device refused (NACK): "no\x1b"`,
		distance + piACK:                   "no answer in time: waited 20ms (got 00 C9 A3)",
		distance + piACK + " 01 2C":        outOfRange + " (got 00 C9 A3 01 2C)",
		distance + piACK + " 03 2C 01 00":  outOfRange + " (got 00 C9 A3 03 2C 01 00)",
		distance + " < 00 36 5C":           "the reply does not follow the protocol: it is neither ACK nor NACK (got 00 36 5C)",
		distance + " < 41 54":              "no answer in time: waited 20ms (got only 41 54)",
	} {
		t.Run(want, func(t *testing.T) {
			if cm, err := piClient(t, transcript).UltrasonicDistance(t.Context()); cm != 0 || err == nil ||
				err.Error() != "ultrasonic distance: request: "+want {
				t.Errorf("got %d, %v", cm, err)
			}
		})
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := piClient(t, "").SetRed(ctx, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

const outOfRange = "the reply does not follow the protocol: a length or a value is out of range"
