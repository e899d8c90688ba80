// Package regplan is the naming stage for registers: it groups a device's peripherals into
// packages and gives everything in them its Go name. The emitter, diff, lint and html all
// take their names from here.
package regplan

import (
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/svd"
)

// The names that every generated package has.
const (
	BlockType  = "Block"
	KeepMethod = "Keep"
)

// Plan is the generated API of a device.
type Plan struct {
	Device *svd.Device
	// Packages are sorted by name.
	Packages []*Package
	// Views are the packages that Options.Views asks for, sorted by name.
	Views      []*Package
	Interrupts []Interrupt
	Clashes    []Clash
	// Aliases is nil unless the config gives atomic aliases.
	Aliases *Aliases

	packageOf map[*svd.Peripheral]*Package
}

// Clash is the warning for a name that had to take a suffix.
type Clash struct {
	*diag.Diagnostic
	// Loser is the SVD's name for the element that got the suffix.
	Loser string
}

// Interrupt is an interrupt with the name of its constant.
type Interrupt struct {
	svd.Interrupt
	Const string
}

// Package holds the peripherals that have one layout, or the members of a view.
// A view's peripherals are copies of the device's, whose blocks hold only what all the members have.
type Package struct {
	Name string
	// Forwarder is the name that the first release gave the package, if that differs. It forwards to this one.
	Forwarder string
	// Peripherals are those that Options.Only keeps, in natural order.
	Peripherals []*Peripheral
	// First is the first peripheral with this layout, kept or not. The descriptions are taken from it.
	First *svd.Peripheral
	Block *Block
	// BaseAddr is the name of the block's method that returns its address.
	BaseAddr string
	// BlockAt is the name of the function that returns the block at any address.
	BlockAt string
	// IsView is set for a view. LeftOut then has the paths of the registers, fields and values that it does not offer.
	IsView  bool
	LeftOut []string
	// MixedSizes is set for a view in which some register has Sizes.
	MixedSizes bool

	registers map[*svd.Register]*Register
	clusters  map[*svd.Cluster]*Cluster
	clashes   []Clash
}

// Peripheral is a peripheral with the functions that return its block.
type Peripheral struct {
	*svd.Peripheral
	Funcs Accessors
	Array Array
	// Member is its index in each register's Sizes.
	Member int
}

// Block is the content of a peripheral or cluster, in the model's order.
type Block struct {
	// Type is the name of its Go type.
	Type      string
	Registers []*Register
	Clusters  []*Cluster
	// Numbered are the indexed forms of registers whose names differ only in a number.
	Numbered []*Register
}

// Cluster is a cluster with the methods that return its block.
type Cluster struct {
	Model   *svd.Cluster
	Methods Accessors
	Array   Array
	Block   *Block
}

// Register is a register with the methods that return its handle.
type Register struct {
	Model   *svd.Register
	Methods Accessors
	Array   Array
	Handle  Handle
	// Type is the name of its value type.
	Type string
	// WriteType is what Write takes: Type, unless the register has flags.
	WriteType string
	// NoEffect is the name of that constant, if the register has flags.
	NoEffect string
	Resets   []Reset
	// Fields are in the model's order, less those that lie wholly past the register's end.
	Fields []*Field
	// Numbered are the indexed forms of fields whose names differ only in a number.
	Numbered []*Field
	// Values are the documented values of the register's only field, as values of the whole register.
	Values []RegisterValue
	// Elements is set for one of Block.Numbered. It has the registers that the index reaches, by offset.
	// An element of a list in the SVD is a copy of the list's Register, with a Model of its own. Likewise in Field.Elements.
	Elements []*Register
	// Sizes is set in a view whose members differ in the register's width. It has each member's, in bytes.
	Sizes []int
}

// RegisterValue is a documented value of a register's only field, moved to the field's bits.
type RegisterValue struct {
	Constant
	// Type is the register's Type, or its WriteType for a value that is only written.
	Type string
	Bits uint64
}

// Handle is the name of one of mmio's register types.
type Handle string

// The handles.
const (
	RO    Handle = "RO"
	WO    Handle = "WO"
	RW    Handle = "RW"
	Data  Handle = "Data"
	Flags Handle = "Flags"
)

// NoReadBack returns the bits that an RW handle's Set, Clear and Toggle must not copy from the value read to the value written.
func (r *Register) NoReadBack() uint64 {
	if r.Handle != RW {
		return 0
	}
	return r.Model.Mask() &^ r.Model.KeepMask()
}

// HasFlags reports whether the register has a write type of its own.
func (r *Register) HasFlags() bool { return r.NoEffect != "" }

// Reset is a constant for a reset value.
type Reset struct {
	Const string
	// Value has its undefined bits, which are those outside Mask, as the SVD gives them.
	Value, Mask uint64
	// Of names the peripheral or array element that has this value. It is empty if all have it.
	Of string
	// Peripheral is set if the value is that of one peripheral alone.
	Peripheral *svd.Peripheral
}

// Field is a field with its Go names.
type Field struct {
	Model *svd.Field
	// Width is the model's, cut to the register's end.
	Width int
	// Stems are the getters' names, and what follows the verb in the other methods' names.
	Stems Accessors
	Array Array
	// Verb is "With" for a plain writable field, "Clear", "Set" or "Toggle" for a flag, and else empty.
	Verb string
	// Masks name the typed masks of a plain writable one-bit field. The indexed one is a function.
	Masks Accessors
	// Type is "bool", an integer type, or if Named the name of the field's own type.
	Type   string
	Named  bool
	Values []Constant
	// Elements is set for one of Register.Numbered. It has the fields that the index reaches, by position.
	// If Uneven, the distance between them varies, and Model.Dim.Increment does not give their positions.
	Elements []*Field
	Uneven   bool
}

// The verb of a plain writable field, and the ending of a wide flag's method that acts on chosen bits.
const (
	VerbWith   = "With"
	BitsEnding = "_Bits"
)

// IsFlag reports whether a write acts on the field.
func (f *Field) IsFlag() bool { return f.Verb != "" && f.Verb != VerbWith }

// Constant is a documented value, or a named index of an array, with the name of its constant.
type Constant struct {
	svd.Value
	Const string
	// OldConst is a deprecated name for it, if it has one.
	OldConst string

	// direction ends its name if a namesake has another number in the other direction.
	direction string
}

// Array has the constants that go with an indexed accessor.
type Array struct {
	// Len is empty if there is no indexed accessor.
	Len     string
	Indices []Constant
}

// Package returns the package of a peripheral that is kept, or nil.
func (p *Plan) Package(peripheral *svd.Peripheral) *Package { return p.packageOf[peripheral] }

// Peripherals returns the peripherals that are kept, in the device's order.
func (p *Plan) Peripherals() []*svd.Peripheral {
	var kept []*svd.Peripheral
	for _, peripheral := range p.Device.Peripherals {
		if p.packageOf[peripheral] != nil {
			kept = append(kept, peripheral)
		}
	}
	return kept
}

// Register returns the names for a register of any of the package's peripherals.
func (p *Package) Register(r *svd.Register) *Register { return p.registers[r] }

// Cluster returns the names for a cluster of any of the package's peripherals.
func (p *Package) Cluster(c *svd.Cluster) *Cluster { return p.clusters[c] }
