package svd

import (
	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
)

// Types that the register model shares with regsmith's other models.
type (
	// Pos is a line of an input file: File and Line. An element that a patch made has the patch's.
	Pos = diag.Pos
	// Diagnostic is a warning or an error: Pos, Severity, Code, What, Where and Remedy.
	Diagnostic = diag.Diagnostic
	// Diagnostics is a list of them, and the type of this package's errors.
	Diagnostics = diag.List
	// Bitfield is a run of bits: Name, Description, LSB, Width, Values and Pos.
	Bitfield = bitfield.Field
	// Value is a documented value: Name, Description, Value, DontCare, Default, Usage and Pos.
	Value = bitfield.Value
	// Usage is the direction in which a Value holds.
	Usage = bitfield.Usage
)

// The directions in which a [Value] can hold.
const (
	UsageReadWrite = bitfield.ReadWrite
	UsageRead      = bitfield.Read
	UsageWrite     = bitfield.Write
)

// Device is a resolved SVD. Everything inherited has been filled in, and every list is
// sorted by meaning, so the order of the file's elements leaves no trace. Arrays are kept
// folded; [Device.Instances] expands them. Parts are shared, so treat all as read-only.
type Device struct {
	Name        string
	Description string
	Vendor      string
	Version     string
	// CPU is the core's name, if given.
	CPU       string
	BigEndian bool
	// Width is the bus width in bits, or 0 if not given.
	Width int
	// Peripherals are in the natural order of their names.
	Peripherals []*Peripheral
	// Interrupts are those of all peripherals, by number, each pair of name and number once.
	Interrupts []Interrupt
	// Warnings lists the errors that were repaired in reading.
	Warnings Diagnostics
	Pos      Pos
}

// Interrupt is an interrupt line.
type Interrupt struct {
	Name        string
	Description string
	Number      int
	Pos         Pos
}

// Peripheral is a block of registers at a base address, or an array of them.
type Peripheral struct {
	Name        string
	Description string
	Group       string
	Address     uint64
	Dim         *Dim
	// DerivedFrom names the peripheral that this one inherits from, if any.
	DerivedFrom string
	// Alternate names a peripheral that is declared to share the address.
	Alternate string
	// Prepend and Append are what C headers put round register names. They are not applied.
	Prepend, Append string
	AddressBlocks   []AddressBlock
	Interrupts      []Interrupt
	// Block is never nil. Peripherals that only inherit it have the same pointer.
	*Block
	Pos Pos
}

// AddressBlock is a range of addresses that a peripheral takes up, from its base.
type AddressBlock struct {
	Offset, Size uint64
	// Usage is "registers", "buffer" or "reserved".
	Usage string
}

// Block is the content of a peripheral or a cluster. Both lists are sorted by offset.
type Block struct {
	Registers []*Register
	Clusters  []*Cluster
}

// Cluster is a group of registers at an offset, or an array of them.
type Cluster struct {
	Name        string
	Description string
	// Offset is from the start of the enclosing block.
	Offset uint64
	Dim    *Dim
	// Alternate names a cluster that is declared to share the address.
	Alternate string
	*Block
	Pos Pos
}

// Register is a register, or an array of them.
type Register struct {
	Name        string
	DisplayName string
	Description string
	// Offset is from the start of the enclosing block.
	Offset uint64
	Dim    *Dim
	// Size is the number of bits as declared; [Register.Bytes] is the width of an access.
	Size int
	// Access covers that of every field.
	Access Access
	// Reset is the value after reset, if HasReset.
	Reset    uint64
	HasReset bool
	// ResetMask marks the bits whose value after reset is defined.
	ResetMask uint64
	// ElementResets, where the elements of an array differ, stands in for Reset. It has a value for each
	// time the register occurs in one peripheral instance, with the outermost cluster's index changing slowest.
	ElementResets []uint64
	// OnWrite and OnRead are the register's own side effects; its fields have inherited them.
	OnWrite    WriteEffect
	OnRead     ReadEffect
	Constraint Constraint
	// Action is set if the register is like INTENCLR, where writing 1 acts and writing 0 does nothing.
	Action Action
	// Alternate names a register, and AlternateGroup a group, declared to share the address.
	Alternate, AlternateGroup string
	// DataType is the C type that the vendor suggests, if any.
	DataType string
	// Fields are sorted by position, as declared even where they pass the register's end.
	// Those named reserved* are left out.
	Fields []*Field
	Pos    Pos
}

// Field is a field of a register, or an array of them whose Dim counts in bits.
type Field struct {
	Bitfield
	Dim        *Dim
	Access     Access
	OnWrite    WriteEffect
	OnRead     ReadEffect
	Constraint Constraint
}
