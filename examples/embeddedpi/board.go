package main

import (
	"fmt"
	"io"
	"net"

	"github.com/regsmith/regsmith/out/embeddedpi"
)

// board has the system and RGB modules, and refuses the rest. On a chip it would set a timer's compare registers.
type board struct {
	embeddedpi.UnimplementedHandler
	out io.Writer
}

func (b board) Version() (string, error)   { return "simulated Embedded Pi", nil }
func (b board) SetRed(level uint8) error   { return b.setDuty("red", level) }
func (b board) SetGreen(level uint8) error { return b.setDuty("green", level) }
func (b board) SetBlue(level uint8) error  { return b.setDuty("blue", level) }

func (b board) setDuty(channel string, level uint8) error {
	_, err := fmt.Fprintf(b.out, "board: %s at %d%% duty\n", channel, (255-int(level))*100/255)
	return err
}

// simulate runs a board until the port that it returns is closed.
func simulate(out io.Writer) io.ReadWriteCloser {
	hostEnd, boardEnd := net.Pipe()
	go func() {
		// A pipe fails only when the host has closed it, and then nobody is left to tell.
		_ = embeddedpi.NewServer(board{out: out}, boardEnd).Serve(boardEnd)
	}()
	return hostEnd
}
