//go:build !(tinygo && baremetal)

package sim

import (
	"sort"
	"strconv"
	"strings"
)

// table describes a device. Its bulk is text, which costs the compiler nothing
// and is parsed only for the peripherals that a program touches.
type table struct {
	bigEndian   bool
	peripherals []peripheral
	// layouts and resets hold each distinct text once. See parseLayout and parseResets.
	layouts, resets map[string]string
	// aliases are the chip's atomic aliases, which every peripheral has unless it is named in unaliased.
	aliases   []alias
	unaliased map[string]bool
}

// peripheral is an instance, whose registers and buffers all lie within size bytes of base.
type peripheral struct {
	name       string
	base, size uint64
	// layout and resets are keys in the table.
	layout, resets string
}

// span is a range of bytes.
type span struct{ start, size uint64 }

// overlaps and contains are written so that they do not overflow at the top of the address space.

func (s span) overlaps(o span) bool {
	return s.size > 0 && o.size > 0 && (o.start-s.start < s.size || s.start-o.start < o.size)
}

func (s span) contains(o span) bool {
	return o.start >= s.start && o.size <= s.size && o.start-s.start <= s.size-o.size
}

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

// shift returns where the byte at addr lies in a value that is stored at s.
func (t *table) shift(s span, addr uint64) uint64 {
	if t.bigEndian {
		return 8 * (s.size - 1 - (addr - s.start))
	}
	return 8 * (addr - s.start)
}

// move returns the bytes of a value at from as they appear in a value at to.
func (t *table) move(value uint64, from, to span) (moved uint64) {
	for i := uint64(0); i < from.size; i++ {
		if addr := from.start + i; to.contains(span{addr, 1}) {
			moved |= value >> t.shift(from, addr) & 0xff << t.shift(to, addr)
		}
	}
	return moved
}

// element is a register with some of its arrays' indices chosen.
type element struct {
	path string
	addr uint64
	// nth counts the elements, the outermost index changing slowest.
	nth uint64
}

// find calls found for each element of r that overlaps at, choosing the indices from depth on.
func (r *register) find(at span, depth int, e element, found func(element)) {
	if !(span{e.addr, r.extent(depth)}).overlaps(at) {
		return
	}
	if depth == len(r.dims) {
		found(e)
		return
	}
	d, inner := r.dims[depth], r.extent(depth+1)
	var first uint64
	if d.step > 0 && at.start > e.addr && at.start-e.addr > inner {
		first = (at.start - e.addr - inner) / d.step
	}
	for i := first; i < d.count && e.addr+i*d.step <= at.start+at.size-1; i++ {
		r.find(at, depth+1, element{d.expand(e.path, depth, i), e.addr + i*d.step, e.nth*d.count + i}, found)
	}
}

// extent returns how many bytes r covers within one element of its first depth arrays.
func (r *register) extent(depth int) uint64 {
	extent := r.bytes()
	for _, d := range r.dims[depth:] {
		extent += (d.count - 1) * d.step
	}
	return extent
}

// expand puts element i's index in place of {depth} in a name.
func (d dim) expand(name string, depth int, i uint64) string {
	index := strconv.FormatUint(i, 10)
	if i < uint64(len(d.indices)) {
		index = d.indices[i]
	}
	return strings.ReplaceAll(name, "{"+strconv.Itoa(depth)+"}", index)
}
