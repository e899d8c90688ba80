package outline

import (
	"fmt"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
	"github.com/regsmith/regsmith/internal/register/regplan"
)

// What can happen to the link that a protocol's commands share.
const (
	Framing      What = "framing"
	Header       What = "header"
	RefusalFrame What = "refusal-frame"
	Handshake    What = "handshake"
	IdleTime     What = "idle-time"
)

// ofProtocol outlines a command description. Each form of a command is a node of its own.
func ofProtocol(d *protocol.Description, names *commandnames.Names) *Node {
	root := &Node{
		Kind: Protocol, Name: d.Name, Summary: "the protocol " + d.Name,
		Facts: slices.Concat(
			[]Fact{fact(RequestFrame, Silent, d.Request.String()), fact(ReplyFrame, Silent, d.Reply.String())},
			linkFacts(d),
			[]Fact{fact(Timeout, Compatible, d.Timeout.String()), described(d.Description)},
		),
		Symbols: []Symbol{{Role: "opcode", Name: "Opcode", Type: regplan.Unsigned(d.OpcodeNumber().Bits)}},
		Mark:    func(subject *Subject) { subject.Protocol = d },
	}
	if d.Sync != nil {
		root.Symbols = append(root.Symbols, Symbol{Role: "sync", Name: "Client.Sync", Shape: []What{Sync}})
	}
	for _, h := range d.Header {
		root.Symbols = append(root.Symbols, Symbol{
			Role: "header " + h.Name, Name: "Client.Use" + names.Header[h], Type: commandnames.BuiltinType(h.Number),
			Shape: []What{Header, RequestFrame},
		})
		if !h.Counter {
			root.Symbols = append(root.Symbols,
				Symbol{Role: "filter " + h.Name, Name: "Server.Use" + names.Header[h], Shape: []What{Header}})
		}
	}
	if h := d.Handshake; h != nil && h.Refusal != nil {
		root.Symbols = append(root.Symbols, Symbol{Role: "handshake", Name: names.Error[h.Refusal], Shape: []What{Handshake}})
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

// linkFacts returns what holds for every message, beside the two usual frames.
func linkFacts(d *protocol.Description) []Fact {
	var header, refusals []string
	for _, h := range d.Header {
		header = append(header, h.Name+" is "+h.Usage())
	}
	if d.Refusal != nil {
		refusals = append(refusals, d.Refusal.String())
	}
	for _, refusal := range d.Refusals {
		if refusal.Frame != nil {
			refusals = append(refusals, fmt.Sprintf("for %#x: %s", refusal.Value, refusal.Frame))
		}
	}
	ack, idle := "none", "half the timeout"
	if d.HasACK {
		ack = numeral.Hex(uint64(d.ACK))
	}
	if d.EndsByPause() || d.Idle != d.Timeout/2 {
		idle = d.Idle.String()
	}
	return []Fact{
		fact(ACK, Silent, ack), skipped(d.Skip), fact(Sync, Silent, syncText(d)), fact(Faults, Silent, faultsText(d)),
		fact(Framing, Silent, d.Framing.String()), fact(Header, Silent, orNone(strings.Join(header, "; "))),
		fact(RefusalFrame, Silent, orNone(strings.Join(refusals, "; "))), fact(Handshake, Silent, d.Handshake.String()),
		fact(IdleTime, Silent, idle),
	}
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
		if d.Handshake != nil && refusal == d.Handshake.Refusal {
			return refusal.Name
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
