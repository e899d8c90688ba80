package regyaml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/bitfield"
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/base/suggest"
	"github.com/regsmith/regsmith/internal/base/yamldoc"
	"github.com/regsmith/regsmith/svd"
)

func (r *reader) bursts(n *yamldoc.Node) {
	names := map[string]diag.Pos{}
	for _, register := range r.chip.Registers() {
		names[PlainName(register.Name)] = register.Pos
	}
	for _, item := range n.AsList(r.List) {
		item.Allow(r.List, keys["burst"]...)
		name, description := bitfield.ReadName(item, names, r.List)
		burst := &Burst{
			Name: r.checkName(name, item.Pos), Description: oneLine(description), Pos: item.Pos,
			Writable: item.Get("access").AsChoice(r.List, "read-only", "read-write") == 1,
		}
		first := r.find(item.Require(r.List, "from"))
		last := first
		if to := item.Get("to"); to != nil {
			last = r.find(to)
		}
		if first != nil && last != nil && r.gather(burst, first, last) {
			r.checkBurst(burst)
		}
		r.chip.Bursts = append(r.chip.Bursts, burst)
	}
	slices.SortFunc(r.chip.Bursts, func(a, b *Burst) int { return cmp.Compare(a.Name, b.Name) })
}

// find returns the readable register that a burst names, or nil after reporting an error.
func (r *reader) find(n *yamldoc.Node) *svd.Register {
	if n == nil {
		return nil
	}
	var names []string
	for _, register := range r.chip.Registers() {
		if register.Access.Readable() {
			if PlainName(register.Name) == n.Text {
				return register
			}
			names = append(names, PlainName(register.Name))
		}
	}
	r.Errorf(n.Pos, "there is no readable register %q", n.AsString(r.List)).Fix("%s", suggest.Remedy(n.Text, names))
	return nil
}

// gather fills a burst with the registers from first to last, which must leave no address out.
func (r *reader) gather(burst *Burst, first, last *svd.Register) bool {
	if last.Offset < first.Offset {
		r.Errorf(burst.Pos, "the burst ends before it starts").In(burst.Name).Fix("swap from and to")
		return false
	}
	next := first.Offset
	for _, register := range r.chip.Registers() {
		if register.Offset < first.Offset || register.Offset > last.Offset || !register.Access.Readable() {
			continue
		}
		for _, address := range r.addressesOf(register) {
			if address != next {
				r.reportGap(burst, next)
				return false
			}
			next++
		}
		burst.Registers = append(burst.Registers, register)
	}
	return true
}

func (r *reader) reportGap(burst *Burst, address uint64) {
	remedies := []string{"describe a register there", "end the burst before it"}
	if !r.chip.ByteAddressed {
		remedies = append(remedies, "add addresses-count: bytes if each byte of a wide register has an address")
	}
	r.Errorf(burst.Pos, "the burst has no readable register at the address %#x", address).In(burst.Name).
		Fix("%s", strings.Join(remedies, ", or "))
}

func (r *reader) checkBurst(burst *Burst) {
	if r.chip.Indexed {
		r.Errorf(burst.Pos, "an indexed bus reaches one register at a time").In(burst.Name).Fix("leave the burst out")
	}
	if burst.Bytes() > maxBurstBytes {
		r.Errorf(burst.Pos, "the burst has %d bytes, and the limit is %d", burst.Bytes(), maxBurstBytes).In(burst.Name).Fix("split it")
	}
	for _, register := range burst.Registers {
		// A burst is read and written as one type, so writing back what was read must be harmless.
		if flags, _ := register.Flags(); burst.Writable && (flags != 0 || !register.Access.Writable()) {
			r.Errorf(burst.Pos, "the burst is read-write, and %s is read-only or has flags", PlainName(register.Name)).In(burst.Name).
				Fix("leave access out, and write the registers one by one")
		}
	}
}
