// Package stencil makes a jennifer declaration fast enough to repeat for every field of a large chip.
//
// Building and formatting each of several hundred thousand declarations would be most of a run.
// A stencil does that once, with placeholders, and afterwards only fills them in. That is sound because gofmt
// lays out a declaration by its structure and not by the length of its names, so long as it has no aligned
// columns and no function on one line.
package stencil

import (
	"bytes"
	"fmt"
	"reflect"
	"regexp"
	"strconv"
	"sync"

	"github.com/dave/jennifer/jen"
)

// Stencil is a declaration with holes. H is a struct of exported fields: each string is a hole
// for an identifier or a literal, and each bool chooses between forms of the declaration.
type Stencil[H any] struct {
	build   func(H) *jen.Statement
	choices []int
	// forms has an entry for each combination of the choices, made on first use.
	forms []func() []part
}

// part is fixed text followed by a hole, which is a field's index or, at the end, -1.
type part struct {
	text string
	hole int
}

var placeholder = regexp.MustCompile(`_hole(\d+)_`)

// New returns the stencil for what build makes. Build must only place the strings of H, and not look at them.
func New[H any](build func(H) *jen.Statement) *Stencil[H] {
	s := &Stencil[H]{build: build}
	for field := range reflect.TypeFor[H]().Fields() {
		if field.Type.Kind() == reflect.Bool {
			s.choices = append(s.choices, field.Index[0])
		}
	}
	s.forms = make([]func() []part, 1<<len(s.choices))
	for form := range s.forms {
		s.forms[form] = sync.OnceValue(func() []part { return s.cut(form) })
	}
	return s
}

func (s *Stencil[H]) cut(form int) []part {
	var holes H
	fields := reflect.ValueOf(&holes).Elem()
	for i := range fields.NumField() {
		if fields.Field(i).Kind() == reflect.String {
			fields.Field(i).SetString(fmt.Sprintf("_hole%d_", i))
		}
	}
	for bit, i := range s.choices {
		fields.Field(i).SetBool(form>>bit&1 != 0)
	}
	text := s.build(holes).GoString() // no input is in it, so only a fault in build can make this panic
	var parts []part
	from := 0
	for _, match := range placeholder.FindAllStringSubmatchIndex(text, -1) {
		hole, _ := strconv.Atoi(text[match[2]:match[3]])
		parts = append(parts, part{text[from:match[0]], hole})
		from = match[1]
	}
	return append(parts, part{text[from:] + "\n", -1})
}

// Fill writes the declaration, formatted and with a line end.
func (s *Stencil[H]) Fill(out *bytes.Buffer, holes *H) {
	fields := reflect.ValueOf(holes).Elem()
	form := 0
	for bit, i := range s.choices {
		if fields.Field(i).Bool() {
			form |= 1 << bit
		}
	}
	for _, p := range s.forms[form]() {
		out.WriteString(p.text)
		if p.hole >= 0 {
			out.WriteString(fields.Field(p.hole).String())
		}
	}
}
