package gen

import (
	"github.com/regsmith/regsmith/internal/plan"
	"github.com/regsmith/regsmith/svd"
	"github.com/regsmith/regsmith/templates/emit"
	"github.com/regsmith/regsmith/templates/host"
	"github.com/regsmith/regsmith/templates/registers"
)

func emitRegisters(p *plan.Plan, origin emit.Origin) ([]File, error) {
	files, err := registers.Files(p.Registers, p.Package, origin)
	if err != nil || !p.Target.Host {
		return files, err
	}
	var instances []svd.Instance
	for _, peripheral := range p.Registers.Peripherals() {
		instances = append(instances, peripheral.Instances()...)
	}
	hostFiles, err := host.Files(p.Registers.Device, instances, origin)
	return append(files, hostFiles...), err
}
