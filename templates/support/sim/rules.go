//go:build !(tinygo && baremetal)

package sim

// effect is what a write does to a flag, and which written values do it.
type effect struct {
	verb          string
	onOne, onZero bool
}

var effects = map[string]effect{
	"oneToClear":   {"clear", true, false},
	"zeroToClear":  {"clear", false, true},
	"clear":        {"clear", true, true},
	"oneToSet":     {"set", true, false},
	"zeroToSet":    {"set", false, true},
	"set":          {"set", true, true},
	"oneToToggle":  {"toggle", true, false},
	"zeroToToggle": {"toggle", false, true},
}

// effect returns what a write does to bits that behave as b, if they are flags.
func (b behaviour) effect() (effect, bool) {
	e, ok := effects[b.onWrite]
	if !ok {
		e, ok = effects[b.action]
	}
	return e, ok && b.writable()
}

// acted returns the bits on which writing value has the effect.
func (e effect) acted(value uint64) (bits uint64) {
	if e.onOne {
		bits |= value
	}
	if e.onZero {
		bits |= ^value
	}
	return bits
}

// part is a group of a register's bits that have the same behaviour.
type part struct {
	mask uint64
	behaviour
	// reserved bits lie between fields, and store nothing.
	reserved bool
}

// parts returns the fields of r, and the bits that have none.
func (r *register) parts() []part {
	var parts []part
	rest := ones(r.bits)
	for _, f := range r.fields {
		parts = append(parts, part{f.mask() & ones(8*r.bytes()), f.behaviour, false})
		rest &^= f.mask()
	}
	return append(parts, part{rest, r.behaviour, len(r.fields) > 0})
}

// rules says what an access does to each bit.
type rules struct {
	// hidden bits read as 0.
	hidden                 uint64
	clearOnRead, setOnRead uint64
	// stored bits take the written value, and storedOnce bits only the first after reset.
	stored, storedOnce uint64
	// flags have masks that are distinct from each other, and from the stored bits.
	flags []part
}

// rulesOf merges the registers at s: a bus access has only an address and a width, so it could mean any of them.
func (t *table) rulesOf(s *site) rules {
	if len(s.exact) == 0 {
		return rules{stored: ones(8 * s.at.size)}
	}
	var r rules
	var shown, flags uint64
	readOnly := t.readOnlyBits(s)
	for _, v := range s.exact {
		for _, p := range v.parts() {
			if !p.readable() {
				r.hidden |= p.mask
			} else if !p.reserved {
				shown |= p.mask
			}
			r.addRead(p)
			if _, flag := p.effect(); flag {
				p.mask &^= flags
				r.flags, flags = append(r.flags, p), flags|p.mask
			} else {
				r.addStore(p, readOnly)
			}
		}
	}
	r.hidden &^= shown
	r.stored &^= flags
	r.storedOnce &^= flags | r.stored
	return r
}

func (t *table) readOnlyBits(s *site) (bits uint64) {
	for _, v := range s.overlapping {
		for _, p := range v.parts() {
			if !p.writable() {
				bits |= t.move(p.mask, v.at, s.at)
			}
		}
	}
	return bits
}

func (r *rules) addRead(p part) {
	switch {
	case !p.readable():
	case p.onRead == "clear":
		r.clearOnRead |= p.mask
	case p.onRead == "set":
		r.setOnRead |= p.mask
	}
}

func (r *rules) addStore(p part, readOnly uint64) {
	if !p.readable() {
		// A write-only register at the address of a read-only one is separate hardware, like a UART's TX and RX.
		p.mask &^= readOnly
	}
	switch {
	case p.reserved || !p.writable():
	case p.access == "writeOnce" || p.access == "read-writeOnce":
		r.storedOnce |= p.mask
	default:
		r.stored |= p.mask
	}
}

// afterRead returns the state after a read.
func (r *rules) afterRead(state uint64) uint64 { return state&^r.clearOnRead | r.setOnRead }

// afterWrite returns the state after value is written. Written marks the write-once bits that are used up.
func (r *rules) afterWrite(state, value, written uint64) uint64 {
	stored := r.stored | r.storedOnce&^written
	state = state&^stored | value&stored
	for _, p := range r.flags {
		e, _ := p.effect()
		switch bits := e.acted(value) & p.mask; e.verb {
		case "clear":
			state &^= bits
		case "set":
			state |= bits
		default:
			state ^= bits
		}
	}
	return state
}
