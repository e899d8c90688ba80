package inspect

import (
	"github.com/regsmith/regsmith/internal/base/numeral"
	"github.com/regsmith/regsmith/internal/register/regpath"
	"github.com/regsmith/regsmith/svd"
)

type deviceJSON struct {
	Name        string           `json:"name"`
	Description string           `json:"description,omitempty"`
	Peripherals []peripheralJSON `json:"peripherals"`
	Interrupts  []interruptJSON  `json:"interrupts"`
}

type interruptJSON struct {
	Name   string `json:"name"`
	Number int    `json:"number"`
}

type peripheralJSON struct {
	Name        string         `json:"name"`
	Address     string         `json:"address"`
	Description string         `json:"description,omitempty"`
	Registers   []registerJSON `json:"registers"`
}

type registerJSON struct {
	// Path is as the commands take it, and Name the part of it after the peripheral's.
	Path        string              `json:"path"`
	Name        string              `json:"name"`
	Address     string              `json:"address"`
	Size        int                 `json:"size"`
	Access      svd.Access          `json:"access"`
	Reset       string              `json:"reset,omitempty"`
	OnWrite     svd.WriteEffect     `json:"on_write,omitempty"`
	OnRead      svd.ReadEffect      `json:"on_read,omitempty"`
	Action      *actionJSON         `json:"action,omitempty"`
	Description string              `json:"description,omitempty"`
	Fields      []registerFieldJSON `json:"fields"`
}

// actionJSON is what regsmith concluded about a register such as INTENCLR.
type actionJSON struct {
	Bits     string          `json:"bits"`
	Effect   svd.WriteEffect `json:"effect,omitempty"`
	Target   string          `json:"target,omitempty"`
	Evidence string          `json:"evidence"`
}

type registerFieldJSON struct {
	Name        string           `json:"name"`
	LSB         int              `json:"lsb"`
	Width       int              `json:"width"`
	Signed      bool             `json:"signed,omitempty"`
	Access      svd.Access       `json:"access"`
	OnWrite     svd.WriteEffect  `json:"on_write,omitempty"`
	OnRead      svd.ReadEffect   `json:"on_read,omitempty"`
	Description string           `json:"description,omitempty"`
	Values      []fieldValueJSON `json:"values"`
	// Default names the entry that stands for every other value.
	Default string `json:"default,omitempty"`
}

type fieldValueJSON struct {
	Name        string `json:"name"`
	Value       string `json:"value"`
	DontCare    string `json:"dont_care,omitempty"`
	Usage       string `json:"usage,omitempty"`
	Description string `json:"description,omitempty"`
}

func deviceAsJSON(device *svd.Device, selections []regpath.Selection) deviceJSON {
	result := deviceJSON{Name: device.Name, Description: device.Description, Interrupts: []interruptJSON{}}
	for _, selection := range selections {
		in := selection.Instance
		p := peripheralJSON{
			Name: in.Name, Address: numeral.Hex(in.Address), Description: in.Peripheral.Description, Registers: []registerJSON{},
		}
		for _, l := range selection.Registers {
			p.Registers = append(p.Registers, registerAsJSON(in, l, selectedFields(selection, l.Register)))
		}
		result.Peripherals = append(result.Peripherals, p)
	}
	for _, irq := range device.Interrupts {
		result.Interrupts = append(result.Interrupts, interruptJSON{irq.Name, irq.Number})
	}
	return result
}

func registerAsJSON(in svd.Instance, l svd.Located, fields []*svd.Field) registerJSON {
	r := l.Register
	result := registerJSON{
		Path: in.Name + "." + l.Path, Name: l.Path, Address: numeral.Hex(l.Address), Size: r.Size, Access: r.Access,
		OnWrite: r.OnWrite, OnRead: r.OnRead,
		Description: r.Dim.Expand(r.Description, l.Index), Fields: make([]registerFieldJSON, len(fields)),
	}
	if r.HasReset {
		result.Reset = numeral.Hex(l.Reset)
	}
	if a := r.Action; a.Bits != 0 {
		target := r.Dim.Expand(a.Target, l.Index)
		result.Action = &actionJSON{Bits: numeral.Hex(a.Bits), Effect: a.Effect, Target: target, Evidence: a.Evidence}
	}
	for i, f := range fields {
		result.Fields[i] = registerFieldAsJSON(f)
	}
	return result
}

func registerFieldAsJSON(f *svd.Field) registerFieldJSON {
	result := registerFieldJSON{
		Name: f.Name, LSB: f.LSB, Width: f.Width, Signed: f.Signed, Access: f.Access, OnWrite: f.OnWrite, OnRead: f.OnRead,
		Description: f.Description, Values: []fieldValueJSON{},
	}
	for _, v := range f.Values {
		if v.Default {
			result.Default = v.Name
			continue
		}
		value := fieldValueJSON{Name: v.Name, Value: numeral.Hex(v.Value), Description: v.Description}
		if v.DontCare != 0 {
			value.DontCare = numeral.Hex(v.DontCare)
		}
		if v.Usage != svd.UsageReadWrite {
			value.Usage = v.Usage.String()
		}
		result.Values = append(result.Values, value)
	}
	return result
}
