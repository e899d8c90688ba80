package svd

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/register/xmltree"
)

// resolver turns the element tree into the model. The files beside this one add its steps.
type resolver struct {
	report *diag.List
	errors int

	indexes    map[*node]*memberIndex
	setIndexes map[*node]map[string][]*node
	blocks     map[blockKey]sizedBlock

	// linking are the nodes whose derivedFrom is being followed, each for the one before.
	linking []*node

	clusterDepth, suggestions int
	work                      int
	overLimit                 bool
}

// blockKey identifies a peripheral's content: the node that holds its registers, and what they inherit.
type blockKey struct {
	holder    *node
	inherited properties
}

type sizedBlock struct {
	*Block
	extent
}

func (r *resolver) warn(n *node, at *xmltree.Element, code, format string, args ...any) *diag.Diagnostic {
	return r.report.Warnf(at.Pos, code, format, args...).In(n.path())
}

// maxErrors stops the reading of a file in which hardly anything is right.
const maxErrors = 10_000

// fail reports an element that cannot be placed. No address depends on a field, so that is only left out.
func (r *resolver) fail(n *node, at *xmltree.Element, format string, args ...any) *diag.Diagnostic {
	if n.faulty = true; n.Tag == tagField {
		return r.warn(n, at, diag.CodeFieldSlip, format+", so the field is left out", args...)
	}
	return r.refuse(n, at, format, args...)
}

// refuse reports an error, after which there is no model.
func (r *resolver) refuse(n *node, at *xmltree.Element, format string, args ...any) *diag.Diagnostic {
	if r.errors++; r.errors > maxErrors {
		r.overLimit = true
	}
	return r.report.Errorf(at.Pos, format, args...).In(n.path())
}

func resolve(root *xmltree.Element, report *diag.List) *Device {
	r := &resolver{
		report: report, indexes: map[*node]*memberIndex{}, setIndexes: map[*node]map[string][]*node{}, blocks: map[blockKey]sizedBlock{},
	}
	n := r.newNode(root, nil)
	r.link(n)
	device := r.device(n)
	if len(n.own) == 0 && r.errors == 0 {
		r.fail(n, root, "the device has no peripheral").Fix("check that the file is a whole CMSIS-SVD, with <peripherals>")
	}
	inherited := r.properties(n, properties{})
	var total extent
	for _, member := range n.own {
		if r.overLimit || !r.link(member) {
			continue
		}
		p, size := r.peripheral(member, inherited)
		device.Peripherals = append(device.Peripherals, p)
		device.Interrupts = append(device.Interrupts, p.Interrupts...)
		switch total.add(size, p.Dim.Len(), 0); {
		case total.registers > maxRegisters:
			r.exceed(member, "with its arrays expanded, the device is over the limit of %d registers", maxRegisters)
		case total.fields > maxFields:
			r.exceed(member, "with its arrays expanded, the device is over the limit of %d fields and values", maxFields)
		}
	}
	if r.errors > 0 {
		return nil
	}
	sortPeripherals(device.Peripherals)
	device.Interrupts = sortInterrupts(device.Interrupts)
	return device
}

func (r *resolver) device(n *node) *Device {
	cpu := n.Child("cpu")
	device := &Device{
		Name:        n.name,
		Description: prose(n.Value("description")),
		Vendor:      n.Value("vendor"),
		Version:     n.Value("version"),
		CPU:         cpu.Value("name"),
		BigEndian:   strings.EqualFold(cpu.Value("endian"), "big"),
		Pos:         n.Pos,
	}
	if device.Name == "" {
		r.warn(n, n.Element, diag.CodeMissingName, "the device has no <name>").Fix("give it one")
	}
	width, _ := r.optionalNumber(n, n.Child("width"), maxBits, "it is ignored")
	device.Width = int(width)
	unit := n.Child("addressUnitBits")
	if bits, ok := r.optionalNumber(n, unit, maxBits, "addresses are taken to count bytes"); ok && bits != 8 {
		r.warn(n, unit, diag.CodeAddressUnit, "<addressUnitBits> is %d", bits).Fix("addresses are taken to count bytes all the same")
	}
	return device
}

