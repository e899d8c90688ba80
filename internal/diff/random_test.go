package diff_test

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
)

// element is an element of a made-up SVD: its simple tags, and the elements within it.
type element struct {
	tag      string
	tags     map[string]string
	children []*element
}

// wrappers hold the children of each kind of element.
var wrappers = map[string]string{"device": "peripherals", "peripheral": "registers", "register": "fields", "field": "enumeratedValues"}

func (e *element) clone() *element {
	c := &element{tag: e.tag, tags: maps.Clone(e.tags)}
	for _, child := range e.children {
		c.children = append(c.children, child.clone())
	}
	return c
}

func (e *element) String() string {
	var lines, children []string
	for tag, text := range e.tags {
		if tag == "irq" {
			lines = append(lines, fmt.Sprintf("<interrupt><name>%s</name><value>%s</value></interrupt>",
				strings.TrimSuffix(e.tags["name"], "[%s]"), text))
		} else if text != "" {
			lines = append(lines, fmt.Sprintf("<%s>%s</%[1]s>", tag, text))
		}
	}
	slices.Sort(lines)
	var last element
	for _, child := range e.children {
		shown := *child
		if shown.tag == "peripheral" && shown.children == nil { // it follows the one before through every mutation
			shown.children = last.children
		}
		children, last = append(children, shown.String()), shown
	}
	inner := strings.Join(children, "")
	if wrapper := wrappers[e.tag]; wrapper != "" && inner != "" {
		inner = fmt.Sprintf("<%s>%s</%[1]s>", wrapper, inner)
	}
	return fmt.Sprintf("\n<%s>%s%s</%[1]s>", e.tag, strings.Join(lines, ""), inner)
}

// maker draws devices, from so few names that they clash.
type maker struct{ *rand.Rand }

func (m maker) oneOf(texts ...string) string { return texts[m.IntN(len(texts))] }

// draw returns a value for one of an element's tags.
func (m maker) draw(e *element, tag string) string {
	switch tag {
	case "name":
		suffix := ""
		if i := strings.IndexAny(e.tags["name"], "[%"); i >= 0 {
			suffix = e.tags["name"][i:]
		}
		return m.name(e.tag) + suffix
	case "baseAddress":
		return fmt.Sprint(0x40000000 + 0x1000*m.IntN(200))
	case "addressOffset":
		return fmt.Sprint(4 * m.IntN(24))
	case "bitOffset":
		return fmt.Sprint(m.IntN(24))
	case "bitWidth":
		return m.oneOf("1", "1", "1", "2", "3", "8", "9")
	case "size":
		return m.oneOf("32", "32", "32", "24", "16")
	case "access":
		return m.oneOf("", "", "", "read-write", "read-only", "write-only")
	case "modifiedWriteValues":
		return m.oneOf("", "", "", "", "", "oneToClear", "zeroToClear", "oneToToggle", "clear")
	case "readAction":
		return m.oneOf("", "", "", "", "", "clear")
	case "dim":
		return fmt.Sprint(2 + m.IntN(2))
	case "dimIncrement":
		return m.oneOf("4", "8")
	case "description":
		return m.oneOf("one thing", "another thing", "")
	}
	return fmt.Sprint(m.IntN(4)) // a value, a reset value or an interrupt's number
}

func (m maker) name(tag string) string {
	switch tag {
	case "peripheral":
		return m.oneOf("UART1", "UART2", "UART3", "TIM1", "TIM2", "ADC", "RCC")
	case "cluster":
		return m.oneOf("CH", "BANK", "CR")
	case "register":
		return m.oneOf("CR", "SR", "DR", "CR1", "CR2", "CR_EN", "CH_CR", "SR_Write", "BaseAddr")
	case "field":
		return m.oneOf("EN", "MODE", "TC", "CR", "EN1", "EN2", "MODE_A", "Reset", "WithEN", "Keep")
	}
	return m.oneOf("A", "B", "C", "Len")
}

var (
	tagsOf = map[string][]string{
		"peripheral":      {"name", "baseAddress", "irq", "description"},
		"cluster":         {"name", "addressOffset", "description"},
		"register":        {"name", "addressOffset", "size", "access", "resetValue", "readAction", "description"},
		"field":           {"name", "bitOffset", "bitWidth", "access", "modifiedWriteValues", "readAction", "description"},
		"enumeratedValue": {"name", "value", "description"},
	}
	childTags = map[string][]string{
		"device": {"peripheral"}, "peripheral": {"register", "register", "register", "cluster"},
		"cluster": {"register", "register", "register", "register", "cluster"}, "register": {"field"}, "field": {"enumeratedValue"},
	}
)

