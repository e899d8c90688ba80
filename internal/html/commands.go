package html

import (
	"fmt"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
	"github.com/regsmith/regsmith/templates/page"
)

type protocolModel struct {
	heading
	Package  string      `json:"package"`
	Commands []command   `json:"commands"`
	Statuses []status    `json:"statuses,omitempty"`
	Types    []namedType `json:"types,omitempty"`
}

type status struct {
	Name        string `json:"name"`
	Description string `json:"description,omitempty"`
	Bytes       string `json:"bytes"`
	Go          string `json:"go,omitempty"`
}

type command struct {
	Name        string `json:"name"`
	Description string `json:"description,omitempty"`
	Opcode      string `json:"opcode"`
	Go          string `json:"go"`
	Forms       []form `json:"forms"`
}

type form struct {
	Name        string `json:"name"`
	Description string `json:"description,omitempty"`
	// Exchange is all of it in one line.
	Exchange string    `json:"exchange"`
	Notes    []string  `json:"notes,omitempty"`
	Messages []message `json:"messages"`
	// Go is the client's method, and Returns a name for what it returns before the error.
	Go      string `json:"go"`
	Returns string `json:"returns,omitempty"`
}

type message struct {
	FromHost bool        `json:"fromHost"`
	Step     string      `json:"step"`
	Frame    []framePart `json:"frame"`
	Fields   []wireField `json:"fields"`
}

// wireNumber is how an integer is sent.
type wireNumber struct {
	Size         int  `json:"size"`
	LittleEndian bool `json:"littleEndian,omitempty"`
}

type framePart struct {
	wireNumber
	Kind protocol.PartKind `json:"kind"`
	// Value is that of a mark, an opcode or an ACK, or what is added to a length.
	Value     uint32    `json:"value"`
	OmitEmpty bool      `json:"omitEmpty,omitempty"`
	Checksum  *checksum `json:"checksum,omitempty"`
}

type checksum struct {
	Name       string             `json:"name"`
	Algorithm  protocol.Algorithm `json:"algorithm"`
	Polynomial uint32             `json:"polynomial"`
	Init       uint32             `json:"init"`
	XorOut     uint32             `json:"xorOut"`
	Reflect    bool               `json:"reflect"`
	// From is the index of the first part of the frame that it covers.
	From int `json:"from"`
}

type wireField struct {
	wireNumber
	Kind        protocol.FieldKind `json:"kind"`
	Name        string             `json:"name"`
	Description string             `json:"description,omitempty"`
	// Notation is its type as a description spells it, and Type the name of a declared one.
	Notation string   `json:"notation"`
	Type     string   `json:"type,omitempty"`
	Notes    []string `json:"notes,omitempty"`
	Range    span     `json:"range"`
	// Count, Text, Requested and GoItem are for a list.
	Count     span   `json:"count,omitzero"`
	Text      bool   `json:"text,omitempty"`
	Requested bool   `json:"requested,omitempty"`
	GoItem    string `json:"goItem,omitempty"`
	// A count is the length of the list Of, times Unit, less Bias.
	Of   string `json:"of,omitempty"`
	Unit int    `json:"unit,omitempty"`
	Bias int    `json:"bias,omitempty"`
}

// span is the multiples of Step from Min to Max.
type span struct {
	Min  int64 `json:"min"`
	Max  int64 `json:"max"`
	Step int64 `json:"step"`
}

// commandsPage returns the page for a command description, whose Go package is called pkg.
func commandsPage(d *protocol.Description, names *commandnames.Names, pkg string, source page.Source) ([]byte, error) {
	model := protocolModel{heading: heading{Title: d.Name, Description: d.Description, Source: source}, Package: pkg,
		Statuses: statuses(d, names)}
	addLinkFacts(&model.heading, d)
	for _, t := range d.Types {
		shown := namedType{Name: t.Name, Description: t.Description, Bits: t.Number.Bits, Go: names.Type[t]}
		model.Types = append(model.Types, shown.withMembers(t.Values, t.Fields, names.Names))
	}
	for _, c := range d.Commands {
		shown := command{Name: c.Name, Description: c.Description, Opcode: fmt.Sprintf("0x%0*X", 2*d.OpcodeNumber().Size(), c.Opcode),
			Go: names.Opcode[c]}
		for _, f := range c.Forms {
			shown.Forms = append(shown.Forms, newForm(d, c, f, names))
		}
		model.Commands = append(model.Commands, shown)
	}
	return page.Render(d.Name, model, "types.js", "wire.js", "exchange.js", "arguments.js", "commands.js")
}

