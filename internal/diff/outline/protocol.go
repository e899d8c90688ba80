package outline

import (
	"fmt"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
	"github.com/regsmith/regsmith/internal/register/regplan"
)

// ofProtocol outlines a command description. Each form of a command is a node of its own.
func ofProtocol(d *protocol.Description, names *commandnames.Names) *Node {
	root := &Node{
		Kind: Protocol, Name: d.Name, Summary: "the protocol " + d.Name,
		Facts: []Fact{
			fact(RequestFrame, Silent, frameText(d.Request)), fact(ReplyFrame, Silent, frameText(d.Reply)),
			fact(ACK, Silent, numeral.Hex(uint64(d.ACK))), skipped(d.Skip), fact(Sync, Silent, syncText(d)),
			fact(Faults, Silent, faultsText(d)),
			fact(Timeout, Compatible, d.Timeout.String()), described(d.Description),
		},
		Symbols: []Symbol{{Role: "opcode", Name: "Opcode", Type: regplan.Unsigned(d.OpcodeNumber().Bits)}},
		Mark:    func(subject *Subject) { subject.Protocol = d },
	}
	if d.Sync != nil {
		root.Symbols = append(root.Symbols, Symbol{Role: "sync", Name: "Client.Sync", Shape: []What{Sync}})
	}
	for _, c := range d.Commands {
		for _, form := range c.Forms {
			root.children = append(root.children, command(c, form, names))
		}
	}
	for _, refusal := range d.Refusals {
		status := numeral.Hex(uint64(refusal.Value))
		root.children = append(root.children, &Node{
			Kind: Refusal, Name: refusal.Name, Place: status, Summary: "status " + status, Group: "Refusals",
			Facts:   []Fact{fact(Value, Compatible, status), described(refusal.Description)},
			Symbols: []Symbol{{Name: names.Error[refusal], Meaning: []Term{{byValue, uint64(refusal.Value)}}}},
		})
	}
	for _, t := range d.Types {
		word := bitfield.Field{Name: t.Name, Description: t.Description, Width: t.Number.Bits, Values: t.Values}
		root.children = append(root.children, namedType(word, t.Fields, names.Type[t], names.Names))
	}
	return root
}

// frameText spells out all that decides a frame's bytes.
func frameText(frame protocol.Frame) string {
	words := make([]string, len(frame))
	for i, part := range frame {
		word := string(part.Kind)
		switch part.Kind {
		case protocol.Mark:
			word = fmt.Sprintf("%02X", part.Value)
		case protocol.Opcode, protocol.Status, protocol.Length:
			word += ":" + part.Number.String()
		case protocol.Check:
			word = fmt.Sprintf("%s:%s(from the %s)", part.Checksum, part.Number, frame[part.From].Kind)
			if frame.Index(frame[part.From].Kind) != part.From {
				word = fmt.Sprintf("%s:%s(from part %d)", part.Checksum, part.Number, part.From+1)
			}
		}
		if part.Kind == protocol.Length && part.Value != 0 {
			word += fmt.Sprint("+", part.Value)
		}
		if part.OmitEmpty {
			word += "(unless empty)"
		}
		words[i] = word
	}
	return orNone(strings.Join(words, " "))
}

func skipped(bytes []byte) Fact {
	text := fmt.Sprintf("% X", bytes)
	return allowing(Skip, orNone(text), Allowance{Items: strings.Fields(text)})
}

func syncText(d *protocol.Description) string {
	text := "none"
	if s := d.Sync; s != nil {
		text = fmt.Sprintf("% X", s.Bytes)
		if s.Repeat > 1 {
			text += fmt.Sprintf(", %d times", s.Repeat)
		}
		if s.Answered {
			text += fmt.Sprintf(", answered within %d tries", s.Tries)
		}
	}
	if d.Greeting {
		text += ", and a greeting after each reset"
	}
	return text
}

// faultsText gives the statuses by number, so that renaming one is not reported here too.
func faultsText(d *protocol.Description) string {
	answer := func(refusal *protocol.Refusal) string {
		if refusal == nil {
			return "silence"
		}
		return numeral.Hex(uint64(refusal.Value))
	}
	f := d.Faults
	text := fmt.Sprintf("bad frame %s, bad checksum %s, bad arguments %s, unknown opcode %s",
		answer(f.BadFrame), answer(f.BadChecksum), answer(f.BadArguments), answer(f.UnknownOpcode))
	if d.ModuleMask != 0 {
		text += fmt.Sprintf(", unknown module (bits %#x) %s", d.ModuleMask, answer(f.UnknownModule))
	}
	return text
}
