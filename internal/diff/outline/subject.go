package outline

import (
	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/dma/cells"
	"github.com/regsmith/regsmith/internal/isa"
	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/svd"
)

// Subject is an element of a model with all that encloses it, for drawing. What does not apply is nil.
type Subject struct {
	Peripheral *svd.Peripheral
	Register   *svd.Register
	// Address is the register's, or else the cluster's or peripheral's. Of an array it is the first element's.
	Address uint64
	// Reset is the value after reset of the register at Address, if Register.HasReset.
	Reset uint64

	Layout *cells.Layout
	Cell   *cells.Cell

	Protocol *protocol.Description
	Command  *protocol.Command
	Form     *protocol.Form

	Set         *isa.Set
	Instruction *isa.Instruction

	// Word is a description's named type, as a field that has the type's width. Fields are its parts.
	Word   *bitfield.Field
	Fields []bitfield.Field

	// Field is the field or operand, within the register, cell, instruction or word.
	Field *bitfield.Field
}
