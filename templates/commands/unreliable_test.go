package commands_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/regsmith/regsmith/out/esprom"
	"github.com/regsmith/regsmith/out/kiln"
	"github.com/regsmith/regsmith/out/logger"
	"github.com/regsmith/regsmith/out/modbusrtu"
	"github.com/regsmith/regsmith/out/stk500v1"
	"github.com/regsmith/regsmith/out/stk500v2"
	stm32 "github.com/regsmith/regsmith/out/stm32usart"
)

// The tests in this file run on synctest's clock, so their waits take no time and a busy machine cannot change them.

// query asks a device for a number, which it gives back.
type query func(ctx context.Context, n uint8) (uint8, error)

// link is both ends of a protocol, with one command that shows whose result it got.
type link struct {
	name string
	// guarded is set if replies have a checksum and an echo.
	guarded   bool
	timeout   time.Duration
	newServer func(io.Writer) server
	newClient func(io.ReadWriter) query
}

type (
	uno      struct{ stk500v1.UnimplementedHandler }
	mega     struct{ stk500v2.UnimplementedHandler }
	esp      struct{ esprom.UnimplementedHandler }
	meter    struct{ modbusrtu.UnimplementedHandler }
	recorder struct {
		logger.UnimplementedHandler
		samples [1]int16
	}
)

func (uno) GetParameter(n uint8) (uint8, error)   { return n, nil }
func (mega) GetParameter(n uint8) (uint8, error)  { return n, nil }
func (esp) ReadRegister(n uint32) (uint32, error) { return n, nil }
func (meter) WriteRegister(_, _ uint16) error     { return nil }

func (meter) ReadHoldingRegisters(n uint16, values []uint16) error {
	values[0] = n
	return nil
}

func (r *recorder) ReadLog(n uint32) ([]int16, error) {
	r.samples[0] = int16(n)
	return r.samples[:], nil
}

var links = []link{
	{"stk500v1", false, stk500v1.DefaultTimeout,
		func(w io.Writer) server { return stk500v1.NewServer(uno{}, w) },
		func(port io.ReadWriter) query { return stk500v1.NewClient(port).GetParameter }},
	{"stk500v2", true, stk500v2.DefaultTimeout,
		func(w io.Writer) server { return stk500v2.NewServer(mega{}, w) },
		func(port io.ReadWriter) query { return stk500v2.NewClient(port).GetParameter }},
	{"esprom", false, esprom.DefaultTimeout, func(w io.Writer) server { return esprom.NewServer(esp{}, w) }, espQuery},
	{"modbusrtu", true, modbusrtu.DefaultTimeout, func(w io.Writer) server { return modbusrtu.NewServer(meter{}, w) }, modbusQuery},
	{"logger", true, logger.DefaultTimeout, func(w io.Writer) server { return logger.NewServer(&recorder{}, w) }, loggerQuery},
}

func espQuery(port io.ReadWriter) query {
	c := esprom.NewClient(port)
	return func(ctx context.Context, n uint8) (uint8, error) {
		value, err := c.ReadRegister(ctx, uint32(n))
		return uint8(value), err
	}
}

func modbusQuery(port io.ReadWriter) query {
	c := modbusrtu.NewClient(port)
	return func(ctx context.Context, n uint8) (uint8, error) {
		var values [1]uint16
		err := c.ReadHoldingRegisters(ctx, uint16(n), values[:])
		return uint8(values[0]), err
	}
}

func loggerQuery(port io.ReadWriter) query {
	c := logger.NewClient(port)
	return func(ctx context.Context, n uint8) (uint8, error) {
		samples, err := c.ReadLog(ctx, uint32(n))
		if err != nil {
			return 0, err
		}
		return uint8(samples[0]), nil
	}
}

// mishap changes one of the device's writes, and says how late it comes.
type mishap func(data []byte) ([]byte, time.Duration)

