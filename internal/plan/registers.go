package plan

import (
	"github.com/regsmith/regsmith/internal/base/diag"
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/internal/register/validate"
)

func (p *Plan) nameRegisters(report *diag.List) {
	options := regplan.Options{Only: p.Target.Only, Pins: p.Target.Packages, Views: p.Target.Views, Assigned: p.packages}
	p.Registers = regplan.New(p.Document.Device, options, report)
	if p.Registers == nil {
		return
	}
	p.Registers.Aliases = regplan.NewAliases(p.Registers, p.Target.Atomic, report)
	p.Findings = validate.Peripherals(p.Registers.Device, p.Registers.Peripherals())
	for _, finding := range p.Findings {
		p.Problems = append(p.Problems, finding.Diagnostic)
	}
	for _, clash := range p.Registers.Clashes {
		p.Problems = append(p.Problems, clash.Diagnostic)
	}
}
