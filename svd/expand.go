package svd

import (
	"strconv"
	"strings"
)

// Dim makes an element an array (named X[%s], numbered from 0) or a list (named with a plain %s).
// Its methods take a nil *Dim for an element that stands alone.
type Dim struct {
	Count int
	// Increment is the distance between elements: in bytes, or in bits for a field.
	Increment uint64
	// Indices replace %s in the names of a list. They are nil for an array.
	Indices []string
	// IndexNames are the dimArrayIndex names of an array's elements.
	IndexNames []Value
	// TypeName is the dimName, if any.
	TypeName string
}

// Len returns the number of elements.
func (d *Dim) Len() int {
	if d == nil {
		return 1
	}
	return d.Count
}

// IsArray reports whether d is an array and not a list.
func (d *Dim) IsArray() bool { return d != nil && d.Indices == nil }

// Offset returns the distance of element i from the first.
func (d *Dim) Offset(i int) uint64 {
	if d == nil {
		return 0
	}
	return uint64(i) * d.Increment
}

// Expand returns a name or description with element i's index in place of %s.
func (d *Dim) Expand(text string, i int) string {
	switch {
	case d == nil:
		return text
	case d.IsArray():
		return strings.ReplaceAll(text, "%s", strconv.Itoa(i))
	}
	return strings.ReplaceAll(text, "%s", d.Indices[i])
}

// Instance is a peripheral at one address: the peripheral itself, or one element of an array of them.
type Instance struct {
	// Name is expanded, as in USART1 or SMHC[0].
	Name       string
	Address    uint64
	Peripheral *Peripheral
	// Index is the element's place in its array, from 0.
	Index int
}

// Instances returns the peripherals with arrays expanded.
func (d *Device) Instances() []Instance {
	var instances []Instance
	for _, p := range d.Peripherals {
		instances = append(instances, p.Instances()...)
	}
	return instances
}

// Instances returns the elements of p, of which there is one unless p is an array.
func (p *Peripheral) Instances() []Instance {
	instances := make([]Instance, p.Dim.Len())
	for i := range instances {
		instances[i] = Instance{Name: p.Dim.Expand(p.Name, i), Address: p.Address + p.Dim.Offset(i), Peripheral: p, Index: i}
	}
	return instances
}

// Located is a register at one address.
type Located struct {
	// Path is dotted and expanded, from the peripheral but without its name, as in CH[0].CCR.
	Path     string
	Address  uint64
	Register *Register
	// Index is the element's place in the register's own array, from 0.
	Index int
	// Clusters are the ones that enclose it, outermost first.
	Clusters []ClusterElement
	// Reset is this element's value after reset, if Register.HasReset.
	Reset uint64
}

// ClusterElement is one element of a cluster; Index is 0 for one that stands alone.
type ClusterElement struct {
	Cluster *Cluster
	Index   int
}

// Registers returns every register of the instance, with arrays and clusters expanded, by address.
func (in Instance) Registers() []Located {
	all := in.Peripheral.locate(nil, Located{Address: in.Address}, 0)
	sortLocated(all)
	return all
}

// locate appends the registers of b, which lies at in.Address and is the nth occurrence of its block.
func (b *Block) locate(all []Located, in Located, nth int) []Located {
	for _, r := range b.Registers {
		for i := range r.Dim.Len() {
			all = append(all, Located{
				Path:     in.Path + r.Dim.Expand(r.Name, i),
				Address:  in.Address + r.Offset + r.Dim.Offset(i),
				Register: r,
				Index:    i,
				Clusters: in.Clusters,
				Reset:    r.ResetOf(nth*r.Dim.Len() + i),
			})
		}
	}
	for _, c := range b.Clusters {
		for i := range c.Dim.Len() {
			all = c.locate(all, Located{
				Path:     in.Path + c.Dim.Expand(c.Name, i) + ".",
				Address:  in.Address + c.Offset + c.Dim.Offset(i),
				Clusters: append(in.Clusters[:len(in.Clusters):len(in.Clusters)], ClusterElement{c, i}),
			}, nth*c.Dim.Len()+i)
		}
	}
	return all
}

// ResetOf returns the reset value of the nth occurrence of r in a peripheral instance: see ElementResets.
func (r *Register) ResetOf(nth int) uint64 {
	if nth < len(r.ElementResets) {
		return r.ElementResets[nth]
	}
	return r.Reset
}

// Element returns element i of a field array as a field of its own, and f itself if it stands alone.
func (f *Field) Element(i int) *Field {
	if f.Dim == nil {
		return f
	}
	element := *f
	element.Dim = nil
	element.Name = f.Dim.Expand(f.Name, i)
	element.Description = f.Dim.Expand(f.Description, i)
	element.LSB += int(f.Dim.Offset(i))
	return &element
}

// ExpandedFields returns the fields of r with arrays expanded, by position.
func (r *Register) ExpandedFields() []*Field {
	fields := make([]*Field, 0, len(r.Fields))
	for _, f := range r.Fields {
		for i := range f.Dim.Len() {
			fields = append(fields, f.Element(i))
		}
	}
	sortFields(fields)
	return fields
}