func addLinkFacts(h *heading, d *protocol.Description) {
	h.addFact("Timeout", d.Timeout.String())
	h.addFact("Skipped before a reply", fmt.Sprintf("% X", d.Skip))
	if d.Sync != nil {
		text := fmt.Sprintf("% X", d.Sync.Bytes)
		if d.Sync.Repeat > 1 {
			text += fmt.Sprintf(" × %d", d.Sync.Repeat)
		}
		if d.Sync.Answered {
			text += ", answered by ACK"
		}
		h.addFact("Sync", text)
	}
	if d.Greeting {
		h.addFact("After a reset", "the device sends ACK")
	}
}

func statuses(d *protocol.Description, names *commandnames.Names) []status {
	part := d.Reply.Find(protocol.Status)
	if part == nil {
		return nil
	}
	all := []status{{Name: "ACK", Bytes: fmt.Sprintf("% X", part.Number.Encode(d.ACK))}}
	for _, r := range d.Refusals {
		all = append(all, status{r.Name, r.Description, fmt.Sprintf("% X", part.Number.Encode(r.Value)), names.Error[r]})
	}
	return all
}

func newForm(d *protocol.Description, c *protocol.Command, f *protocol.Form, names *commandnames.Names) form {
	shown := form{Name: f.Name, Description: f.Description, Exchange: c.Exchange(f), Notes: formNotes(d, f), Go: names.Method[f]}
	for _, result := range f.Results() {
		switch {
		case result.Requested:
		case names.Result[f] != "":
			shown.Returns = "result"
		default:
			shown.Returns = names.Variable[result]
		}
	}
	for _, m := range f.Messages {
		drawn := message{FromHost: m.FromHost(), Step: m.Step, Fields: []wireField{}}
		for _, part := range m.Frame {
			drawn.Frame = append(drawn.Frame, newFramePart(part, c.Opcode, d.ACK))
		}
		for _, field := range m.Fields {
			drawn.Fields = append(drawn.Fields, newWireField(field, names))
		}
		shown.Messages = append(shown.Messages, drawn)
	}
	return shown
}

func formNotes(d *protocol.Description, f *protocol.Form) []string {
	var notes, times []string
	if f.Timeout > 0 {
		times = append(times, f.Timeout.String())
	}
	if f.TimeoutPerItem > 0 {
		times = append(times, fmt.Sprintf("%s for each item of %s", f.TimeoutPerItem, f.TimedList().Name))
	}
	if len(times) > 0 {
		notes = append(notes, "the device may take "+strings.Join(times, " plus "))
	}
	if len(f.Messages) == 1 {
		notes = append(notes, "the device does not answer")
	}
	switch {
	case f.Resets && d.Greeting:
		notes = append(notes, "the device restarts afterwards, and then sends ACK")
	case f.Resets:
		notes = append(notes, "the device restarts afterwards")
	}
	return notes
}

func newFramePart(p protocol.Part, opcode, ack uint32) framePart {
	shown := framePart{wireNumber: wireNumber{p.Number.Size(), p.Number.LittleEndian}, Kind: p.Kind, Value: p.Value, OmitEmpty: p.OmitEmpty}
	switch c := p.Checksum; p.Kind {
	case protocol.Opcode:
		shown.Value = opcode
	case protocol.Status:
		shown.Value = ack
	case protocol.Check:
		shown.Checksum = &checksum{c.String(), c.Algorithm, c.Polynomial, c.Init, c.XorOut, c.Reflect, p.From}
	}
	return shown
}

func newWireField(f *protocol.Field, names *commandnames.Names) wireField {
	shown := wireField{
		wireNumber: wireNumber{f.Number.Size(), f.Number.LittleEndian}, Kind: f.Kind, Name: f.Name, Description: f.Description,
		Notation: f.TypeName(), Range: span{f.Min, f.Max, f.MultipleOf}, Text: f.Text, Requested: f.Requested,
	}
	if f.Type != nil {
		shown.Type = f.Type.Name
	}
	subject := "it is "
	switch f.Kind {
	case protocol.Count:
		shown.Of, shown.Unit, shown.Bias = f.Of.Name, f.Unit(), f.Bias()
		shown.Name = strings.TrimSuffix(f.String(), ":"+f.Number.String())
	case protocol.List:
		shown.Count, shown.GoItem = span{int64(f.MinCount), int64(f.MaxCount), int64(f.CountMultiple)}, itemType(f, names)
		shown.Notes, subject = []string{"its length is " + f.CountRange()}, "each item is "
	}
	if rule := f.Range(); rule != "" {
		shown.Notes = append(shown.Notes, subject+rule)
	}
	return shown
}

// itemType returns the Go type of a list's items, without its package.
func itemType(f *protocol.Field, names *commandnames.Names) string {
	switch bits := bitfield.StorageBits(f.Number.Bits); {
	case f.Type != nil:
		return names.Type[f.Type]
	case f.Number.Signed:
		return fmt.Sprint("int", bits)
	case bits > 8:
		return fmt.Sprint("uint", bits)
	}
	return "byte"
}
