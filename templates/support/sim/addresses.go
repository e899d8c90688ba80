//go:build !(tinygo && baremetal)

package sim

import "sort"

// mapping is a register at one address. Where registers overlap, the same bytes have several.
type mapping struct {
	*register
	name  string
	at    span
	reset uint64
	// aliased is true if the register has the chip's atomic aliases.
	aliased bool
}

// site holds everything that is mapped at the bytes of one access.
type site struct {
	at span
	// exact are the registers with the access's address and width, and overlapping all that share a byte with it.
	exact, overlapping []mapping
	inBuffer           bool
	rules              rules
	// readFrom and writeTo hold the bits that an access works on. They are the site itself, except
	// that OUTSET and OUTCLR, for example, work on OUT.
	readFrom, writeTo *site
	// alias is set if the access goes to an atomic alias. The other fields then describe the register itself.
	alias alias
}

// addressMap finds what lies at an address, and remembers it. It is not safe for concurrent use.
type addressMap struct {
	*table
	parsedLayouts map[string]*layout
	parsedResets  map[string]map[string][]uint64
	sites         map[span]*site
}

func newAddressMap(t *table) *addressMap {
	return &addressMap{t, map[string]*layout{}, map[string]map[string][]uint64{}, map[span]*site{}}
}

func (m *addressMap) site(at span) *site {
	if s := m.sites[at]; s != nil {
		return s
	}
	s := m.collect(at)
	if len(s.overlapping) == 0 && !s.inBuffer {
		if mirrored := m.aliasSite(at); mirrored != nil {
			s = mirrored
		}
	}
	s.rules = m.rulesOf(s)
	s.readFrom, s.writeTo = m.stateSite(s, false), m.stateSite(s, true)
	if len(s.exact) > 0 { // memory has too many addresses to remember
		m.sites[at] = s
	}
	return s
}

// stateSite returns the site that holds the bits on which a read or a write of s works.
// That can take two steps where peripherals share their addresses: one has only INTENCLR and INTENSET, and another INTEN too.
func (m *addressMap) stateSite(s *site, write bool) *site {
	return m.sibling(m.sibling(s, write), false)
}

// sibling returns the site whose bits a register at s works on, which may be s.
func (m *addressMap) sibling(s *site, write bool) *site {
	for _, r := range s.registersFor(write) {
		if r.stateDistance != 0 {
			return m.collect(span{s.at.start + r.stateDistance, s.at.size})
		}
	}
	return s
}

// registersFor returns the registers that a read or a write of s may have meant.
func (s *site) registersFor(write bool) (registers []mapping) {
	for _, r := range s.exact {
		if r.allows(write) {
			registers = append(registers, r)
		}
	}
	if registers == nil {
		return s.exact
	}
	return registers
}

// collect returns a site with the registers and buffers that overlap at.
func (m *addressMap) collect(at span) *site {
	s := &site{at: at}
	for _, p := range m.peripherals {
		if (span{p.base, p.size}).overlaps(at) {
			m.addPeripheral(p, s)
		}
	}
	sort.SliceStable(s.overlapping, func(i, j int) bool { return s.overlapping[i].at.start < s.overlapping[j].at.start })
	for _, v := range s.overlapping {
		if v.at == at {
			s.exact = append(s.exact, v)
		}
	}
	return s
}

// addPeripheral adds the registers and buffers of p that overlap s.
func (m *addressMap) addPeripheral(p peripheral, s *site) {
	l, resets := m.parse(p)
	for _, buffer := range l.buffers {
		s.inBuffer = s.inBuffer || span{p.base + buffer.start, buffer.size}.contains(s.at)
	}
	for _, r := range l.registers {
		r.find(s.at, 0, element{r.path, p.base + r.offset, 0}, func(e element) {
			v := mapping{register: r, name: p.name + "." + e.path, at: span{e.addr, r.bytes()}, aliased: !m.unaliased[p.name]}
			if values := resets[r.key()]; len(values) > 0 {
				v.reset = values[e.nth%uint64(len(values))]
			}
			s.overlapping = append(s.overlapping, v)
		})
	}
}

func (m *addressMap) parse(p peripheral) (*layout, map[string][]uint64) {
	var err error
	if m.parsedLayouts[p.layout] == nil {
		m.parsedLayouts[p.layout], err = parseLayout(m.layouts[p.layout])
	}
	if err == nil && m.parsedResets[p.resets] == nil {
		m.parsedResets[p.resets], err = parseResets(m.resets[p.resets])
	}
	if err != nil {
		panic("sim: the table of " + p.name + " is damaged; generate it again: " + err.Error())
	}
	return m.parsedLayouts[p.layout], m.parsedResets[p.resets]
}
