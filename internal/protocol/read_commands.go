package protocol

import (
	"cmp"
	"slices"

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
		opcode := r.integer(item.Require(r.List, "opcode"), 0, r.d.OpcodeNumber().Max(), -1)
		if first := byOpcode[opcode]; first != nil && opcode >= 0 {
			r.Errorf(item.Get("opcode").Pos, "the opcode %#02x is repeated (first for %q on line %d)", opcode, first.Name, first.Pos.Line).
				Fix("give each command its own, or make the two forms of one command")
		}
		c.Opcode, byOpcode[opcode] = uint32(opcode), c
		r.forms(c, item)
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
		c.Forms = []*Form{r.form(n, c.Name, c.Description)}
		return
	}
	r.allow(n, "command-with-forms")
	before, names := len(*r.List), nameSet{}
	for _, item := range r.list(n.Get("forms"), maxCommands, "forms") {
		r.allow(item, "form")
		name, description := r.named(item, names)
		c.Forms = append(c.Forms, r.form(item, name, description))
	}
	if len(*r.List) == before {
		r.checkSelectors(c)
	}
}

// checkSelectors checks that the first number that the host sends chooses one of the forms, and sorts them by it.
func (r *reader) checkSelectors(c *Command) {
	if len(c.Forms) < 2 {
		r.Errorf(c.Pos, "the command has fewer than two forms").Fix("write a single form's keys in the command itself")
		return
	}
	first, firstMessage := c.Forms[0].Selector()
	for _, form := range c.Forms {
		field, message := form.Selector()
		if field == nil || field.Kind == List || field.Number != first.Number || message.Kind != firstMessage.Kind {
			r.Errorf(form.Pos, "the device could not tell the form %q from the others", form.Name).
				Fix("start every form with a constant, a value or a count, of one type and in one place")
			return
		}
	}
	selector := func(f *Form) *Field { field, _ := f.Selector(); return field }
	slices.SortStableFunc(c.Forms, func(a, b *Form) int { return cmp.Compare(selector(a).Min, selector(b).Min) })
	for i, form := range c.Forms[1:] {
		if earlier := c.Forms[i]; selector(earlier).Max >= selector(form).Min {
			r.Errorf(selector(form).Pos, "the forms %q and %q can both start with %#x", earlier.Name, form.Name, selector(form).Min).
				Fix("keep them apart with min, max or max-count")
		}
	}
}

func (r *reader) form(n *yamldoc.Node, name, description string) *Form {
	f := &Form{
		Name:           name,
		Description:    description,
		Timeout:        r.duration(n.Get("timeout")),
		TimeoutPerItem: r.duration(n.Get("timeout-per-item")),
		Resets:         r.flag(n, "resets", false),
		Pos:            n.Pos,
	}
	before := len(*r.List)
	x := &exchange{reader: r, form: f, names: nameSet{}, steps: nameSet{RequestStep: n.Pos}}
	x.add(Request, RequestStep, r.d.Request, n.Get("arguments"), n)
	if r.flag(n, "answered", true) {
		x.add(Reply, RequestStep, r.d.Reply, n.Get("results"), n)
		for _, step := range r.list(n.Get("steps"), maxSteps, "steps") {
			x.step(step)
		}
	} else {
		r.forbid(n, "is for a command that is answered", "results", "steps")
	}
	if len(*r.List) == before {
		x.finish()
	}
	return f
}

// exchange reads the messages of one form.
type exchange struct {
	*reader
	form         *Form
	names, steps nameSet
	// counts are those whose list is still to come.
	counts []openCount
}

func (x *exchange) add(kind MessageKind, step string, frame Frame, fields, parent *yamldoc.Node) *Message {
	m := &Message{Kind: kind, Step: step, Frame: frame, Pos: cmp.Or(fields, parent).Pos}
	items := x.list(fields, maxFields, "fields in a message")
	if len(items) > 0 && frame.Find(Payload) == nil {
		x.Errorf(m.Pos, "the %s frame has no payload to carry these fields", kind).Fix("add the part payload to it, or move them to a step")
	}
	if x.fields += len(items); x.fields <= maxTotalFields {
		for i, item := range items {
			m.Fields = append(m.Fields, x.field(item, m, i == len(items)-1))
		}
	}
	x.form.Messages = append(x.form.Messages, m)
	return m
}

