package cli

import (
	"cmp"
	"context"
	"fmt"

	"go.bug.st/serial"

	"github.com/regsmith/regsmith/internal/base/buildinfo"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/stm32load/chip"
	"github.com/regsmith/regsmith/internal/stm32load/firmware"
	"github.com/regsmith/regsmith/internal/stm32load/loader"
	"github.com/regsmith/regsmith/internal/stm32load/port"
)

// job is one run on a chip.
type job struct {
	*options
	console *console
	// image is FILE's, for -w and -v.
	image *firmware.Image
}

func load(ctx context.Context, args []string, c *console, open opener) error {
	o, err := parseOptions(args, c)
	if err != nil {
		return err
	}
	if o.version {
		c.printf("stm32load %s\n", buildinfo.Version())
		return nil
	}
	c.stdoutHasData = o.read && o.file == stream
	c.quiet, c.showsBar = o.quiet, c.showsBar && !o.quiet && !o.verbose && !o.noProgress
	o.loader.Observer = c
	if o.verbose {
		o.loader.Trace = c.trace
	}
	j := &job{options: o, console: c}
	if err := j.prepare(ctx); err != nil {
		return err
	}
	parity := serial.EvenParity
	if o.parity == "none" || o.parity == "" && o.loader.Family.NoParity {
		parity = serial.NoParity
	}
	line, err := open(o.port, o.loader.Baud, parity)
	if err != nil {
		return err
	}
	defer func() { _ = line.Close() }() // all that was written has been answered
	return j.session(ctx, line)
}

// prepare checks the file and asks for confirmation before the board is touched.
func (j *job) prepare(ctx context.Context) (err error) {
	switch {
	case j.read:
		err = checkOutput(j.file, j.format, j.console)
	case j.file != "":
		j.image, err = readImage(j.options, j.console)
	}
	if err == nil && j.readoutUnprotect && !j.yes {
		err = j.console.ask(ctx, "Lifting the read protection erases the whole flash.")
	}
	if err == nil && j.readoutProtect && !j.yes {
		err = j.console.ask(ctx, "Once read protection is on, only erasing the whole flash lifts it.")
	}
	return err
}

// session does the work between two resets. After a failure the chip stays in its bootloader,
// so that half an image is not started.
func (j *job) session(ctx context.Context, line line) error {
	resets := !j.noReset
	if resets {
		// A pseudo-terminal and some adapters have no modem lines, which matters only if the user counts on them.
		if err := j.wiring.EnterBootloader(line); err != nil {
			resets = false
			if j.wiring != (port.Wiring{}) {
				j.console.Warn(fmt.Sprintf("cannot set DTR and RTS (%v), so the chip was not reset", err))
			}
		}
	}
	l, err := loader.Connect(ctx, line, j.loader)
	if err != nil {
		return err
	}
	if err := j.work(ctx, l); err != nil {
		return err
	}
	if n := l.Repeated(); n > 0 {
		j.console.Warn(fmt.Sprintf("%d of the commands had to be repeated; "+
			"check the power supply and the wiring, or try a lower baud rate with -b", n))
	}
	if l.NeedsPowerCycle {
		j.console.Warn("the chip was blank, so a reset may start its bootloader until you turn its power off and on; " +
			"until then, -g 0 starts the program")
	}
	if resets && !j.start {
		if err := j.wiring.StartFirmware(line); err != nil {
			return diag.Failf("the job is done, but the chip cannot be reset: %v", err).Fix("reset it with BOOT0 low")
		}
	}
	return nil
}

func (j *job) work(ctx context.Context, l *loader.Loader) error {
	j.console.Done(describe(l))
	j.useFlashStart(l.Chip.Start)
	for _, step := range []struct {
		wanted bool
		run    func() error
	}{
		{j.onlyIdentifies(), func() error { return j.printUniqueID(ctx, l) }},
		{j.write, func() error { return l.Check(j.image, j.erasure()) }},
		{j.erase && j.length != 0, func() error { return l.CheckErase(chip.Span(j.address, j.length)) }},
		{j.protectAll && !l.ReadProtected, func() error { return j.findAllSectors(l) }},
		{j.readoutUnprotect, func() error { return l.ReadoutUnprotect(ctx) }},
		{j.protectAll && l.ReadProtected, func() error { return j.findAllSectors(l) }},
		{j.writeUnprotect, func() error { return l.WriteUnprotect(ctx) }},
		{j.erase && !j.write && j.length == 0, func() error { return l.EraseAll(ctx) }},
		{j.erase && j.length != 0, func() error { return l.Erase(ctx, chip.Span(j.address, j.length)) }},
		{j.write, func() error { return l.Program(ctx, j.image, j.erasure(), j.verify) }},
		{j.verify && !j.write && !j.read, func() error { return l.Verify(ctx, j.image) }},
		{j.read, func() error { return j.readToFile(ctx, l) }},
		{j.writeProtects(), func() error { return l.WriteProtect(ctx, j.protectedSectors) }},
		{j.readoutProtect, func() error { return l.ReadoutProtect(ctx) }},
		{j.start, func() error { return l.Go(ctx, j.startAddress) }},
	} {
		if !step.wanted {
			continue
		}
		if err := step.run(); err != nil {
			return err
		}
	}
	return nil
}

// useFlashStart replaces the addresses that stand for the start of flash, now that the chip is known.
func (j *job) useFlashStart(start uint32) {
	j.startAddress = cmp.Or(j.startAddress, start) // in the bootloader, address 0 is the bootloader itself
	if j.hasAddress {
		return
	}
	j.address = start
	if j.image != nil && j.image.Raw {
		j.image.Segments[0].Address = start
	}
}

func (j *job) findAllSectors(l *loader.Loader) (err error) {
	j.protectedSectors, err = l.AllSectors()
	return err
}

func describe(l *loader.Loader) string {
	text := fmt.Sprintf("Chip %#03x (%s), bootloader %x.%x", l.Chip.ID, l.Chip.Name, l.Version>>4, l.Version&0xf)
	switch {
	case l.ReadProtected:
		text += ", read-protected"
	case l.Flash.Size != 0:
		text += ", " + chip.FormatSize(l.Flash.Size) + " of flash"
		if _, hasGap := l.Flash.Gap(); hasGap {
			text += " at " + l.Flash.String()
		}
	}
	return text
}

func (j *job) printUniqueID(ctx context.Context, l *loader.Loader) error {
	id, err := l.UniqueID(ctx)
	if len(id) > 0 {
		j.console.Done(fmt.Sprintf("Unique ID %x", id))
	}
	return err
}

func (j *job) readToFile(ctx context.Context, l *loader.Loader) error {
	r := chip.Span(j.address, j.length)
	if j.length == 0 {
		if l.Flash.Size != 0 && l.Flash.Contains(chip.Span(j.address, 1)) {
			r.End = l.Flash.Extent().End
		} else {
			return diag.Failf("it is not known where the memory at %#08x ends", j.address).Fix("give the length with -l")
		}
	}
	data, err := l.Read(ctx, r)
	if err != nil {
		return err
	}
	if err := writeOutput(j.file, data, j.console); err != nil {
		return err
	}
	j.console.Done(fmt.Sprintf("Read %s from %#08x into %s", chip.FormatSize(len(data)), j.address, j.file))
	return nil
}
