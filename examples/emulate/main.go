// Emulate serves a built-in protocol on a pseudo-terminal, over a model of a device's memory, until it is interrupted.
//
//	go run ./examples/emulate stk500v1 --link /tmp/uno
//	avrdude -c arduino -p m328p -P /tmp/uno -U flash:w:blink.hex
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"maps"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/creack/pty"
	"github.com/spf13/pflag"
	"golang.org/x/term"
)

// server is what every generated Server can do.
type server interface{ Serve(io.Reader) error }

// devices has a model for each protocol. It answers on the writer.
var devices = map[string]func(io.Writer) server{
	"stk500v1":   newUno,
	"stk500v2":   newMega,
	"esp-rom":    newESP32,
	"modbus-rtu": newModbusDevice,
}

func main() {
	log.SetFlags(0)
	link := pflag.String("link", "", "make a symbolic link to the terminal at this `path`")
	pflag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, pflag.Args(), *link, os.Stdout)
	if stop(); err != nil {
		log.Fatal(err)
	}
}

// run prints one line once the terminal is ready, and serves until the context ends.
func run(ctx context.Context, args []string, link string, out io.Writer) (err error) {
	name := strings.TrimPrefix(strings.Join(args, " "), "builtin:")
	newDevice, ok := devices[name]
	if !ok {
		return fmt.Errorf("usage: emulate NAME [--link PATH], where NAME is one of %s",
			strings.Join(slices.Sorted(maps.Keys(devices)), ", "))
	}
	// The host's end stays open here, so that the line outlives each program that uses it.
	deviceEnd, hostEnd, err := pty.Open()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, hostEnd.Close(), deviceEnd.Close()) }()
	if _, err := term.MakeRaw(int(hostEnd.Fd())); err != nil {
		return err
	}
	if link != "" {
		if err := makeLink(hostEnd.Name(), link); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, os.Remove(link)) }()
	}
	if _, err := fmt.Fprintln(out, "serving", name, "on", hostEnd.Name()); err != nil {
		return err
	}
	failed := make(chan error, 1)
	go func() { failed <- newDevice(deviceEnd).Serve(deviceEnd) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
		return nil
	}
}

// makeLink replaces only a link that an earlier run has left: one to nothing, or to the terminal that is now ours.
func makeLink(terminal, link string) error {
	target, err := os.Readlink(link)
	if _, statErr := os.Stat(link); err == nil && (target == terminal || errors.Is(statErr, fs.ErrNotExist)) {
		if err := os.Remove(link); err != nil {
			return err
		}
	}
	return os.Symlink(terminal, link)
}

// region returns a part of a memory, or false if that does not lie within it.
func region[T any](memory []T, start uint64, length int) ([]T, bool) {
	if start+uint64(length) > uint64(len(memory)) {
		return nil, false
	}
	return memory[start:][:length], true
}

// erase sets a flash or an EEPROM to its erased state.
func erase(memory []byte) []byte {
	for i := range memory {
		memory[i] = 0xff
	}
	return memory
}
