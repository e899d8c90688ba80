package wire

import (
	"context"
	"errors"
	"io"
	"net"
	"os"
	"sync"
	"testing"
	"time"
)

// echo is a protocol whose one-byte request is answered by ACK and that byte.
var echo = Protocol{
	Request:  Frame{Parts: []Part{{Kind: Opcode, Number: U8}}},
	Reply:    Frame{Parts: []Part{{Kind: Status, Number: U8}, {Kind: Opcode, Number: U8}}},
	ACK:      'y',
	Refusals: []*Refusal{{Name: NACK, Status: 'n'}},
	Skip:     "\x00",
}

const (
	brief = 10 * time.Millisecond
	ample = time.Minute
)

func ask(ctx context.Context, h *Host, opcode byte, work time.Duration) error {
	x := h.Begin(ctx, "ask", uint32(opcode))
	x.Request()
	x.Allow(work)
	x.Reply(StepRequest)
	return x.End()
}

// answerAll answers each request after a delay, until the port is closed.
func answerAll(device io.ReadWriter, delay time.Duration) {
	for request := make([]byte, 1); ; {
		if _, err := device.Read(request); err != nil {
			return
		}
		time.Sleep(delay)
		if _, err := device.Write([]byte{'y', request[0]}); err != nil {
			return
		}
	}
}

type bare struct {
	io.Reader
	io.Writer
}

// file reads one pipe, with that pipe's deadlines, and writes another.
type file struct {
	*os.File
	w io.Writer
}

func (f file) Write(data []byte) (int, error) { return f.w.Write(data) }

func pipe(t *testing.T) (r, w *os.File) {
	t.Helper()
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = w.Close() })
	return r, w
}

// onEachPort runs a test on the kinds of port that block.
func onEachPort(t *testing.T, test func(t *testing.T, h *Host, device io.ReadWriter)) {
	connection := func(t *testing.T) (host, device net.Conn) {
		host, device = net.Pipe()
		t.Cleanup(func() { _ = host.Close() })
		return host, device
	}
	for name, open := range map[string]func(*testing.T) (host, device io.ReadWriter){
		"with deadlines": func(t *testing.T) (io.ReadWriter, io.ReadWriter) { return connection(t) },
		"without": func(t *testing.T) (io.ReadWriter, io.ReadWriter) {
			host, device := connection(t)
			return bare{host, host}, device
		},
		"a file that ignores them": func(t *testing.T) (io.ReadWriter, io.ReadWriter) {
			hostIn, deviceOut := pipe(t)
			deviceIn, hostOut := pipe(t)
			hostIn.Fd()
			return file{hostIn, hostOut}, bare{deviceIn, deviceOut}
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			host, device := open(t)
			test(t, NewHost(&echo, &Options{Timeout: ample, Quiet: brief}, host, 1, 2), device)
		})
	}
}

func TestLateAnswerIsNotTakenForTheNext(t *testing.T) {
	onEachPort(t, func(t *testing.T, h *Host, device io.ReadWriter) {
		heard := make(chan error)
		go func() { _, err := device.Read(make([]byte, 1)); heard <- err }()
		h.options.Timeout = 200 * time.Millisecond
		if err := ask(t.Context(), h, 1, 0); !errors.Is(err, ErrTimeout) || <-heard != nil {
			t.Fatalf("got %v", err)
		}
		go func() {
			_, _ = device.Write([]byte{'y', 1})
			answerAll(device, 0)
		}()
		h.options.Timeout, h.options.Quiet = ample, 500*time.Millisecond
		if err := ask(t.Context(), h, 2, 0); err != nil {
			t.Error(err)
		}
	})
}

func TestContextEndsTheWait(t *testing.T) {
	onEachPort(t, func(t *testing.T, h *Host, device io.ReadWriter) {
		ctx, cancel := context.WithCancel(t.Context())
		go func() { _, _ = device.Read(make([]byte, 1)); cancel() }()
		if err := ask(ctx, h, 1, time.Hour); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	})
}

func TestPortThatTakesNothing(t *testing.T) {
	onEachPort(t, func(t *testing.T, h *Host, _ io.ReadWriter) {
		h.options.Timeout = brief
		for range 2 {
			if err := ask(t.Context(), h, 1, 0); !errors.Is(err, ErrTimeout) {
				t.Errorf("got %v", err)
			}
		}
	})
}

func TestCommandsTakeTurns(t *testing.T) {
	onEachPort(t, func(t *testing.T, h *Host, device io.ReadWriter) {
		go answerAll(device, 0)
		var group sync.WaitGroup
		for i := range 20 {
			group.Go(func() {
				if err := ask(t.Context(), h, byte(i), 0); err != nil {
					t.Error(err)
				}
			})
		}
		group.Wait()
	})
}

func TestSlowWorkAndSlowLinesGetTheirTime(t *testing.T) {
	hostIn, deviceOut := pipe(t)
	deviceIn, hostOut := pipe(t)
	go answerAll(bare{deviceIn, deviceOut}, 5*brief)
	h := NewHost(&echo, &Options{Timeout: brief}, polled{hostIn, hostOut}, 1, 2)
	if err := ask(t.Context(), h, 1, ample); err != nil {
		t.Error(err)
	}
	h.options.ByteTime = ample
	if err := ask(t.Context(), h, 1, 0); err != nil {
		t.Error(err)
	}
}

// polled is a serial port whose reads have no need of a timeout.
type polled bare

func (polled) SetReadTimeout(time.Duration) error { return nil }

type zeros struct{}

func (zeros) Read(data []byte) (int, error) {
	clear(data)
	return len(data), nil
}

func TestEndlessNoiseEnds(t *testing.T) {
	h := NewHost(&echo, &Options{Timeout: brief, Quiet: brief, ByteTime: time.Microsecond}, polled{zeros{}, io.Discard}, 1, 2)
	if err := ask(t.Context(), h, 1, 0); !errors.Is(err, ErrTimeout) {
		t.Errorf("got %v", err)
	}
	if err := h.Drain(t.Context()); !errors.Is(err, ErrBadReply) {
		t.Errorf("got %v", err)
	}
}

func TestNoReadIsLeftOnAConnection(t *testing.T) {
	host, device := net.Pipe()
	if err := NewHost(&echo, &Options{Timeout: ample, Quiet: brief}, host, 1, 2).Drain(t.Context()); err != nil {
		t.Fatal(err)
	}
	go func() { _, _ = device.Write([]byte("hello")); _ = device.Close() }()
	if got, err := io.ReadAll(host); string(got) != "hello" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}