// line is a serial port to a server. It keeps the order of the device's writes, of which the one with the index victim has a mishap.
type line struct {
	server server
	victim int
	mishap mishap

	writes  int
	queue   []delivery
	timeout time.Duration
	sent    []byte
}

type delivery struct {
	at   time.Time
	data []byte
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(data []byte) (int, error) { return f(data) }

func newLine(newServer func(io.Writer) server, victim int, m mishap) *line {
	l := &line{victim: victim, mishap: m}
	l.server = newServer(writerFunc(l.fromDevice))
	return l
}

func (l *line) fromDevice(data []byte) (int, error) {
	const turnaround = 3 * time.Millisecond
	next, delay := delivery{time.Now(), slices.Clone(data)}, time.Duration(0)
	if l.writes == l.victim && l.mishap != nil {
		next.data, delay = l.mishap(next.data)
	}
	if len(l.queue) > 0 && l.queue[len(l.queue)-1].at.After(next.at) {
		next.at = l.queue[len(l.queue)-1].at
	}
	if l.writes++; len(next.data) > 0 {
		l.queue = append(l.queue, delivery{next.at.Add(turnaround + delay), next.data})
	}
	return len(data), nil
}

func (l *line) SetReadTimeout(timeout time.Duration) error {
	l.timeout = timeout
	return nil
}

func (l *line) Write(data []byte) (int, error) {
	l.sent = append(l.sent, data...)
	n, err := l.server.Write(data)
	return n, errors.Join(err, l.server.Idle())
}

func (l *line) Read(data []byte) (int, error) {
	if len(l.queue) == 0 || time.Until(l.queue[0].at) > l.timeout {
		time.Sleep(l.timeout)
		return 0, nil
	}
	time.Sleep(time.Until(l.queue[0].at))
	n := copy(data, l.queue[0].data)
	if l.queue[0].data = l.queue[0].data[n:]; len(l.queue[0].data) == 0 {
		l.queue = l.queue[1:]
	}
	return n, nil
}

// requests returns what the client sends in one query.
func (l link) requests(t testing.TB) []byte {
	port := newLine(l.newServer, 0, nil)
	if _, err := l.newClient(port)(context.Background(), 0xc0); err != nil {
		t.Fatal(err)
	}
	return port.sent
}

func mishaps(timeout time.Duration) map[string]mishap {
	all := map[string]mishap{
		"dropped": func([]byte) ([]byte, time.Duration) { return nil, 0 },
		"doubled": func(data []byte) ([]byte, time.Duration) { return slices.Concat(data, data), 0 },
	}
	for _, percent := range []time.Duration{50, 101, 110, 150, 199, 210, 250, 350} {
		all[fmt.Sprintf("delayed by %d%%", percent)] = func(data []byte) ([]byte, time.Duration) { return data, timeout * percent / 100 }
	}
	for i := range 12 {
		all[fmt.Sprint("cut at ", i)] = func(data []byte) ([]byte, time.Duration) { return data[:i%len(data)], 0 }
		for _, bits := range []byte{0x01, 0x03, 0x80} {
			all[fmt.Sprintf("byte %d changed by %#x", i, bits)] = func(data []byte) ([]byte, time.Duration) {
				data[i%len(data)] ^= bits
				return data, 0
			}
		}
	}
	return all
}

func TestNoCommandGetsAnothersResult(t *testing.T) {
	const commands = 8
	synctest.Test(t, func(t *testing.T) {
		for _, l := range slices.DeleteFunc(slices.Clone(links), func(l link) bool { return !l.guarded }) {
			for name, m := range mishaps(l.timeout) {
				for victim := range 3 {
					ask := l.newClient(newLine(l.newServer, victim, m))
					for n := uint8(1); n <= commands; n++ {
						got, err := ask(t.Context(), n)
						if err == nil && got != n || err != nil && n == commands {
							t.Errorf("%s, write %d %s: command %d got %d, %v", l.name, victim, name, n, got, err)
						}
					}
				}
			}
		}
	})
}

func late(delay time.Duration) mishap {
	return func(data []byte) ([]byte, time.Duration) { return data, delay }
}

func TestCounterSkipsALateReply(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ask := links[1].newClient(newLine(links[1].newServer, 0, late(1500*time.Millisecond)))
		_, first := ask(t.Context(), 1)
		if got, err := ask(t.Context(), 2); !errors.Is(first, stk500v2.ErrTimeout) || got != 2 || err != nil {
			t.Errorf("got %v, and then %d, %v", first, got, err)
		}
	})
}

