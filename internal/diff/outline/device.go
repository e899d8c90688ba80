package outline

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/internal/register/regyaml"
	"github.com/regsmith/regsmith/svd"
)

// ofDevice outlines the peripherals that a plan keeps, the members of its views, and the interrupts.
func ofDevice(plan *regplan.Plan) *Node {
	device := plan.Device
	root := &Node{Kind: Device, Name: device.Name, Summary: "the device " + device.Name, Facts: []Fact{
		described(device.Description),
		fact(Version, Docs, orNone(strings.TrimSpace(device.Vendor+" "+device.Version))),
		fact(CPU, Docs, orNone(device.CPU)),
		byteOrder(device.BigEndian, Compatible),
	}}
	nodes := map[*svd.Peripheral]*Node{}
	for _, pkg := range plan.Packages {
		b := newPackageBuilder(plan, pkg)
		for _, p := range pkg.Peripherals {
			nodes[p.Peripheral] = b.peripheral(p, whole)
		}
	}
	for _, p := range plan.Peripherals() {
		root.children = append(root.children, nodes[p])
	}
	for _, view := range plan.Views {
		b := newPackageBuilder(plan, view)
		for _, p := range view.Peripherals {
			root.children = append(root.children, b.peripheral(p, whole))
		}
	}
	for _, irq := range plan.Interrupts {
		number := strconv.Itoa(irq.Number)
		root.children = append(root.children, &Node{
			Kind: Interrupt, Name: irq.Name, Place: number, Summary: "number " + number, Group: "Interrupts",
			Facts:   []Fact{fact(Value, Compatible, number), described(irq.Description)},
			Symbols: []Symbol{{Name: irq.Const, Meaning: []Term{{byValue, uint64(irq.Number)}}}},
		})
	}
	return root
}

func orNone(text string) string { return cmp.Or(text, "none") }

func byteOrder(big bool, least Impact) Fact {
	if big {
		return fact(ByteOrder, least, "big-endian")
	}
	return fact(ByteOrder, least, "little-endian")
}

// packageBuilder outlines the peripherals of one package.
type packageBuilder struct {
	plan  *regplan.Plan
	pkg   *regplan.Package
	group string
	// chip is nil unless the registers are those of a register description.
	chip   *regyaml.Chip
	resets map[resetOwner][]regplan.Reset
}

func newPackageBuilder(plan *regplan.Plan, pkg *regplan.Package) *packageBuilder {
	const named = 4
	var names []string
	for _, p := range pkg.Peripherals[:min(named, len(pkg.Peripherals))] {
		names = append(names, p.Name)
	}
	b := &packageBuilder{plan: plan, pkg: pkg, group: strings.Join(names, ", "), resets: map[resetOwner][]regplan.Reset{}}
	if more := len(pkg.Peripherals) - named; more > 0 {
		b.group += fmt.Sprintf(" and %d more", more)
	}
	if pkg.IsView {
		b.group = "view " + pkg.Name
	}
	b.indexResets(pkg.Block)
	return b
}

// site is where a block lies.
type site struct {
	peripheral *regplan.Peripheral
	// names are those of the block.
	names   *regplan.Block
	address uint64
	// For the parts of a cluster, path and offset lead from the cluster's own parent to the block.
	path   string
	offset uint64
	// nth numbers the block among its occurrences, as for [svd.Register.ResetOf]. It is whole within an array that is not expanded.
	nth int
}

// element returns the number among all its occurrences of an element of the block.
func (at site) element(s span) int {
	if at.nth == whole || s.isArray() {
		return whole
	}
	return at.nth*s.dim.Len() + max(s.element, 0)
}

func (b *packageBuilder) peripheral(p *regplan.Peripheral, element int) *Node {
	s := span{dim: p.Dim, base: p.Address, element: element}
	address := fmt.Sprintf("0x%08x", s.start())
	n := &Node{
		Kind: Peripheral, Name: s.expand(p.Name), Place: address, Summary: "at " + address, Group: b.group, Package: b.pkg.Name,
		Facts: []Fact{fact(Moved, Compatible, address), b.aliases(p), described(s.expand(p.Description))},
		Symbols: slices.Concat(
			s.appendAccessors(nil, p.Funcs, Symbol{Role: "accessor", Type: regplan.BlockType}),
			s.constants(p.Array, p.Funcs),
		),
		MakeChildren: func() []*Node {
			return b.block(p.Block, site{peripheral: p, names: b.pkg.Block, address: s.start()}, false)
		},
		// Its functions go, even if its package stays.
		IfRemoved: Breaking,
		Mark:      func(subject *Subject) { subject.Peripheral, subject.Address = p.Peripheral, s.start() },
	}
	n.Symbols = append(n.Symbols,
		Symbol{Role: BaseRole, Name: regplan.BlockType + "." + b.pkg.BaseAddr, Type: "uint64"},
		Symbol{Role: "block at", Name: b.pkg.BlockAt, Type: "(addr uint64) " + regplan.BlockType})
	if n.Forwarder = b.pkg.Forwarder; b.pkg.IsView {
		n.Name, n.Derived = b.pkg.Name+"/"+n.Name, View
	}
	s.describe(n, func(i int) []*Node { return []*Node{b.peripheral(p, i)} })
	return n
}

