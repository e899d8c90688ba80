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
}

func milliseconds(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }

func protocolAsJSON(d *protocol.Description, forms []commandForm, types []*protocol.Type) protocolJSON {
	result := protocolJSON{d.Name, d.Description, milliseconds(d.Timeout), []fieldValueJSON{}, []commandJSON{}, []namedTypeJSON{}}
	if len(d.Refusals) > 0 {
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
		Min: fmt.Sprintf("%#x", f.Min), Max: fmt.Sprintf("%#x", f.Max), MultipleOf: f.MultipleOf, MinusOne: f.MinusOne, InBytes: f.InBytes,
	}
	if f.Type != nil {
		result.Type = f.Type.Name
	} else if f.Text {
		result.Type = "text"
	}
	if f.Kind == protocol.List {
		result.MinCount, result.MaxCount, result.CountMultipleOf = &f.MinCount, f.MaxCount, f.CountMultiple
	}
	if f.Kind == protocol.Count {
		result.CountOf = f.Of.Name
	}
	return result
}