type labelRefuser struct{ oven }

func (*labelRefuser) SetLabel([]byte) error { return kiln.ErrDoorOpen }

func TestLateRefusalIsNotBlamedOnTheNextCommand(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		newServer := func(w io.Writer) server { return kiln.NewServer(&labelRefuser{}, w) }
		c := kiln.NewClient(newLine(newServer, 0, late(time.Second)))
		first := c.SetLabel(t.Context(), "hi")
		if err := c.Fire(t.Context(), kiln.GlazeBisque, []uint16{200}); !errors.Is(first, kiln.ErrTimeout) || err != nil {
			t.Errorf("got %v, and then %v", first, err)
		}
	})
}

func TestDamagedFrameIsSentAgain(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		damage := func(data []byte) ([]byte, time.Duration) {
			return bytes.Replace(data, []byte{0x42}, []byte{0x43}, 1), 0
		}
		if got, err := loggerQuery(newLine(links[4].newServer, 1, damage))(t.Context(), 0x42); got != 0x42 || err != nil {
			t.Errorf("got %#x, %v", got, err)
		}
	})
}

// serve runs a server on a port that blocks and has no deadlines, and returns the host's end.
func serve(t *testing.T, newServer func(io.Writer) server) net.Conn {
	host, device := net.Pipe()
	// The device's answers must not block it while the host is writing.
	answers := make(chan []byte, 100)
	go func() {
		for data := range answers {
			_, _ = device.Write(data)
		}
	}()
	go func() {
		defer close(answers)
		send := writerFunc(func(data []byte) (int, error) { answers <- slices.Clone(data); return len(data), nil })
		if err := newServer(send).Serve(struct{ io.Reader }{device}); err != nil {
			t.Error(err)
		}
	}()
	t.Cleanup(func() { _ = host.Close() })
	return host
}

func TestServeRecoversFromAnyStrayByte(t *testing.T) {
	for _, l := range links {
		synctest.Test(t, func(t *testing.T) {
			port := serve(t, l.newServer)
			for stray := range 256 {
				_, err := port.Write([]byte{byte(stray)})
				_ = port.SetReadDeadline(time.Now().Add(l.timeout))
				_, _ = io.Copy(io.Discard, port)
				_ = port.SetReadDeadline(time.Time{})
				if got, askErr := l.newClient(port)(t.Context(), 7); got != 7 || err != nil || askErr != nil {
					t.Fatalf("%s, after %#x: got %d, %v, %v", l.name, stray, got, err, askErr)
				}
			}
		})
	}
}

// The second Sync counts on the device keeping its first try through the host's timeout.
func TestIdleTimeoutKeepsASync(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := stm32.NewClient(serve(t, func(w io.Writer) server { return stm32.NewServer(&chip{}, w) }))
		if err := errors.Join(c.Sync(t.Context()), c.Sync(t.Context())); err != nil {
			t.Error(err)
		}
	})
}

func TestBroadcastsAreKeptApart(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		device := &tally{}
		c := modbusrtu.NewClient(serve(t, func(w io.Writer) server { return modbusrtu.NewServer(device, w) }))
		c.UseDevice(0)
		err := errors.Join(c.WriteRegister(t.Context(), 0, 1), c.WriteRegister(t.Context(), 0, 2))
		c.UseDevice(1)
		if err = errors.Join(err, c.WriteRegister(t.Context(), 0, 3)); err != nil || !slices.Equal(device.written, []uint16{1, 2, 3}) {
			t.Errorf("got %v, %v", device.written, err)
		}
	})
}
