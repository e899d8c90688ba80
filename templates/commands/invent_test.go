package commands

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/regsmith/regsmith/internal/protocol"
)

type (
	mapping = map[string]any
	list    = []any
)

// awkward are names that mean something to Go, to go vet or to the generated code.
var awkward = []string{
	"type", "func", "len", "error", "nil", "uint8", "byte", "string", "x", "c", "s", "i", "item", "rest", "err", "ctx", "result", "first",
	"op",
	"time", "wire", "context", "description", "step with xor", "step with no checksum", "client", "server", "options", "timeout", "quiet",
	"drain",
	"sync", "reset", "read byte", "write byte", "write", "seek", "format", "before command", "unimplemented handler", "opcode",
	"commands", "NACK2",
	"silence please", "valid", "3 axis", "größe", "ID", "PWM duty", "a count", "frame of x", "use x", "size", "idle", "a", "_x_", "init",
	"main", "*/ \"quoted\" `tick` %d\\",
	"line\n//go:build no",
}

// inventor makes up descriptions. Most are valid, and together they use every feature.
type inventor struct {
	*rand.Rand
	names int
	// measure says whether the frames for "arguments" and for "results" give the payload's size.
	measure map[string]bool
	framing any
	// opcode is the opcode's type, and status the status's, if there is one.
	opcode, status string
	header         list
	types          []string
}

func pick[T any](v *inventor, choices ...T) T { return choices[v.IntN(len(choices))] }

func (v *inventor) often() bool  { return v.IntN(2) == 0 }
func (v *inventor) seldom() bool { return v.IntN(5) == 0 }

func (v *inventor) named(m mapping) mapping {
	v.names++
	m["name"], m["description"] = fmt.Sprint("thing ", v.names), pick(v, awkward...)
	if v.IntN(3) == 0 {
		m["name"] = pick(v, awkward...)
	}
	return m
}

func (v *inventor) unsigned() string {
	return pick(v, "u8", "u8", "u8", "u16", "u16le", "u24be", "u24", "u32", "u32be")
}

// wide is for the places that take 64 bits.
func (v *inventor) wide() string {
	return pick(v, v.unsigned(), v.unsigned(), v.unsigned(), "u64", "u64le")
}

func (v *inventor) checksum() any {
	name := pick(v, slices.Sorted(maps.Keys(protocol.Checksums))...)
	return pick[any](v, name, name, mapping{"name": name, "byte-order": "little"},
		mapping{"algorithm": "crc", "width": 24, "polynomial": 0x864cfb, "init": v.IntN(3), "reflect": v.often()})
}

func (v *inventor) description() mapping {
	v.measure, v.types, v.header, v.opcode, v.status = map[string]bool{}, nil, nil, v.unsigned(), v.unsigned()
	hasStatus := !v.seldom()
	d := mapping{"protocol": pick(v, awkward...), "version": 1, "byte-order": pick(v, "big", "little"), "timeout": "1m"}
	v.link(d)
	for len(v.header) < 2 && v.often() {
		v.header = append(v.header, v.named(mapping{"type": v.unsigned(), "counter": v.often(), "default": 9, "min": 3, "max": 9}))
	}
	d["request"] = v.request()
	if hasStatus {
		own := list{mapping{"const": 0xee}, mapping{"status": v.status}}
		d["status"] = mapping{"ack": mapping{"text": "yes!"[:v.size(v.status)]}, "nack": 0, "refusals": list{
			v.named(mapping{"value": 7}), v.named(mapping{"value": 8, "frame": own}),
		}}
		d["greeting"] = v.seldom()
		d["faults"] = mapping{"bad-frame": pick(v, "nack", "silence")}
	} else {
		v.status = ""
	}
	if d["reply"] = v.reply(); v.seldom() {
		d["refusal"] = list{mapping{"const": mapping{"text": "?"}}, mapping{"status": cmp.Or(v.status, "u8")}}[:1+len(v.status)%2]
	}
	if v.often() {
		d["sync"] = mapping{"send": list{0x55, 0x55, 0xaa}[v.IntN(3):], "answered": hasStatus && v.framing == nil && v.often()}
	}
	if v.seldom() {
		d["module-mask"], d["faults"] = 0xf0, mapping{"unknown-module": "silence"}
	}
	d["types"] = list{v.namedType("values"), v.namedType("fields")}
	var commands list
	for i := range 1 + v.IntN(5) {
		commands = append(commands, v.command(i*41, hasStatus))
	}
	d["commands"] = commands
	return d
}

func (v *inventor) size(unsigned string) int {
	return map[byte]int{'8': 1, '1': 2, '2': 3, '3': 4}[unsigned[1]]
}