// aliases returns the fact that decides what Set, Clear and Toggle do on the bus.
func (b *packageBuilder) aliases(p *regplan.Peripheral) Fact {
	if !b.plan.Aliases.Has(p.Peripheral) {
		return fact(Atomic, Silent, "none")
	}
	return fact(Atomic, Silent, DescribeAliases(b.plan.Aliases))
}

// DescribeAliases returns text such as "set at +0x2000, clear at +0x3000".
func DescribeAliases(aliases *regplan.Aliases) string {
	var texts []string
	for _, mirror := range aliases.Mirrors() {
		texts = append(texts, mirror.Verb+" at +"+numeral.Hex(mirror.Offset))
	}
	return strings.Join(texts, ", ")
}

// block returns the nodes for a block's registers and clusters or, if expanded, for every single register.
func (b *packageBuilder) block(block *svd.Block, at site, expanded bool) []*Node {
	nodes := make([]*Node, 0, len(block.Registers)+len(block.Clusters))
	add := func(n *Node) {
		if expanded && n.Parts != nil {
			nodes = append(nodes, n.Parts()...)
		} else {
			nodes = append(nodes, n)
		}
	}
	for _, r := range block.Registers {
		complete := func() *Node { return b.register(r, b.pkg.Register(r), at, whole) }
		if r.Dim != nil || expanded {
			add(complete())
		} else {
			add(&Node{Kind: Register, Name: r.Name, Place: b.placeOf(r.Offset), complete: complete})
		}
	}
	for _, c := range block.Clusters {
		add(b.cluster(c, at))
	}
	for _, r := range at.names.Numbered {
		nodes = append(nodes, indexedForm(b.register(r.Model, r, at, whole)))
	}
	return nodes
}

// indexedForm marks the node of a series of numbered registers or fields, each of which also has a node of its own.
func indexedForm(n *Node) *Node {
	n.Name, n.Derived, n.Parts = strings.ReplaceAll(n.Name, "%s", "x"), IndexedForm, nil
	n.Facts = slices.DeleteFunc(n.Facts, func(f Fact) bool { return f.What == Indices }) // they change with the length
	return n
}

func countRegisters(block *svd.Block) (count int) {
	for _, r := range block.Registers {
		count += r.Dim.Len()
	}
	for _, c := range block.Clusters {
		count += c.Dim.Len() * countRegisters(c.Block)
	}
	return count
}

func (b *packageBuilder) cluster(c *svd.Cluster, at site) *Node {
	named := b.pkg.Cluster(c)
	inside := func(s span) site {
		return site{peripheral: at.peripheral, names: named.Block, address: at.address + s.start(), nth: at.element(s)}
	}
	symbols := func(s span) []Symbol {
		return slices.Concat(
			s.appendAccessors(nil, named.Methods, Symbol{
				Role: "accessor", Name: at.names.Type + ".", Type: named.Block.Type, Lenient: true,
			}),
			[]Symbol{{Role: "type", Name: named.Block.Type, Type: "struct"}},
			s.constants(named.Array, named.Methods),
		)
	}
	part := func(i int) []*Node {
		s := span{dim: c.Dim, base: c.Offset, element: i}
		within := inside(s)
		within.path, within.offset = at.path+s.expand(c.Name)+".", at.offset+s.start()
		parts := b.block(c.Block, within, true)
		if len(parts) > 0 { // the first register holds the cluster's own names
			for _, symbol := range symbols(s) {
				symbol.Role = fmt.Sprint("in ", strings.Count(at.path, "."), " ", symbol.Role)
				parts[0].Symbols = append(parts[0].Symbols, symbol)
			}
		}
		return parts
	}
	s := span{dim: c.Dim, base: c.Offset, element: whole}
	offset := "offset " + numeral.Hex(at.offset+c.Offset)
	n := &Node{
		Kind: Cluster, Name: at.path + c.Name, Place: offset, Summary: offset, Address: at.address + c.Offset,
		Facts:        []Fact{fact(Moved, Compatible, offset), described(c.Description)},
		Symbols:      symbols(s),
		Stems:        []string{named.Block.Type},
		MakeChildren: func() []*Node { return b.block(c.Block, inside(s), false) },
		Parts:        func() []*Node { return part(whole) },
		PartCount:    countRegisters(c.Block),
		Mark:         func(subject *Subject) { subject.Address = at.address + c.Offset },
	}
	s.describe(n, part)
	return n
}
