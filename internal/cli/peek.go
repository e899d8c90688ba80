package cli

import (
	"errors"

	"github.com/spf13/pflag"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/register/live"
	"github.com/regsmith/regsmith/internal/register/regpath"
	"github.com/regsmith/regsmith/svd"
	"github.com/regsmith/regsmith/templates/support/gdb"
	"github.com/regsmith/regsmith/templates/support/mmio"
)

var peekCommand = command{
	name:    "peek",
	summary: "read a live target's registers by name, through a GDB server",
	usage:   []string{"peek SVD PATH --gdb ADDRESS [FLAGS]"},
	examples: []string{
		"peek STM32F103.svd USART1.SR --gdb localhost:3333",
		"peek STM32F103.svd USART1.SR.TXE --gdb localhost:3333 --json",
		"peek STM32F103.svd RCC --gdb qemu.sock --resume",
	},
	minArgs: 2,
	maxArgs: 2,
	define:  definePeek,
}

// reading is the outcome for one register.
type reading struct {
	*live.Register
	value uint64
	// notRead says why there is no value.
	notRead string
}

func definePeek(flags *pflag.FlagSet) runFunc {
	target := defineLiveTarget("peek", flags)
	sideEffects := flags.Bool("side-effects", false, "in a peripheral or cluster, also read the registers that reading changes")
	asJSON := flags.Bool("json", false, "print JSON")
	return func(s *session, args []string) error {
		device, selection, err := target.find(s, args[0], args[1])
		if err != nil {
			return err
		}
		registers := live.Locate(device, selection.Instance, selection.Registers)
		if err := checkReadable(selection, registers); err != nil {
			return err
		}
		if selection.IsRegister && registers[0].ReadEffect() != "" {
			selection.Field = nil // what the other fields held may be gone after this read
		}
		if !selection.IsRegister && !*sideEffects && !live.MarksReadEffects(device) {
			s.report.Notef(diag.Pos{File: device.Pos.File}, "no-read-actions", "the SVD marks no register as changed by reading, so data registers are read too").
				Fix("give those a readAction with --patch")
		}
		var readings []reading
		err = target.use(s, device, func(bus mmio.Bus) {
			reader := registerReader{bus, *sideEffects || selection.IsRegister, map[[2]uint64]uint64{}, &s.report}
			for _, r := range registers {
				readings = append(readings, reader.read(r))
			}
		})
		// What was read before a failure is shown, since it may not be there to read again.
		if len(readings) > 0 && *asJSON {
			err = errors.Join(err, s.printJSON(readingsAsJSON(selection, readings)))
		} else {
			printReadings(s, selection, readings)
		}
		if err == nil && s.report.Has(diag.Error) {
			return errReported
		}
		return err
	}
}

func checkReadable(selection regpath.Selection, registers []*live.Register) error {
	const remedy = "if the SVD is wrong, mend it with --patch"
	switch f := selection.Field; {
	case len(registers) == 0:
		return diag.Errorf(selection.Instance.Peripheral.Pos, "the peripheral has no registers").In(selection.Instance.Name).Fix(remedy)
	case selection.IsRegister && !registers[0].Register.Access.Readable():
		return diag.Errorf(registers[0].Register.Pos, "the register is write-only").In(registers[0].Name).Fix(remedy)
	case f != nil && !f.Access.Readable():
		return diag.Errorf(f.Pos, "the field is write-only").In(registers[0].Name + "." + f.Name).Fix(remedy)
	}
	return nil
}

type registerReader struct {
	bus         mmio.Bus
	sideEffects bool
	// seen holds values by address and width, so that alternate registers share one read.
	seen   map[[2]uint64]uint64
	report *diag.List
}

// read carries on after the server has refused an address, and faults on any other failure.
func (rr registerReader) read(r *live.Register) reading {
	if !r.Register.Access.Readable() {
		return reading{Register: r, notRead: "it is write-only"}
	}
	if effect := r.ReadEffect(); effect != "" && !rr.sideEffects {
		return reading{Register: r, notRead: effect + "; name it, or give --side-effects"}
	}
	at := [2]uint64{r.Address, uint64(r.Register.Bytes())}
	if _, ok := rr.seen[at]; !ok {
		err := mmio.Try(func() { rr.seen[at] = rr.bus.Load(r.Address, r.Register.Bytes()) })
		if refusal, ok := errors.AsType[gdb.Refusal](err); ok {
			rr.report.Errorf(diag.Pos{}, "%v", err).In(r.Name).Fix(faultRemedy).Code = "refused"
			return reading{Register: r, notRead: refusal.Error()}
		} else if err != nil {
			panic(err)
		}
	}
	return reading{Register: r, value: rr.seen[at]}
}

func printReadings(s *session, selection regpath.Selection, readings []reading) {
	for _, r := range readings {
		if r.notRead != "" {
			printHeading(s, r.Name+" is not read: "+r.notRead)
		} else {
			printRegisterValue(s, selection, r.Located, r.value)
		}
	}
}

type peekJSON struct {
	Registers []readingJSON `json:"registers"`
}

type readingJSON struct {
	Path    string             `json:"path"`
	Address string             `json:"address"`
	Value   string             `json:"value,omitempty"`
	NotRead string             `json:"not_read,omitempty"`
	Fields  []fieldReadingJSON `json:"fields"`
}

type fieldReadingJSON struct {
	Name      string `json:"name"`
	Value     string `json:"value"`
	ValueName string `json:"value_name,omitempty"`
}

func readingsAsJSON(selection regpath.Selection, readings []reading) (result peekJSON) {
	for _, r := range readings {
		entry := readingJSON{Path: r.Name, Address: hex(r.Address), NotRead: r.notRead, Fields: []fieldReadingJSON{}}
		if r.notRead == "" {
			entry.Value = hex(r.value)
			for _, f := range selectedFields(selection, r.Located.Register) {
				if f.Access.Readable() {
					documented, _ := f.Lookup(f.Extract(r.value), svd.UsageRead)
					entry.Fields = append(entry.Fields, fieldReadingJSON{f.Name, hex(f.Extract(r.value)), documented.Name})
				}
			}
		}
		result.Registers = append(result.Registers, entry)
	}
	return result
}