func (v *inventor) link(d mapping) {
	v.framing = pick[any](v, nil, nil, nil, nil, "slip", "cobs", "idle",
		mapping{"start": 1, "end": 4, "escape": 0x10, "escaped": list{1, 4, 0x10}},
		mapping{"end": 0, "escape": 0x7d, "escaped": list{0, 0x7d, 0xff}, "as": list{0x20, 0x5d, 0x7d}})
	if v.framing != nil {
		d["framing"], d["idle"] = v.framing, "1ms"
	}
	if v.framing != "idle" && v.IntN(3) == 0 {
		d["handshake"] = mapping{"ack": list{0x5a, 0xa1}[v.IntN(2):], "nack": 0x15, "both-ways": v.often()}
	}
}

func (v *inventor) request() list {
	return v.frame("arguments", append(list{mapping{"opcode": v.opcode}}, v.header...)...)
}

func (v *inventor) reply() list {
	var head list
	if v.often() {
		head = append(head, mapping{"opcode": v.opcode, pick(v, "plus", "set-bits"): pick(v, 0, 0x80)})
	}
	for _, field := range v.header {
		head = append(head, mapping{"echo": field.(mapping)["name"]})
	}
	if v.status == "" {
		return v.frame("results", head...)
	} else if v.often() {
		return v.frame("results", append(head, mapping{"status": v.status})...)
	}
	frame := v.frame("results", head...)
	return slices.Insert(frame, slices.Index(frame, any("payload"))+1, any(mapping{"status": v.status}))
}

func (v *inventor) frame(carries string, head ...any) list {
	var frame list
	if v.often() {
		frame = append(frame, mapping{"const": list{0xaa, 0xaa, 0x55}[v.IntN(3):]})
	}
	if v.measure[carries] = v.often(); v.measure[carries] && carries == "results" && v.framing == nil && v.seldom() {
		return slices.Concat(frame, head, list{mapping{"length": "u8", "omit-empty": true}, "payload"})
	} else if v.measure[carries] {
		head = append(head, mapping{"length": v.unsigned(), "plus": v.IntN(3)})
	}
	v.measure[carries] = v.measure[carries] || v.framing != nil
	v.Shuffle(len(head), func(i, j int) { head[i], head[j] = head[j], head[i] })
	for _, part := range head {
		if frame = append(frame, part); v.seldom() {
			frame = append(frame, pick[any](v, "complement", mapping{"checksum": v.checksum()}, mapping{"const": 0}, mapping{"ignore": 2}))
		}
	}
	if v.seldom() {
		frame = append(frame, mapping{"checksum": v.checksum(), "from": pick(v, "start", "payload"), "to": "payload"})
	}
	frame = append(frame, "payload")
	for v.often() {
		frame = append(frame, pick(v, mapping{"const": 0x0d}, mapping{"checksum": v.checksum(), "from": pick(v, "start", "payload")}))
	}
	return frame
}

func (v *inventor) namedType(kind string) mapping {
	values := func() list { return list{v.named(mapping{"value": 0}), v.named(mapping{"value": 1})} }
	t := v.named(mapping{"type": v.wide(), kind: values()})
	if kind == "fields" {
		t[kind] = list{
			v.named(mapping{"lsb": 0, "values": values()}), v.named(mapping{"lsb": 1, "width": 3, "values": values()}),
			v.named(mapping{"lsb": 4, "width": 4}),
		}
	}
	v.types = append(v.types, t["name"].(string))
	return t
}

func (v *inventor) command(opcode int, hasStatus bool) mapping {
	if !v.seldom() {
		defer func(usual map[string]bool) { v.measure = usual }(maps.Clone(v.measure))
		c := mapping{"opcode": opcode}
		if v.seldom() {
			c["request"] = slices.Insert(v.request(), 0, any(mapping{"const": list{0xf0, opcode}}))
		}
		if v.seldom() {
			c["reply"] = v.reply()
		}
		maps.Copy(c, v.form(hasStatus, nil, false))
		return c
	}
	if v.measure["arguments"] && v.seldom() {
		return v.named(mapping{"opcode": opcode, "forms": list{v.named(mapping{}), v.form(hasStatus, v.value("type"), false)}})
	}
	late, number := hasStatus && v.framing == nil && v.often(), pick(v, "u8", "i8", "i24le", "u32")
	return v.named(mapping{"opcode": opcode, "forms": list{
		v.form(hasStatus, mapping{"const": 100, "type": number}, late),
		v.form(hasStatus, v.named(mapping{"type": number, "max": 99}), late),
		v.form(hasStatus, v.named(mapping{"type": number, "min": 101, "max": 127}), late),
	}})
}

