package cli

import (
	"os"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/flagset"
	"github.com/regsmith/regsmith/internal/stm32load/chip"
	"github.com/regsmith/regsmith/internal/stm32load/firmware"
	"github.com/regsmith/regsmith/internal/stm32load/loader"
	"github.com/regsmith/regsmith/internal/stm32load/port"
	"github.com/regsmith/regsmith/out/stm32usart"
)

const loadHelp = `stm32load programs an STM32 through its USART bootloader.

Usage:
  stm32load -p PORT [FLAGS] [FILE]
  stm32load emulate --chip ID --link PATH

Flags:
%s
Examples:
  stm32load -p /dev/ttyUSB0                        identify the chip
  stm32load -p /dev/ttyUSB0 -evw app.bin           erase all, write and verify
  stm32load -p COM3 -wv -g 0x08000000 app.elf      erase what is needed, write, verify and start
  stm32load -p /dev/ttyUSB0 -r -l 64K backup.bin   read

FILE is a raw binary, or an Intel HEX, S-record, ELF or DFU file; - is standard input or output.
Reset the chip with BOOT0 high first, or wire DTR to NRST and RTS to BOOT0.

Exit status: 0 done; 1 the chip differs from FILE; 2 could not do the job.
`

// options is the command line of a job on a chip.
type options struct {
	erase, write, verify, read, noErase, start bool
	readoutProtect, readoutUnprotect, yes      bool
	writeUnprotect, protectAll, version        bool
	protectedSectors                           []byte

	file   string
	format firmware.Format
	// hasAddress says that address was given. length is 0 unless it was.
	address, startAddress uint32
	hasAddress            bool
	length                int

	port, parity string
	wiring       port.Wiring
	noReset      bool
	loader       loader.Options

	quiet, verbose, noProgress bool
}

func (o *options) define(flags *pflag.FlagSet) {
	flags.BoolVarP(&o.erase, "erase", "e", false, "erase the whole flash or, with -l, those pages")
	flags.BoolVarP(&o.write, "write", "w", false, "write FILE; without -e, first erase the pages that it touches")
	flags.BoolVarP(&o.verify, "verify", "v", false, "compare the chip with FILE")
	flags.BoolVarP(&o.read, "read", "r", false, "read into FILE, as a raw binary")
	flags.FuncP("go", "g", "at the end, start the program whose vector table is at `ADDRESS`", setAddress(&o.startAddress))
	flags.FuncP("address", "a", "the `ADDRESS` of a raw binary, or to read or erase from (default: the start of flash)",
		setAddress(&o.address))
	flags.FuncP("length", "l", "the `SIZE` to read or erase (default: to the end of the flash)", setSize(&o.length))
	flags.Func("format", "FILE's `FORMAT`: bin, hex, srec, elf or dfu (default: detected from its content)",
		setChoice(&o.format, firmware.Binary, firmware.HEX, firmware.SRecord, firmware.ELF, firmware.DFU))
	flags.BoolVar(&o.noErase, "no-erase", false, "with -w, erase nothing")
	flags.BoolVar(&o.loader.NoBlankCheck, "no-blank-check", false, "do not read erased flash back; -w then verifies")
	geometryFlags(flags, &o.loader.Geometry)
	flags.FuncP("family", "f", "the `FAMILY`, such as F4, of a chip that is not in the table (default $"+familyVariable+")",
		setFamily(&o.loader.Family))

	flags.BoolVarP(&o.readoutUnprotect, "readout-unprotect", "u", false, "first lift the read protection, which erases the whole flash")
	flags.BoolVar(&o.writeUnprotect, "write-unprotect", false, "first lift the write protection")
	flags.Func("write-protect", "at the end, write-protect these `SECTORS`, such as 0-3,7 (default: all)", func(text string) error {
		if strings.EqualFold(text, allSectors) {
			o.protectAll = true
			return nil
		}
		return setSectors(&o.protectedSectors)(text)
	})
	flags.BoolVarP(&o.readoutProtect, "readout-protect", "x", false, "at the end, turn read protection on")
	flags.BoolVarP(&o.yes, "yes", "y", false, "do not ask before -u or -x")

	flags.StringVarP(&o.port, "port", "p", "", "the serial `PORT` (default $"+portVariable+")")
	flags.IntVarP(&o.loader.Baud, "baud", "b", 115200, "the baud `RATE` (default 115200)")
	flags.FuncP("parity", "P", "the `PARITY`: even or none (default even)", setChoice(&o.parity, "even", "none"))
	flags.DurationVar(&o.loader.Timeout, "timeout", stm32usart.DefaultTimeout,
		"the least `TIME` to wait for an answer (default "+stm32usart.DefaultTimeout.String()+")")
	flags.BoolVar(&o.noReset, "no-reset", false, "do not reset the chip through DTR and RTS")
	flags.BoolVarP(&o.wiring.Swapped, "swap-rts-dtr", "s", false, "RTS is wired to NRST and DTR to BOOT0")
	flags.BoolVarP(&o.wiring.ResetActiveHigh, "reset-active-high", "R", false, "the line to NRST is inverted")
	flags.BoolVarP(&o.wiring.BOOT0ActiveLow, "boot0-active-low", "B", false, "the line to BOOT0 is inverted")

	flags.BoolVarP(&o.quiet, "quiet", "q", false, "print only warnings and errors")
	flags.BoolVarP(&o.verbose, "verbose", "V", false, "print every byte sent and received")
	flags.BoolVarP(&o.noProgress, "no-progress", "n", false, "show no progress bar")
	flags.BoolVar(&o.version, "version", false, "print the version")
	flags.SetNormalizeFunc(resolveAlias)
}

