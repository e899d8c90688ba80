package inspect

import (
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/register/live"
	"github.com/regsmith/regsmith/internal/register/regpath"
	"github.com/regsmith/regsmith/svd"
)

// Readings prints what peek read.
func (p *Printer) Readings(selection regpath.Selection, readings []live.Reading, asJSON bool) error {
	if asJSON && len(readings) > 0 {
		return p.JSON(readingsAsJSON(selection, readings))
	}
	for _, r := range readings {
		if r.NotRead != "" {
			p.printHeading(r.Name + " is not read: " + r.NotRead)
		} else {
			p.printRegisterValue(selection, r.Located, r.Value)
		}
	}
	return nil
}

// Written prints what poke wrote and, if it read the register first, what that held.
func (p *Printer) Written(r *live.Register, value uint64, before *uint64) {
	var was string
	if before != nil {
		was = "(was " + word(r.Register, *before) + ")"
	}
	p.printHeading(r.Name+" <- "+word(r.Register, value), was)
}

type peekJSON struct {
	Registers []readingJSON `json:"registers"`
}

type readingJSON struct {
	Path    string             `json:"path"`
	Address string             `json:"address"`
	Value   string             `json:"value,omitempty"`
	NotRead string             `json:"not_read,omitempty"`
	Fields  []fieldReadingJSON `json:"fields"`
}

type fieldReadingJSON struct {
	Name      string `json:"name"`
	Value     string `json:"value"`
	ValueName string `json:"value_name,omitempty"`
}

func readingsAsJSON(selection regpath.Selection, readings []live.Reading) (result peekJSON) {
	for _, r := range readings {
		entry := readingJSON{Path: r.Name, Address: numeral.Hex(r.Address), NotRead: r.NotRead, Fields: []fieldReadingJSON{}}
		if r.NotRead == "" {
			entry.Value = numeral.Hex(r.Value)
			for _, f := range selectedFields(selection, r.Located.Register) {
				if f.Access.Readable() {
					documented, _ := f.Lookup(f.Extract(r.Value), svd.UsageRead)
					entry.Fields = append(entry.Fields, fieldReadingJSON{f.Name, numeral.Hex(f.Extract(r.Value)), documented.Name})
				}
			}
		}
		result.Registers = append(result.Registers, entry)
	}
	return result
}
