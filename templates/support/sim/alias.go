//go:build !(tinygo && baremetal)

package sim

// alias is a second address of each register, at which a write sets, clears or toggles the bits that are 1.
type alias struct {
	// verb is "set", "clear" or "toggle".
	verb   string
	offset uint64
}

// aliasSite returns the site of the register of which at is an atomic alias, or nil.
func (m *addressMap) aliasSite(at span) *site {
	for _, a := range m.aliases {
		if s := m.collect(span{at.start - a.offset, at.size}); len(s.exact) > 0 && s.exact[0].aliased {
			s.alias = a
			return s
		}
	}
	return nil
}

// plainValue returns the value that, written to the register itself, does what writing bits to the alias does.
func (a alias) plainValue(r *rules, state, bits uint64) uint64 {
	value := state &^ r.hidden
	switch a.verb {
	case "set":
		value |= bits
	case "clear":
		value &^= bits
	default:
		value ^= bits
	}
	// A flag is acted on only if it is among the bits, and the clear alias never sets or toggles one.
	for _, p := range r.flags {
		e, _ := p.effect()
		acted := bits
		if a.verb == "clear" && e.verb != "clear" {
			acted = 0
		}
		if e.onZero {
			acted = ^acted
		}
		value = value&^p.mask | acted&p.mask
	}
	return value
}