func parseOptions(args []string, c *console) (*options, error) {
	o := &options{address: chip.FlashStart}
	flags := flagset.New("stm32load")
	o.define(flags)
	if err := parse(flags, completeWriteProtect(args), loadHelp, c); err != nil || o.version {
		return o, err
	}
	if flags.NArg() > 1 {
		return nil, diag.Failf("unexpected argument %q", flags.Arg(1)).Fix("give one FILE, and the port with -p")
	}
	o.file, o.hasAddress, o.start = flags.Arg(0), flags.Changed("address"), flags.Changed("go")
	if o.port == "" {
		o.port = os.Getenv(portVariable)
	}
	if name := os.Getenv(familyVariable); name != "" && !flags.Changed("family") {
		if err := setFamily(&o.loader.Family)(name); err != nil {
			return nil, diag.Failf("$%s is %q, which is not a family", familyVariable, name).Fix("%v", err)
		}
	}
	return o, o.check()
}

// check refuses a command line that contradicts itself, or has a part that would be ignored.
func (o *options) check() error {
	usesFile := o.write || o.verify || o.read
	for _, rule := range []struct {
		broken       bool
		what, remedy string
	}{
		{o.port == "", "no port is given", "name it with -p, as in -p /dev/ttyUSB0 or -p COM3; see stm32load --help"},
		{o.loader.Baud < 300 || o.loader.Baud > 100_000_000, "the baud rate is not possible", "use one from 1200 to 115200"},
		{o.loader.Timeout < time.Millisecond || o.loader.Timeout > time.Hour, "the timeout is not possible", "use one from 1ms to 1h"},
		{usesFile && o.file == "", "no FILE is given", "name it last"},
		{!usesFile && o.file != "", "a FILE is given, and nothing to do with it", "add -w, -v or -r"},
		{!usesFile && o.format != firmware.Detect, "--format is given without a FILE", "leave it out"},
		{o.read && (o.write || o.erase || o.readoutUnprotect), "-r would read what -w, -e or -u has just destroyed",
			"do them in separate runs"},
		{o.noErase && (o.erase || !o.write), "--no-erase is for -w without -e", "leave it out"},
		{o.erase && o.verify && !o.write, "-v would compare FILE with erased flash", "add -w"},
		{o.length != 0 && !o.read && (usesFile || !o.erase), "-l is for -r, or for -e with no FILE",
			"leave it out: a FILE is written and verified whole"},
		{o.hasAddress && !usesFile && o.length == 0, "-a is given without a FILE or -l", "add -l to erase from there, or leave -a out"},
		{chip.Span(o.address, o.length).End > 1<<32, "-a and -l run past the last 32-bit address", "check them"},
		{o.readoutProtect && o.start, "a read-protected chip refuses -g", "leave -g out, and reset the chip with BOOT0 low"},
		{o.file == stream && !o.read && !o.yes && (o.readoutProtect || o.readoutUnprotect),
			"-u and -x ask a question, and standard input holds the image", "give --yes"},
		{o.loader.NoBlankCheck && (o.noErase || !o.erase && !o.write), "--no-blank-check is given, and nothing is erased", "leave it out"},
		{o.noReset && o.wiring != port.Wiring{}, "-s, -R and -B mean nothing with --no-reset", "leave them out"},
	} {
		if rule.broken {
			return diag.Failf("%s", rule.what).Fix("%s", rule.remedy)
		}
	}
	return nil
}

func (o *options) erasure() loader.Erasure {
	switch {
	case o.erase:
		return loader.WholeFlash
	case o.noErase:
		return loader.Nothing
	}
	return loader.TouchedPages
}

func (o *options) writeProtects() bool { return o.protectAll || o.protectedSectors != nil }

// onlyIdentifies reports whether no action is asked for.
func (o *options) onlyIdentifies() bool {
	return o.file == "" && !o.erase && !o.start &&
		!o.readoutProtect && !o.readoutUnprotect && !o.writeUnprotect && !o.writeProtects()
}
