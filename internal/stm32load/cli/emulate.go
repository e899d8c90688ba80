package cli

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/flagset"
	"github.com/regsmith/regsmith/internal/stm32load/chip"
	"github.com/regsmith/regsmith/internal/stm32load/emulator"
)

const emulateHelp = `stm32load emulate is an STM32's USART bootloader on a pseudo-terminal, until it is interrupted.

Usage:
  stm32load emulate --chip ID --link PATH [FLAGS]

Flags:
%s
Examples:
  stm32load emulate --chip 0x410 --link /tmp/stm32 &
  stm32load -p /tmp/stm32 -evw app.bin
  stm32flash -m 8n1 /tmp/stm32
`

func emulate(ctx context.Context, args []string, c *console) error {
	var geometry chip.Geometry
	id := uint64(0x410)
	flags := flagset.New("stm32load emulate")
	flags.Func("chip", "the chip's `ID`, in hexadecimal (default 0x410)", func(text string) (err error) {
		if id, err = strconv.ParseUint(strings.TrimPrefix(strings.ToLower(text), "0x"), 16, 16); err != nil {
			return errors.New("write an ID such as 0x410")
		}
		return nil
	})
	link := flags.String("link", "", "the `PATH` at which to link the pseudo-terminal")
	readProtected := flags.Bool("read-protected", false, "start with read protection on")
	swapped := flags.Bool("swap-banks", false, "start with the option that swaps the banks set")
	hideOptions := flags.Bool("hide-options", false, "refuse to read the option bytes")
	geometryFlags(flags, &geometry)
	err := parse(flags, args, emulateHelp, c)
	switch {
	case err != nil:
		return err
	case flags.NArg() > 0:
		return diag.Failf("unexpected argument %q", flags.Arg(0)).Fix("see stm32load emulate --help")
	case *link == "":
		return diag.Failf("no --link is given").Fix("give the path that host tools are to open, such as --link /tmp/stm32")
	}
	config, err := emulator.NewConfig(uint32(id), geometry)
	if err != nil {
		return err
	}
	if *swapped && (config.Chip.Swapped.Address == 0 || len(config.Layout.Banks) < 2) {
		return diag.Failf("this chip has no banks to swap").Fix("leave --swap-banks out")
	}
	config.ReadProtected, config.Swapped, config.HideOptions = *readProtected, *swapped, *hideOptions
	return serve(ctx, config, *link, c)
}

func serve(ctx context.Context, config emulator.Config, link string, c *console) error {
	// The events wait for this goroutine, so that none is printed before the first line.
	events, stopped := make(chan string), make(chan struct{})
	defer close(stopped)
	config.Log = func(event string) {
		select {
		case events <- event:
		case <-stopped:
		}
	}
	terminal, err := emulator.Start(config, link)
	if err != nil {
		return err
	}
	c.Done(fmt.Sprintf("Emulating chip %#03x (%s) with %s of flash at %s",
		config.Chip.ID, config.Chip.Name, chip.FormatSize(config.Layout.Size()), link))
	for {
		select {
		case event := <-events:
			c.Done(event)
		case err := <-terminal.Failed:
			return errors.Join(fmt.Errorf("the pseudo-terminal has failed: %w", err), terminal.Close())
		case <-ctx.Done():
			return terminal.Close()
		}
	}
}
