package live

import (
	"errors"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/register/regpath"
	"github.com/regsmith/regsmith/templates/support/gdb"
	"github.com/regsmith/regsmith/templates/support/mmio"
)

// FaultRemedy returns the advice that goes with a failed access.
func FaultRemedy(err error) string {
	if errors.Is(err, gdb.ErrWidth) {
		return "use OpenOCD or pyOCD, or give --any-width if that does no harm to this register"
	}
	return "check that the target is up, that the SVD is its own, and that the peripheral's clock is on"
}

// Reading is the outcome for one register.
type Reading struct {
	*Register
	Value uint64
	// NotRead says why there is no value.
	NotRead string
}

// Reader reads registers from a bus.
type Reader struct {
	bus         mmio.Bus
	sideEffects bool
	// seen holds values by address and width, so that alternate registers share one read.
	seen   map[[2]uint64]uint64
	report *diag.List
}

// NewReader returns a Reader that leaves out the registers that reading changes, unless sideEffects is set.
func NewReader(bus mmio.Bus, sideEffects bool, report *diag.List) Reader {
	return Reader{bus, sideEffects, map[[2]uint64]uint64{}, report}
}

// Read carries on after the server has refused an address or cannot make an access, and faults on any other failure.
func (rr Reader) Read(r *Register) Reading {
	if !r.Register.Access.Readable() {
		return Reading{Register: r, NotRead: "it is write-only"}
	}
	if effect := r.ReadEffect(); effect != "" && !rr.sideEffects {
		return Reading{Register: r, NotRead: effect + "; name it, or give --side-effects"}
	}
	at := [2]uint64{r.Address, uint64(r.Register.Bytes())}
	if _, ok := rr.seen[at]; !ok {
		err := mmio.Try(func() { rr.seen[at] = rr.bus.Load(r.Address, r.Register.Bytes()) })
		if err != nil {
			return rr.failed(r, err)
		}
	}
	return Reading{Register: r, Value: rr.seen[at]}
}

func (rr Reader) failed(r *Register, fault error) Reading {
	reason := gdb.ErrWidth
	if refusal, ok := errors.AsType[gdb.Refusal](fault); ok {
		reason = refusal
	} else if !errors.Is(fault, gdb.ErrWidth) {
		panic(fault)
	}
	rr.report.Errorf(diag.Pos{}, "%v", fault).In(r.Name).Fix("%s", FaultRemedy(fault)).Code = diag.CodeRefused
	return Reading{Register: r, NotRead: reason.Error()}
}

// CheckReadable refuses a selection of which nothing can be read.
func CheckReadable(selection regpath.Selection, registers []*Register) error {
	const remedy = "if the SVD is wrong, correct it with --patch"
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
