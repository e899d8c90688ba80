package protocol

import (
	"cmp"
	"slices"

	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// form reads one exchange. Its request has the frame ownRequest, or else the protocol's.
func (r *reader) form(n, ownRequest *yamldoc.Node, name, description string) *Form {
	f := &Form{
		Name:           name,
		Description:    description,
		Timeout:        r.duration(n.Get("timeout")),
		TimeoutPerItem: r.duration(n.Get("timeout-per-item")),
		Resets:         r.flag(n, "resets", false),
		SkipsHandshake: !r.flag(n, "handshake", true),
		Pos:            n.Pos,
	}
	if r.d.Handshake == nil {
		r.forbid(n, "is for a protocol that has a handshake", "handshake")
	}
	before := len(*r.List)
	x := &exchange{reader: r, form: f, names: nameSet{}, steps: nameSet{RequestStep: n.Pos}}
	x.add(&Message{Kind: Request, Step: RequestStep, Frame: r.d.Request}, ownRequest, n.Get("arguments"), n)
	if r.flag(n, "answered", true) {
		x.answer(n)
	} else {
		r.forbid(n, "is for a command that is answered", "results", "steps", "reply", "copies")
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

// answer reads all that follows the request.
func (x *exchange) answer(n *yamldoc.Node) {
	reply := x.add(&Message{Kind: Reply, Step: RequestStep, Frame: x.d.Reply}, n.Get("reply"), n.Get("results"), n)
	reply.Copies = int(x.integer(n.Get("copies"), 1, maxCopies, 1))
	steps := x.list(n.Get("steps"), maxSteps, "steps")
	if x.d.EndsByPause() {
		x.forbid(n, "cannot go with framing: idle, which has one frame each way", "steps", "copies")
		return
	}
	if len(steps) > 0 || x.d.Handshake != nil {
		x.forbid(n, "is for a command with no steps and no handshake", "copies")
	}
	for _, step := range steps {
		x.step(step)
	}
}

// add reads a message's fields, and the frame of its own that it may have in place of m.Frame.
func (x *exchange) add(m *Message, ownFrame, fields, parent *yamldoc.Node) *Message {
	m.Pos, m.Copies, m.Delimited, m.OwnFrame = cmp.Or(fields, parent).Pos, 1, x.d.Framing != nil, ownFrame != nil
	if h := x.d.Handshake; h != nil && !x.form.SkipsHandshake && (m.FromHost() || h.BothWays) {
		m.Acknowledgement = h.ACK
	}
	own := draft{Frame: m.Frame}
	if m.OwnFrame {
		own = x.draftFrame(ownFrame, m.Kind)
		m.Frame = own.Frame
	}
	items := x.list(fields, maxFields, "fields in a message")
	if len(items) > 0 && m.Frame.Find(Payload) == nil {
		x.Errorf(m.Pos, "the %s frame has no payload to carry these fields", m.Kind).
			Fix("add the part payload to it, or move them to a step")
	}
	x.form.Messages = append(x.form.Messages, m)
	if x.fields += len(items); x.fields <= maxTotalFields {
		for i, item := range items {
			m.Fields = append(m.Fields, x.field(item, m, i == len(items)-1))
		}
	}
	if m.OwnFrame {
		m.Frame = x.withRanges(own, m.Fields)
	}
	return m
}

func (x *exchange) step(n *yamldoc.Node) {
	switch {
	case n.Get("send") != nil:
		x.allow(n, "send-step")
		messages := x.form.Messages
		if last := len(messages) - 1; len(messages[last].Fields) > 0 || !messages[last-1].FromHost() {
			x.Errorf(n.Pos, "the host sends after results or an ack").
				Fix("put every send first (each gets its ACK unasked), or make this a second command")
		}
		x.acknowledge(x.block(Send, n.Get("send"), n).Step, n)
	case n.Get("receive") != nil:
		x.allow(n, "receive-step")
		if n.Get("frame") != nil {
			x.block(Reply, n.Get("receive"), n)
		} else {
			x.block(Receive, n.Get("receive"), n)
		}
	case n.Kind == yamldoc.Mapping && len(n.Pairs) > 0:
		n.Allow(x.List, "send", "receive", "name", "checksum", "frame")
		x.Errorf(n.Pos, "the step has neither send nor receive").Fix("add one, with a list of fields")
	case x.choice(n, "ack") != "":
		x.acknowledge(completionStep, n)
	}
}

func (x *exchange) acknowledge(step string, n *yamldoc.Node) {
	if len(x.d.Refusals) == 0 && x.d.Handshake == nil {
		x.Errorf(n.Pos, "this step is answered by ACK or NACK, and the reply has no status").
			Fix("add a part such as {status: u8} to the reply")
	}
	x.add(&Message{Kind: Reply, Step: step, Frame: x.d.Reply}, nil, nil, n)
}

// block reads a step's fields, and its checksum or its frame.
func (x *exchange) block(kind MessageKind, fields, n *yamldoc.Node) *Message {
	frame := Frame{{Kind: Payload}}
	if n.Get("frame") != nil {
		x.forbid(n, "belongs among the parts of the step's frame", "checksum")
	} else if checksum := n.Get("checksum"); checksum != nil {
		frame = append(frame, x.checksum(checksum))
	}
	m := x.add(&Message{Kind: kind, Step: n.Get("name").AsString(x.List), Frame: frame}, n.Get("frame"), fields, n)
	if m.Step != "" {
		x.checkName(n, m.Step)
	}
	if len(m.Fields) == 0 && (!m.OwnFrame || m.Step == "") {
		x.Errorf(n.Pos, "the step has no fields").Fix("list them or, if it is only a frame, give it a name")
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
		x.Errorf(count.Pos, "the command has no list named %q", count.of).Fix("check the name")
	}
	total := 0
	for _, m := range x.form.Messages {
		total += m.MaxSize()
		least, most := m.PayloadSize()
		length := m.Frame.Find(Length)
		switch capacity, measured := m.Capacity(); {
		case total > MaxCommandSize:
			x.Errorf(m.Pos, "the command moves more than the limit of %d MiB", MaxCommandSize>>20).Fix("lower max-count")
			return
		case measured && most > capacity:
			x.Errorf(m.Pos, "these fields take up to %d bytes, and the frame's length can express %d", most, capacity).
				Fix("lower max-count, or widen the length")
		case length != nil && length.OmitEmpty && least == 0 && most > 0:
			x.Errorf(m.Pos, "these results can be empty, and then the host would wait for a length that is left out").
				Fix("give min-count: 1")
		case m.Kind == Send && least+m.Frame.Size() == 0:
			x.Errorf(m.Pos, "this step can be empty, and then the device could not tell that it came").Fix("give min-count: 1")
		case least+m.Frame.Size() == 0 && (m.Delimited || m.Acknowledgement != nil):
			x.Errorf(m.Pos, "this %s can be empty, and then the host could not tell that it came", m.Kind).
				Fix("give min-count: 1, or answered: false")
		}
		if m.Kind == Reply {
			x.checkReply(m)
		}
	}
	if x.form.TimeoutPerItem > 0 && x.form.TimedList() == nil {
		x.Errorf(x.form.Pos, "there is a timeout-per-item, and the host neither sends nor asks for a list").Fix("use timeout")
	}
}

// checkReply checks a reply's frame against the rest of the description.
func (x *exchange) checkReply(m *Message) {
	for _, part := range m.Frame {
		sends := func(earlier *Message) bool {
			return earlier.FromHost() && slices.ContainsFunc(earlier.Frame, func(p Part) bool { return p.Header == part.Header })
		}
		if part.Kind == Named && !slices.ContainsFunc(x.form.Messages[:slices.Index(x.form.Messages, m)], sends) {
			x.Errorf(m.Pos, "the reply echoes %q, which this command does not send", part.Name).Fix("give the command a reply of its own")
		}
	}
	if !m.OwnFrame {
		return
	}
	if status := m.Frame.Find(Status); status != nil && !x.d.HasACK {
		x.Errorf(status.Pos, "the description does not say which status accepts").
			Fix("give the top-level status an ack, and the protocol's reply or refusal a status")
	} else {
		x.checkStatusSize(m.Frame)
	}
	x.checkSkip(m.Frame, m.Frame[0].Pos)
}
