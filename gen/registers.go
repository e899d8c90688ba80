package gen

import (
	"github.com/regsmith/regsmith/internal/regplan"
	"github.com/regsmith/regsmith/internal/validate"
	"github.com/regsmith/regsmith/templates/registers"
)

func (j *job) emitRegisters() ([]File, error) {
	plan := regplan.New(j.doc.Device, regplan.Options{Only: j.Only, Pins: j.Packages}, j.report)
	if plan == nil {
		return nil, nil
	}
	for _, finding := range validate.Peripherals(plan.Device, plan.Peripherals()) {
		*j.report = append(*j.report, finding.Diagnostic)
	}
	*j.report = append(*j.report, plan.Clashes...)
	return registers.Files(plan, j.pkg, j.origin)
}
