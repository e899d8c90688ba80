package validate

import (
	"math"
	"slices"

	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/svd"
)

// overlapWindow is how many earlier registers each is compared with, which keeps a pile of them at one address linear.
const overlapWindow = 16

func subjectOf(p *svd.Peripheral, l svd.Located) Subject {
	s := Subject{Peripheral: p, Register: l.Register}
	for _, element := range l.Clusters {
		s.Clusters = append(s.Clusters, element.Cluster)
	}
	return s
}

// placement checks the addresses of a peripheral's registers, with a finding at most for each array.
func (c *checker) placement(p *svd.Peripheral) {
	all := p.Instances()[0].Registers()
	misaligned, overlapping := map[*svd.Register]bool{}, map[*svd.Register]bool{}
	for i, l := range all {
		r := l.Register
		if l.Address%uint64(r.Bytes()) != 0 && !misaligned[r] {
			misaligned[r] = true
			c.warn(subjectOf(p, l), r.Pos, diag.CodeMisaligned, "the %d-byte register is at %#x", r.Bytes(), l.Address).
				Fix("many cores fault on such an access: check its offset and size")
		}
		for _, earlier := range slices.Backward(all[max(0, i-overlapWindow):i]) {
			if !overlapping[r] && overlap(earlier, l) {
				overlapping[r] = true
				c.clash(subjectOf(p, l), earlier.Register.Name, r.Pos, diag.CodeRegisterOverlap,
					"the register shares address %#x with %s, and neither is marked as an alternate", l.Address, earlier.Path).
					Fix("both are generated: check their offsets")
			}
		}
	}
}

// overlap reports whether b starts within a, and nothing explains it.
func overlap(a, b svd.Located) bool {
	if b.Address-a.Address >= uint64(a.Register.Bytes()) || a.Register == b.Register || isAlternate(a) || isAlternate(b) {
		return false
	}
	x, y := a.Register.Access, b.Register.Access
	return x.Readable() && y.Readable() || x.Writable() && y.Writable()
}

func isAlternate(l svd.Located) bool {
	return l.Register.Alternate != "" || l.Register.AlternateGroup != "" ||
		slices.ContainsFunc(l.Clusters, func(e svd.ClusterElement) bool { return e.Cluster.Alternate != "" })
}

func (c *checker) bases(device *svd.Device, peripherals []*svd.Peripheral) {
	owners := map[uint64]*svd.Peripheral{}
	for _, p := range peripherals {
		s := Subject{Peripheral: p}
		if _, end := bounds(p.Block); device.Width <= 32 && p.Address <= math.MaxUint32 && p.Address+end > math.MaxUint32+1 {
			c.warn(s, p.Pos, diag.CodeAddressOverflow, "the base address plus an offset reaches %#x, beyond 32 bits", p.Address+end-1).
				Fix("the address is as declared: if the offset is meant to be negative, correct it with a patch")
		}
		if p.Alternate != "" {
			continue
		}
		if owner := owners[p.Address]; owner == nil {
			owners[p.Address] = p
		} else {
			c.clash(s, owner.Name, p.Pos, diag.CodePeripheralOverlap,
				"the peripheral shares base address %#x with %s, and neither is marked as an alternate", p.Address, owner.Name).
				Fix("both are generated: check their addresses")
		}
	}
}

func (c *checker) interrupts(peripherals []*svd.Peripheral) {
	byName, byNumber := map[string]*svd.Interrupt{}, map[int]*svd.Interrupt{}
	for _, p := range peripherals {
		for i := range p.Interrupts {
			irq := &p.Interrupts[i]
			s := Subject{Peripheral: p, Interrupt: irq}
			named, numbered := byName[irq.Name], byNumber[irq.Number]
			switch {
			case named != nil && named.Number != irq.Number:
				c.clash(s, named.Name, irq.Pos, diag.CodeInterruptClash, "the interrupt %s is %d here and %d %s",
					irq.Name, irq.Number, named.Number, seenFrom(irq.Pos, named.Pos)).
					Fix("both get a constant: check the vector table")
			case named == nil && numbered != nil:
				c.clash(s, numbered.Name, irq.Pos, diag.CodeInterruptClash, "interrupt %d is %s here and %s %s",
					irq.Number, irq.Name, numbered.Name, seenFrom(irq.Pos, numbered.Pos)).
					Fix("both get a constant: check the vector table")
			}
			if named == nil {
				byName[irq.Name] = irq
			}
			if numbered == nil {
				byNumber[irq.Number] = irq
			}
		}
	}
}
