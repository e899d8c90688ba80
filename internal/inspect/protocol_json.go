package inspect

import (
	"fmt"
	"time"

	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/protocol"
)

type protocolJSON struct {
	Name        string           `json:"name"`
	Description string           `json:"description,omitempty"`
	TimeoutMS   float64          `json:"timeout_ms"`
	Statuses    []fieldValueJSON `json:"statuses"`
	Commands    []commandJSON    `json:"commands"`
	Types       []namedTypeJSON  `json:"types"`
	// The rest is left out where it does not apply, and the idle time where it is the default.
	IdleMS        float64            `json:"idle_ms,omitempty"`
	Framing       string             `json:"framing,omitempty"`
	Handshake     *handshakeJSON     `json:"handshake,omitempty"`
	Header        []headerFieldJSON  `json:"header,omitempty"`
	RefusalFrames []refusalFrameJSON `json:"refusal_frames,omitempty"`
}

type handshakeJSON struct {
	ACK      string `json:"ack"`
	NACK     string `json:"nack,omitempty"`
	BothWays bool   `json:"both_ways"`
}

type headerFieldJSON struct {
	Name        string `json:"name"`
	Description string `json:"description,omitempty"`
	Encoding    string `json:"encoding"`
	Default     string `json:"default"`
	Min         string `json:"min"`
	Max         string `json:"max"`
	Counter     bool   `json:"counter"`
	Broadcast   string `json:"broadcast,omitempty"`
}

type refusalFrameJSON struct {
	// Refusal is empty for the frame of all the others.
	Refusal string `json:"refusal,omitempty"`
	Bytes   string `json:"bytes"`
}

type commandJSON struct {
	Name   string `json:"name"`
	Opcode string `json:"opcode"`
	// FormOf names the command, if it has several forms.
	FormOf           string        `json:"form_of,omitempty"`
	Description      string        `json:"description,omitempty"`
	TimeoutMS        float64       `json:"timeout_ms,omitempty"`
	TimeoutPerItemMS float64       `json:"timeout_per_item_ms,omitempty"`
	Resets           bool          `json:"resets"`
	Exchange         string        `json:"exchange"`
	Messages         []messageJSON `json:"messages"`
}

type messageJSON struct {
	Step   string             `json:"step"`
	From   string             `json:"from"`
	Bytes  string             `json:"bytes"`
	Fields []messageFieldJSON `json:"fields"`
	Copies int                `json:"copies,omitempty"`
}

type messageFieldJSON struct {
	Kind            protocol.FieldKind `json:"kind"`
	Name            string             `json:"name,omitempty"`
	Description     string             `json:"description,omitempty"`
	Encoding        string             `json:"encoding"`
	Type            string             `json:"type,omitempty"`
	Min             string             `json:"min"`
	Max             string             `json:"max"`
	MultipleOf      int64              `json:"multiple_of"`
	MinCount        *int               `json:"min_count,omitempty"`
	MaxCount        int                `json:"max_count,omitempty"`
	CountMultipleOf int                `json:"count_multiple_of,omitempty"`
	CountOf         string             `json:"count_of,omitempty"`
	MinusOne        bool               `json:"minus_one,omitempty"`
	InBytes         bool               `json:"in_bytes,omitempty"`
	Plus            int                `json:"plus,omitempty"`
	Until           string             `json:"until,omitempty"`
	Literal         string             `json:"literal,omitempty"`
	EchoOf          string             `json:"echo_of,omitempty"`
	Checksum        string             `json:"checksum,omitempty"`
}

func milliseconds(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }

func protocolAsJSON(d *protocol.Description, forms []commandForm, types []*protocol.Type) protocolJSON {
	result := protocolJSON{
		Name: d.Name, Description: d.Description, TimeoutMS: milliseconds(d.Timeout),
		Statuses: []fieldValueJSON{}, Commands: []commandJSON{}, Types: []namedTypeJSON{},
	}
	result.addLink(d)
	if d.HasACK {
		result.Statuses = append(result.Statuses, fieldValueJSON{Name: "ack", Value: numeral.Hex(uint64(d.ACK))})
	}
	for _, refusal := range d.Refusals {
		result.Statuses = append(result.Statuses,
			fieldValueJSON{Name: refusal.Name, Value: numeral.Hex(uint64(refusal.Value)), Description: refusal.Description})
	}
	for _, form := range forms {
		result.Commands = append(result.Commands, form.asJSON())
	}
	for _, t := range types {
		result.Types = append(result.Types, argumentType(t).asJSON())
	}
	return result
}

