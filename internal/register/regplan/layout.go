package regplan

import (
	"crypto/sha256"
	"encoding/binary"

	"github.com/regsmith/regsmith/svd"
)

// layout identifies all of a block that shapes its code: everything but descriptions and reset values.
type layout [sha256.Size]byte

func layoutOf(b *svd.Block) layout {
	var e encoder
	e.block(b)
	return sha256.Sum256(e.bytes)
}

// encoder writes each list with its length, so that different blocks never give the same bytes.
type encoder struct{ bytes []byte }

func (e *encoder) numbers(numbers ...uint64) {
	for _, n := range numbers {
		e.bytes = binary.AppendUvarint(e.bytes, n)
	}
}

func (e *encoder) texts(texts ...string) {
	e.numbers(uint64(len(texts)))
	for _, text := range texts {
		e.numbers(uint64(len(text)))
		e.bytes = append(e.bytes, text...)
	}
}

func (e *encoder) block(b *svd.Block) {
	e.numbers(uint64(len(b.Registers)), uint64(len(b.Clusters)))
	for _, r := range b.Registers {
		e.texts(r.Name, r.AlternateGroup)
		e.numbers(r.Offset, uint64(r.Size), uint64(len(r.Fields)))
		e.dim(r.Dim)
		e.numbers(r.Action.Bits)
		e.texts(string(r.Action.Effect))
		e.behaviour(r.Access, r.OnWrite, r.OnRead, r.Constraint)
		for _, f := range r.Fields {
			e.texts(f.Name)
			e.numbers(uint64(f.LSB), uint64(f.Width))
			e.dim(f.Dim)
			e.behaviour(f.Access, f.OnWrite, f.OnRead, f.Constraint)
			e.values(f.Values)
		}
	}
	for _, c := range b.Clusters {
		e.texts(c.Name)
		e.numbers(c.Offset)
		e.dim(c.Dim)
		e.block(c.Block)
	}
}

func (e *encoder) behaviour(access svd.Access, onWrite svd.WriteEffect, onRead svd.ReadEffect, c svd.Constraint) {
	if !onWrite.IsFlag() {
		onWrite = ""
	}
	e.texts(string(access), string(onWrite), string(onRead), string(c.Kind))
	e.numbers(c.Min, c.Max)
}

func (e *encoder) dim(d *svd.Dim) {
	if d == nil {
		e.numbers(0)
		return
	}
	e.numbers(uint64(d.Count), d.Increment)
	e.texts(d.Indices...)
	e.values(d.IndexNames)
}

func (e *encoder) values(values []svd.Value) {
	for _, v := range values {
		if !v.Default {
			e.texts(v.Name)
			e.numbers(v.Value, v.DontCare, uint64(v.Usage))
		}
	}
	e.texts()
}
