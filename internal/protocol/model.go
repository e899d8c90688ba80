// Package protocol reads command descriptions: the YAML that says how a host and a device
// exchange commands over a byte stream. docs/descriptions.md is the format's reference.
package protocol

import (
	"slices"
	"time"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
)

// Description is a protocol, checked and in an order that does not depend on the file's.
type Description struct {
	Name        string
	Description string
	// Timeout is how long the host waits for an ordinary answer.
	Timeout time.Duration
	// Request starts every command. Reply answers it, and each later step that the host sends.
	Request, Reply Frame
	// ACK is the status that accepts. Refusals are the others, the plain NACK first;
	// there are none if Reply has no status.
	ACK      uint32
	Refusals []*Refusal
	// Skip holds the bytes that the host passes over while it waits for a reply.
	Skip []byte
	// Sync is nil if the protocol has none.
	Sync *Sync
	// Greeting is set if the device sends an ACK, unasked, after each reset.
	Greeting bool
	// ModuleMask marks the bits of an opcode that choose a module. It may be 0.
	ModuleMask uint32
	Faults     Faults
	// Types are sorted by name, and Commands by opcode.
	Types    []*Type
	Commands []*Command
	Pos      diag.Pos
}

// Refusal is a status with which the device declines.
type Refusal struct {
	Name        string
	Description string
	Value       uint32
	Pos         diag.Pos
}

// Faults says how the device answers what it cannot run. Nil is silence.
type Faults struct {
	BadFrame, BadChecksum, BadArguments, UnknownOpcode, UnknownModule *Refusal
}

// Sync is how the host gets in step with the device.
type Sync struct {
	// Bytes are sent Repeat times over.
	Bytes  []byte
	Repeat int
	// Answered is set if the device ignores all input after a reset until Bytes come, and acknowledges them.
	Answered bool
	// Tries is how often the host sends Bytes before it gives up on an answer.
	Tries int
}

// Type is a named number: an enum if it has Values, a bit field if it has Fields.
type Type struct {
	Name        string
	Description string
	Number      Number
	// Values are sorted by value, and Fields by position.
	Values []bitfield.Value
	Fields []bitfield.Field
	Pos    diag.Pos
}

// Command is an opcode and what follows it.
type Command struct {
	Name        string
	Description string
	Opcode      uint32
	// Forms has one entry, named as the command is, unless the first number that the host
	// sends chooses among several. Those are sorted by that number.
	Forms []*Form
	Pos   diag.Pos
}

// Form is one exchange, from the request to the last answer.
type Form struct {
	Name        string
	Description string
	// Messages starts with the request. Each of the host's is followed by a reply, unless the
	// request is the only one. The device sends no fields before the host has sent all of its own.
	Messages []*Message
	// Timeout, if not 0, is how long the device may work. TimeoutPerItem is added
	// for each item of the last list whose length the host chooses.
	Timeout, TimeoutPerItem time.Duration
	// Resets is set if the device starts afresh after the command.
	Resets bool
	Pos    diag.Pos
}

// MessageKind says who sends a message, and in what frame.
type MessageKind string

// The kinds of message.
const (
	Request MessageKind = "request" // from the host, in the request frame
	Send    MessageKind = "send"    // from the host, bare but for a checksum
	Reply   MessageKind = "reply"   // from the device, in the reply frame
	Receive MessageKind = "receive" // from the device, bare but for a checksum
)

// Message is a run of bytes in one direction.
type Message struct {
	Kind MessageKind
	// Step names the step in errors. A reply has the name of what it answers.
	Step   string
	Frame  Frame
	Fields []*Field
	Pos    diag.Pos
}

// FromHost reports whether the host sends m.
func (m *Message) FromHost() bool { return m.Kind == Request || m.Kind == Send }

// PayloadSize returns the fewest and the most bytes that m's fields take.
func (m *Message) PayloadSize() (least, most int) {
	for _, f := range m.Fields {
		fewest, longest := 1, 1
		if f.Kind == List {
			fewest, longest = f.MinCount, f.MaxCount
		}
		least += fewest * f.Number.Size()
		most += longest * f.Number.Size()
	}
	return least, most
}

// MaxSize returns the most bytes that m takes, frame included.
func (m *Message) MaxSize() int {
	_, most := m.PayloadSize()
	return m.Frame.Size() + most
}

// Forms returns the forms of all commands.
func (d *Description) Forms() []*Form {
	var forms []*Form
	for _, c := range d.Commands {
		forms = append(forms, c.Forms...)
	}
	return forms
}

// OpcodeNumber returns how an opcode is sent.
func (d *Description) OpcodeNumber() Number { return d.Request.Find(Opcode).Number }

// Arguments returns the values and lists that the host sends.
func (f *Form) Arguments() []*Field { return f.named(true) }

// Results returns the values and lists that the device sends.
func (f *Form) Results() []*Field { return f.named(false) }

func (f *Form) named(fromHost bool) []*Field {
	var fields []*Field
	for _, m := range f.Messages {
		if m.FromHost() == fromHost {
			fields = append(fields, m.Named()...)
		}
	}
	return fields
}

// Named returns the values and lists of m, without its constants and counts.
func (m *Message) Named() []*Field {
	return slices.DeleteFunc(slices.Clone(m.Fields), func(f *Field) bool { return f.Kind != Value && f.Kind != List })
}

// Outcome returns the index of the reply that reports whether the command worked: the last one
// that does not come after results. It is len(f.Messages) if the device never answers.
func (f *Form) Outcome() int {
	outcome := len(f.Messages)
	for i, m := range f.Messages {
		if m.Kind == Reply {
			outcome = i
		}
		if !m.FromHost() && len(m.Fields) > 0 {
			break
		}
	}
	return outcome
}

// TimedList returns the last list whose length the host chooses, or nil.
func (f *Form) TimedList() *Field {
	var last *Field
	for _, m := range f.Messages {
		for _, field := range m.Fields {
			if field.Kind == List && (m.FromHost() || field.Requested) {
				last = field
			}
		}
	}
	return last
}

// Selector returns the first field that the host sends, which distinguishes f from the
// command's other forms, and its message. Both are nil if the host sends no field.
func (f *Form) Selector() (*Field, *Message) {
	for _, m := range f.Messages {
		if m.FromHost() && len(m.Fields) > 0 {
			return m.Fields[0], m
		}
	}
	return nil, nil
}
