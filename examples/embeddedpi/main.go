// Embeddedpi sets the colour of an Embedded Pi's RGB LED.
//
//	go run ./examples/embeddedpi ff8000                  on a simulated board
//	go run ./examples/embeddedpi -port /dev/ttyAMA0 ff8000
package main

import (
	"context"
	"encoding/hex"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"go.bug.st/serial"

	"github.com/regsmith/regsmith/out/embeddedpi"
)

func main() {
	log.SetFlags(0)
	port := flag.String("port", "", "the board's serial port; without one, a board is simulated")
	noParity := flag.Bool("no-parity", false, "use 8N1 instead of 8E1")
	flag.Parse()
	if err := run(*port, *noParity, flag.Args(), os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(portName string, noParity bool, args []string, out io.Writer) (err error) {
	colour, err := hex.DecodeString(strings.TrimPrefix(strings.Join(args, " "), "#"))
	if err != nil || len(colour) != 3 {
		return errors.New("give one colour as six hexadecimal digits, such as ff8000")
	}
	port, err := open(portName, noParity, out)
	if err != nil {
		return fmt.Errorf("opening %s: %w", portName, err)
	}
	defer func() { err = errors.Join(err, port.Close()) }()
	return setColour(context.Background(), embeddedpi.NewClient(port), colour, out)
}

func open(name string, noParity bool, out io.Writer) (io.ReadWriteCloser, error) {
	if name == "" {
		return simulate(out), nil
	}
	mode := &serial.Mode{BaudRate: 115200, Parity: serial.EvenParity}
	if noParity {
		mode.Parity = serial.NoParity
	}
	return serial.Open(name, mode)
}

func setColour(ctx context.Context, client *embeddedpi.Client, colour []byte, out io.Writer) error {
	version, err := client.Version(ctx)
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintf(out, "host: the board runs %q\n", version); err != nil {
		return err
	}
	for i, set := range []func(context.Context, uint8) error{client.SetRed, client.SetGreen, client.SetBlue} {
		if err := set(ctx, colour[i]); err != nil {
			return err
		}
	}
	return nil
}
