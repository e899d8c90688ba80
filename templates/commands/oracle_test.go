package commands

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/protocol"
	"github.com/regsmith/regsmith/internal/protocol/commandnames"
	"github.com/regsmith/regsmith/templates/support/wire"
)

// sample is the driver's Case: values for a command, and the bytes that they must become.
type sample struct {
	Method             string
	Parameters         []sampleParameter
	Results            [][]int64
	Sync, Host, Device []byte
	Checks             int
	Use                map[string]int64
	Error              string
}

type sampleParameter struct {
	Values []int64
	Filled bool
}

// oracle lays a command out straight from the model, sharing only the checksums' arithmetic with the generated code.
type oracle struct {
	d      *protocol.Description
	opcode uint32
	values map[*protocol.Field][]int64
	header map[*protocol.HeaderField]uint32
}

func (v *inventor) sample(d *protocol.Description, names *commandnames.Names, c *protocol.Command, form *protocol.Form) sample {
	s, o := sample{Method: names.Method[form]}, oracle{d, c.Opcode, map[*protocol.Field][]int64{}, map[*protocol.HeaderField]uint32{}}
	if d.Sync != nil && d.Sync.Answered {
		s.Sync = d.Sync.Bytes
	}
	for _, f := range slices.Concat(form.Arguments(), form.Results()) {
		o.values[f] = v.valuesFor(f)
	}
	for _, f := range commandnames.Parameters(form) {
		s.Parameters = append(s.Parameters, sampleParameter{o.values[f], f.Requested})
	}
	for _, f := range commandnames.Returned(form) {
		s.Results = append(s.Results, o.values[f])
	}
	for _, m := range form.Messages {
		sender, receiver := &s.Device, &s.Host
		if m.FromHost() {
			sender, receiver = receiver, sender
			o.advanceHeader(m.Frame)
		}
		*sender = append(*sender, bytes.Repeat(o.onLine(o.framed(m.Frame, o.payload(m))), m.Copies)...)
		if m.Acknowledgement != nil {
			*receiver = append(*receiver, o.onLine(m.Acknowledgement)...)
		}
		if names.Check[m] != "" {
			s.Checks++
		}
	}
	if o.opcode = 0; form.Resets && d.Greeting && d.Handshake != nil {
		s.Device = append(s.Device, o.onLine(d.Handshake.ACK)...)
	} else if form.Resets && d.Greeting {
		s.Device = append(s.Device, o.onLine(o.framed(d.Reply, nil))...)
	}
	return s
}

// between favours the ends of a range.
func (v *inventor) between(least, most, multipleOf int64) int64 {
	for {
		if x := pick(v, least, most, least+int64(v.Uint64N(uint64(most-least)|1))); x%multipleOf == 0 {
			return x
		}
	}
}

func (v *inventor) valuesFor(f *protocol.Field) []int64 {
	values := make([]int64, 1)
	if f.Kind == protocol.List {
		values = make([]int64, v.between(int64(f.MinCount), int64(f.MaxCount), int64(f.CountMultiple)))
	}
	for i := 0; i < len(values); {
		switch values[i] = v.between(f.Min, f.Max, f.MultipleOf); {
		case f.Packed:
			values[i] %= 2
		case f.Type != nil && len(f.Type.Values) > 0:
			values[i] = int64(pick(v, f.Type.Values...).Value)
		case f.Number.Exact(f.Max).BitLen() == 64 && f.MultipleOf == 1 && v.often():
			values[i] |= math.MinInt64 // the top bit of a u64
		}
		if f.Marker == nil || values[i] != f.Reserved {
			i++
		}
	}
	return values
}

func (o oracle) advanceHeader(frame protocol.Frame) {
	for _, part := range frame {
		if value, sent := o.header[part.Header]; sent && part.Header.Counter {
			o.header[part.Header] = part.Header.After(value)
		} else if part.Header != nil {
			o.header[part.Header] = part.Header.Default
		}
	}
}

func (o oracle) payload(m *protocol.Message) []byte {
	var fields [][]byte
	for _, f := range m.Fields {
		var data []byte
		switch {
		case f.Literal != nil:
			data = f.Literal
		case f.Kind == protocol.Constant:
			data = f.Number.Encode(uint64(f.Min))
		case f.Kind == protocol.Count:
			data = f.Number.Encode(uint64(f.CountFor(len(o.values[f.Of]))))
		case f.Kind == protocol.Filler:
			data = make([]byte, f.MinCount)
		case f.Kind == protocol.FieldCheck:
			data = f.Number.Encode(checksumOf(f.Checksum, slices.Concat(fields[f.First:f.Last+1]...)))
		case f.Packed:
			data = make([]byte, f.Bytes(len(o.values[f])))
			for i, bit := range o.values[f] {
				data[i/8] |= byte(bit) << (i % 8)
			}
		default:
			for _, x := range o.values[cmp.Or(f.Of, f)] {
				data = append(data, f.Number.Encode(uint64(x))...)
			}
		}
		fields = append(fields, slices.Concat(data, f.Marker))
	}
	return slices.Concat(fields...)
}

func checksumOf(c protocol.Checksum, data []byte) uint64 {
	algorithms := map[protocol.Algorithm]wire.Algorithm{
		protocol.XOR: wire.XOR, protocol.Sum: wire.Sum, protocol.CRC: wire.CRC, protocol.Fletcher: wire.Fletcher,
	}
	sum := wire.Checksum{
		Algorithm: algorithms[c.Algorithm], Bits: uint8(c.Bits), Reflect: c.Reflect, Polynomial: c.Polynomial, Init: c.Init,
		XorOut: c.XorOut,
	}
	return uint64(sum.Of(data))
}

func (o oracle) framed(frame protocol.Frame, payload []byte) []byte {
	var data []byte
	var previous uint32
	for _, part := range frame {
		previous = map[protocol.PartKind]uint32{
			protocol.Mark: part.Value, protocol.Opcode: (o.opcode + part.Plus) | part.SetBits, protocol.Status: o.d.ACK,
			protocol.Length: uint32(len(payload)) + part.Value, protocol.Complement: ^previous, protocol.Named: o.header[part.Header],
		}[part.Kind]
		if part.Kind == protocol.Payload || part.OmitEmpty && len(payload) == 0 {
			data = append(data, payload...)
		} else {
			data = append(data, part.Number.Encode(uint64(previous))...)
		}
	}
	for i, part := range frame {
		if part.Kind != protocol.Check {
			continue
		}
		from, to := frame.Covers(i)
		at := frame.Start(i).At(len(payload))
		var covered []byte
		for j := from.At(len(payload)); j < to.At(len(payload)); j++ {
			if j < at || j >= at+part.Number.Size() {
				covered = append(covered, data[j])
			}
		}
		copy(data[at:], part.Number.Encode(checksumOf(part.Checksum, covered)))
	}
	return data
}

// onLine applies the framing to a message, which for COBS must be shorter than a block.
func (o oracle) onLine(message []byte) []byte {
	f := o.d.Framing
	var line []byte
	switch {
	case f == nil || f.Kind == protocol.IdleLine:
		return message
	case f.Kind == protocol.COBS:
		for block := range bytes.SplitSeq(message, []byte{0}) {
			line = append(append(line, byte(len(block)+1)), block...)
		}
		return append(line, 0)
	case f.HasStart:
		line = []byte{f.Start}
	}
	for _, b := range message {
		if i := strings.IndexByte(f.Escaped, b); i >= 0 {
			line = append(line, f.Escape, f.Substitutes[i])
		} else {
			line = append(line, b)
		}
	}
	return append(line, f.End)
}