func (x *exchange) step(n *yamldoc.Node) {
	switch {
	case n.Get("send") != nil:
		x.allow(n, "send-step")
		if slices.ContainsFunc(x.form.Messages[2:], func(m *Message) bool { return m.Kind == Receive || m.Step == completionStep }) ||
			len(x.form.Messages[1].Fields) > 0 {
			x.Errorf(n.Pos, "the host sends after results or an ack").
				Fix("put every send first (each gets its ACK unasked), or make this a second command")
		}
		x.acknowledge(x.block(Send, n).Step, n)
	case n.Get("receive") != nil:
		x.allow(n, "receive-step")
		x.block(Receive, n)
	case n.Kind == yamldoc.Mapping && len(n.Pairs) > 0:
		n.Allow(x.List, "send", "receive", "name", "checksum")
		x.Errorf(n.Pos, "the step has neither send nor receive").Fix("add one, with a list of fields")
	case x.choice(n, "ack") != "":
		x.acknowledge(completionStep, n)
	}
}

func (x *exchange) acknowledge(step string, n *yamldoc.Node) {
	if x.d.Reply.Find(Status) == nil {
		x.Errorf(n.Pos, "this step is answered by ACK or NACK, and the reply has no status").
			Fix("add a part such as {status: u8} to the reply")
	}
	x.add(Reply, step, x.d.Reply, nil, n)
}

// block reads a step's fields and checksum.
func (x *exchange) block(kind MessageKind, n *yamldoc.Node) *Message {
	frame := Frame{{Kind: Payload}}
	if checksum := n.Get("checksum"); checksum != nil {
		frame = append(frame, x.checksum(checksum))
	}
	m := x.add(kind, n.Get("name").AsString(x.List), frame, n.Get(string(kind)), n)
	if m.Step != "" {
		x.checkName(n, m.Step)
	}
	if len(m.Fields) == 0 {
		x.Errorf(n.Pos, "the step has no fields").Fix("list them under %s", kind)
	}
	if named := m.Named(); m.Step == "" && len(named) > 0 {
		m.Step = named[0].Name
	} else if m.Step == "" && len(m.Fields) > 0 {
		m.Step = string(m.Fields[0].Kind)
	}
	if _, repeated := x.steps[m.Step]; m.Step != "" && (repeated || m.Step == completionStep) {
		x.Errorf(n.Pos, "another step is called %q, so an error could not say which failed", m.Step).Fix("give this step a name of its own")
	}
	x.steps[m.Step] = n.Pos
	return m
}

// finish checks what depends on all of a form's messages.
func (x *exchange) finish() {
	for _, count := range x.counts {
		x.Errorf(count.Pos, "no list named %q follows this count", count.of).Fix("put the count before its list, and check the name")
	}
	total := 0
	for _, m := range x.form.Messages {
		total += m.MaxSize()
		least, most := m.PayloadSize()
		switch capacity, measured := m.Frame.Capacity(); {
		case total > MaxCommandSize:
			x.Errorf(m.Pos, "the command moves more than the limit of %d MiB", MaxCommandSize>>20).Fix("lower max-count")
			return
		case measured && most > capacity:
			x.Errorf(m.Pos, "these fields take up to %d bytes, and the frame's length can tell of %d", most, capacity).
				Fix("lower max-count, or widen the length")
		case measured && m.Frame.Find(Length).OmitEmpty && least == 0 && most > 0:
			x.Errorf(m.Pos, "these results can be empty, and then the host would wait for a length that is left out").
				Fix("give min-count: 1")
		case m.Kind == Send && least+m.Frame.Size() == 0:
			x.Errorf(m.Pos, "this step can be empty, and then the device could not tell that it came").Fix("give min-count: 1")
		}
	}
	if x.form.TimeoutPerItem > 0 && x.form.TimedList() == nil {
		x.Errorf(x.form.Pos, "there is a timeout-per-item, and the host neither sends nor asks for a list").Fix("use timeout")
	}
}
