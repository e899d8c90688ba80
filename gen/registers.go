package gen

import (
	"slices"

	"github.com/regsmith/regsmith/internal/plan"
	"github.com/regsmith/regsmith/svd"
	"github.com/regsmith/regsmith/templates/emit"
	"github.com/regsmith/regsmith/templates/host"
	"github.com/regsmith/regsmith/templates/registers"
)

func emitRegisters(p *plan.Plan, origin emit.Origin) ([]File, error) {
	files, err := registers.Files(p.Registers, p.Package, origin)
	if err != nil {
		return nil, err
	}
	if aliases := p.Registers.Aliases; aliases != nil {
		file, err := registers.AliasFile(aliases, origin)
		if err != nil {
			return nil, err
		}
		files = append(slices.DeleteFunc(files, func(f File) bool { return f.Path == file.Path }), file)
	}
	if !p.Target.Host {
		return files, nil
	}
	var instances []svd.Instance
	for _, peripheral := range p.Registers.Peripherals() {
		instances = append(instances, peripheral.Instances()...)
	}
	hostFiles, err := host.FilesWithAliases(p.Registers.Device, instances, p.Registers.Aliases, origin)
	return append(files, hostFiles...), err
}
