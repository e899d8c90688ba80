package html

import (
	"fmt"
	"strings"

	"github.com/regsmith/regsmith/internal/base/naming"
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
	Framing  *framing  `json:"framing,omitempty"`
	// Go is the client's method, and Returns a name for what it returns before the error.
	Go      string `json:"go"`
	Returns string `json:"returns,omitempty"`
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
	for _, fact := range d.LinkFacts() {
		h.addFact(naming.Exported(fact.Label), fact.Text)
	}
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
	var all []status
	hex := func(value uint32) string { return fmt.Sprintf("% X", d.StatusNumber.Encode(uint64(value))) }
	if d.HasACK {
		all = append(all, status{Name: "ACK", Bytes: hex(d.ACK)})
	}
	for _, r := range d.Refusals {
		all = append(all, status{r.Name, r.Description, hex(r.Value), names.Error[r]})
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
	shown.Messages, shown.Framing = newMessages(d, c, f, names), newFraming(d)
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
	if len(f.Messages) == 1 && f.Messages[0].Acknowledgement == nil {
		notes = append(notes, "the device does not answer")
	}
	if copies := f.Messages[len(f.Messages)-1].Copies; copies > 1 {
		notes = append(notes, fmt.Sprintf("the device sends its reply %d times", copies))
	}
	if newFraming(d) != nil {
		notes = append(notes, "the bytes are drawn before the framing ("+d.Framing.String()+") is applied")
	}
	switch {
	case f.Resets && d.Greeting:
		notes = append(notes, "the device restarts afterwards, and then sends ACK")
	case f.Resets:
		notes = append(notes, "the device restarts afterwards")
	}
	return notes
}
