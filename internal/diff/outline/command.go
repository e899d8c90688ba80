package outline

import (
	"encoding/hex"
	"fmt"
	"hash/fnv"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
)

var byExchange = []What{Exchange}

func command(c *protocol.Command, form *protocol.Form, names *commandnames.Names) *Node {
	opcode, exchange, structure := numeral.Hex(uint64(c.Opcode)), exchangeText(c, form), structureOf(form)
	digest := fnv.New64a()
	_, _ = digest.Write([]byte(structure)) // a hash takes everything
	opcodeTerm, effect := Term{[]What{Opcode}, uint64(c.Opcode)}, "none"
	if form.Resets {
		effect = "the device starts afresh"
	}
	n := &Node{
		Kind: Command, Name: form.Name, Place: opcode, Summary: exchange,
		Facts: []Fact{
			fact(Opcode, Compatible, opcode),
			{What: Exchange, Key: structure, Text: exchange, Least: Compatible},
			fact(SideEffect, Silent, effect),
			fact(Steps, Compatible, stepsOf(form)),
			fact(Timeout, Compatible, timeoutText(form)),
			described(strings.TrimSpace(strings.Join(slices.Compact([]string{c.Description, form.Description}), " "))),
		},
		Symbols: []Symbol{
			{Role: "method", Name: "Client." + names.Method[form], Type: names.Signature(form),
				Meaning: []Term{opcodeTerm, {byExchange, digest.Sum64()}}, Shape: byExchange},
			{Role: "opcode", Name: names.Opcode[c], Meaning: []Term{opcodeTerm}},
		},
		Stems: []string{names.Method[form]},
		Mark:  func(subject *Subject) { subject.Command, subject.Form = c, form },
	}
	if name, ok := names.Result[form]; ok {
		n.Symbols = append(n.Symbols, Symbol{Role: "result", Name: name, Type: "struct", Shape: byExchange})
	}
	for i, m := range form.Messages {
		if name, ok := names.Check[m]; ok {
			n.Symbols = append(n.Symbols, Symbol{Role: "check " + strconv.Itoa(i), Name: "Handler." + name, Shape: []What{Exchange, Steps}})
		}
	}
	for i, f := range form.Arguments() {
		n.children = append(n.children, payloadField(Argument, i, f, "", names))
	}
	for i, f := range form.Results() {
		n.children = append(n.children, payloadField(Result, i, f, names.Result[form], names))
	}
	return n
}

// exchangeText is a form's exchange, with what its checksums cover where the notation does not show that.
func exchangeText(c *protocol.Command, form *protocol.Form) string {
	text := c.Exchange(form)
	for _, m := range form.Messages {
		if m.OwnFrame && m.Frame.Find(protocol.Check) != nil {
			text += fmt.Sprintf("; %s in the frame %s", m.Kind, m.Frame)
		}
		for _, f := range m.Fields {
			if f.Kind == protocol.FieldCheck {
				text += fmt.Sprintf("; %s:%s of the fields %d to %d", f.Checksum, f.Number, f.First+1, f.Last+1)
			}
		}
	}
	return text
}

// stepsOf lists the names by which errors say where an exchange failed.
func stepsOf(form *protocol.Form) string {
	steps := make([]string, len(form.Messages))
	for i, m := range form.Messages {
		steps[i] = m.Step
	}
	return strings.Join(slices.Compact(steps), ", ")
}

func timeoutText(form *protocol.Form) string {
	text := "the usual"
	if form.Timeout > 0 {
		text = form.Timeout.String()
	}
	if form.TimeoutPerItem > 0 {
		text += " and " + form.TimeoutPerItem.String() + " for each item"
	}
	return text
}

// structureOf spells out a form's messages, less what is compared elsewhere: names, the opcode,
// the protocol's own frames, and the encodings and ranges of arguments and results.
func structureOf(form *protocol.Form) string {
	var words []string
	place := map[*protocol.Field]int{}
	for i, f := range slices.Concat(form.Arguments(), form.Results()) {
		place[f] = i
	}
	if form.SkipsHandshake {
		words = append(words, "no handshake")
	}
	for _, m := range form.Messages {
		words = append(words, string(m.Kind))
		if m.OwnFrame || m.Kind == protocol.Send || m.Kind == protocol.Receive {
			words = append(words, m.Frame.String())
		}
		if m.Copies > 1 {
			words = append(words, fmt.Sprint("copies ", m.Copies))
		}
		for _, f := range m.Fields {
			switch f.Kind {
			case protocol.Constant, protocol.Filler:
				words = append(words, f.String())
			case protocol.Count, protocol.Echo:
				words = append(words, fmt.Sprint(f.Kind, place[f.Of], f.InBytes, f.Plus))
				if f.Kind == protocol.Count {
					words = append(words, f.Number.String())
				}
			case protocol.FieldCheck:
				words = append(words, fmt.Sprint(f.Checksum, f.Number, f.First, f.Last))
			case protocol.Value, protocol.List:
				words = append(words, fmt.Sprint(f.Kind, f.Requested, f.Packed, hex.EncodeToString(f.Marker)))
			}
		}
	}
	return strings.Join(words, " ")
}

// payloadField outlines the ith argument or result. Holder is the struct that has the results, if there is one.
func payloadField(kind Kind, i int, f *protocol.Field, holder string, names *commandnames.Names) *Node {
	place := fmt.Sprint(kind, " ", i+1)
	allowed := "any value"
	if f.Range() != "" {
		allowed = f.Range()
	}
	n := &Node{
		Kind: kind, Name: f.Name, Place: place, Summary: place + ", " + f.TypeName(),
		Facts: []Fact{
			fact(Moved, Silent, place),
			fact(Encoding, Silent, f.Number.String()),
			allowing(Range, allowed, Allowance{Min: f.Min, Max: f.Max, Step: f.MultipleOf}),
			described(f.Description),
		},
		// Either changes a signature or, if not, the bytes.
		IfAdded: Breaking, IfRemoved: Breaking,
	}
	if f.Kind == protocol.List {
		n.Facts = append(n.Facts,
			allowing(Length, f.CountRange(), Allowance{Min: int64(f.MinCount), Max: int64(f.MaxCount), Step: int64(f.CountMultiple)}))
	}
	if member, ok := names.Member[f]; ok {
		n.Symbols = []Symbol{{Name: holder + "." + member, Type: names.GoType(f), Shape: []What{Encoding}}}
	}
	return n
}
