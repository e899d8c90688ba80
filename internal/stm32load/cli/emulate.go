package cli

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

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
	var config emulator.Config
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
	flags.BoolVar(&config.ReadProtected, "read-protected", false, "start with read protection on")
	geometryFlags(flags, &geometry)
	err := parse(flags, args, emulateHelp, c)
	switch {
	case err != nil:
		return err
	case flags.NArg() > 0:
		return failf("unexpected argument %q", flags.Arg(0)).Fix("see stm32load emulate --help")
	case *link == "":
		return failf("no --link is given").Fix("give the path that host tools are to open, such as --link /tmp/stm32")
	}
	if config.Chip, err = emulatedChip(uint16(id), geometry); err != nil {
		return err
	}
	return serve(ctx, config, *link, c)
}

func emulatedChip(id uint16, geometry chip.Geometry) (chip.Chip, error) {
	c, _ := chip.Lookup(id)
	c = c.With(geometry)
	pages := c.Pages(c.Flash())
	switch {
	case c.FlashSize == 0 || len(pages) == 0:
		var ids []string
		for _, known := range chip.All() {
			ids = append(ids, fmt.Sprintf("%#x", known.ID))
		}
		return c, failf("the chip %#03x is not in the table", id).
			Fix("give --flash-size and --page-size, or one of %s", strings.Join(ids, ", "))
	case pages[len(pages)-1].End != c.Flash().End:
		return c, failf("%s of flash are not a whole number of pages", chip.FormatSize(c.FlashSize)).
			Fix("check --flash-size and --page-size")
	}
	return c, nil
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
		config.Chip.ID, config.Chip.Name, chip.FormatSize(config.Chip.FlashSize), link))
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