// form starts with the selector, if there is one: in the request or, if late, in the first step.
func (v *inventor) form(hasStatus bool, selector mapping, late bool) mapping {
	f := v.named(mapping{"resets": v.seldom()})
	if v.seldom() {
		f["timeout"] = pick(v, "1500us", "1h", "1001ns")
	}
	var arguments, steps, asked list
	if selector != nil {
		arguments = list{selector}
	}
	if v.seldom() {
		count, items := v.countedList()
		arguments, asked, f["timeout-per-item"] = append(arguments, count), list{items}, "1s"
	}
	if late {
		steps = list{v.step("send", append(arguments, v.fields(false)...))}
	} else {
		f["arguments"] = append(arguments, v.fields(v.measure["arguments"])...)
	}
	mayStep := v.framing != "idle"
	for hasStatus && mayStep && v.often() {
		steps = append(steps, v.step("send", append(v.fields(false), v.value("type"))))
	}
	switch {
	case len(steps) == 0 && asked == nil && v.seldom():
		f["answered"] = false
		return f
	case len(steps) == 0 && (v.often() || !mayStep):
		f["results"], asked = slices.Concat(v.echoes(f["arguments"].(list)), asked, v.fields(v.measure["results"])), nil
		if mayStep && v.seldom() {
			f["copies"] = 3
			return f
		}
	}
	for mayStep && (asked != nil || v.often()) {
		if hasStatus && v.often() {
			steps = append(steps, "ack")
		} else {
			steps, asked = append(steps, v.step("receive", slices.Concat(asked, v.fields(false), list{v.value("type")}))), nil
		}
	}
	f["steps"] = steps
	return f
}

func (v *inventor) step(kind string, fields list) mapping {
	v.names++
	step := mapping{kind: fields, "name": fmt.Sprint("step ", v.names)}
	switch {
	case v.seldom() && kind == "receive":
		step["frame"] = v.reply()
	case v.seldom():
		step["frame"] = v.frame("step", v.header...)
	case v.often():
		step["checksum"] = v.checksum()
	}
	return step
}

// echoes returns results that repeat some of the arguments, or their lengths.
func (v *inventor) echoes(arguments list) list {
	var results list
	for _, argument := range arguments {
		switch field := argument.(mapping); {
		case field["name"] == nil || v.often():
		case field["list"] == "bit" || field["until"] != nil:
			results = append(results, mapping{"count-of": field["name"], "type": v.unsigned(), "in-bytes": v.often()})
		default:
			results = append(results, mapping{"echo": field["name"]})
		}
	}
	return results
}

func (v *inventor) fields(mayEndWithRest bool) list {
	var fields list
	for v.often() {
		count, counted := v.countedList()
		fixed := v.value("list")
		fixed["count"] = 1 + v.IntN(3)
		again, marked := mapping{"count-of": counted["name"], "type": v.unsigned(), "in-bytes": v.often(),
			"plus": v.IntN(2)}, v.markedList()
		guarded := v.value("type")
		fields = append(fields, pick(v,
			list{count, again, counted}, list{count, counted, again}, list{marked}, list{mapping{"ignore": 3}},
			list{guarded, pick(v, mapping{"checksum": v.checksum()}, mapping{"checksum": v.checksum(), "from": guarded["name"]})},
			list{pick(v, mapping{"const": list{mapping{"text": "OK\r"}, 0xff}}, mapping{"const": "0xfedcba9876543210", "type": "u64"})},
			list{v.value("type")}, list{v.value("type")}, list{fixed}, list{count, counted}, list{count, v.value("type"), counted},
			list{pick(v, mapping{"const": 0x42}, mapping{"const": -2, "type": "i24"})})...)
	}
	if mayEndWithRest && v.often() {
		_, rest := v.countedList()
		fields = append(fields, rest)
	}
	return fields
}

func (v *inventor) markedList() mapping {
	items := pick(v, mapping{"list": "text", "until": mapping{"text": "\r\n"}}, mapping{"list": v.wide(), "until": 0},
		mapping{"list": "i16", "until": -1, "min-count": 1})
	items["max-count"] = 1 + v.IntN(4)
	return v.named(items)
}

func (v *inventor) countedList() (count, items mapping) {
	items = v.value("list")
	items["max-count"], items["min-count"], items["count-multiple-of"] = 2+v.IntN(6), 1+v.IntN(2), 1+v.IntN(2)
	if items["list"] == "bit" {
		items["max-count"] = 16 + v.IntN(6)
	}
	minusOne := v.often()
	if !minusOne && v.often() {
		delete(items, "min-count")
	}
	return mapping{"count-of": items["name"], "type": v.unsigned(), "minus-one": minusOne, "in-bytes": v.seldom()}, items
}

// value returns a number, or a list that still lacks its length, according to the key.
func (v *inventor) value(key string) mapping {
	if key == "list" && v.seldom() {
		return v.named(mapping{key: pick(v, "text", "bit")})
	}
	if v.seldom() {
		return v.named(mapping{key: pick(v, v.types...)})
	}
	f := v.named(mapping{key: pick(v, v.wide(), v.wide(), v.wide(), "i8", "i16le", "i24be", "i24le", "i32", "i64")})
	if v.seldom() {
		f["min"], f["max"], f["multiple-of"] = v.IntN(4), pick(v, 3, 100, 127), pick(v, 1, 3)
	}
	return f
}
