package commands_test

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/regsmith/regsmith/out/esprom"
	"github.com/regsmith/regsmith/out/logger"
	"github.com/regsmith/regsmith/out/modbusrtu"
	"github.com/regsmith/regsmith/out/stk500v1"
	"github.com/regsmith/regsmith/out/stk500v2"
	stm32 "github.com/regsmith/regsmith/out/stm32usart"
)

// tally keeps the values that are written to it.
type tally struct {
	modbusrtu.UnimplementedHandler
	written []uint16
}

func (d *tally) WriteRegister(_, value uint16) error {
	d.written = append(d.written, value)
	return nil
}

func device17(w io.Writer) server {
	s := modbusrtu.NewServer(&tally{}, w)
	s.UseDevice(17)
	return s
}

// Each line of a script is a transcript, after which the line pauses. The checksums were computed outside regsmith.
func TestServersAnswerBadInput(t *testing.T) {
	uno, mega, esp, recorder := links[0].newServer, links[1].newServer, links[2].newServer, links[4].newServer
	for name, tc := range map[string]struct {
		newServer func(io.Writer) server
		script    string
	}{
		"a lone byte for a wrong end": {uno, "> 41 81 21 < 15"},
		"back in step with no pause":  {uno, "> FF 41 < 12 > 20 < 15 > 41 07 20 < 14 07 10"},
		"zeros for refused results":   {uno, "> 75 20 < 14 00 00 00 11 > 74 00 02 46 20 < 14 00 00 11"},
		"no zeros for a bad count":    {uno, "> 74 FF FF 46 20 < 14 11"},
		"a refusal's own frame":       {mega, "> 1B 01 00 01 0E 01 15 < 1B 01 00 02 0E B0 C1 67"},
		"an unknown opcode":           {esp, "> C0 00 14 00 00 00 00 00 00 C0 < C0 01 14 04 00 00 00 00 00 01 05 00 00 C0"},
		"a wrong escape":              {esp, "> C0 00 14 00 00 00 00 00 DB 00 00 C0"},
		"a length that disagrees":     {esp, "> C0 00 14 01 00 00 00 00 00 C0"},
		"damaged data": {esp, "> C0 00 03 11 00 EF 00 00 00 01 00 00 00 " + strings.Repeat("00", 12) + " 01 C0" +
			" < C0 01 03 04 00 00 00 00 00 01 07 00 00 C0"},
		"another device":       {device17, "> 12 04 00 00 00 01 33 69"},
		"a broadcast":          {device17, "> 00 04 00 00 00 01 30 1B"},
		"a wrong CRC":          {device17, "> 11 06 00 00 12 34 86 2C"},
		"a pause in a frame":   {device17, "> 11 06 00 00 \n > 12 34 86 2D"},
		"an unknown function":  {device17, "> 11 2B 0E 01 00 B1 B4 < 11 AB 01 9F 35"},
		"counts that disagree": {device17, "> 11 10 00 00 00 01 04 00 07 CA 53 < 11 90 03 0D C4"},
		"a damaged frame":      {recorder, "> 01 04 04 01 01 00 < 02 15 00"},
		"a block cut short":    {recorder, "> 01 09 04 01 01 00"},
		"a pause between steps": {
			func(w io.Writer) server { return stm32.NewServer(&chip{}, w) }, "> 7F < 79 > 21 DE < 79 \n > 08 00 00 00 08 < 79",
		},
	} {
		var answers bytes.Buffer
		s := tc.newServer(&answers)
		for transcript := range strings.Lines(tc.script) {
			var want []byte
			for _, turn := range parseTranscript(t, transcript) {
				if !turn.fromHost {
					want = append(want, turn.data...)
				}
			}
			answers.Reset()
			_, err := s.Write(hostBytes(t, transcript))
			if err = errors.Join(err, s.Tick(time.Millisecond), s.Tick(time.Minute)); err != nil || !bytes.Equal(answers.Bytes(), want) {
				t.Errorf("%s: got [% X], %v; want [% X]", name, answers.Bytes(), err, want)
			}
		}
	}
}

func TestResultsLeftOutBeforeARefusal(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		if _, err := stk500v1.NewClient(playDevice(t, "> 75 20 < 14 11")).ReadSignature(t.Context()); !errors.Is(err, stk500v1.ErrNACK) {
			t.Errorf("got %v", err)
		}
	})
}

func TestMissingCopiesAreNoFailure(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		transcript := "> C0 00 08 24 00 00 00 00 00 07 07 12 20 " + strings.Repeat("55", 32) +
			" C0 < C0 01 08 04 00 07 07 12 20 00 00 00 00 C0"
		if err := esprom.NewClient(playDevice(t, transcript)).Sync(t.Context()); err != nil {
			t.Error(err)
		}
	})
}

func TestCounterWraps(t *testing.T) {
	c := stk500v2.NewClient(playDevice(t,
		"> 1B FF 00 03 0E 11 01 01 F8 < 1B FF 00 02 0E 11 00 F9 > 1B 00 00 03 0E 11 01 01 07 < 1B 00 00 02 0E 11 00 06"))
	c.UseSequence(0xff)
	if err := errors.Join(c.LeaveProgramming(t.Context(), 1, 1), c.LeaveProgramming(t.Context(), 1, 1)); err != nil {
		t.Error(err)
	}
}

func TestFailureBeforeAListThatTakesTheRest(t *testing.T) {
	if _, err := esprom.NewClient(playDevice(t, "")).ReadFlash(t.Context(), 0, 65); !errors.Is(err, esprom.ErrArgument) {
		t.Errorf("got %v", err)
	}
}

func TestListCannotHoldItsMarker(t *testing.T) {
	if err := logger.NewClient(playDevice(t, "")).OpenLog(t.Context(), "a\x00b", make([]bool, 12)); !errors.Is(err, logger.ErrArgument) {
		t.Errorf("got %v", err)
	}
}

// FuzzFramings feeds any bytes to both ends of a protocol in each framing. Neither may panic or hang, and after a pause
// the server must work again.
func FuzzFramings(f *testing.F) {
	for _, l := range links {
		var answers bytes.Buffer
		request := l.requests(f)
		workload{l.name, l.newServer(&answers), request}.run(f)
		f.Add(request)
		f.Add(answers.Bytes())
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		synctest.Test(t, func(t *testing.T) {
			for _, l := range links {
				port := newLine(l.newServer, 0, nil)
				if _, err := port.Write(data); err != nil {
					t.Fatal(err)
				}
				port.queue = nil
				if got, err := l.newClient(port)(t.Context(), 0xdb); got != 0xdb || err != nil {
					t.Errorf("%s: got %#x, %v", l.name, got, err)
				}
				if got, err := l.newClient(noisyPort{bytes.NewReader(data), io.Discard})(t.Context(), 0xc0); err == nil && len(data) < 3 {
					t.Errorf("%s: got %#x from too few bytes", l.name, got)
				}
			}
		})
	})
}