func spacedHex(data []byte) string { return fmt.Sprintf("% X", data) }

func (result *protocolJSON) addLink(d *protocol.Description) {
	if d.EndsByPause() || d.Idle != d.Timeout/2 {
		result.IdleMS = milliseconds(d.Idle)
	}
	if d.Framing != nil {
		result.Framing = d.Framing.String()
	}
	if h := d.Handshake; h != nil {
		result.Handshake = &handshakeJSON{spacedHex(h.ACK), spacedHex(h.NACK), h.BothWays}
	}
	for _, h := range d.Header {
		field := headerFieldJSON{
			Name: h.Name, Description: h.Description, Encoding: h.Number.String(), Counter: h.Counter,
			Default: numeral.Hex(uint64(h.Default)), Min: numeral.Hex(uint64(h.Min)), Max: numeral.Hex(uint64(h.Max)),
		}
		if h.HasBroadcast {
			field.Broadcast = numeral.Hex(uint64(h.Broadcast))
		}
		result.Header = append(result.Header, field)
	}
	for _, refusal := range d.Refusals {
		if refusal.Frame != nil {
			result.RefusalFrames = append(result.RefusalFrames, refusalFrameJSON{refusal.Name, refusal.Frame.String()})
		}
	}
	if d.Refusal != nil {
		result.RefusalFrames = append(result.RefusalFrames, refusalFrameJSON{Bytes: d.Refusal.String()})
	}
}

func (f commandForm) asJSON() commandJSON {
	result := commandJSON{
		Name: f.Name, Opcode: numeral.Hex(uint64(f.command.Opcode)), Description: f.Description, Resets: f.Resets,
		TimeoutMS: milliseconds(f.Timeout), TimeoutPerItemMS: milliseconds(f.TimeoutPerItem), Exchange: f.command.Exchange(f.Form),
	}
	if len(f.command.Forms) > 1 {
		result.FormOf = f.command.Name
	}
	for _, m := range f.Messages {
		message := messageJSON{Step: m.Step, From: "device", Bytes: f.command.Notation(m), Fields: []messageFieldJSON{}}
		if m.FromHost() {
			message.From = "host"
		}
		if m.Copies > 1 {
			message.Copies = m.Copies
		}
		for _, field := range m.Fields {
			message.Fields = append(message.Fields, messageFieldAsJSON(field))
		}
		result.Messages = append(result.Messages, message)
	}
	return result
}

func messageFieldAsJSON(f *protocol.Field) messageFieldJSON {
	result := messageFieldJSON{
		Kind: f.Kind, Name: f.Name, Description: f.Description, Encoding: f.Number.String(),
		Min: fmt.Sprintf("%#x", f.Min), Max: fmt.Sprintf("%#x", f.Number.Exact(f.Max)), MultipleOf: f.MultipleOf,
		MinusOne: f.Plus < 0, InBytes: f.InBytes, Plus: max(f.Plus, 0), Until: spacedHex(f.Marker), Literal: spacedHex(f.Literal),
	}
	if f.Type != nil {
		result.Type = f.Type.Name
	} else if f.Text {
		result.Type = "text"
	} else if f.Packed {
		result.Type = "bit"
	}
	switch f.Kind {
	case protocol.List, protocol.Filler:
		result.MinCount, result.MaxCount, result.CountMultipleOf = &f.MinCount, f.MaxCount, f.CountMultiple
	case protocol.Count:
		result.CountOf = f.Of.Name
	case protocol.Echo:
		result.EchoOf = f.Of.Name
	case protocol.FieldCheck:
		result.Checksum, result.Max = f.Checksum.String(), fmt.Sprintf("%#x", f.Number.Max())
	case protocol.Value, protocol.Constant:
	}
	return result
}
