package html

import (
	"fmt"

	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
)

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
	Name string            `json:"name,omitempty"`
	// Value is that of a mark, an opcode, an ACK or a header field, or what is added to a length.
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
	// From and To bound what it covers: bytes of the message for a part of a frame, and indexes of fields for a field.
	From place `json:"from"`
	To   place `json:"to"`
}

type place struct {
	Offset       int  `json:"offset"`
	AfterPayload bool `json:"afterPayload,omitempty"`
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
	// Fixed has the bytes of a long constant or of a list's end marker, and Reserved the item that such a list cannot hold.
	Fixed    []int  `json:"fixed,omitempty"`
	Reserved string `json:"reserved,omitempty"`
	// These are for a list, and Count for ignored bytes too.
	Count     span   `json:"count,omitzero"`
	Text      bool   `json:"text,omitempty"`
	Packed    bool   `json:"packed,omitempty"`
	Requested bool   `json:"requested,omitempty"`
	GoItem    string `json:"goItem,omitempty"`
	// Of names the list that a count is for, or the argument that an echo repeats.
	Of       string    `json:"of,omitempty"`
	InBytes  bool      `json:"inBytes,omitempty"`
	Plus     int       `json:"plus,omitempty"`
	Checksum *checksum `json:"checksum,omitempty"`
}

// span is the multiples of Step from Min to Max. They are strings, since a script's numbers have only 53 bits.
type span struct {
	Min  string `json:"min"`
	Max  string `json:"max"`
	Step string `json:"step"`
}

// framing is what the page needs to show the bytes on the line.
type framing struct {
	COBS        bool  `json:"cobs,omitempty"`
	Start       []int `json:"start"`
	End         byte  `json:"end"`
	Escape      byte  `json:"escape"`
	Escaped     []int `json:"escaped"`
	Substitutes []int `json:"substitutes"`
}

// numbers keeps JSON from turning bytes into base64.
func numbers(data []byte) []int {
	list := make([]int, len(data))
	for i, b := range data {
		list[i] = int(b)
	}
	return list
}

// newFraming returns nil if the bytes on the line are just the message's.
func newFraming(d *protocol.Description) *framing {
	f := d.Framing
	if f == nil || d.EndsByPause() {
		return nil
	}
	shown := &framing{f.Kind == protocol.COBS, []int{}, f.End, f.Escape, numbers([]byte(f.Escaped)), numbers([]byte(f.Substitutes))}
	if f.HasStart {
		shown.Start = []int{int(f.Start)}
	}
	return shown
}

// newMessages returns a form's messages, with any handshakes between them, as a new client would see them.
func newMessages(d *protocol.Description, c *protocol.Command, f *protocol.Form, names *commandnames.Names) []message {
	var messages []message
	header := map[*protocol.HeaderField]uint32{}
	add := func(fromHost bool, step string, frame protocol.Frame, fields []*protocol.Field) {
		drawn := message{FromHost: fromHost, Step: step, Fields: []wireField{}}
		for i, part := range frame {
			shown := newFramePart(frame, i, c.Opcode, d.ACK)
			if h := part.Header; h != nil {
				if value, sent := header[h]; !sent {
					header[h] = h.Default
				} else if fromHost && h.Counter {
					header[h] = h.After(value)
				}
				shown.Value = header[h]
			}
			drawn.Frame = append(drawn.Frame, shown)
		}
		for _, field := range fields {
			drawn.Fields = append(drawn.Fields, newWireField(field, names))
		}
		messages = append(messages, drawn)
	}
	for _, m := range f.Messages {
		add(m.FromHost(), m.Step, m.Frame, m.Fields)
		if m.Acknowledgement != nil {
			add(!m.FromHost(), "handshake", protocol.Marks(m.Acknowledgement), nil)
		}
	}
	return messages
}

func newFramePart(frame protocol.Frame, i int, opcode, ack uint32) framePart {
	p := frame[i]
	shown := framePart{
		wireNumber: wireNumber{p.Number.Size(), p.Number.LittleEndian}, Kind: p.Kind, Name: p.Name, Value: p.Value, OmitEmpty: p.OmitEmpty,
	}
	switch p.Kind {
	case protocol.Opcode:
		shown.Value = p.Echo(opcode)
	case protocol.Status:
		shown.Value = ack
	case protocol.Check:
		from, to := frame.Covers(i)
		shown.Checksum = newChecksum(p.Checksum, place(from), place(to))
	}
	return shown
}

func newChecksum(c protocol.Checksum, from, to place) *checksum {
	return &checksum{c.String(), c.Algorithm, c.Polynomial, c.Init, c.XorOut, c.Reflect, from, to}
}

func newWireField(f *protocol.Field, names *commandnames.Names) wireField {
	shown := wireField{
		wireNumber: wireNumber{f.Number.Size(), f.Number.LittleEndian}, Kind: f.Kind, Name: f.Name, Description: f.Description,
		Notation: f.TypeName(), Range: span{fmt.Sprint(f.Min), f.Number.Exact(f.Max).String(), fmt.Sprint(f.MultipleOf)},
		Text: f.Text, Packed: f.Packed, Requested: f.Requested, Fixed: numbers(f.Literal),
	}
	if f.Type != nil {
		shown.Type = f.Type.Name
	}
	subject, count := "it is ", span{fmt.Sprint(f.MinCount), fmt.Sprint(f.MaxCount), fmt.Sprint(f.CountMultiple)}
	switch f.Kind {
	case protocol.Count:
		shown.Name, shown.Of, shown.InBytes, shown.Plus = f.CountName(), f.Of.Name, f.InBytes, f.Plus
	case protocol.Echo:
		shown.Name, shown.Of = f.String(), f.Of.Name
	case protocol.FieldCheck:
		shown.Name, shown.Checksum = f.String(), newChecksum(f.Checksum, place{Offset: f.First}, place{Offset: f.Last + 1})
	case protocol.Filler:
		shown.Name, shown.Count = "ignored", count
	case protocol.List:
		shown.Count, shown.GoItem = count, names.ItemType(f)
		shown.Notes, subject = []string{"its length is " + f.CountRange()}, "each item is "
	}
	if f.Marker != nil {
		shown.Fixed, shown.Reserved = numbers(f.Marker), fmt.Sprint(f.Reserved)
	}
	if f.Packed {
		shown.Range.Max = "1"
	}
	if rule := f.Range(); rule != "" {
		shown.Notes = append(shown.Notes, subject+rule)
	}
	return shown
}
