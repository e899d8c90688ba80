package gen

import (
	"github.com/regsmith/regsmith/internal/register/regplan"
	"github.com/regsmith/regsmith/internal/register/validate"
	"github.com/regsmith/regsmith/svd"
	"github.com/regsmith/regsmith/templates/host"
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
	for _, clash := range plan.Clashes {
		*j.report = append(*j.report, clash.Diagnostic)
	}
	files, err := registers.Files(plan, j.pkg, j.origin)
	if err != nil || !j.Host {
		return files, err
	}
	var instances []svd.Instance
	for _, p := range plan.Peripherals() {
		instances = append(instances, p.Instances()...)
	}
	hostFiles, err := host.Files(plan.Device, instances, j.origin)
	return append(files, hostFiles...), err
}