func (m maker) element(tag string) *element {
	e := &element{tag: tag, tags: map[string]string{}}
	for _, t := range tagsOf[tag] {
		e.tags[t] = m.draw(e, t)
	}
	if m.IntN(5) == 0 {
		m.reshape(e)
	}
	if tag != "enumeratedValue" && (tag != "field" || m.IntN(3) == 0) {
		for range 1 + m.IntN(3) {
			e.children = append(e.children, m.element(m.oneOf(childTags[tag]...)))
		}
	}
	// Spelling an array out gives numbered names, which have an indexed form.
	if last := len(e.children) - 1; last >= 0 && e.children[last].tag != "enumeratedValue" && m.IntN(4) == 0 {
		m.reshape(e.children[last])
		spellOut(e, last)
	}
	return e
}

// reshape makes an element an array, or a list with one of several numberings.
func (m maker) reshape(e *element) {
	if e.tag == "enumeratedValue" {
		return
	}
	stem := strings.Trim(e.tags["name"], "[%s]")
	if e.tags["dim"] == "" {
		e.tags["dim"], e.tags["dimIncrement"] = m.draw(e, "dim"), m.draw(e, "dimIncrement")
	}
	e.tags["name"], e.tags["dimIndex"] = stem+"[%s]", ""
	if e.tag != "peripheral" && m.IntN(3) > 0 {
		indices := strings.Split(m.oneOf("0,1,2", "1,2,3", "3,2,1", "A,B,C", "B,C,D"), ",")
		e.tags["name"], e.tags["dimIndex"] = stem+"%s", strings.Join(indices[:e.tags["dim"][0]-'0'], ",")
	}
}

func (m maker) device() *element {
	device := &element{tag: "device", tags: map[string]string{"name": "CHIP"}}
	for range 1 + m.IntN(2) {
		p := m.element("peripheral")
		device.children = append(device.children, p)
		for range m.IntN(3) { // further instances, which share its package
			twin := p.clone()
			for _, tag := range []string{"name", "baseAddress", "irq"} {
				twin.tags[tag] = m.draw(twin, tag)
			}
			if m.IntN(3) > 0 {
				twin.children = nil
			}
			device.children = append(device.children, twin)
		}
	}
	return device
}

// mutate changes one element at any depth.
func (m maker) mutate(device *element) {
	type place struct{ parent, e *element }
	var places []place
	var visit func(*element)
	visit = func(parent *element) {
		for _, e := range parent.children {
			places = append(places, place{parent, e})
			visit(e)
		}
	}
	visit(device)
	p := places[m.IntN(len(places))]
	e, i := p.e, slices.Index(p.parent.children, p.e)
	switch choice := m.IntN(12); {
	case choice == 0 && (len(p.parent.children) > 1 || e.tag == "enumeratedValue"):
		p.parent.children = slices.Delete(p.parent.children, i, i+1)
	case choice == 1 && e.tag != "enumeratedValue":
		e.children = append(e.children, m.element(m.oneOf(childTags[e.tag]...)))
	case choice == 2:
		p.parent.children = append(p.parent.children, m.element(e.tag))
	case choice == 3:
		m.reshape(e)
	case choice <= 5 && e.tags["dim"] != "":
		m.mutateArray(p.parent, i)
	default:
		tag := m.oneOf(tagsOf[e.tag]...)
		e.tags[tag] = m.draw(e, tag)
	}
}

func (m maker) mutateArray(parent *element, i int) {
	e := parent.children[i]
	switch m.IntN(3) {
	case 0:
		e.tags["dimIncrement"] = m.draw(e, "dimIncrement")
	case 1:
		e.tags["dim"] = m.draw(e, "dim")
		m.reshape(e)
	default:
		spellOut(parent, i)
	}
}

// spellOut replaces the array that is child i with its elements.
func spellOut(parent *element, i int) {
	e := parent.children[i]
	position := cmp.Or(map[string]string{"field": "bitOffset", "peripheral": "baseAddress"}[e.tag], "addressOffset")
	var start, stride int
	_, _ = fmt.Sscan(e.tags[position]+" "+e.tags["dimIncrement"], &start, &stride)
	indices := strings.Split(e.tags["dimIndex"], ",")
	if len(indices) == 1 {
		indices = []string{"0", "1"}
	}
	var singles []*element
	for j, index := range indices {
		single := e.clone()
		single.tags["name"], single.tags[position] = strings.Trim(e.tags["name"], "[%s]")+index, fmt.Sprint(start+j*stride)
		single.tags["dim"], single.tags["dimIncrement"], single.tags["dimIndex"] = "", "", ""
		singles = append(singles, single)
	}
	parent.children = slices.Replace(parent.children, i, i+1, singles...)
}
