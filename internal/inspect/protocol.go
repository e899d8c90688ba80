package inspect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/generated"
	"github.com/regsmith/regsmith/internal/base/naming"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/plan/input"
	"github.com/regsmith/regsmith/internal/protocol"
)

// commandForm is a row of a description's table.
type commandForm struct {
	command *protocol.Command
	*protocol.Form
}

func (p *Printer) inspectProtocol(doc *input.Document, o Options) error {
	d := doc.Protocol
	forms, types, err := selectCommands(d, o.Path)
	switch {
	case err != nil:
		return err
	case o.JSON:
		return p.JSON(protocolAsJSON(d, forms, types))
	case o.Path == "":
		p.printProtocol(d, forms)
	default:
		for i, form := range forms {
			if i > 0 {
				p.printf("\n")
			}
			p.printCommand(d, form)
		}
	}
	for i, t := range types {
		if i > 0 || len(forms) > 0 {
			p.printf("\n")
		}
		argumentType(t).print(p)
	}
	return nil
}

// selectCommands returns what has a name, with or without its spaces and in any letter case, and the types that it uses.
func selectCommands(d *protocol.Description, name string) ([]commandForm, []*protocol.Type, error) {
	var names []string
	isNamed := func(candidate string) bool {
		names = append(names, candidate)
		return name == "" || strings.EqualFold(naming.Camel(candidate), naming.Camel(name))
	}
	var forms []commandForm
	used := map[*protocol.Type]bool{}
	for _, c := range d.Commands {
		for _, form := range c.Forms {
			if isNamed(form.Name) || isNamed(c.Name) {
				forms = append(forms, commandForm{c, form})
				for _, field := range slices.Concat(form.Arguments(), form.Results()) {
					used[field.Type] = true
				}
			}
		}
	}
	types := slices.DeleteFunc(slices.Clone(d.Types), func(t *protocol.Type) bool { return !isNamed(t.Name) && !used[t] })
	if len(forms)+len(types) == 0 {
		slices.Sort(names)
		return nil, nil, diag.Errorf(diag.Pos{File: d.Pos.File}, "there is no command or type %q", name).
			Fix("%s", suggest.Remedy(name, slices.Compact(names)))
	}
	return forms, types, nil
}

func argumentType(t *protocol.Type) namedType {
	return namedType{t.Name, t.Description, t.Number.Bits, t.Values, t.Fields}
}

func paddedHex(n protocol.Number, value uint32) string {
	return fmt.Sprintf("0x%0*x", 2*n.Size(), value)
}

// timeoutText returns how long the host waits for a command to be carried out.
func timeoutText(d *protocol.Description, form *protocol.Form) string {
	switch {
	case form.TimeoutPerItem == 0:
		return max(form.Timeout, d.Timeout).String()
	case form.Timeout == 0:
		return form.TimeoutPerItem.String() + "/item"
	}
	return form.Timeout.String() + "+" + form.TimeoutPerItem.String() + "/item"
}

func (p *Printer) printProtocol(d *protocol.Description, forms []commandForm) {
	p.printHeading(d.Name, generated.Prose(d.Description))
	rows := [][]string{{"OPCODE", "COMMAND", "TIMEOUT", "EXCHANGE (> host, < device)"}}
	for _, f := range forms {
		rows = append(rows,
			[]string{paddedHex(d.OpcodeNumber(), f.command.Opcode), f.Name, timeoutText(d, f.Form), f.command.Exchange(f.Form)})
	}
	p.printTable(rows)
	for _, rows := range [][][]string{linkRows(d), statusRows(d)} {
		if len(rows) > 0 {
			p.printf("\n")
			p.printTable(rows)
		}
	}
}

func linkRows(d *protocol.Description) [][]string {
	var rows [][]string
	for _, fact := range d.LinkFacts() {
		rows = append(rows, []string{fact.Label, fact.Text})
	}
	return rows
}

func statusRows(d *protocol.Description) [][]string {
	if len(d.Refusals) == 0 {
		return nil
	}
	rows := [][]string{{"STATUS", "MEANING"}}
	if d.HasACK {
		rows = append(rows, []string{paddedHex(d.StatusNumber, d.ACK), "ack"})
	}
	for _, refusal := range d.Refusals {
		rows = append(rows, []string{paddedHex(d.StatusNumber, refusal.Value), refusal.Name, generated.Prose(refusal.Description)})
	}
	return rows
}

func (p *Printer) printCommand(d *protocol.Description, f commandForm) {
	resets := ""
	if f.Resets {
		resets = "resets"
	}
	p.printHeading(f.Name, paddedHex(d.OpcodeNumber(), f.command.Opcode), timeoutText(d, f.Form), resets, generated.Prose(f.Description))
	var rows [][]string
	for _, m := range f.Messages {
		rows = append(rows, []string{"", m.Step, m.Arrow() + " " + f.command.Notation(m)})
		if m.Acknowledgement != nil {
			rows = append(rows, []string{"", m.Step, fmt.Sprintf("%s % X", protocol.Arrow(!m.FromHost()), m.Acknowledgement)})
		}
	}
	p.printTable(rows)
	rows = nil
	for _, field := range slices.Concat(f.Arguments(), f.Results()) {
		var rules []string
		if field.Type != nil {
			rules = append(rules, field.Type.Name)
		}
		if field.Range() != "" {
			rules = append(rules, field.Range())
		}
		if field.CountMultiple > 1 {
			rules = append(rules, "its length "+field.CountRange())
		}
		rows = append(rows, []string{"", field.Name, field.TypeName(), strings.Join(rules, ", "), generated.Prose(field.Description)})
	}
	if len(rows) > 0 {
		p.printf("\n")
		p.printTable(rows)
	}
}
