package protocol

import (
	"fmt"
	"strings"
)

// Exchange returns a form's bytes in order, for people: "> " starts what the host sends and "< " what the
// device does, as in "> 21 DE < ACK > address:u32be xor < ACK".
func (c *Command) Exchange(f *Form) string {
	var words []string
	for i, m := range f.Messages {
		if i == 0 || m.FromHost() != f.Messages[i-1].FromHost() {
			words = append(words, m.Arrow())
		}
		words = append(words, c.Notation(m))
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}

// Arrow returns ">" for a message from the host, and "<" for one from the device.
func (m *Message) Arrow() string {
	if m.FromHost() {
		return ">"
	}
	return "<"
}

// Notation returns one of the command's messages, with fixed bytes in hexadecimal.
func (c *Command) Notation(m *Message) string {
	var words []string
	for i, part := range m.Frame {
		least, most := m.PayloadSize()
		switch {
		case part.Kind == Mark:
			words = append(words, hexBytes(part.Number, part.Value))
		case part.Kind == Opcode:
			words = append(words, hexBytes(part.Number, c.Opcode))
		case part.Kind == Complement && m.Frame[i-1].Kind == Opcode:
			words = append(words, hexBytes(part.Number, ^c.Opcode))
		case part.Kind == Status:
			words = append(words, "ACK")
		case part.Kind == Length && part.OmitEmpty && most == 0:
		case part.Kind == Length && least == most:
			words = append(words, hexBytes(part.Number, uint32(most)+part.Value))
		case part.Kind == Length:
			words = append(words, "length:"+part.Number.String())
		case part.Kind == Check:
			words = append(words, part.Checksum.String())
		case part.Kind == Payload:
			for _, field := range m.Fields {
				words = append(words, field.String())
			}
		default:
			words = append(words, string(part.Kind))
		}
	}
	return strings.Join(words, " ")
}

func hexBytes(n Number, value uint32) string { return fmt.Sprintf("% X", n.Encode(value)) }

// String returns a field as "FF", "address:u32be", "count(data)-1:u8" or "data:u8[1..256]".
func (f *Field) String() string {
	switch f.Kind {
	case Constant:
		return hexBytes(f.Number, uint32(f.Min))
	case Count:
		text := "count(" + f.Of.Name + ")"
		if f.InBytes {
			text = "bytes(" + f.Of.Name + ")"
		}
		if f.MinusOne {
			text += "-1"
		}
		return text + ":" + f.Number.String()
	}
	return f.Name + ":" + f.TypeName()
}

// TypeName returns the type of a value or a list as it is sent, such as "u32be" or "text[1..255]".
func (f *Field) TypeName() string {
	name := f.Number.String()
	if f.Text {
		name = textType
	}
	switch {
	case f.Kind != List:
		return name
	case f.MinCount == f.MaxCount:
		return fmt.Sprintf("%s[%d]", name, f.MinCount)
	}
	return fmt.Sprintf("%s[%d..%d]", name, f.MinCount, f.MaxCount)
}

// Range returns what a value, or each item of a list, must be beyond fitting its bits, such as
// "from 0 to 5" or "a multiple of 4". It is empty if any will do.
func (f *Field) Range() string {
	var rules []string
	if f.Min != f.Number.Min() || f.Max != f.Number.Max() {
		rules = append(rules, fmt.Sprintf("from %d to %d", f.Min, f.Max))
	}
	if f.MultipleOf > 1 {
		rules = append(rules, fmt.Sprintf("a multiple of %d", f.MultipleOf))
	}
	return strings.Join(rules, " and ")
}

// CountRange returns what a list's length must be, such as "12" or "from 1 to 256 and a multiple of 4".
func (f *Field) CountRange() string {
	if f.MinCount == f.MaxCount {
		return fmt.Sprint(f.MinCount)
	}
	text := fmt.Sprintf("from %d to %d", f.MinCount, f.MaxCount)
	if f.CountMultiple > 1 {
		text += fmt.Sprintf(" and a multiple of %d", f.CountMultiple)
	}
	return text
}
