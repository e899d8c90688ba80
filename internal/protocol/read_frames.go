package protocol

import (
	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// frames reads the request and reply frames, and reports whether they are valid.
func (r *reader) frames(root *yamldoc.Node) bool {
	before := len(*r.List)
	request, reply := root.Require(r.List, "request"), root.Require(r.List, "reply")
	r.d.Request, r.d.Reply = r.frame(request), r.frame(reply)
	if len(*r.List) > before {
		return false
	}
	opcode, echo := r.d.Request.Find(Opcode), r.d.Reply.Find(Opcode)
	switch {
	case opcode == nil:
		r.Errorf(request.Pos, "the request has no opcode").Fix("add a part such as {opcode: u8}")
	case echo != nil && echo.Number.Bits != opcode.Number.Bits:
		r.Errorf(echo.Pos, "the reply's opcode has %d bits, and the request's %d", echo.Number.Bits, opcode.Number.Bits).
			Fix("give both one size")
	}
	if status := r.d.Request.Find(Status); status != nil {
		r.Errorf(status.Pos, "a request has no status").Fix("move it to the reply")
	}
	if length := r.d.Request.Find(Length); length != nil && length.OmitEmpty {
		r.Errorf(length.Pos, "omit-empty is only for the reply").Fix("remove it")
	}
	if len(r.d.Reply) == 0 {
		r.Errorf(reply.Pos, "the reply has no parts").Fix("add a part such as {status: u8}")
	}
	return len(*r.List) == before
}

func (r *reader) frame(n *yamldoc.Node) Frame {
	var frame Frame
	for _, item := range r.list(n, maxParts, "parts in a frame") {
		for _, part := range r.parts(item, frame) {
			r.place(part, frame)
			frame = append(frame, part)
		}
	}
	i := frame.Index(Length)
	switch payload := frame.Index(Payload); {
	case i < 0:
	case payload < 0:
		r.Errorf(frame[i].Pos, "the frame has a length and no payload").Fix("add the part payload")
	case frame[i].OmitEmpty && (payload != i+1 || payload != len(frame)-1):
		r.Errorf(frame[i].Pos, "a length that is left out cannot be told from what follows it").
			Fix("with omit-empty, end the frame with the length and the payload")
	}
	return frame
}

// place checks that a part can follow those before it.
func (r *reader) place(part Part, before Frame) {
	switch {
	case part.Kind == Mark || part.Kind == Check || part.Kind == Complement:
	case before.Find(part.Kind) != nil:
		r.Errorf(part.Pos, "the frame has a second %s", part.Kind).Fix("remove one")
	case before.Find(Payload) != nil:
		r.Errorf(part.Pos, "the %s comes after the payload, which cannot be read without it", part.Kind).Fix("put it before the payload")
	}
}

// parts reads an entry of a frame, which is one part unless it lists several constant bytes.
func (r *reader) parts(n *yamldoc.Node, before Frame) []Part {
	part := Part{Pos: n.Pos}
	switch {
	case n.Get("const") != nil:
		r.allow(n, "const-part")
		var marks []Part
		for _, b := range r.bytes(n.Require(r.List, "const")) {
			marks = append(marks, Part{Kind: Mark, Number: byteNumber, Value: uint32(b), Pos: n.Pos})
		}
		return marks
	case n.Get("opcode") != nil:
		r.allow(n, "opcode-part")
		part.Kind, part.Number = Opcode, r.unsigned(n.Get("opcode"))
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
		part.From = r.coverage(n, before)
	case n.Kind == yamldoc.Mapping && len(n.Pairs) > 0:
		n.Allow(r.List, "const", "opcode", "status", "length", "checksum")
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
	case last < 0 || before[last].Kind != Opcode && before[last].Kind != Length && before[last].Kind != Status:
		r.Errorf(n.Pos, "there is nothing to take the complement of").Fix("put it right after the opcode, the status or the length")
	default:
		part.Number = before[last].Number
	}
	return []Part{part}
}

// coverage returns the index of the first part that a checksum covers.
func (r *reader) coverage(n *yamldoc.Node, before Frame) int {
	if len(before) == 0 {
		r.Errorf(n.Pos, "the checksum covers nothing").Fix("put it after the parts that it covers")
	}
	from := r.choice(n.Get("from"), "start", string(Opcode), string(Status), string(Length), string(Payload))
	if from == "" || from == "start" {
		return 0
	}
	i := before.Index(PartKind(from))
	if i < 0 {
		r.Errorf(n.Pos, "the frame has no %s before this checksum", from).Fix("name an earlier part, or start")
	}
	return max(i, 0)
}
