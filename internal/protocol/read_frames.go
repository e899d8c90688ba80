package protocol

import (
	"slices"

	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// frames reads the protocol's frames, and reports whether they are valid.
func (r *reader) frames(root *yamldoc.Node) bool {
	before := len(*r.List)
	request, reply := root.Require(r.List, "request"), root.Require(r.List, "reply")
	if r.d.Request = r.frame(request, Request); request == nil || len(*r.List) > before {
		return false // the other frames would be compared with a wrong one
	}
	r.d.Reply, r.d.Refusal = r.frame(reply, Reply), r.refusalFrame(root.Get("refusal"))
	return len(*r.List) == before
}

// frame reads a frame that belongs to no one command.
func (r *reader) frame(n *yamldoc.Node, kind MessageKind) Frame {
	return r.withRanges(r.draftFrame(n, kind), nil)
}

func (r *reader) refusalFrame(n *yamldoc.Node) Frame {
	before := len(*r.List)
	frame := r.frame(n, Reply)
	if n != nil && frame.Size() == 0 && len(*r.List) == before {
		r.Errorf(n.Pos, "this refusal has no bytes").Fix("add a constant or a status")
	}
	return frame
}

// draft is a frame whose checksums still lack their ranges, since those may name fields.
type draft struct {
	Frame
	// checksums has the entry of each checksum, by the part's index.
	checksums map[int]*yamldoc.Node
}

// draftFrame reads the frame of a kind of message.
func (r *reader) draftFrame(n *yamldoc.Node, kind MessageKind) draft {
	before, d := len(*r.List), draft{checksums: map[int]*yamldoc.Node{}}
	for _, item := range r.list(n, maxParts, "parts in a frame") {
		parts := r.parts(item, d.Frame, kind)
		if len(parts) > 0 {
			r.place(parts[0], d.Frame)
		}
		if d.Frame = append(d.Frame, parts...); item.Get("checksum") != nil && len(parts) == 1 {
			d.checksums[len(d.Frame)-1] = item
		}
	}
	r.checkLength(d.Frame, kind)
	if n != nil && len(*r.List) == before {
		r.checkRole(n, d.Frame, kind)
	}
	return d
}

// place checks that a part can follow those before it.
func (r *reader) place(part Part, before Frame) {
	sameName := func(p Part) bool { return p.Name == part.Name }
	switch {
	case part.Name != "" && slices.ContainsFunc(before, sameName):
		r.Errorf(part.Pos, "the frame has a second part called %q", part.Name).Fix("remove or rename one")
	case slices.Contains([]PartKind{Mark, Check, Complement, Ignored}, part.Kind):
	case part.Kind != Named && before.Find(part.Kind) != nil:
		r.Errorf(part.Pos, "the frame has a second %s", part.Kind).Fix("remove one")
	case part.Kind != Status && before.Find(Payload) != nil:
		r.Errorf(part.Pos, "the %s comes after the payload, which cannot be read without it", part.Kind).Fix("put it before the payload")
	}
}

func (r *reader) checkLength(frame Frame, kind MessageKind) {
	i := frame.Index(Length)
	switch payload := frame.Index(Payload); {
	case i < 0:
	case payload < 0:
		r.Errorf(frame[i].Pos, "the frame has a length and no payload").Fix("add the part payload")
	case !frame[i].OmitEmpty:
	case kind != Reply || r.d.Framing != nil:
		r.Errorf(frame[i].Pos, "omit-empty is only for the reply, in a protocol with no framing").Fix("remove it")
	case payload != i+1 || payload != len(frame)-1:
		r.Errorf(frame[i].Pos, "a length that is left out cannot be told from what follows it").
			Fix("with omit-empty, end the frame with the length and the payload")
	}
}

// checkRole checks that a frame has the parts that its kind of message needs, and no others.
func (r *reader) checkRole(n *yamldoc.Node, frame Frame, kind MessageKind) {
	opcode, status, usual := frame.Find(Opcode), frame.Find(Status), r.d.Request.Find(Opcode)
	switch {
	case kind == Request && opcode == nil:
		r.Errorf(n.Pos, "the request has no opcode").Fix("add a part such as {opcode: u8}")
	case len(frame) == 0:
		r.Errorf(n.Pos, "the %s has no parts", kind).Fix("add a part such as payload or {status: u8}")
	case kind != Reply && status != nil:
		r.Errorf(status.Pos, "a request has no status").Fix("move it to the reply")
	case opcode == nil:
	case kind == Send:
		r.Errorf(opcode.Pos, "only a command's first frame has an opcode").Fix("write this one as a const")
	case kind == Request && (opcode.Plus != 0 || opcode.SetBits != 0):
		r.Errorf(opcode.Pos, "plus and set-bits are for an opcode that the device echoes").Fix("remove them")
	case usual != nil && opcode.Number.Bits != usual.Number.Bits:
		r.Errorf(opcode.Pos, "the %s's opcode has %d bits, and the request's %d", kind, opcode.Number.Bits, usual.Number.Bits).
			Fix("give both one size")
	}
}

// parts reads an entry of a frame, which is one part unless it stands for several fixed or ignored bytes.
func (r *reader) parts(n *yamldoc.Node, before Frame, kind MessageKind) []Part {
	part := Part{Pos: n.Pos}
	switch {
	case n.Get("const") != nil:
		r.allow(n, "const-part")
		marks := Marks(r.bytes(n.Require(r.List, "const"), maxParts))
		for i := range marks {
			marks[i].Name, marks[i].Pos = n.Get("name").AsString(r.List), n.Pos
		}
		return marks
	case n.Get("ignore") != nil:
		r.allow(n, "ignore")
		return slices.Repeat([]Part{{Kind: Ignored, Number: byteNumber, Pos: n.Pos}}, int(r.integer(n.Get("ignore"), 1, maxParts, 1)))
	case n.Get("opcode") != nil:
		r.allow(n, "opcode-part")
		part.Kind, part.Number = Opcode, r.unsigned(n.Get("opcode"))
		part.Plus, part.SetBits = uint32(r.value(n.Get("plus"), part.Number, 0)), uint32(r.value(n.Get("set-bits"), part.Number, 0))
	case n.Get("status") != nil:
		r.allow(n, "status-part")
		part.Kind, part.Number = Status, r.unsigned(n.Get("status"))
	case n.Get("length") != nil:
		r.allow(n, "length-part")
		part.Kind, part.Number = Length, r.unsigned(n.Get("length"))
		part.Value = uint32(r.integer(n.Get("plus"), 0, 255, 0))
		part.OmitEmpty = r.flag(n, "omit-empty", false)
	case n.Get("checksum") != nil:
		r.allow(n, "checksum-part")
		part = r.checksum(n.Get("checksum"))
	case n.Get("echo") != nil:
		r.allow(n, "echo")
		return headerPart(r.echoedHeader(n.Get("echo")), n)
	case n.Get("name") != nil:
		r.allow(n, "header-part")
		return headerPart(r.declareHeader(n, kind), n)
	case n.Kind == yamldoc.Mapping && len(n.Pairs) > 0:
		n.Allow(r.List, "const", "opcode", "status", "length", "checksum", "name", "echo", "ignore")
		return nil
	default:
		return r.wordPart(n, before)
	}
	return []Part{part}
}

func (r *reader) wordPart(n *yamldoc.Node, before Frame) []Part {
	part := Part{Kind: PartKind(r.word(n)), Pos: n.Pos}
	switch last := len(before) - 1; {
	case part.Kind == Payload:
	case part.Kind != Complement:
		r.Errorf(n.Pos, "%q is not a part of a frame", n.Text).
			Fix("write payload, complement, or one of const, opcode, status, length and checksum with a value, as in {opcode: u8}")
		return nil
	case last < 0 || !slices.Contains([]PartKind{Opcode, Length, Status, Named}, before[last].Kind):
		r.Errorf(n.Pos, "there is nothing to take the complement of").
			Fix("put it right after the opcode, the status, the length or a header field")
	default:
		part.Number = before[last].Number
	}
	return []Part{part}
}

func headerPart(h *HeaderField, n *yamldoc.Node) []Part {
	if h == nil {
		return nil
	}
	return []Part{{Kind: Named, Number: h.Number, Header: h, Name: h.Name, Pos: n.Pos}}
}

func (r *reader) findHeader(name string) *HeaderField {
	if i := slices.IndexFunc(r.d.Header, func(h *HeaderField) bool { return h.Name == name }); i >= 0 {
		return r.d.Header[i]
	}
	return nil
}

// echoedHeader returns the header field that n names, or nil.
func (r *reader) echoedHeader(n *yamldoc.Node) *HeaderField {
	name := n.AsString(r.List)
	h := r.findHeader(name)
	if h == nil {
		remedy := "add {name: " + name + ", type: u8} to the request"
		var names []string
		for _, other := range r.d.Header {
			names = append(names, other.Name)
			remedy = suggest.Remedy(name, names)
		}
		r.Errorf(n.Pos, "the request has no header field %q", name).Fix("%s", remedy)
	}
	return h
}

// declareHeader reads a header field, or returns nil. Several frames may declare one, if they agree on it.
func (r *reader) declareHeader(n *yamldoc.Node, kind MessageKind) *HeaderField {
	h := &HeaderField{Number: r.unsigned(n.Require(r.List, "type")), Counter: r.flag(n, "counter", false), Pos: n.Pos}
	h.Name, h.Description = r.named(n, nameSet{})
	least := r.value(n.Get("min"), h.Number, 0)
	most := r.integer(n.Get("max"), least, h.Number.Max(), h.Number.Max())
	h.Min, h.Max, h.Default = uint32(least), uint32(most), uint32(r.integer(n.Get("default"), least, most, least))
	h.HasBroadcast, h.Broadcast = n.Get("broadcast") != nil, uint32(r.value(n.Get("broadcast"), h.Number, 0))
	if h.Counter {
		r.forbid(n, "is not for a counter", "broadcast")
	}
	switch first := r.findHeader(h.Name); {
	case first != nil:
		if h.Pos = first.Pos; *h != *first {
			r.Errorf(n.Pos, "the header field %q differs from the one on line %d", h.Name, first.Pos.Line).Fix("write {echo: %s}", h.Name)
		}
		return first
	case kind == Reply:
		r.Errorf(n.Pos, "the request has no header field %q", h.Name).
			Fix("add it to the request, or write {ignore: %d} for bytes that the host does not check", h.Number.Size())
		return nil
	case len(r.d.Header) == MaxHeaderFields:
		r.Errorf(n.Pos, "there are more than the limit of %d header fields", MaxHeaderFields).Fix("join some into a wider one")
		return nil
	case h.HasBroadcast && h.Broadcast == h.Default && n.Get("default") == nil:
		r.Errorf(n.Pos, "a new client would broadcast, and hear no answers").Fix("give the field a default")
	}
	r.d.Header = append(r.d.Header, h)
	return h
}
