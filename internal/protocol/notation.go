package protocol

import (
	"fmt"
	"strings"
)

// Exchange returns a form's bytes in order, for people: "> " starts what the host sends and "< " what the
// device does, as in "> 21 DE < ACK > address:u32be xor < ACK".
func (c *Command) Exchange(f *Form) string {
	var words []string
	arrow := ""
	add := func(sender, text string) {
		if sender != arrow {
			words, arrow = append(words, sender), sender
		}
		words = append(words, text)
	}
	for _, m := range f.Messages {
		add(m.Arrow(), c.Notation(m))
		if m.Acknowledgement != nil {
			add(Arrow(!m.FromHost()), fmt.Sprintf("% X", m.Acknowledgement))
		}
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}

// Arrow returns ">" for a message from the host, and "<" for one from the device.
func (m *Message) Arrow() string { return Arrow(m.FromHost()) }

// Arrow returns ">" for bytes from the host, and "<" for those from the device.
func Arrow(fromHost bool) string {
	if fromHost {
		return ">"
	}
	return "<"
}

// ignoredByte stands for a byte that is not checked.
const ignoredByte = "--"

// Notation returns one of the command's messages, with fixed bytes in hexadecimal.
func (c *Command) Notation(m *Message) string {
	var words []string
	least, most := m.PayloadSize()
	for i, part := range m.Frame {
		switch {
		case part.Kind == Opcode:
			words = append(words, hexBytes(part.Number, part.Echo(c.Opcode)))
		case part.Kind == Complement && m.Frame[i-1].Kind == Opcode:
			words = append(words, hexBytes(part.Number, ^m.Frame[i-1].Echo(c.Opcode)))
		case part.Kind == Status:
			words = append(words, "ACK")
		case part.Kind == Length && part.OmitEmpty && most == 0:
		case part.Kind == Length && least == most:
			words = append(words, hexBytes(part.Number, uint32(most)+part.Value))
		case part.Kind == Length:
			words = append(words, "length:"+part.Number.String())
		case part.Kind == Check && part.Span == nil:
			words = append(words, part.Checksum.String())
		case part.Kind == Check:
			words = append(words, fmt.Sprintf("%s(%s..%s)", part.Checksum, part.Span.First, part.Span.Last))
		case part.Kind == Payload:
			for _, field := range m.Fields {
				words = append(words, field.String())
			}
		default:
			words = append(words, m.Frame.partText(i))
		}
	}
	if m.Copies > 1 {
		words = append(words, fmt.Sprintf("(%d times)", m.Copies))
	}
	return strings.Join(words, " ")
}

// String spells out all that decides a frame's bytes.
func (f Frame) String() string {
	words := make([]string, len(f))
	for i := range f {
		words[i] = f.partText(i)
	}
	return strings.Join(words, " ")
}

func (f Frame) partText(i int) string {
	switch part := f[i]; part.Kind {
	case Mark:
		return hexBytes(part.Number, part.Value)
	case Ignored:
		return ignoredByte
	case Named:
		return part.Name + ":" + part.Number.String()
	case Check:
		return fmt.Sprintf("%s:%s(%s)", part.Checksum, part.Number, f.rangeText(i))
	case Opcode, Status, Length:
		text := string(part.Kind) + ":" + part.Number.String()
		if plus := part.Value + part.Plus; plus != 0 {
			text += fmt.Sprint("+", plus)
		}
		if part.SetBits != 0 {
			text += fmt.Sprintf("|%#x", part.SetBits)
		}
		if part.OmitEmpty {
			text += "(unless empty)"
		}
		return text
	default:
		return string(part.Kind)
	}
}

// rangeText says what the checksum with index i covers.
func (f Frame) rangeText(i int) string {
	switch part := f[i]; {
	case part.Span != nil:
		return "from " + part.Span.From.String() + " to " + part.Span.To.String()
	case f.Index(f[part.From].Kind) != part.From:
		return fmt.Sprint("from part ", part.From+1)
	default:
		return "from the " + string(f[part.From].Kind)
	}
}

// String returns a place as "offset 4", or as "offset 4+payload" if the payload's size is added.
func (p Place) String() string {
	if p.AfterPayload {
		return fmt.Sprintf("offset %d+payload", p.Offset)
	}
	return fmt.Sprint("offset ", p.Offset)
}

// LinkFact is something that holds for all commands, and that their exchanges do not show.
type LinkFact struct{ Label, Text string }

// LinkFacts returns the framing, the handshake, the header fields and the refusals' frames, as far as d has them.
func (d *Description) LinkFacts() []LinkFact {
	var facts []LinkFact
	if d.EndsByPause() {
		facts = append(facts, LinkFact{"framing", "a pause of " + d.Idle.String()})
	} else if d.Framing != nil {
		facts = append(facts, LinkFact{"framing", d.Framing.String()})
	}
	if d.Handshake != nil {
		facts = append(facts, LinkFact{"handshake", d.Handshake.String()})
	}
	for _, h := range d.Header {
		facts = append(facts, LinkFact{"header", h.Name + " is " + h.Usage()})
	}
	if d.Refusal != nil {
		facts = append(facts, LinkFact{"refusal", d.Refusal.String()})
	}
	for _, refusal := range d.Refusals {
		if refusal.Frame != nil {
			facts = append(facts, LinkFact{"refusal", refusal.Frame.String() + " for " + refusal.Name})
		}
	}
	return facts
}

// Usage says how a header field gets its value, such as "counted from 1, within 0 to 255".
func (h *HeaderField) Usage() string {
	text := fmt.Sprintf("set by the caller, at first %d, within %d to %d", h.Default, h.Min, h.Max)
	if h.Counter {
		text = fmt.Sprintf("counted from %d, within %d to %d", h.Default, h.Min, h.Max)
	}
	if h.HasBroadcast {
		text += fmt.Sprintf("; %d is a broadcast", h.Broadcast)
	}
	return text
}

// String returns the handshake's bytes, and who sends them. It is "none" for nil.
func (h *Handshake) String() string {
	if h == nil {
		return "none"
	}
	text := fmt.Sprintf("ack % X", h.ACK)
	if len(h.NACK) > 0 {
		text += fmt.Sprintf(", nack % X", h.NACK)
	}
	if h.BothWays {
		return text + ", both ways"
	}
	return text + ", from the device"
}

func hexBytes(n Number, value uint32) string { return fmt.Sprintf("% X", n.Encode(uint64(value))) }

// String returns a field as "FF", "address:u32be", "count(data)-1:u8", "data:u8[1..256]" or, for an echo, "=address".
func (f *Field) String() string {
	switch {
	case f.Literal != nil:
		return fmt.Sprintf("% X", f.Literal)
	case f.Kind == Constant:
		return hexBytes(f.Number, uint32(f.Min))
	case f.Kind == Count:
		return f.CountName() + ":" + f.Number.String()
	case f.Kind == Echo:
		return "=" + f.Of.Name
	case f.Kind == Filler:
		return fmt.Sprintf("%s[%d]", ignoredByte, f.MinCount)
	case f.Kind == FieldCheck:
		return f.Checksum.String()
	case f.Marker != nil:
		return fmt.Sprintf("%s:%s % X", f.Name, f.TypeName(), f.Marker)
	}
	return f.Name + ":" + f.TypeName()
}

// CountName returns what a count sends, such as "count(data)-1" or "bytes(data)".
func (f *Field) CountName() string {
	text := "count(" + f.Of.Name + ")"
	if f.InBytes {
		text = "bytes(" + f.Of.Name + ")"
	}
	if f.Plus != 0 {
		text += fmt.Sprintf("%+d", f.Plus)
	}
	return text
}

// TypeName returns the type of a value or a list as it is sent, such as "u32be" or "text[1..255]".
func (f *Field) TypeName() string {
	name := f.Number.String()
	if f.Text {
		name = textType
	} else if f.Packed {
		name = bitType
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
		rules = append(rules, fmt.Sprintf("from %d to %d", f.Min, f.Number.Exact(f.Max)))
	}
	if f.MultipleOf > 1 {
		rules = append(rules, fmt.Sprintf("a multiple of %d", f.MultipleOf))
	}
	if f.Marker != nil {
		rules = append(rules, fmt.Sprintf("other than %d", f.Reserved))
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
