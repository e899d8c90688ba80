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
	// Idle is the silence after which the device forgets a half-received message or, by the Framing, takes it to be whole.
	Idle time.Duration
	// Framing is nil if only a message's own bytes say where it ends.
	Framing *Framing
	// Request starts a command. Reply answers it, and each later step that the host sends.
	Request, Reply Frame
	// Refusal, if set, carries refusals in place of Reply.
	Refusal Frame
	// Header has the named fields of all frames, sorted by name.
	Header []*HeaderField
	// Handshake is nil if messages are not acknowledged before they are answered.
	Handshake *Handshake
	// ACK is the status that accepts. Without HasACK it is never sent, and only differs from every refusal.
	ACK    uint32
	HasACK bool
	// Refusals are the other statuses, the plain NACK first. There are none if the device cannot refuse.
	Refusals     []*Refusal
	StatusNumber Number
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
	// Frame is set if the refusal has a frame of its own.
	Frame Frame
	Pos   diag.Pos
}

// Handshake has the fixed bytes with which the device says whether a message came whole.
type Handshake struct {
	// NACK may be empty.
	ACK, NACK []byte
	// BothWays is set if the host acknowledges the device's messages too.
	BothWays bool
	// Refusal stands for NACK among the Faults. It is nil if NACK is empty.
	Refusal *Refusal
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
	// sends or, with BySize, the request's size chooses among several. Those are sorted by what chooses.
	Forms  []*Form
	BySize bool
	Pos    diag.Pos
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
	// SkipsHandshake is set if the protocol has a handshake and this exchange does not.
	SkipsHandshake bool
	Pos            diag.Pos
}

// MessageKind says who sends a message, and in what frame.
type MessageKind string

// The kinds of message.
const (
	Request MessageKind = "request" // from the host, in a request frame
	Send    MessageKind = "send"    // from the host, in a later step
	Reply   MessageKind = "reply"   // from the device, where it may refuse instead
	Receive MessageKind = "receive" // from the device, bare but for a checksum
)

// Message is a run of bytes in one direction.
type Message struct {
	Kind MessageKind
	// Step names the step in errors. A reply has the name of what it answers.
	Step  string
	Frame Frame
	// OwnFrame is set if Frame is neither the protocol's nor that of a bare step.
	OwnFrame bool
	// Delimited is set if the protocol's Framing marks the message's end.
	Delimited bool
	Fields    []*Field
	// Acknowledgement is the other end's handshake, if it has one.
	Acknowledgement []byte
	// Copies is how often the message is sent.
	Copies int
	Pos    diag.Pos
}

// FromHost reports whether the host sends m.
func (m *Message) FromHost() bool { return m.Kind == Request || m.Kind == Send }

// PayloadSize returns the fewest and the most bytes that m's fields take.
func (m *Message) PayloadSize() (least, most int) {
	for _, f := range m.Fields {
		fewest, longest := f.Size()
		least, most = least+fewest, most+longest
	}
	return least, most
}

// Capacity returns the largest payload whose size m can express, and whether it expresses its size at all.
func (m *Message) Capacity() (int, bool) { return m.Frame.Capacity(m.Delimited) }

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

// EndsByPause reports whether silence on the line ends each message.
func (d *Description) EndsByPause() bool { return d.Framing != nil && d.Framing.Kind == IdleLine }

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

// Named returns the values and lists of m, which are the fields that have a name.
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
