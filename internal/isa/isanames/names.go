// Package isanames is the naming stage for instruction sets.
package isanames

import (
	"fmt"
	"math/bits"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/bitnames"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/isa"
)

// Names holds the Go name of everything in an instruction set. Each comes from its own element
// alone, so adding one never renames another: two that would be alike are an error.
type Names struct {
	// Instruction is an instruction's struct, spelt as in the datasheet: MOV_SAR.
	Instruction map[*isa.Instruction]string
	// Operand is an operand's field in that struct: NonSecure.
	Operand map[*isa.Operand]string
	// Type is an enum's or a bit field's type: Counter.
	Type map[*isa.Type]string
	// Names has the fields and values of the types: CounterLC0.
	bitnames.Names
}

var (
	// fixedNames are declared by every generated package.
	fixedNames = []string{"Instruction", "Encode", "Decode", "Disassemble", "OperandError", "DecodeError", "ErrUnknown", "ErrTruncated"}
	// fixedMethods are those of every instruction.
	fixedMethods = []string{"Append", "Size", "String"}
)

// Name gives everything in set its Go name. It reports clashes, and the result is complete even then.
func Name(set *isa.Set, report *diag.List) *Names {
	n := &Names{
		Instruction: map[*isa.Instruction]string{}, Operand: map[*isa.Operand]string{}, Type: map[*isa.Type]string{},
		Names: bitnames.New(),
	}
	pkg := naming.NewStrict(report, fixedNames...)
	for _, t := range set.Types {
		n.Type[t] = pkg.Claim(naming.Camel(t.Name), t.Pos, "Type")
		n.Claim(pkg, n.Type[t], t.Values, t.Fields, report)
	}
	for _, in := range set.Instructions {
		n.Instruction[in] = pkg.Claim(naming.Exported(in.Name), in.Pos, "Op")
		members := naming.NewStrict(report, fixedMethods...)
		for _, o := range in.Operands {
			n.Operand[o] = members.Claim(naming.Camel(o.Name), o.Pos, "Operand")
		}
	}
	return n
}

// GoType returns the type of an operand's field in its instruction's struct.
func (n *Names) GoType(o *isa.Operand) string {
	switch {
	case o.Type != nil:
		return n.Type[o.Type]
	case o.Flag:
		return "bool"
	}
	largest := o.Max()
	if o.MinusOne {
		largest++
	}
	return fmt.Sprint("uint", bitfield.StorageBits(bits.Len64(largest)))
}
