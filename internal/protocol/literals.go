package protocol

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/regsmith/regsmith/internal/base/yamldoc"
)

// text returns the bytes of a literal such as {text: "AT"}. A bare string would not do, since "1" is a number.
func (r *reader) text(n *yamldoc.Node) []byte {
	r.allow(n, "text-literal")
	text := n.Get("text").AsString(r.List)
	if text == "" || strings.ContainsFunc(text, func(c rune) bool { return c > unicode.MaxASCII }) {
		r.Errorf(n.Pos, "the text %q is empty or is not ASCII", text).Fix("put it in quotes, and write other bytes as numbers")
		return []byte{0}
	}
	return []byte(text)
}

// textAsNumber returns n or, if it is a text, the number that is sent as its characters.
func (r *reader) textAsNumber(n *yamldoc.Node, number Number) *yamldoc.Node {
	if n.Get("text") == nil {
		return n
	}
	before, data := len(*r.List), r.text(n)
	if len(data) != number.Size() && len(*r.List) == before {
		r.Errorf(n.Pos, "the text %q has %d characters, and %s has room for %d", data, len(data), number, number.Size()).
			Fix("give one character for each byte")
	}
	if data = data[:min(len(data), number.Size())]; number.LittleEndian {
		slices.Reverse(data)
	}
	var value uint64
	for _, b := range data {
		value = value<<8 | uint64(b)
	}
	return &yamldoc.Node{Kind: yamldoc.Scalar, Pos: n.Pos, Text: strconv.FormatUint(value, 10)}
}

// value returns any number of a type, or the fallback if n is absent or wrong.
func (r *reader) value(n *yamldoc.Node, number Number, fallback int64) int64 {
	return r.integer(r.textAsNumber(n, number), number.Min(), number.Max(), fallback)
}

// plainValues returns a list of named values as package bitfield reads it: with numbers for texts, and without the given keys.
func (r *reader) plainValues(n *yamldoc.Node, number Number, without ...string) *yamldoc.Node {
	if n == nil || n.Kind != yamldoc.Sequence {
		return n
	}
	list := &yamldoc.Node{Kind: n.Kind, Pos: n.Pos}
	for _, item := range n.Items {
		plain := *item
		plain.Pairs = slices.DeleteFunc(slices.Clone(item.Pairs), func(p yamldoc.Pair) bool { return slices.Contains(without, p.Key) })
		for i, pair := range plain.Pairs {
			if pair.Key == "value" {
				plain.Pairs[i].Value = r.textAsNumber(pair.Value, number)
			}
		}
		list.Items = append(list.Items, &plain)
	}
	return list
}

// bytes returns a byte, a text, or a list of those, of up to most bytes in all.
func (r *reader) bytes(n *yamldoc.Node, most int) []byte {
	var data []byte
	for _, item := range n.OneOrMany() {
		if item.Get("text") != nil {
			data = append(data, r.text(item)...)
		} else {
			data = append(data, byte(r.integer(item, 0, math.MaxUint8, 0)))
		}
		if len(data) > most {
			r.Errorf(item.Pos, "there are more than the limit of %d bytes", most).Fix("use fewer")
			return data[:most]
		}
	}
	return data
}

// someBytes is bytes for a place that needs at least one.
func (r *reader) someBytes(n *yamldoc.Node, most int) []byte {
	data := r.bytes(n, most)
	if len(data) > 0 {
		return data
	}
	if n != nil {
		r.Errorf(n.Pos, "there are no bytes here").Fix("give a byte, a text or a list of them")
	}
	return []byte{0}
}
