// Kiln runs both ends of the tutorial's protocol, joined by a pipe, and shows the bytes between them.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"os"
	"time"

	"github.com/regsmith/regsmith/out/kiln"
)

// controller is the firmware's side.
type controller struct {
	kiln.UnimplementedHandler // refuses the commands that have no method here
	flags                     kiln.Flags
}

func (c *controller) State() (kiln.StateResult, error) {
	return kiln.StateResult{Celsius: -5, Flags: c.flags}, nil
}

func (c *controller) Fire(glaze kiln.Glaze, schedule []uint16) error {
	if c.flags.DoorOpen() {
		return kiln.ErrDoorOpen
	}
	c.flags = c.flags.WithHeating(true).WithSegment(1)
	return nil
}

// fire is the host's side.
func fire(ctx context.Context, client *kiln.Client, out io.Writer) error {
	err := client.Fire(ctx, kiln.GlazeBisque, []uint16{200, 600, 950})
	if errors.Is(err, kiln.ErrDoorOpen) {
		_, err = fmt.Fprintln(out, "close the door:", err)
		return err
	} else if err != nil {
		return err
	}
	state, err := client.State(ctx)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(out, state.Celsius, "degrees, heating:", state.Flags.Heating())
	return err
}

// run plays one session with a kiln that starts in the given state.
func run(flags kiln.Flags, out io.Writer) error {
	hostEnd, deviceEnd := net.Pipe()
	served := make(chan error)
	go func() { served <- kiln.NewServer(&controller{flags: flags}, deviceEnd).Serve(deviceEnd) }()

	client := kiln.NewClient(hostEnd)
	client.Timeout = 5 * time.Second
	client.Trace = func(sent bool, data []byte) {
		if sent {
			_, _ = fmt.Fprintf(out, "> % X\n", data)
		}
	}
	if err := fire(context.Background(), client, out); err != nil {
		return err
	}
	if err := hostEnd.Close(); err != nil {
		return err
	}
	return <-served
}

func main() {
	for _, doorOpen := range []bool{true, false} {
		if err := run(kiln.Flags(0).WithDoorOpen(doorOpen), os.Stdout); err != nil {
			log.Fatal(err)
		}
	}
}