func (r *resolver) peripheral(n *node, inherited properties) (*Peripheral, extent) {
	p := &Peripheral{
		Description: prose(n.merged.Value("description")),
		Group:       n.merged.Value("groupName"),
		Address:     r.requiredAddress(n, "baseAddress"),
		DerivedFrom: n.DerivedFrom,
		Alternate:   n.merged.Value("alternatePeripheral"),
		Prepend:     n.merged.Value("prependToName"),
		Append:      n.merged.Value("appendToName"),
		Interrupts:  r.interrupts(n),
		Pos:         n.Pos,
	}
	p.Name, p.Dim = r.nameAndDim(n, 0)
	r.spendOn(n, p.Dim, p.Description)
	for _, e := range n.merged.All("addressBlock") {
		block := AddressBlock{Usage: e.Value("usage")}
		block.Offset, _ = r.optionalNumber(n, e.Child("offset"), math.MaxUint64, "0 is taken")
		block.Size, _ = r.optionalNumber(n, e.Child("size"), math.MaxUint64, "0 is taken")
		p.AddressBlocks = append(p.AddressBlocks, block)
	}
	sortAddressBlocks(p.AddressBlocks)

	key := blockKey{n, r.properties(n, inherited)}
	for len(key.holder.own) == 0 && key.holder.base != nil {
		key.holder = key.holder.base
	}
	block, known := r.blocks[key]
	if !known {
		block = r.block(n, key.inherited)
		r.blocks[key] = block
	}
	p.Block = block.Block
	r.checkSpan(n, p.Address, p.Dim, block.lastByte)
	return p, block.extent
}

func (r *resolver) requiredAddress(n *node, tag string) uint64 {
	e := n.merged.Child(tag)
	if e == nil {
		r.fail(n, n.Element, "the <%s> has no <%s>", n.Tag, tag).Fix("give it one")
	}
	address, _ := r.wideNumber(n, e)
	return address
}

func (r *resolver) interrupts(n *node) []Interrupt {
	var interrupts []Interrupt
	for _, e := range n.All("interrupt") {
		name, value := e.Value("name"), e.Child("value")
		if name == "" || value == nil {
			r.warn(n, e, diag.CodeMissingValue, "an <interrupt> lacks its <name> or <value>, and is left out").Fix("give it both")
			continue
		}
		// A core's own exceptions have negative numbers.
		number, err := strconv.ParseInt(value.Text, 10, 32)
		if err != nil {
			unsigned, ok := r.optionalNumber(n, value, math.MaxInt32, "the interrupt is left out")
			if !ok {
				continue
			}
			number = int64(unsigned)
		}
		interrupts = append(interrupts, Interrupt{Name: name, Description: prose(e.Value("description")), Number: int(number), Pos: e.Pos})
	}
	return sortInterrupts(interrupts)
}

func (r *resolver) block(n *node, inherited properties) sizedBlock {
	b := sizedBlock{Block: &Block{}}
	for _, member := range n.members {
		switch {
		case r.overLimit || !r.link(member):
		case member.Tag == tagRegister:
			register, size := r.register(member, inherited)
			b.Registers = append(b.Registers, register)
			b.add(size, register.Dim.Len(), r.checkSpan(member, register.Offset, register.Dim, size.lastByte))
		case member.open:
			r.fail(member, member.Element, "through derivedFrom, the cluster contains itself").
				Fix("derive it from a cluster that does not enclose it")
			r.overLimit = true // each further way round the cycle would be reported too
		case r.clusterDepth >= maxClusterDepth:
			r.exceed(member, "clusters are nested over the limit of %d levels", maxClusterDepth)
		default:
			cluster, size := r.cluster(member, inherited)
			b.Clusters = append(b.Clusters, cluster)
			b.add(size, cluster.Dim.Len(), r.checkSpan(member, cluster.Offset, cluster.Dim, size.lastByte))
		}
	}
	b.sort()
	b.findActions()
	return b
}

func (r *resolver) cluster(n *node, inherited properties) (*Cluster, extent) {
	c := &Cluster{
		Description: prose(n.merged.Value("description")),
		Offset:      r.requiredAddress(n, "addressOffset"),
		Alternate:   n.merged.Value("alternateCluster"),
		Pos:         n.Pos,
	}
	c.Name, c.Dim = r.nameAndDim(n, 0)
	r.spendOn(n, c.Dim, c.Description)
	n.open = true
	r.clusterDepth++
	block := r.block(n, r.properties(n, r.inheritedBy(n, inherited)))
	r.clusterDepth--
	n.open = false
	c.Block = block.Block
	return c, block.extent
}

// escapedBreak is a line break as some vendors write it, with the two characters \n.
var escapedBreak = regexp.MustCompile(`(\\n)+([^a-z]|$)`)

// prose returns a description on one line.
func prose(text string) string {
	if strings.Contains(text, `\n`) {
		text = escapedBreak.ReplaceAllString(text, " $2")
	} else if strings.IndexByte(text, '\n') < 0 && strings.IndexByte(text, '\t') < 0 && !strings.Contains(text, "  ") {
		return text
	}
	return strings.Join(strings.Fields(text), " ")
}
