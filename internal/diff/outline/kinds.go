package outline

// Impact says what a change means for code that uses the generated packages. A greater one is more serious.
type Impact int

// The impacts.
const (
	// Docs is a change of wording alone.
	Docs Impact = iota
	// Compatible leaves existing code compiling, and doing what it did.
	Compatible
	// Breaking takes away or changes a generated name or type.
	Breaking
	// Silent leaves code compiling, to touch other bits, addresses or bytes.
	Silent
)

// String returns the word that all formats use for i.
func (i Impact) String() string { return [...]string{"docs", "compatible", "breaking", "silent"}[i] }

// Kind is a kind of element. Its text is part of the JSON output.
type Kind string

// The kinds of element.
const (
	Target      Kind = "target"
	Device      Kind = "device"
	Interrupt   Kind = "interrupt"
	Peripheral  Kind = "peripheral"
	Cluster     Kind = "cluster"
	Register    Kind = "register"
	Field       Kind = "field"
	NamedValue  Kind = "value"
	Binding     Kind = "binding"
	Cell        Kind = "cell"
	Board       Kind = "board"
	Request     Kind = "request"
	Protocol    Kind = "protocol"
	Command     Kind = "command"
	Argument    Kind = "argument"
	Result      Kind = "result"
	Refusal     Kind = "refusal"
	Type        Kind = "type"
	Set         Kind = "instruction-set"
	Instruction Kind = "instruction"
	Operand     Kind = "operand"
	Declaration Kind = "declaration"
	Bus         Kind = "bus"
	Burst       Kind = "burst"
	IndexedForm Kind = "indexed-form"
	View        Kind = "view"
)

// What names a way in which an element can change. Its text is part of the JSON output.
type What string

// What can happen to any element.
const (
	Added       What = "added"
	Removed     What = "removed"
	Renamed     What = "renamed"
	Moved       What = "moved"
	Resized     What = "resized"
	Description What = "description"
	// Value is the number of a documented value, an interrupt or a refusal.
	Value What = "value"
	// Values means that a field gains its first documented values, or loses its last.
	Values What = "values"
	// Range is what may be written or sent.
	Range What = "range"
)

// What can happen to registers.
const (
	Access     What = "access"
	Reset      What = "reset"
	ResetMask  What = "reset-mask"
	SideEffect What = "side-effect"
	NoEffect   What = "no-effect"
	KeptBits   What = "kept-bits"
	Addressing What = "addressing"
	Members    What = "members"
	Atomic     What = "atomic"
	Length     What = "length"
	Stride     What = "stride"
	Indices    What = "indices"
	Version    What = "version"
	CPU        What = "cpu"
	ByteOrder  What = "byte-order"
)

// What can happen to DMA cells, commands and instructions.
const (
	Compatibles  What = "compatibles"
	CellCount    What = "cell-count"
	Cells        What = "cells"
	Controller   What = "controller"
	Status       What = "status"
	Labels       What = "labels"
	Opcode       What = "opcode"
	Exchange     What = "exchange"
	Steps        What = "steps"
	Encoding     What = "encoding"
	Timeout      What = "timeout"
	RequestFrame What = "request-frame"
	ReplyFrame   What = "reply-frame"
	ACK          What = "ack"
	Skip         What = "skip"
	Sync         What = "sync"
	Faults       What = "faults"
)

// What can happen to an element's generated code, even if the element has not changed.
const (
	GoPackage What = "go-package"
	GoName    What = "go-name"
	GoType    What = "go-type"
	// GoMeaning means that a Go name now belongs to another element.
	GoMeaning What = "go-meaning"
	// Code is the body or the value of a declaration.
	Code What = "code"
	// ImportPath, Host, TinyGo and Chips are a target's.
	ImportPath What = "import-path"
	Host       What = "host"
	TinyGo     What = "tinygo"
	Chips      What = "chips"
)
