package protocol

import (
	"cmp"
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// RequestStep is the name of every command's first step.
const RequestStep = "request"

const completionStep = "completion"

func (r *reader) commands(n *yamldoc.Node) {
	if n != nil && n.Kind == yamldoc.Sequence && len(n.Items) == 0 {
		r.Errorf(n.Pos, "there are no commands").Fix("add one, with a name and an opcode")
	}
	names, forms := nameSet{}, 0
	byOpcode := map[int64]*Command{}
	for _, item := range r.list(n, maxCommands, "commands") {
		before := len(*r.List)
		c := &Command{Pos: item.Pos}
		c.Name, c.Description = r.named(item, names)
		opcode := r.value(item.Require(r.List, "opcode"), r.d.OpcodeNumber(), -1)
		if first := byOpcode[opcode]; first != nil && opcode >= 0 {
			r.Errorf(item.Get("opcode").Pos, "the opcode %#02x is repeated (first for %q on line %d)", opcode, first.Name, first.Pos.Line).
				Fix("give each command its own, or make the two forms of one command")
		}
		c.Opcode, byOpcode[opcode] = uint32(opcode), c
		r.forms(c, item)
		r.checkRefusalDiffers(c)
		for _, problem := range (*r.List)[before:] {
			problem.In(c.Name[:min(len(c.Name), maxName)])
		}
		r.d.Commands = append(r.d.Commands, c)
		if forms += len(c.Forms); forms > maxCommands || r.fields > maxTotalFields {
			r.Errorf(item.Pos, "there are more than the limit of %d commands and forms, or of %d fields", maxCommands, maxTotalFields).
				Fix("split the description")
			return
		}
	}
	slices.SortFunc(r.d.Commands, func(a, b *Command) int { return cmp.Compare(a.Opcode, b.Opcode) })
}

func (r *reader) forms(c *Command, n *yamldoc.Node) {
	if n.Get("forms") == nil {
		r.allow(n, "command")
		c.Forms = []*Form{r.form(n, n.Get("request"), c.Name, c.Description)}
		return
	}
	r.allow(n, "command-with-forms")
	before, names := len(*r.List), nameSet{}
	for _, item := range r.list(n.Get("forms"), maxCommands, "forms") {
		r.allow(item, "form")
		name, description := r.named(item, names)
		c.Forms = append(c.Forms, r.form(item, n.Get("request"), name, description))
	}
	if len(*r.List) == before {
		r.checkForms(c)
	}
}

// checkRefusalDiffers reports an opcode that already has the bits by which a refusal is known.
func (r *reader) checkRefusalDiffers(c *Command) {
	accepts, refuses := r.d.Reply.Find(Opcode), r.d.Refusal.Find(Opcode)
	if accepts != nil && refuses != nil && refuses.SetBits != accepts.SetBits && refuses.Echo(c.Opcode) == accepts.Echo(c.Opcode) {
		r.Errorf(c.Pos, "the opcode %#02x would be the same in a reply and in a refusal", c.Opcode).Fix("check the opcode and set-bits")
	}
}

// checkForms checks that the device can tell a command's forms apart, and sorts them by what it goes by.
func (r *reader) checkForms(c *Command) {
	if len(c.Forms) < 2 {
		r.Errorf(c.Pos, "the command has fewer than two forms").Fix("write a single form's keys in the command itself")
		return
	}
	var problems diag.List
	if sortBySelector(c, &problems); len(problems) > 0 {
		if c.BySize = sortBySize(c); !c.BySize {
			*r.List = append(*r.List, problems...)
		}
	}
	for _, form := range c.Forms {
		if !slices.EqualFunc(form.Messages[0].Frame, c.Forms[0].Messages[0].Frame, sameRange) {
			r.Errorf(form.Pos, "the request's checksum covers other bytes in %q than in the other forms", form.Name).
				Fix("name parts of the frame in its range, or make the checksum a field")
		}
	}
}

func sameRange(a, b Part) bool {
	return a.Span == b.Span || a.Span != nil && b.Span != nil && *a.Span == *b.Span
}

// sortBySelector sorts the forms by the first number that the host sends, and reports why that cannot choose among them.
func sortBySelector(c *Command, report *diag.List) {
	first, firstMessage := c.Forms[0].Selector()
	for _, form := range c.Forms {
		field, message := form.Selector()
		if field == nil || !slices.Contains([]FieldKind{Value, Count, Constant}, field.Kind) || field.Number.Bits > 32 ||
			field.Number != first.Number || message.Kind != firstMessage.Kind {
			report.Errorf(form.Pos, "the device could not tell the form %q from the others", form.Name).
				Fix("start every form with a constant, a value or a count, of one type and in one place, or give each a size of its own")
			return
		}
		if message.Kind == Send && (message.Delimited || message.OwnFrame || form.Messages[1].OwnFrame || form.SkipsHandshake) {
			report.Errorf(form.Pos, "forms that differ only in a step cannot have a framing, nor frames or a handshake of their own").
				Fix("let them differ in the first argument")
			return
		}
	}
	selector := func(f *Form) *Field { field, _ := f.Selector(); return field }
	slices.SortStableFunc(c.Forms, func(a, b *Form) int { return cmp.Compare(selector(a).Min, selector(b).Min) })
	for i, form := range c.Forms[1:] {
		if earlier := c.Forms[i]; selector(earlier).Max >= selector(form).Min {
			report.Errorf(selector(form).Pos, "the forms %q and %q can both start with %#x", earlier.Name, form.Name, selector(form).Min).
				Fix("keep them apart with min, max or max-count")
		}
	}
}

// sortBySize sorts the forms by the size of their arguments, and reports whether that chooses among them.
func sortBySize(c *Command) bool {
	least := func(f *Form) int { size, _ := f.Messages[0].PayloadSize(); return size }
	slices.SortStableFunc(c.Forms, func(a, b *Form) int { return cmp.Compare(least(a), least(b)) })
	for i, form := range c.Forms[1:] {
		if _, most := c.Forms[i].Messages[0].PayloadSize(); most >= least(form) {
			return false
		}
	}
	_, measured := c.Forms[0].Messages[0].Capacity()
	return measured
}
