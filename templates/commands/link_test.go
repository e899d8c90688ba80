package commands_test

import (
	"bytes"
	"context"
	"encoding/hex"
	"fmt"
	"io"
	"reflect"
	"strings"
	"testing"
	"time"
)

// turn is a run of bytes in one direction.
type turn struct {
	fromHost bool
	data     []byte
}

// parseTranscript reads "> 01 FE < 79": ">" starts the host's bytes, and "<" the device's.
func parseTranscript(t testing.TB, transcript string) []turn {
	t.Helper()
	var turns []turn
	for word := range strings.FieldsSeq(transcript) {
		if word == ">" || word == "<" {
			turns = append(turns, turn{fromHost: word == ">"})
			continue
		}
		data, err := hex.DecodeString(word)
		if err != nil {
			t.Fatal(err)
		}
		last := &turns[len(turns)-1]
		last.data = append(last.data, data...)
	}
	return turns
}

func hostBytes(t testing.TB, transcript string) []byte {
	t.Helper()
	var data []byte
	for _, turn := range parseTranscript(t, transcript) {
		if turn.fromHost {
			data = append(data, turn.data...)
		}
	}
	return data
}

// scriptedPort plays the device's part of a transcript, as a serial port, and fails the test on any other byte from the host.
type scriptedPort struct {
	t       *testing.T
	turns   []turn
	timeout time.Duration
}

func playDevice(t *testing.T, transcript string) *scriptedPort {
	t.Helper()
	p := &scriptedPort{t: t, turns: parseTranscript(t, transcript)}
	t.Cleanup(func() {
		if len(p.turns) > 0 {
			t.Errorf("the transcript stopped before % X", p.turns[0].data)
		}
	})
	return p
}

func (p *scriptedPort) SetReadTimeout(timeout time.Duration) error {
	p.timeout = timeout
	return nil
}

func (p *scriptedPort) Write(data []byte) (int, error) {
	if len(p.turns) == 0 || !p.turns[0].fromHost || !bytes.Equal(data, p.turns[0].data) {
		p.t.Errorf("the host sent % X, and the rest of the transcript is %v", data, p.turns)
		return 0, io.ErrClosedPipe
	}
	p.turns = p.turns[1:]
	return len(data), nil
}

// Read gives one byte at a time, the least that a port may.
func (p *scriptedPort) Read(data []byte) (int, error) {
	if len(p.turns) == 0 || p.turns[0].fromHost {
		time.Sleep(p.timeout)
		return 0, nil
	}
	data[0], p.turns[0].data = p.turns[0].data[0], p.turns[0].data[1:]
	if len(p.turns[0].data) == 0 {
		p.turns = p.turns[1:]
	}
	return 1, nil
}

// playHost feeds the host's part of a transcript to a server that writes to answers. It checks
// each answer, and that none comes before the last byte of the host's turn.
func playHost(t *testing.T, transcript string, server io.ByteWriter, answers *bytes.Buffer) {
	t.Helper()
	for _, turn := range append(parseTranscript(t, transcript), turn{}) {
		if !turn.fromHost {
			if !bytes.Equal(answers.Bytes(), turn.data) {
				t.Fatalf("the device sent [% X], want [% X]", answers.Bytes(), turn.data)
			}
			answers.Reset()
			continue
		}
		for _, b := range turn.data {
			if answers.Len() > 0 {
				t.Fatalf("the device sent % X before the end of % X", answers.Bytes(), turn.data)
			}
			if err := server.WriteByte(b); err != nil {
				t.Fatal(err)
			}
		}
	}
}

// feeder makes a server's Feed method an io.ByteWriter.
type feeder func(byte) error

func (f feeder) WriteByte(b byte) error { return f(b) }

// call runs a client's method by name, and returns its result as text.
func call(ctx context.Context, client any, name string, args ...any) (string, error) {
	method := reflect.ValueOf(client).MethodByName(name)
	in := []reflect.Value{reflect.ValueOf(ctx)}
	for i, arg := range args {
		in = append(in, reflect.ValueOf(arg).Convert(method.Type().In(i+1)))
	}
	out := method.Call(in)
	err, _ := out[len(out)-1].Interface().(error)
	if len(out) == 1 {
		return "", err
	}
	return fmt.Sprint(out[0]), err
}
