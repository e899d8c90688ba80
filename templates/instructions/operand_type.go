package instructions

import (
	"fmt"

	"github.com/regsmith/regsmith/internal/isa"
)

// GoType returns the type of an operand's field in its instruction's struct.
func (n *Names) GoType(o *isa.Operand) string {
	return fmt.Sprintf("%#v", (&emitter{names: n}).operandType(o))
}
