package host

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/regsmith/regsmith/svd"
)

// description is a peripheral in the text forms that sim's parseLayout and parseResets read.
// Reset values are kept separate, because peripherals that are otherwise equal often differ in them.
type description struct {
	layout, resets string
	// size is the distance from the base to the end of the last register or buffer.
	size uint64
}

type describer struct {
	layout, resets bytes.Buffer
	size           uint64
}

// place is where an element lies: in which clusters, at what offset, and within which arrays.
type place struct {
	path   string
	offset uint64
	dims   []*svd.Dim
}

func describe(p *svd.Peripheral) description {
	var d describer
	d.block(p.Block, place{})
	var buffers []string
	for _, b := range p.AddressBlocks {
		if b.Usage == "buffer" {
			buffers = append(buffers, fmt.Sprintf("buffer %#x %#x\n", b.Offset, b.Size))
			d.size = max(d.size, b.Offset+b.Size)
		}
	}
	slices.Sort(buffers)
	return description{d.layout.String() + strings.Join(buffers, ""), d.resets.String(), d.size}
}

// enter returns the place of an element within p. Its name gets {0}, {1}, ... for %s, by the depth of its array.
func (p place) enter(name string, offset uint64, dim *svd.Dim) place {
	name = word(name)
	if dim != nil {
		name = strings.ReplaceAll(name, "%s", fmt.Sprintf("{%d}", len(p.dims)))
		p.dims = append(slices.Clip(p.dims), dim)
	}
	if p.path != "" {
		name = p.path + "." + name
	}
	return place{name, p.offset + offset, p.dims}
}

func (d *describer) block(b *svd.Block, in place) {
	for _, r := range b.Registers {
		d.register(r, in.enter(r.Name, r.Offset, r.Dim))
	}
	for _, c := range b.Clusters {
		d.block(c.Block, in.enter(c.Name, c.Offset, c.Dim))
	}
}

func (d *describer) register(r *svd.Register, at place) {
	end := at.offset + uint64(r.Bytes())
	for _, dim := range at.dims {
		end += dim.Offset(dim.Len() - 1)
	}
	d.size = max(d.size, end)

	fmt.Fprintf(&d.layout, "register %s %#x %d %s", at.path, at.offset, r.Size, r.Access)
	var action svd.WriteEffect
	if len(r.Fields) == 0 {
		action = r.Action.Effect
	}
	d.options(r.OnWrite, r.OnRead, action, at.dims)
	if r.Action.Target != "" {
		fmt.Fprintf(&d.layout, " state=%#x", at.offset-r.Offset+r.Action.TargetOffset)
	}
	d.layout.WriteByte('\n')
	for _, f := range r.Fields {
		d.field(f, r.EffectOn(f))
	}
	d.reset(r, at)
}

func (d *describer) field(f *svd.Field, action svd.WriteEffect) {
	at := place{}.enter(f.Name, 0, f.Dim)
	fmt.Fprintf(&d.layout, "\tfield %s %d %d %s", at.path, f.LSB, f.Width, f.Access)
	d.options(f.OnWrite, f.OnRead, action, at.dims)
	d.layout.WriteByte('\n')
	for _, v := range f.Values {
		// A trace shows a single bit by the field's name, leaves out what is 0, and prefers a number to a catch-all.
		if f.Width == 1 || v.Value|v.DontCare == 0 || v.Default {
			continue
		}
		fmt.Fprintf(&d.layout, "\t\tvalue %s %#x", word(v.Name), v.Value)
		if v.DontCare != 0 {
			fmt.Fprintf(&d.layout, " dontcare=%#x", v.DontCare)
		}
		if v.Usage != svd.UsageReadWrite {
			fmt.Fprintf(&d.layout, " only=%s", v.Usage)
		}
		d.layout.WriteByte('\n')
	}
}

// options writes what registers and fields have in common. The action counts only where no write effect is declared.
func (d *describer) options(onWrite svd.WriteEffect, onRead svd.ReadEffect, action svd.WriteEffect, dims []*svd.Dim) {
	if onWrite.IsFlag() {
		fmt.Fprintf(&d.layout, " write=%s", onWrite)
	}
	if onRead != "" {
		fmt.Fprintf(&d.layout, " read=%s", onRead)
	}
	if onWrite == "" && action != "" {
		fmt.Fprintf(&d.layout, " action=%s", action)
	}
	for _, dim := range dims {
		fmt.Fprintf(&d.layout, " dim=%d,%d", dim.Count, dim.Increment)
		for _, index := range dim.Indices {
			d.layout.WriteString("," + word(index))
		}
	}
}

func (d *describer) reset(r *svd.Register, at place) {
	values := r.ElementResets
	if len(values) == 0 && r.HasReset && r.Reset != 0 {
		values = []uint64{r.Reset}
	}
	if len(values) == 0 || !r.Access.Readable() { // a readable register may have the same name and offset
		return
	}
	fmt.Fprintf(&d.resets, "%s %#x", at.path, at.offset)
	for _, value := range values {
		fmt.Fprintf(&d.resets, " %#x", value)
	}
	d.resets.WriteByte('\n')
}

// word escapes a name, so that it is one word and is safe in the table's syntax, in a raw string and on a terminal.
func word(name string) string {
	if name == "" {
		return "_"
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("[]%.+-/", r) {
			return r
		}
		return '_'
	}, name)
}
