package protocol

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// FramingKind is a way to mark where each message ends.
type FramingKind string

// The kinds of framing.
const (
	Escaping FramingKind = "escaping" // delimiters, which are escaped within the message
	COBS     FramingKind = "cobs"
	IdleLine FramingKind = "idle"
)

// Framing marks where each message ends, in both directions.
type Framing struct {
	Kind FramingKind
	// The rest is for Escaping. A message lies between Start, if HasStart is set, and End.
	HasStart           bool
	Start, End, Escape byte
	// Each byte of Escaped is sent as Escape and the byte of Substitutes with the same index.
	Escaped, Substitutes string
}

// framings holds those that a description can give by name.
var framings = map[string]Framing{
	"slip": {Kind: Escaping, HasStart: true, Start: 0xc0, End: 0xc0, Escape: 0xdb, Escaped: "\xc0\xdb", Substitutes: "\xdc\xdd"},
	"cobs": {Kind: COBS},
	"idle": {Kind: IdleLine},
}

// String returns the framing's name, or else its parameters. It is "none" for nil.
func (f *Framing) String() string {
	if f == nil {
		return "none"
	}
	for name, known := range framings {
		if *f == known {
			return name
		}
	}
	text := fmt.Sprintf("end %02X, escape %02X for % X as % X", f.End, f.Escape, f.Escaped, f.Substitutes)
	if f.HasStart {
		text = fmt.Sprintf("start %02X, %s", f.Start, text)
	}
	return text
}

// framing reads how messages end, and the idle time.
func (r *reader) framing(root *yamldoc.Node) {
	d, n, idle := r.d, root.Get("framing"), root.Get("idle")
	// The device must have given up on a message by the time that the host does.
	d.Idle = cmp.Or(r.duration(idle), d.Timeout/2)
	if n != nil && n.Kind == yamldoc.Mapping {
		d.Framing = r.escaping(n)
	} else if named, ok := framings[r.choice(n, "slip", "cobs", "idle")]; ok {
		d.Framing = &named
	}
	switch {
	case !d.EndsByPause():
	case idle == nil:
		r.Errorf(n.Pos, "nothing says how long a pause ends a frame").Fix("add a key such as idle: 20ms")
	case d.Idle >= d.Timeout:
		r.Errorf(idle.Pos, "the host would time out before the device saw the frame end").Fix("make idle shorter than timeout")
	}
}

func (r *reader) escaping(n *yamldoc.Node) *Framing {
	before := len(*r.List)
	r.allow(n, "escaping")
	one := func(n *yamldoc.Node) byte { return byte(r.integer(n, 0, math.MaxUint8, 0)) }
	f := &Framing{
		Kind: Escaping, HasStart: n.Get("start") != nil,
		Start: one(n.Get("start")), End: one(n.Require(r.List, "end")), Escape: one(n.Require(r.List, "escape")),
	}
	special := []byte{f.End, f.Escape}
	if f.HasStart {
		special = append(special, f.Start)
	}
	escaped := r.someBytes(n.Require(r.List, "escaped"), maxParts)
	substitutes := escaped
	if given := n.Get("as"); given != nil {
		substitutes = r.someBytes(given, maxParts)
	}
	distinct := func(data []byte) bool { return len(slices.Compact(slices.Sorted(slices.Values(data)))) == len(data) }
	switch {
	case len(*r.List) > before:
	case f.Escape == f.End || f.HasStart && f.Escape == f.Start:
		r.Errorf(n.Pos, "the escape byte is a delimiter too").Fix("give it a value of its own")
	case slices.ContainsFunc(special, func(b byte) bool { return bytes.IndexByte(escaped, b) < 0 }):
		r.Errorf(n.Pos, "a message could not hold all of the bytes % X", special).Fix("list start, end and escape under escaped")
	case len(substitutes) != len(escaped) || !distinct(escaped) || !distinct(substitutes):
		r.Errorf(n.Pos, "the escaping could not be undone").Fix("list each byte once under escaped, and a different one for each under as")
	}
	f.Escaped, f.Substitutes = string(escaped), string(substitutes)
	return f
}
