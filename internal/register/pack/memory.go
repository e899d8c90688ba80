package pack

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/config"
)

// memory is a memory element. Older packs give an ID such as IROM1 or IRAM1, and newer ones a Name and Access.
type memory struct {
	ID        string `xml:"id,attr"`
	Name      string `xml:"name,attr"`
	Access    string `xml:"access,attr"`
	Start     string `xml:"start,attr"`
	Size      string `xml:"size,attr"`
	Processor string `xml:"Pname,attr"`
	Alias     string `xml:"alias,attr"`
	Default   bool   `xml:"default,attr"`
	Startup   bool   `xml:"startup,attr"`
	line      int
}

// UnmarshalXML records the element's line.
func (m *memory) UnmarshalXML(decoder *xml.Decoder, start xml.StartElement) error {
	type attributes memory // without this method
	m.line, _ = decoder.InputPos()
	return decoder.DecodeElement((*attributes)(m), &start)
}

func (m memory) isROM() bool {
	return strings.Contains(m.ID, "ROM") || strings.Contains(m.Access, "x") && !strings.Contains(m.Access, "w")
}

func (m memory) isRAM() bool {
	const peripheral = "p"
	return strings.Contains(m.ID, "RAM") || strings.Contains(m.Access, "w") && !strings.Contains(m.Access, peripheral)
}

// inSRAMRegion distinguishes the main RAM from a tightly coupled one in the code region, which DMA often cannot reach.
func (m memory) inSRAMRegion() bool {
	start, _ := parseNumber(m.Start)
	return start >= 0x2000_0000 && start < 0x4000_0000
}

// mainMemories chooses a part's flash and RAM among its memories, which are listed innermost first.
func (r reader) mainMemories(all []memory, processorName string) (flash, ram *config.Memory) {
	var roms, rams []memory
	overridden := map[string]bool{}
	for _, m := range all {
		name := cmp.Or(m.Name, m.ID, m.Start)
		if overridden[name] || m.Processor != "" && processorName != "" && m.Processor != processorName {
			continue
		}
		overridden[name] = true
		switch {
		case m.Startup, m.isROM() && m.Alias == "":
			roms = append(roms, m)
		case m.isRAM() && m.Alias == "":
			rams = append(rams, m)
		}
	}
	roms = prefer(roms, func(m memory) bool { return m.Startup })
	roms = prefer(roms, func(m memory) bool { return m.Default })
	rams = prefer(rams, func(m memory) bool { return m.Default })
	rams = prefer(rams, memory.inSRAMRegion)
	return r.lowest(roms), r.lowest(rams)
}

// prefer returns the memories that pass a test, or all of them if none does.
func prefer(memories []memory, passes func(memory) bool) []memory {
	if !slices.ContainsFunc(memories, passes) {
		return memories
	}
	return slices.DeleteFunc(memories, func(m memory) bool { return !passes(m) })
}

// lowest returns the memory with the lowest address, or nil.
func (r reader) lowest(memories []memory) *config.Memory {
	var lowest *config.Memory
	for _, m := range memories {
		origin, originOK := parseNumber(m.Start)
		size, sizeOK := parseNumber(m.Size)
		if !originOK || !sizeOK {
			r.report.Errorf(r.file.Pos(m.line), "a memory has the start %q and the size %q, which must be numbers", m.Start, m.Size).
				Fix(giveMemories)
			return nil
		}
		if lowest == nil || origin < lowest.Origin {
			lowest = &config.Memory{Origin: origin, Size: size, Pos: r.file.Pos(m.line)}
		}
	}
	return lowest
}

func parseNumber(text string) (uint64, bool) {
	return numeral.ParseUint(strings.ToLower(strings.TrimSpace(text)))
}
