package commands

import (
	"maps"
	"slices"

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
}

type sampleParameter struct {
	Values []int64
	Filled bool
}

// sample lays a command out straight from the model, sharing only the checksums' arithmetic with the generated code.
func (v *inventor) sample(d *protocol.Description, names *commandnames.Names, c *protocol.Command, form *protocol.Form) sample {
	s := sample{Method: names.Method[form]}
	if d.Sync != nil && d.Sync.Answered {
		s.Sync = d.Sync.Bytes
	}
	values := map[*protocol.Field][]int64{}
	for _, f := range slices.Concat(form.Arguments(), form.Results()) {
		values[f] = v.valuesFor(f)
	}
	for _, f := range commandnames.Parameters(form) {
		s.Parameters = append(s.Parameters, sampleParameter{values[f], f.Requested})
	}
	for _, f := range commandnames.Returned(form) {
		s.Results = append(s.Results, values[f])
	}
	for _, m := range form.Messages {
		data := framed(m.Frame, c.Opcode, d.ACK, payload(m, maps.Clone(values)))
		if m.FromHost() {
			s.Host = append(s.Host, data...)
		} else {
			s.Device = append(s.Device, data...)
		}
		if names.Check[m] != "" {
			s.Checks++
		}
	}
	if form.Resets && d.Greeting {
		s.Device = append(s.Device, framed(d.Reply, 0, d.ACK, nil)...)
	}
	return s
}

// between favours the ends of a range.
func (v *inventor) between(least, most, multipleOf int64) int64 {
	for {
		if x := pick(v, least, most, least+v.Int64N(most-least+1)); x%multipleOf == 0 {
			return x
		}
	}
}

func (v *inventor) valuesFor(f *protocol.Field) []int64 {
	values := make([]int64, 1)
	if f.Kind == protocol.List {
		values = make([]int64, v.between(int64(f.MinCount), int64(f.MaxCount), int64(f.CountMultiple)))
	}
	for i := range values {
		if values[i] = v.between(f.Min, f.Max, f.MultipleOf); f.Type != nil && len(f.Type.Values) > 0 {
			values[i] = int64(pick(v, f.Type.Values...).Value)
		}
	}
	return values
}

func payload(m *protocol.Message, values map[*protocol.Field][]int64) []byte {
	var data []byte
	for _, f := range m.Fields {
		switch f.Kind {
		case protocol.Constant:
			values[f] = []int64{f.Min}
		case protocol.Count:
			values[f] = []int64{int64(len(values[f.Of])*f.Unit() - f.Bias())}
		}
		for _, x := range values[f] {
			data = append(data, f.Number.Encode(uint32(x))...)
		}
	}
	return data
}

func framed(frame protocol.Frame, opcode, status uint32, payload []byte) []byte {
	var parts [][]byte
	var previous uint32
	for _, part := range frame {
		previous = map[protocol.PartKind]uint32{
			protocol.Mark: part.Value, protocol.Opcode: opcode, protocol.Status: status,
			protocol.Length: uint32(len(payload)) + part.Value, protocol.Complement: ^previous,
		}[part.Kind]
		if c := part.Checksum; part.Kind == protocol.Check {
			algorithm := map[protocol.Algorithm]wire.Algorithm{protocol.XOR: wire.XOR, protocol.Sum: wire.Sum,
				protocol.CRC: wire.CRC}[c.Algorithm]
			sum := wire.Checksum{Algorithm: algorithm, Bits: uint8(c.Bits), Reflect: c.Reflect, Polynomial: c.Polynomial, Init: c.Init,
				XorOut: c.XorOut}
			previous = sum.Of(slices.Concat(parts[part.From:]...))
		}
		if part.Kind == protocol.Payload || part.OmitEmpty && len(payload) == 0 {
			parts = append(parts, payload)
		} else {
			parts = append(parts, part.Number.Encode(previous))
		}
	}
	return slices.Concat(parts...)
}
